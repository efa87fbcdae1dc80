// No sign of display_modpack is worse with the pack than without it.

import { beforeAll, describe, expect, test } from "vitest";
import { LUA_EXAMPLES, runExamples } from "../engine/manual.js";
import { DISPLAY_MODS, inWorld, nodesWhere, PACK, texturesOf } from "./server.js";

const WITH_PACK = [...DISPLAY_MODS, PACK];
const RULE = "=".repeat(30);

const sizeOf = (texture) => /^\[combine:(\d+)x(\d+)/.exec(texture).slice(1).map(Number);
/** The glyphs that lie wholly within the texture's left edge. At that edge stock rounds the other way. */
const glyphsOf = (texture) =>
  Array.from(texture.matchAll(/:(-?\d+),(-?\d+)=(\w+)/g))
    .filter(([, x]) => x > 0 && Number(x) < sizeOf(texture)[0])
    .map(([, x, y, file]) => ({ x: Number(x), y: Number(y), file }));
const lettersOf = (texture) =>
  glyphsOf(texture)
    .map(({ file }) => String.fromCharCode(parseInt(file.slice(-4), 16)))
    .join("");

describe("on every node that shows a text", () => {
  const TEXTS = [
    "Inn",
    `A\nB\nC\nD\nE\nbuilt in 2019, ask before changing`,
    `${RULE}\nInn\n${RULE}`,
    `${RULE} A ${RULE}`,
    "        Inn        ",
  ];
  let signs, stock, ours;
  beforeAll(async () => {
    const nodes = await nodesWhere(DISPLAY_MODS, 'definition.display_entities and not name:find("clock")');
    signs = nodes.flatMap((node) => TEXTS.map((text) => [node, text]));
    stock = await texturesOf(DISPLAY_MODS, signs);
    ours = await texturesOf(WITH_PACK, signs);
  });

  test.each(TEXTS)("%j keeps its size, and its letters their places", (text) => {
    expect(signs.length).toBeGreaterThan(25 * TEXTS.length);
    const near = ({ x, y, file }) => ({ x: expect.toSatisfy((own) => Math.abs(own - x) <= 1), y, file });
    const letters = (texture) => glyphsOf(texture).filter(({ file }) => !/_00(3d|20)$/.test(file));
    signs.forEach(([node, own], at) => {
      if (own !== text) return;
      expect([node, sizeOf(ours[at]), letters(ours[at])]).toEqual([
        node,
        sizeOf(stock[at]),
        letters(stock[at]).map(near),
      ]);
    });
  });
});

test("a long line is shown whole, while notes stay hidden and a rule does not shrink it further", async () => {
  const long = "The old station of Spawn";
  const texts = [`${long}\nPlatform 2\na note`, `${long}\n${RULE.repeat(9)}`, `${long}\n=`];
  const [noted, ruled, short] = await texturesOf(
    WITH_PACK,
    texts.map((text) => ["signs:wooden_long_sign", text]),
  );
  expect(lettersOf(noted).replaceAll(" ", "")).toMatch(/oldstationofSpawnPlatform2$/);
  expect(sizeOf(ruled)).toEqual(sizeOf(short));
});

test("a poster's form has its whole title", async () => {
  const action = `
    local pos = place(0, "signs:paper_poster", "Notice to all the people of the town")
    function minetest.show_formspec(_, _, form) report(form:match("image%[.-;.-;(.-)%]")) end
    minetest.registered_nodes["signs:paper_poster"].on_rightclick(pos, minetest.get_node(pos), { get_player_name = function() return "" end })`;
  const { report } = await inWorld(WITH_PACK, action);
  expect(report.match(/font_metro_00(?!20)/g)).toHaveLength("Noticetoallthepeopleofthetown".length);
  expect(sizeOf(report)[0] / sizeOf(report)[1]).toBeCloseTo(8.4, 1);
});

test("Metro stays the default, and other scripts are drawn beside it", async () => {
  const action = `report({ font_api.get_default_font_name(), properties_at(place(0, "signs:wooden_sign", "Inn 東京")).textures[1] })`;
  const { report, log } = await inWorld(WITH_PACK, action);
  expect(report).toEqual(["metro", expect.stringContaining("^[png:")]);
  expect(log).not.toMatch(/ERROR|\[font_api\]/);
});

test("a town's signs all get their text after their block has slept", async () => {
  const action = `
    local places = {}
    for at = 0, 199 do places[#places + 1] = place(at, "signs:wooden_sign", "स्वागत " .. at) end
    for x = 0, 16, 16 do for y = 0, 16, 16 do minetest.forceload_free_block(vector.new(x, y, 0), true) end end
    repeat coroutine.yield() until #minetest.get_objects_inside_radius(places[1], 1.5) == 0
    for x = 0, 16, 16 do for y = 0, 16, 16 do minetest.forceload_block(vector.new(x, y, 0), true) end end
    local textures = {}
    for at, pos in ipairs(places) do
      while #minetest.get_objects_inside_radius(pos, 1.5) == 0 do coroutine.yield() end
      textures[at] = properties_at(pos).textures[1]
    end
    report(textures)`;
  const { report } = await inWorld(WITH_PACK, action);
  expect(new Set(report.filter((texture) => texture.includes("^[png:"))).size).toBe(200);
});

test("the manual's sign shows its text with the real display_api", async () => {
  const { signText, board, problems } = await runExamples("sign", LUA_EXAMPLES, WITH_PACK);
  expect([signText > 100, board > 1000, problems]).toEqual([true, true, []]);
});
