// A sign of signs_lib that signfont takes keeps the look that signs_lib gives it.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { proseOf } from "../support/long-texts.js";
import { inWorld, nodesWhere, PACK, peer, SIGNS_LIB_MODS, texturesOf } from "./server.js";

const MODS = [...SIGNS_LIB_MODS, PACK];
const WALL = "default:sign_wall_wood";
/** This has signfont take a sign, and draws nothing. */
const UNSEEN = "\u2060";
const images = imageSource([findTextures(peer("signs_lib"))]);

/** Gives a texture's size and its inked pixels. signs_lib's own strings end by making black transparent. */
function inkOf(texture) {
  const { width, height, data } = evaluateTexture(texture.replace("^[makealpha:0,0,0", ""), images);
  const pixels = [];
  for (let at = 0; at < width * height; at++) {
    // Some of its stencils are not quite clear, so colours are told only as far as its palette does.
    const rgb = Array.from(data.subarray(4 * at, 4 * at + 3), (level) => Math.round(level / 17)).join();
    if (data[4 * at + 3] > 0 && rgb !== "0,0,0")
      pixels.push({ x: at % width, y: Math.floor(at / width), rgb });
  }
  return { width, height, pixels };
}

/** The number of inked pixels in each row, which is the same only where each line has the same letters. */
function rowsOf(texture) {
  const { height, pixels } = inkOf(texture);
  const rows = Array(height).fill(0);
  for (const { y } of pixels) rows[y]++;
  return rows;
}

/** The share of a texture's width that lies between its first and its last ink. */
function spanOf(texture) {
  const { width, pixels } = inkOf(texture);
  const columns = pixels.map(({ x }) => x);
  return (Math.max(...columns) - Math.min(...columns)) / width;
}

async function pairsOf(signs) {
  const taken = signs.map(([node, text, ...meta]) => [node, text + UNSEEN, ...meta]);
  const stock = await texturesOf(SIGNS_LIB_MODS, signs);
  const ours = await texturesOf(MODS, taken);
  expect(ours.filter((texture) => !texture.includes("^[png:"))).toEqual([]);
  return signs.map((sign, at) => ({ sign, stock: stock[at], ours: ours[at] }));
}

/** Running text that fills a wall sign. */
const fullSigns = (language, length) =>
  proseOf(language)
    .replaceAll("\u2010", "-")
    .match(new RegExp(String.raw`(?<= )\p{L}.{${length - 15},${length}}(?= )`, "gu"))
    .slice(5, 35);

test("every kind of sign keeps its pixels: letters, arrows, colours, places, and the wide font", async () => {
  const condition =
    'definition.entity_info and not name:find("onpole") and not name:find("hanging") and not name:find("yard")';
  const nodes = await nodesWhere(SIGNS_LIB_MODS, condition);
  expect(nodes.length).toBeGreaterThan(25);
  const signs = [
    ...nodes.map((node) => [node, "A#4g\n^3\nc\nb"]),
    [WALL, "Mine ^e ^a  #2Łódź Ж ## x \n\n  indented\n4\n5\n6\na note"],
    [WALL, "Wide ^1", { widefont: "1" }],
  ];
  for (const { sign, stock, ours } of await pairsOf(signs))
    expect([sign, inkOf(ours)]).toEqual([sign, inkOf(stock)]);
});

