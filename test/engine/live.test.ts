// Live displays in the real client, against the same displays as plain textures at the same places.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { encodePng } from "../../src/node/png.js";
import { buildFont } from "../../tools/node.js";
import { notoOf } from "../support/languages.js";
import { flatPng } from "../support/pictures.js";
import { ROOT, scratch } from "../support/scratch.js";
import { runServer } from "./game.js";
import { photograph } from "./photograph.js";

const mods = ["dist/font_api", "fonts/dejavu"].map((mod) => join(ROOT, mod));

beforeAll(async () => {
  const options = { fine: true, inline: true };
  const sources = { hindi: notoOf("Devanagari"), icon: scratch({ "1f600.png": flatPng(0xff8000ff, 32) }) };
  for (const [name, source] of Object.entries(sources))
    mods.push(
      (await buildFont({ ...options, source, name, size: 16, out: join(scratch(), `font_${name}`) })).out,
    );
});

const DISPLAYS = `
minetest.register_entity("probe:text", { initial_properties = { visual = "upright_sprite", pointable = false, static_save = false } })
local CASES = {
  { "12:34:56\\nHello gjy", {} },
  { "A" .. minetest.colorize("red", "red") .. " b", { color = "navy" } },
  { "😀 है", { color = "#fff", glow = 14 } },
  { ("0123456789ABCDEF\\n"):rep(6), { lines = 6, color = "#060" } },
}
local objects = {}
local function show_all(live)
  for at, case in ipairs(CASES) do
    objects[at] = objects[at] or minetest.add_entity(vector.new(2.2 * (at % 2) - 1.1, at > 2 and -0.6 or 0.6, -0.5), "probe:text")
    objects[at]:set_properties({ glow = case[2].glow })
    font_api.set_text(objects[at], case[1], { size = { x = 2, y = 1 }, lines = case[2].lines or 2, color = case[2].color, live = live })
  end
end
local function check_all(visual)
  for _, object in ipairs(objects) do assert(object:get_properties().visual == visual, visual) end
end
-- They are live before the player has them, as for one who arrives later.
minetest.after(0, function()
  minetest.emerge_area(vector.new(-2, -2, -2), vector.new(2, 2, 2), function(_, _, left)
    if left > 0 then return end
    for x = -1, 0 do for y = -1, 0 do minetest.forceload_block(vector.new(16 * x, 16 * y, -16), true) end end
    minetest.after(0, show_all, true)
  end)
end)`;

const VIEWS = {
  "by day": "",
  "by night": "player:override_day_night_ratio(0.25)",
  "from the side":
    "player:override_day_night_ratio(1) player:set_pos(vector.new(3, -1.6, -2.5)) player:set_look_horizontal(0.9)",
  "from afar": "player:set_pos(vector.new(0, -1.6, -6)) player:set_look_horizontal(0)",
  "from behind": `for x = -15, 15 do for y = -9, 9 do minetest.remove_node(vector.new(x, y, 1)) end end
    player:set_pos(vector.new(0, -1.6, 2.5)) player:set_look_horizontal(math.pi)`,
};

function countUnlike(one, other) {
  let count = 0;
  for (let at = 0; at < one.data.length; at += 4)
    count += [0, 1, 2].some((channel) => Math.abs(one.data[at + channel] - other.data[at + channel]) > 12);
  return count;
}

test.each([
  ["false", Object.keys(VIEWS)],
  ["true", ["by day", "from afar"]],
])(
  "with mip_map = %s, a live display looks like a plain one, and turns back into it",
  async (mipMap, views) => {
    const scenes = [
      ...views.flatMap((view) => [
        {
          distance: 3.5,
          lua: `${VIEWS[view]} ${view === views[0] ? "" : "show_all(true)"} wait(0.5) check_all("mesh")`,
        },
        { distance: 3.5, lua: `${VIEWS[view]} show_all(false) wait(0.5) check_all("upright_sprite")` },
      ]),
      {
        distance: 3.5,
        lua: `${VIEWS[views.at(-1)]} for _, object in ipairs(objects) do object:remove() end`,
      },
    ];
    const settings = { fallback_font: "hindi, icon", mip_map: mipMap, enable_shaders: "true" };
    const { photographs, log } = await photograph({ mods, lua: DISPLAYS, settings }, scenes, [800, 500]);
    mkdirSync(join(ROOT, "out"), { recursive: true });
    for (const at of photographs.keys())
      writeFileSync(join(ROOT, `out/live-${mipMap}-${at}.png`), encodePng(photographs[at]));
    const ink = countUnlike(photographs.at(-2), photographs.at(-1));
    expect(ink).toBeGreaterThan(2000);
    const shares = views.map((_, at) => countUnlike(photographs[2 * at], photographs[2 * at + 1]) / ink);
    expect(shares).toSatisfy((all) => all.every((share) => share < 0.01), shares.join());
    expect(log).not.toMatch(/ERROR|\[font_api\]|deprecated.*bone/i);
  },
);

test("the example clock is live, also after its block has been unloaded", async () => {
  const lua = `
    local pos, visuals = vector.new(4, 4, 4), {}
    local function clock() return minetest.get_objects_inside_radius(pos, 1)[1] end
    local script = coroutine.wrap(function()
      local function wait(steps) for _ = 1, steps do coroutine.yield() end end
      minetest.forceload_block(pos, true)
      repeat wait(1) until minetest.compare_block_status(pos, "active")
      minetest.add_entity(pos, "hello_clock:clock")
      for round = 1, 2 do
        repeat wait(5) until clock()
        wait(5)
        visuals[round] = clock():get_properties().visual
        minetest.forceload_free_block(pos, true)
        repeat wait(1) until not clock()
        minetest.forceload_block(pos, true)
      end
      report(visuals)
      wait(math.huge)
    end)
    minetest.after(0, minetest.emerge_area, pos, pos, function() minetest.after(0, minetest.register_globalstep, script) end)`;
  const { report, log } = await runServer({
    mods: ["dist/font_api", "fonts/dejavu", "examples/hello_clock"].map((mod) => join(ROOT, mod)),
    lua,
    settings: { active_block_mgmt_interval: 0.1 },
  });
  expect([report, log.includes("ERROR")]).toEqual([["mesh", "mesh"], false]);
});
