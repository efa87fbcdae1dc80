// What a player beside a sign sees, and what the server survives.

import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { onGround } from "../../src/preview/image.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { rowsOf } from "../support/built.js";
import { DEJAVU_ITALIC, UNIFONT } from "../support/fonts.js";
import { toLua } from "../support/lua.js";
import { ROOT, scratch } from "../support/scratch.js";
import { shootEntities, SIGN_LUA } from "./entities.js";
import { withClient } from "./game.js";
import { GROUND } from "./shoot.js";

const API = join(ROOT, "dist/font_api");
const DEJAVU_MOD = join(ROOT, "fonts/dejavu");
const SHAPE = { size: { x: 4, y: 1 } };

describe("on an entity", () => {
  const SIGNS = {
    plain: ['"Welcome"', { color: "navy" }],
    span: ['minetest.colorize("red", "A") .. "B"', { color: "blue" }],
    shortWhite: ['minetest.colorize("#fff", "A") .. "B"', { color: "blue" }],
    longWhite: ['minetest.colorize("#ffffff", "A") .. "B"', { color: "blue" }],
    shadow: ['"Harbour"', { color: "#c00", shadow: "#0006" }],
    soft: ['"fjord"', { fontName: "soft" }],
    softColored: ['"fjord"', { fontName: "soft", color: "gold", halign: "left" }],
    faintSpan: ['"a" .. minetest.colorize("#f004", "b")', {}],
    fill: ['"fjord"', { fontName: "soft", color: "white", fill: "#246" }],
    faintFill: ['"Glass"', { color: "white", fill: "#0004" }],
    han: ['"主王 Hg"', {}],
    thai: ['"ที่นี่ ผู้ใหญ่"', {}],
  };
  let shots, source, fonts;

  beforeAll(async () => {
    const work = scratch();
    const builds = [
      { source: DEJAVU_ITALIC, name: "soft", chars: "ascii", antialias: true },
      { source: UNIFONT, name: "unifont", chars: "thai,U+4E3B,U+738B", sheets: true },
    ];
    const folders = [DEJAVU_MOD];
    for (const each of builds) folders.push((await buildFont({ ...each, out: join(work, each.name) })).out);
    fonts = new FontRegistry({ fallbackFont: "unifont" });
    for (const folder of folders) fonts.register(await loadFont(folder));
    source = imageSource(folders.map((folder) => findTextures(folder)));
    const setUps = Object.values(SIGNS).map(
      ([text, display]) => `show(object, ${text}, ${toLua({ ...SHAPE, ...display })})`,
    );
    const settings = { default_font: "dejavu", fallback_font: "unifont" };
    const taken = await shootEntities(setUps, { mods: [API, ...folders], settings });
    shots = Object.fromEntries(Object.keys(SIGNS).map((name, at) => [name, taken.shots[at]]));
    expect(taken.log).not.toMatch(/generateImage|\[font_api\]/);
  });

  test.each(Object.keys(SIGNS))("the client draws the preview's pixels: %s", (name) => {
    const { texture, image } = shots[name];
    const expected = onGround(evaluateTexture(texture, source), GROUND).data;
    expect(new Set(new Uint32Array(expected.buffer)).size).toBeGreaterThan(1);
    expect(expected.filter((value, at) => Math.abs(value - image.data[at]) > 6).length).toBe(0);
  });

  test("use_texture_alpha is on for the textures that need it, and only for those", () => {
    const names = Object.keys(shots).filter((name) => shots[name].usesAlpha);
    expect(names).toEqual(["shadow", "soft", "softColored", "faintSpan", "faintFill"]);
  });

  test.each([
    ["span", /^red$/],
    ["shortWhite", /^#fff$/],
    ["longWhite", /^#ffffff$/],
  ])("the engine's own colorize ends in the sign's colour: %s", (name, color) => {
    const layers = shots[name].texture.matchAll(/_00(\w\w)\.png\^\[colorize:([#\w]+)/g);
    expect(Object.fromEntries(Array.from(layers, (match) => match.slice(1)))).toEqual({
      41: expect.stringMatching(color),
      42: "blue",
    });
  });

  test("a display grows for the fallback font as it does in Node", () => {
    expect(rowsOf(evaluateTexture(shots.han.texture, source))).toEqual(
      rowsOf(evaluateTexture(displayTexture(fonts.get("dejavu"), "主王 Hg", SHAPE), source)),
    );
    expect(shots.han.image).toMatchObject({ width: 68, height: 17 });
  });
});

test("no length of text ends the server while a player watches", async () => {
  const lua = `${SIGN_LUA}
  local render = font_api.Font.render
  local function wrapped(...) return render(...) .. ("^[opacity:255"):rep(100) end
  local display = ${toLua({ size: { x: 7, y: 5 }, lines: 3, wrap: true, fit: true, shadow: "#222", inline: false })}
  when_ready(function()
    local object = minetest.add_entity({ x = 0, y = 0, z = 2 }, "probe:text")
    local cases, sizes = {}, {}
    for _, limit in ipairs({ false, 65535, 1e9 }) do
      for _, others in ipairs({ 0, 3000, 20000 }) do
        for length = 600, 1500, 150 do cases[#cases + 1] = { limit, others, length } end
      end
    end
    for others = 0, 24 do cases[#cases + 1] = { 1e9, others, 4000 } end
    -- The message that the engine limits is the one that changes an entity which the client knows already.
    for _ = 1, 20 do coroutine.yield() end
    for at, case in ipairs(cases) do
      local limit, others, length = unpack(case)
      local filler = ("x"):rep(others)
      object:set_properties({ textures = { "blank.png" }, infotext = filler, damage_texture_modifier = filler })
      display.max_bytes, font_api.Font.render = limit, at % 2 == 0 and wrapped or render
      show(object, ("sign "):rep(length / 4), display)
      sizes[at] = #object:get_properties().textures[1] + 2 * others
      coroutine.yield()
      coroutine.yield()
    end
    report(sizes)
  end)`;
  await withClient({ mods: [API, DEJAVU_MOD], lua, depends: ["font_api"] }, [320, 200], async (client) => {
    const sizes = await client.until("show every text", client.report);
    expect([sizes.length, Math.min(...sizes) < 40000, Math.max(...sizes) > 65000]).toEqual([88, true, true]);
    expect(client.log()).not.toMatch(/too long for|excessive length/);
  });
});