describe("a full sign", () => {
  const glyphCount = (texture) => texture.match(/font_16px_(?!20)|signs_lib_uni/g).length;
  const isWhole = (text, texture) => glyphCount(texture) === text.replaceAll(" ", "").length;

  test("keeps signs_lib's line breaks", async () => {
    const pairs = await pairsOf(fullSigns("eng", 190).map((text) => [WALL, text]));
    const whole = pairs.filter(({ sign, stock }) => isWhole(sign[1], stock));
    expect(whole.length).toBeGreaterThan(10);
    for (const { sign, stock, ours } of whole) expect([sign, rowsOf(ours)]).toEqual([sign, rowsOf(stock)]);
  });

  test("in ASCII is taken just where signs_lib loses a letter", async () => {
    const signs = [...fullSigns("eng", 190), "https://forum.example.org/viewtopic.php?t=12345&p=678"]
      .map((text) => text.replace(/[^ -~]|[.,;-]/g, "e"))
      .map((text) => [WALL, text]);
    const losses = (await texturesOf(SIGNS_LIB_MODS, signs)).map(
      (texture, at) => !isWhole(signs[at][1], texture),
    );
    expect((await texturesOf(MODS, signs)).map((texture) => texture.includes("^[png:"))).toEqual(losses);
    expect(new Set(losses).size).toBe(2);
  });

  test("of Hebrew shows its last letter", async () => {
    const texts = fullSigns("heb", 205).map((text) => text.replace(/\p{L}\P{L}*$/u, "#4$&"));
    const textures = await texturesOf(
      MODS,
      texts.map((text) => [WALL, text]),
    );
    expect(texts.length).toBeGreaterThan(10);
    const colorCounts = textures.map((texture) => new Set(inkOf(texture).pixels.map(({ rgb }) => rgb)).size);
    expect(colorCounts).toEqual(texts.map(() => 2));
  });

  test.each(["😀", " א"])("loses no ink and no height to a %j at its end", async (ending) => {
    const texts = fullSigns("eng", 190);
    const textures = await texturesOf(
      MODS,
      texts.flatMap((text) => [
        [WALL, text],
        [WALL, text + ending],
      ]),
    );
    texts.forEach((text, at) => {
      const stock = inkOf(textures[2 * at]);
      const ours = inkOf(textures[2 * at + 1]);
      if (textures[2 * at].includes("^[png:") || !isWhole(text, textures[2 * at])) return;
      expect(ours.pixels.length, text).toBeGreaterThanOrEqual(stock.pixels.length);
      expect(Math.max(ours.width / stock.width, ours.height / stock.height), text).toBeLessThan(1.2);
    });
  });
});

test("seeded texts never have less ink than signs_lib gives them", async () => {
  const word = fc.string({
    unit: fc.constantFrom(..."aeimWM07-/."),
    minLength: 1,
    maxLength: 45,
    size: "large",
  });
  const words = fc.array(
    fc.tuple(fc.oneof(word, fc.lorem({ maxCount: 4 })), fc.constantFrom(" ", " ", "\n")),
    { minLength: 1, maxLength: 14, size: "large" },
  );
  const pairs = await pairsOf(
    fc.sample(words, 120).map((each) => [WALL, `a${each.flat().join("").slice(0, 380)}`]),
  );
  const losses = pairs.filter(({ stock, ours }) => inkOf(ours).pixels.length < inkOf(stock).pixels.length);
  expect(losses.map(({ sign }) => sign[1])).toEqual([]);
});

test.each(["0", "1"])(
  "with unifont = %s, every character that signs_lib drops, draws as an arrow or lets erase the next is taken",
  async (unifont) => {
    const action = `
    local pos, wrong = place(0, "${WALL}", "-", { unifont = "${unifont}" }), {}
    local function images_of(text)
      local list, texture = {}, signs_lib.make_sign_texture(signs_lib.split_lines_and_words(signs_lib.Utf8ToAnsi(text)), pos)
      for image in texture:gmatch("=(signs_lib_[fu][^=]*)") do list[#list + 1] = image:gsub(":%d+,%d+$", "") end
      return list
    end
    local last = images_of("AB")[2]
    for code = 0xa1, 0xffff do
      local char = code < 0x800 and string.char(0xc0 + code / 64 - code / 64 % 1, 0x80 + code % 64)
        or string.char(0xe0 + math.floor(code / 4096), 0x80 + math.floor(code / 64) % 64, 0x80 + code % 64)
      local list = images_of("A" .. char .. "B")
      if list[3] ~= last or list[2]:find("px_[89]%x%.png") or list[2]:find("px_5f") or list[2]:find("px_00%.png") then
        wrong[#wrong + 1] = { char, properties_at(place(1, "${WALL}", "A" .. char .. "B", { unifont = "${unifont}" })).textures[1]:find("[png:", 1, true) ~= nil }
      end
    end
    report(wrong)`;
    const { report } = await inWorld(MODS, action);
    expect([..."€…’“™"].filter((char) => !report.some(([each]) => each === char))).toEqual([]);
    expect(report.filter(([, isTaken]) => !isTaken).map(([char]) => char)).toEqual([]);
  },
);

