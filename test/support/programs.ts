// Finds the programs that the engine and browser tests drive.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(name: string): string | undefined {
  // Debian keeps games off root's PATH, and the game has a newer name.
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/games"];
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
