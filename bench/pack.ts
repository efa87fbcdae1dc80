// What the released pack costs a server at its start, and a player who joins.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../src/node/files.js";
import { runServer } from "../test/engine/game.js";
import { signfont, table, work } from "./measure.js";

/** Wraps a mod's code so that the time to compile and run it is added to a global. */
const TIMED = `local start = minetest.get_us_time()
dofile(minetest.get_modpath(minetest.get_current_modname()) .. "/timed.lua")
rawset(_G, "loading_us", (rawget(_G, "loading_us") or 0) + minetest.get_us_time() - start)`;

const FIRST_SIGN = `minetest.after(0, function()
  local start = minetest.get_us_time()
  font_api.get_font():render("Hello", 64, 16)
  report({ loading_us / 1000, (minetest.get_us_time() - start) / 1000 })
end)`;

export async function pack(): Promise<void> {
  const out = join(work, "signfont");
  signfont("pack", "--config", "release/signfont.json", "--out", out);
  const paths = listFiles(out, 2).map((path) => join(out, path));
  for (const path of paths.filter((each) => each.endsWith("init.lua"))) {
    writeFileSync(path.replace(/init\.lua$/, "timed.lua"), readFileSync(path));
    writeFileSync(path, TIMED);
  }
  const runs: number[][] = [];
  for (let round = 0; round < 5; round++)
    runs.push((await runServer({ mods: [out], lua: FIRST_SIGN })).report as number[]);
  const media = paths.filter((path) => /[\\/](textures|locale)[\\/]/.test(path));
  table("The pack", [
    ["ms to load its mods", "ms for the first sign", "files for a player", "their KB"],
    [
      ...[0, 1].map((at) => Math.min(...runs.map((run) => run[at]))),
      media.length,
      media.reduce((sum, path) => sum + readFileSync(path).length / 1000, 0),
    ],
  ]);
}
