// A sign of signs_lib that signfont takes keeps the look that signs_lib gives it.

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

async function pairsOf(signs) {
  const taken = signs.map(([node, text, ...meta]) => [node, text + UNSEEN, ...meta]);
  const textures = await texturesOf(MODS, [...signs, ...taken]);
  expect(textures.map((texture) => texture.includes("^[png:"))).toEqual(
    textures.map((_, at) => at >= signs.length),
  );
  return signs.map((sign, at) => ({ sign, stock: textures[at], ours: textures[signs.length + at] }));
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
      if (!isWhole(text, textures[2 * at])) return;
      // The ending is from a fine font, so the texture has two pixels for each one of signs_lib's.
      expect(ours.pixels.length / 4, text).toBeGreaterThanOrEqual(stock.pixels.length);
      expect(Math.max(ours.width / stock.width, ours.height / stock.height) / 2, text).toBeLessThan(1.1);
    });
  });

  test("of Hebrew shows as much as its lines do one by one", async () => {
    const texts = fullSigns("heb", 205);
    const words = texts.map((text) => text.split(" "));
    const stock = await texturesOf(
      SIGNS_LIB_MODS,
      texts.map((text) => [WALL, text]),
    );
    const inHalves = words.map((all) =>
      [all.slice(0, 15), all.slice(15)].map((half) => [WALL, half.join(" ")]),
    );
    const ours = await texturesOf(
      MODS,
      texts.flatMap((text, at) => [[WALL, text], ...inHalves[at]]),
    );
    const whole = texts.flatMap((text, at) => (isWhole(text, stock[at]) ? at : []));
    expect(whole.length).toBeGreaterThan(10);
    for (const at of whole) {
      const [all, first, second] = ours
        .slice(3 * at, 3 * at + 3)
        .map((texture) => inkOf(texture).pixels.length);
      expect(all / (first + second), texts[at]).toBeGreaterThan(0.998);
    }
  });
});

test("a rule of signs is cut off, and does not push the lines below it down", async () => {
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
