// Finds the programs that the engine and browser tests drive.

import { existsSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

/** SIGNFONT_ENGINE names another engine's client, or the folder that holds it and its server. */
function folderOf(engine: string): string {
  return statSync(engine).isDirectory() ? engine : dirname(engine);
}

export function findProgram(name: string): string | undefined {
  const engine = name.startsWith("minetest") ? process.env.SIGNFONT_ENGINE : undefined;
  // Debian keeps games off root's PATH, and the game has a newer name.
  const folders = engine ? [folderOf(engine)] : [...(process.env.PATH ?? "").split(delimiter), "/usr/games"];
  const names = [name, name.replace("minetest", "luanti")];
  return names
    .flatMap((each) => folders.map((folder) => join(folder, each)))
    .find((path) => existsSync(path));
}

export function program(name: string): string {
  const path = findProgram(name);
  if (path === undefined)
    throw new Error(`${name} is not installed. "npm run test:engine" or "test:browser" installs it.`);
  return path;
}
