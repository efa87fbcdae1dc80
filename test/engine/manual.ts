// Runs the manual's Lua as a mod in the real game, and photographs what its nodes, entities and HUD show.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "../../src/node/png.js";
import { blocksOf, PAGES } from "../support/examples.js";
import { ROOT, scratch } from "../support/scratch.js";
import { photograph } from "./photograph.js";

export const LUA_EXAMPLES = PAGES.flatMap((page) =>
  blocksOf(page).filter(({ language }) => language === "lua"),
).map(({ code }) => code);

/** These need no mod that CI lacks. */
export const OWN_EXAMPLES = LUA_EXAMPLES.filter((code) => !code.includes("display_api."));

const BUILD = `for name in pairs(minetest.registered_nodes) do
    if name:find("^mymod:") then minetest.set_node(vector.new(1, 0, 0), { name = name }) end
  end
  minetest.add_entity(vector.new(-1, -0.7, 0), "mymod:cow")
  wait(1)`;
const UNLOAD = `player:set_pos(vector.new(500, 0, 0))
  repeat wait(0.2) until next(minetest.luaentities) == nil
  wait(0.5)`;

/** Counts the pixels of a colour in a part of the screen, whose edges are given as shares of it. */
function countIn({ width, height, data }, [left, top, right, bottom], isInk) {
  let count = 0;
  for (let y = top * height; y < bottom * height; y++)
    for (let x = left * width; x < right * width; x++)
      if (isInk(...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3))) count++;
  return count;
}

/** Gives how many pixels show of each thing that the examples draw, and leaves the picture in out/. */
export async function runExamples(name, examples, mods) {
  const blocks = examples.map(
    (code) => `do\n${code.replace(/^(.+) -- => (.+)$/gm, "assert($1 == $2, $1)")}\nend`,
  );
  const folder = scratch({
    "mymod/init.lua": blocks.join("\n"),
    "mymod/mod.conf": "name = mymod\noptional_depends = font_api, signfont, display_api",
  });
  const { photographs, log } = await photograph(
    { mods: [...mods, join(folder, "mymod")], lua: "", settings: { active_block_mgmt_interval: 0.2 } },
    [BUILD, UNLOAD].map((lua) => ({ lua, distance: 3 })),
    [800, 600],
  );
  const [picture] = photographs;
  mkdirSync(join(ROOT, "out"), { recursive: true });
  writeFileSync(join(ROOT, `out/manual-${name}.png`), encodePng(picture));
  const count = (box, isInk) => countIn(picture, box, (red, green, blue) => isInk({ red, green, blue }));
  const isWhite = ({ red, green, blue }) => Math.min(red, green, blue) > 200;
  return {
    hud: count([0.25, 0, 0.75, 0.25], ({ red, green, blue }) => red > 240 && green > 200 && blue < 30),
    label: count([0, 0.25, 0.5, 1], isWhite),
    cow: count([0, 0.25, 0.5, 1], ({ red, green }) => red > 1.5 * green),
    signText: count([0.5, 0.25, 1, 1], isWhite),
    board: count([0.5, 0.25, 1, 1], ({ red, green }) => green > 40 && red < 10),
    problems: log.match(/.*(ERROR|\[font_api\]|mymod|nonexistent|hud_elem_type).*/g) ?? [],
  };
}
