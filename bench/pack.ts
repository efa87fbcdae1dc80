// What the released pack costs a server at its start and over time, and a player who joins.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../src/node/files.js";
import { runServer } from "../test/engine/game.js";
import { signsOf } from "../test/support/long-texts.js";
import { toLua } from "../test/support/lua.js";
import { releasedPack, table, work } from "./measure.js";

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
  const out = join(work, "timed", "signfont");
  cpSync(releasedPack(), out, { recursive: true });
  const paths = listFiles(out, 3).map((path) => join(out, path));
  for (const path of paths.filter((each) => each.endsWith("init.lua"))) {
    writeFileSync(path.replace(/init\.lua$/, "timed.lua"), readFileSync(path));
    writeFileSync(path, TIMED);
  }
  const runs: number[][] = [];
  for (let round = 0; round < 5; round++)
    runs.push((await runServer({ mods: [out], lua: FIRST_SIGN })).report as number[]);
  const media = paths.filter((path) => /[\\/](textures|locale|models)[\\/]/.test(path));
  table("The pack", [
    ["ms to load its mods", "ms for the first sign", "files for a player", "their KB"],
    [
      ...[0, 1].map((at) => Math.min(...runs.map((run) => run[at]))),
      media.length,
      media.reduce((sum, path) => sum + readFileSync(path).length / 1000, 0),
    ],
  ]);
}

/** The entity is a stand-in, so that no sign waits for its turn. */
const MANY_SIGNS = `minetest.register_node("probe:sign", { display_entities = { text = { size = { x = 2, y = 1 }, lines = 2 } } })
local pos, entity = vector.zero(), { name = "text" }
local object = { get_luaentity = function() return entity end, set_properties = function() end }
local function heap_after(first, last)
  for number = first, last do
    minetest.get_meta(pos):set_string("display_text", number .. " " .. texts[number % #texts + 1])
    font_api.on_display_update(pos, object)
  end
  collectgarbage()
  return collectgarbage("count") / 1000
end
minetest.after(0, minetest.emerge_area, pos, pos, function() minetest.after(0, function()
  minetest.set_node(pos, { name = "probe:sign" })
  report({ heap_after(1, 0), heap_after(1, #texts), heap_after(#texts + 1, 50000), heap_after(50001, 100000) })
end) end)`;

export async function memory(): Promise<void> {
  const texts = [signsOf("eng", 200, 10), signsOf("cmn_hans", 200, 6), signsOf("hin", 200, 16)].flat();
  const { report } = await runServer({
    mods: [releasedPack()],
    lua: `local texts = ${toLua(texts)}\n${MANY_SIGNS}`,
  });
  table("The server's Lua heap in MB, after so many different signs", [
    ["none", "600", "50,000", "100,000"],
    report as number[],
  ]);
}
