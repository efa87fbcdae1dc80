// The signs of mcl_signs, digilines' LCD and lcdlib's displays, where signfont takes them.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { toLua } from "../support/lua.js";
import { colorsOf } from "../support/pictures.js";
import { WRITERS } from "../support/sign-mods.js";
import { DIGILINES_MODS, inWorld, MCL_SIGNS_MODS, MINECLONIA_MODS, PACK, peer } from "./server.js";

const OURS = /\[png:|font_dejavu/;
const ours = expect.stringMatching(OURS);
const theirs = expect.not.stringMatching(OURS);
const images = imageSource([findTextures(`${PACK}/signfont`)]);

const HELPERS = `
  local pos = vector.new(4, 4, 4)
  local function object() return minetest.get_objects_inside_radius(pos, 0.6)[1] end
  local function wait(seconds)
    local start = minetest.get_us_time()
    repeat coroutine.yield() until minetest.get_us_time() - start > seconds * 1e6
  end
  local function shown() wait(0.6) return object():get_properties().textures[1] end
  local function reload()
    minetest.forceload_free_block(pos, true)
    repeat wait(0.1) until object() == nil
    minetest.forceload_block(pos, true)
    repeat wait(0.1) until object()
  end
  local player = { get_player_name = function() return "singleplayer" end }`;

/** `letter` matches the image of a letter or a digit in the mod's own strings. */
const OWN_LETTER = /=_[a-z\d]_?\.png/g;
const SIGNS = {
  VoxeLibre: { mods: MCL_SIGNS_MODS, writer: "mcl_signs", letter: OWN_LETTER, side: 115 },
  Mineclonia: { mods: MINECLONIA_MODS, writer: "mcl_signs", letter: OWN_LETTER, side: 115 },
  digilines: { mods: DIGILINES_MODS, writer: "digilines", letter: OWN_LETTER, side: 100, lineEnd: " | " },
  lcdlib: {
    mods: [peer("lcdlib")],
    writer: "lcdlib",
    letter: /_00(3\d|[46][1-9a-f]|[57][\da])\.png/g,
    side: 70,
  },
};

async function run({ mods, writer }, action, settings = {}, pack = [PACK]) {
  const depends = mods.map((mod) => mod.split("/").at(-1));
  const lua = `${HELPERS}\nlocal function write(text, at) writers.${writer}(at or pos, text) end\n${action}`;
  const { report, log } = await inWorld([...mods, ...pack], lua, { setUp: WRITERS, depends, settings });
  expect(log).not.toMatch(/ERROR(?!.*NodeResolver)|\[font_api\]/);
  return report;
}

/** Gives the texture of each text, on a sign of its own. */
function texturesOf(sign, texts, settings, pack) {
  const typed = texts.map((text) => text.replaceAll("\n", sign.lineEnd ?? "\n"));
  const action = `local texts, textures = ${toLua(typed)}, {}
    local function place_of(at) return vector.new(2 * (at % 15), 2 * math.floor(at / 15), 8) end
    for at, text in ipairs(texts) do write(text, place_of(at)) end
    wait(2)
    for at in ipairs(texts) do textures[at] = minetest.get_objects_inside_radius(place_of(at), 0.6)[1]:get_properties().textures[1] end
    report(textures)`;
  return run(sign, action, settings, pack);
}

const word = fc.string({
  unit: fc.constantFrom(..."aeimWM07-/."),
  minLength: 1,
  maxLength: 20,
  size: "medium",
});
const SEEDED = [
  "→ Shop\nOpen daily\nAsk about our Congratulations",
  "→ Wiki\nhttps://wiki.example.org/town/rules.html",
  ...fc
    .sample(
      fc.array(fc.tuple(word, fc.constantFrom(" ", " ", " ", "\n")), { minLength: 1, maxLength: 12 }),
      150,
    )
    .map((words) => `→${words.flat().join("")}`),
];

test.each([
  ...["word_wrap", "word_break", "truncate"].map((mode) => ["VoxeLibre", mode]),
  ...["Mineclonia", "digilines", "lcdlib"].map((name) => [name, "word_wrap"]),
])("on %s with %s, the pack never shows fewer letters than the mod", async (name, mode) => {
  const settings = { mcl_signs_wrap_mode: mode };
  const stock = await texturesOf(SIGNS[name], SEEDED, settings, []);
  const taken = await texturesOf(SIGNS[name], SEEDED, settings);
  const count = (texture, letter) => texture.match(letter)?.length ?? 0;
  expect(count(stock.join(), SIGNS[name].letter)).toBeGreaterThan(1000);
  expect(taken).toEqual(SEEDED.map(() => ours));
  expect(
    SEEDED.filter((_, at) => count(taken[at], SIGNS.lcdlib.letter) < count(stock[at], SIGNS[name].letter)),
  ).toEqual([]);
});

describe.each(Object.entries(SIGNS))("a sign of %s", (_, sign) => {
  test("keeps the mod's string where that is right, and else costs at most three times its pixels", async () => {
    const texts = [
      "Hi\nthere",
      "欢迎来到\n我们的小镇\n你好\n再见",
      "환영합니다",
      "Việt Nam 😀",
      "स्वागत है\nสวัสดี\nவணக்கம்",
    ];
    const [plain, ...taken] = await texturesOf(sign, texts);
    expect([plain, taken]).toEqual([theirs, taken.map(() => ours)]);
    for (const texture of taken) {
      const [, width, height] = /\[combine:(\d+)x(\d+)/.exec(texture);
      expect((width * height) / sign.side ** 2).toBeLessThanOrEqual(3);
    }
  });

  test("is right after a change and a reload, stores nothing, and goes back to its mod", async () => {
    const [first, second, reloaded, plain, keys, objects] = await run(
      sign,
      `local function keys()
        local list = {}
        for key in pairs(minetest.get_meta(pos):to_table().fields) do list[#list + 1] = key end
        table.sort(list)
        return list
      end
      write("Hi") wait(0)
      local before = keys()
      write("你好") local first = shown()
      write("مرحبا") local second, after = shown(), keys()
      reload() local reloaded = shown()
      write("हिन्दी") write("Hi")
      report({ first, second, reloaded, shown(), { before, after }, #minetest.get_objects_inside_radius(pos, 1) })`,
    );
    expect([first, second, reloaded, plain, keys[1], objects]).toEqual([
      ours,
      ours,
      second,
      theirs,
      keys[0],
      1,
    ]);
    expect(second).not.toBe(first);
  });

  test("that is written in every step is drawn twice a second, never shows the mod's gaps, and ends right", async () => {
    const [seen, last, expected] = await run(
      sign,
      `write("温度") shown()
      local seen, start = {}, minetest.get_us_time()
      for count = 1, math.huge do
        write("温度 " .. count)
        coroutine.yield()
        local texture = object():get_properties().textures[1]
        if texture ~= seen[#seen] then seen[#seen + 1] = texture end
        if minetest.get_us_time() - start > 2e6 then break end
      end
      write("完")
      local last = shown()
      reload()
      report({ seen, last, shown() })`,
    );
    expect(seen).toEqual(seen.map(() => ours));
    expect(seen.length).toBeGreaterThanOrEqual(3);
    expect(seen.length).toBeLessThanOrEqual(6);
    expect(last).toBe(expected);
  });
});

test("a sign of mcl_signs takes a dye and glows", async () => {
  const click = (item) =>
    `minetest.registered_nodes["mcl_signs:wall_sign_oak"].on_rightclick(pos, nil, player, ItemStack("${item}"))`;
  const [texture, glow] = await run(
    SIGNS.VoxeLibre,
    `write("A你") shown() ${click("mcl_dye:red")} ${click("mcl_mobitems:glow_ink_sac")}
    report({ shown(), object():get_properties().glow })`,
  );
  const colors = colorsOf(evaluateTexture(texture, images));
  expect([Object.keys(colors), glow]).toEqual([["912222ff"], 14]);
});

test("tall letters on the first line of mcl_signs lose nothing to the texture's edge", async () => {
  const textures = await run(
    SIGNS.VoxeLibre,
    'write("Ể") local first = shown() write("\\nỂ") report({ first, shown() })',
  );
  const [first, second] = textures.map((texture) => colorsOf(evaluateTexture(texture, images)));
  expect(first).toEqual(second);
  expect(first["000000ff"]).toBeGreaterThan(25);
});

test("lcdlib's ways of aligning keep each line within a pixel of its place, also for a caller that has no entity", async () => {
  const calls = ['"top", "#000", 6', '"bottom", nil, nil, true', '"center", "red", nil, true'].flatMap(
    (rest) =>
      ["", "\u2060"].map(
        (end) => `lcdlib.make_multiline_texture("default", "\tA\\n<b${end}", 96, 48, 7, ${rest})`,
      ),
  );
  const textures = await run(SIGNS.lcdlib, `report({ ${calls.join(", ")} })`);
  const placeOfA = (texture) => {
    const [, width, x, y] = /^\[combine:(\d+)x.*?:(\d+),(-?\d+)=font_\w+_0041/.exec(texture);
    return [x, y].map((length) => (96 * length) / width);
  };
  for (let at = 0; at < textures.length; at += 2) {
    expect(textures[at + 1]).toEqual(ours);
    expect(placeOfA(textures[at + 1])).toEqual(
      placeOfA(textures[at]).map((length) => expect.closeTo(length, -0.4)),
    );
  }
});
