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
local function board(time)
  return { rows = { { { text = time, scale = 2, span = 2, fill = "#630" } }, { "Gate", { image = "[combine:1x1^[noalpha" } } } }
end
-- Each has an earlier text, so that the glyphs that differ from that one's are squares.
local CASES = {
  { "12:34:56\\nHello gjy", "12:30:00\\nHello gjy", {} },
  { "A" .. minetest.colorize("red", "red") .. " b", "", { color = "navy" } },
  { "😀 है 1", "😀", { color = "#fff", glow = 14 } },
  { ("0123456789ABCDEF\\n"):rep(6), "", { lines = 6, color = "#060" } },
  { board("9:41"), board("9:00"), { lines = 3, color = "white", fill = "navy" } },
  { "Tank 42", "Tank 17", { color = "#f008", fill = "#fff" } },
}
local objects = {}
local function show_all(live)
  for at, case in ipairs(CASES) do
    objects[at] = objects[at] or minetest.add_entity(vector.new(2.2 * (at % 2) - 1.1, 2.2 - 1.1 * math.ceil(at / 2), -0.5), "probe:text")
    local display = case[3]
    display.size, display.lines, display.live = { x = 2, y = 1 }, display.lines or 2, live
    objects[at]:set_properties({ glow = display.glow })
    font_api.set_text(objects[at], case[2], display)
    minetest.after(0.2, font_api.set_text, objects[at], case[1], display)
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
          lua: `${VIEWS[view]} ${view === views[0] ? "" : "show_all(true)"} wait(0.8) check_all("mesh")`,
        },
        { distance: 3.5, lua: `${VIEWS[view]} show_all(false) wait(0.8) check_all("upright_sprite")` },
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

test("a ground takes its shorter form, and the key inline holds for it and for the squares", async () => {
  const lua = `
    local results = {}
    for at, inline in ipairs({ "absent", true, false }) do
      local shown = { visual = "upright_sprite" }
      local object = { get_pos = vector.zero, set_bone_position = os.clock, get_properties = function() return shown end }
      function object.get_luaentity() return shown end
      function object.set_properties(_, properties) for key, value in pairs(properties) do shown[key] = value end end
      local display = { size = { x = 9, y = 1 }, lines = 3, live = true, inline = ({ [true] = true, [false] = false })[inline] }
      for digit = 1, 2 do minetest.after(0.3 * digit, font_api.set_text, object, ("A line of many letters\\n"):rep(2) .. digit, display) end
      results[at] = shown
    end
    minetest.after(1.5, report, results)`;
  const { report } = await runServer({ mods: mods.slice(0, 2), lua, depends: ["font_api"] });
  const forms = report.map(({ textures }) =>
    textures.filter((each) => each.length > 20).map((each) => each.includes("[png:")),
  );
  expect(forms).toEqual([
    [true, false],
    [true, true],
    [false, false],
  ]);
});