test("Hindi is wrapped by its shaped width, and an emoji is round, in a texture of signs_lib's size", async () => {
  const [plain, hindi, emoji] = (
    await texturesOf(
      MODS,
      ["Hi", "महात्मा गांधी मार्ग महात्मा गांधी मार्ग", "🟥"].map((text) => [WALL, text]),
    )
  ).map(inkOf);
  const sideOf = ({ pixels }, axis) =>
    Math.max(...pixels.map((each) => each[axis])) - Math.min(...pixels.map((each) => each[axis])) + 1;
  expect(sideOf(hindi, "y")).toBeLessThan(24);
  // The sign shows its texture on 13 by 9 sixteenths of a node.
  expect((13 * sideOf(emoji, "x")) / emoji.width / ((9 * sideOf(emoji, "y")) / emoji.height)).toBeCloseTo(
    1,
    0.6,
  );
  expect([emoji.width, emoji.height]).toEqual([plain.width, plain.height]);
});

test("on a diamond, whose corners hide the ends of a line, no line is wider than signs_lib draws it", async () => {
  const signs = [
    "Οδός Μαχάτμα Γκάντι",
    "ΠΡΟΣΟΧΗ ΕΡΓΑ ΟΔΟΥ",
    "ถนนมหาตมะคานธี ทางแยก",
    "前方道路施工请减速",
  ].map((text) => ["street_signs:sign_warning_3_line", text]);
  const stock = (await texturesOf(SIGNS_LIB_MODS, signs)).map(spanOf);
  const ours = (await texturesOf(MODS, signs)).map(spanOf);
  for (const [at, [, text]] of signs.entries()) {
    expect(ours[at], text).toBeLessThan(stock[at] + 0.02);
    expect(ours[at], text).toBeGreaterThan(0.5);
  }
});

test("a line that fits the top of a diamond is not widened into its corners", async () => {
  const [texture] = await texturesOf(MODS, [["street_signs:sign_warning_3_line", "महात्मा गांधी मार्ग"]]);
  expect(spanOf(texture)).toBeCloseTo(0.44, 1);
});

test("a rule of symbols is cut off, and does not push the lines below it down", async () => {
  const [{ stock, ours }] = await pairsOf([[WALL, `${"=".repeat(70)}\nSHOP`]]);
  expect(rowsOf(ours).slice(17)).toEqual(rowsOf(stock).slice(17));
});

test("a script without spaces is wrapped", async () => {
  const text = proseOf("tha").match(/\p{Script=Thai}{90}/u)[0];
  const [texture] = await texturesOf(MODS, [[WALL, text]]);
  expect(Math.max(...inkOf(texture).pixels.map(({ y }) => y))).toBeGreaterThan(25);
});

test("on a sign with the large font, other scripts are as large", async () => {
  const heightOf = ({ pixels }) => pixels.at(-1).y - pixels[0].y;
  const [small, large] = await texturesOf(
    MODS,
    [WALL, "street_signs:sign_highway_small_green"].map((node) => [node, "ש"]),
  ).then((textures) => textures.map((texture) => heightOf(inkOf(texture))));
  const [smallLatin, largeLatin] = await texturesOf(
    MODS,
    [WALL, "street_signs:sign_highway_small_green"].map((node) => [node, "Hש"]),
  ).then((textures) => textures.map((texture) => heightOf(inkOf(texture))));
  expect(large / largeLatin / (small / smallLatin)).toBeCloseTo(1, 0.5);
});

test("a taken sign glows, and is signs_lib's own again once its text is", async () => {
  const action = `
    local pos = place(0, "${WALL}", "שלום", { glow = "2" })
    local taken = properties_at(pos)
    signs_lib.update_sign(pos, { text = "Hello" })
    report({ taken.glow, taken.textures[1], properties_at(pos).textures[1], #minetest.get_objects_inside_radius(pos, 1) })`;
  expect((await inWorld(MODS, action)).report).toEqual([
    10,
    expect.stringContaining("[png:"),
    expect.stringContaining("signs_lib_font"),
    1,
  ]);
});
