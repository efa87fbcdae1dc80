// Finds the checkouts of the real mods that signfont is compared with. The repository holds none of them.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

/** The mod of Debian's Minetest Game that several of them depend on. */
export const DEFAULT_MOD = "/usr/share/games/minetest/games/minetest_game/mods/default";

/** Gives the folder of a checkout, or of a mod within one. */
export type Peers = (path: string) => string;

/** `given` is the folder that holds the checkouts, or display_modpack's font_api within it. */
export function peersIn(given: string): Peers {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  const root = existsSync(join(folder, "init.lua")) ? join(folder, "../..") : folder;
  return (path) => {
    if (existsSync(join(root, path))) return join(root, path);
    throw new Error(`${root} has no ${path}. Clone that mod into it.`);
  };
}
