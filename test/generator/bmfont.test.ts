// BMFonts as their many makers write them. formats.test.ts has the forms of their pages.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { encodePng } from "../../src/node/png.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { createImage } from "../../src/preview/image.js";
import { built, inkOf } from "../support/built.js";
import { errorOf } from "../support/invented.js";
import { colorsOf } from "../support/pictures.js";
import { ROOT, scratch } from "../support/scratch.js";

const sample = (name, options) => built(join(ROOT, "test/fixtures/bmfont", name), options);

test.each(["fire.fnt", "hiero.fnt", "nobase.fnt", "nobase.xml", "ref.json"])(
  "%s gives the letters of ref.fnt",
  async (name) => {
    const [font, reference] = await Promise.all([sample(name), sample("ref.fnt")]);
    expect([font.picture("AB H"), inkOf(font.picture("AB H"))]).toEqual([reference.picture("AB H"), 55]);
    expect([font.definition.baseline, 0x1f600 in font.definition.widths]).toEqual([7, name === "hiero.fnt"]);
    expect(font.warnings.join()).not.toMatch(/not clear|no ink/);
  },
);

test("with --keep-colors, a gradient keeps its colours", async () => {
  const { font, images, warnings } = await sample("fire.fnt", { keepColors: true });
  const colors = colorsOf(evaluateTexture(font.render("AB H", 40, 9, { color: "navy" }), images));
  expect([Object.keys(colors).length, colors.ffdc00ff, warnings.join().includes("ignored")]).toEqual([
    7,
    9,
    false,
  ]);
});

test.each(["alphazero", "encoded", "redgreen"])(
  "%s has its glyphs in the channel that it names",
  async (name) => {
    const [font, white] = await Promise.all([name, "white"].map((each) => sample(`channels/${each}.fnt`)));
    const text = String.fromCodePoint(...Object.keys(white.definition.widths).map(Number));
    expect([font.picture(text), inkOf(white.picture(text)) > 200]).toEqual([white.picture(text), true]);
  },
);

describe("a description's pages", () => {
  const PAGE = readFileSync(join(ROOT, "test/fixtures/bmfont/p.png"));
  const withPages = (names, usedCount, files, common = "") => {
    const pages = names.map((name, id) => `page id=${id} file="${name}"`);
    const chars = Array.from(
      { length: usedCount },
      (_, at) => `char id=${65 + at} x=0 y=0 width=6 height=7 xadvance=7 page=${at}`,
    );
    const fnt = [
      'info face="T" size=9 outline=1',
      `common lineHeight=9 base=7 ${common}`,
      ...pages,
      ...chars,
    ].join("\n");
    return built(join(scratch({ "t.fnt": fnt, ...files }), "t.fnt"));
  };

  test("are read only where a glyph is on them", async () => {
    expect(
      inkOf((await withPages(["p.png", "absent.png"], 1, { "p.png": PAGE })).picture("A")),
    ).toBeGreaterThan(5);
  });

  test("are refused by their headers once they pass the limit together", async () => {
    const header = Buffer.alloc(18);
    header.set([0, 0, 2]);
    header.writeUInt16LE(4096, 12);
    header.writeUInt16LE(4096, 14);
    const names = Array.from({ length: 5 }, (_, at) => `${at}.tga`);
    await expect(
      withPages(names, 5, Object.fromEntries(names.map((name) => [name, header]))),
    ).rejects.toThrow(errorOf("LIMIT", /t.fnt pass the page pixel limit/));
  });

  test("give their ink by its pixels where the channel that they name is flat", async () => {
    const [named, plain] = await Promise.all(
      ["alphaChnl=1 redChnl=0 greenChnl=0 blueChnl=0", ""].map((common) =>
        withPages(["p.png"], 1, { "p.png": PAGE }, common),
      ),
    );
    expect(named.picture("A")).toEqual(plain.picture("A"));
  });
});

test("JSON that is cut short is called damaged", async () => {
  await expect(built(Buffer.from('{"pages": ["p.png"], "chars": ['))).rejects.toThrow(
    errorOf("BAD_FONT_FILE", /JSON is cut short/),
  );
});

describe("the ink of a page", () => {
  const SIDE = 28;
  /** How far a pixel lies inside a ring with a stroke of four pixels. It is negative outside. */
  const depth = (x, y) => 2 - Math.abs(Math.hypot(x - 13.5, y - 13.5) - 7);
  const isRing = (x, y) => depth(x, y) > 0;
  const level = (inside) => Math.max(0, Math.min(255, Math.round(127.5 + 30 * inside)));
  const grey = (light) => [light, light, light, 255];
  const CLEAR = [0, 0, 0, 0];

  function fontOf(pixelAt, tag = "") {
    const page = createImage(2 * SIDE, SIDE);
    for (let at = 0; at < 2 * SIDE * SIDE; at++)
      page.data.set(pixelAt(at % (2 * SIDE), Math.floor(at / 2 / SIDE)), 4 * at);
    const fnt = `info face="R" size=24\ncommon lineHeight=${SIDE} base=${SIDE}\npage id=0 file="p.png"\n${tag}
      char id=79 x=0 y=0 width=${SIDE} height=${SIDE} xadvance=${SIDE}`;
    return built(join(scratch({ "a.fnt": fnt, "p.png": encodePng(page) }), "a.fnt"));
  }
  const RING = Array.from({ length: SIDE }, (_, y) =>
    Array.from({ length: SIDE }, (_, x) => (isRing(x, y) ? "#" : ".")).join(""),
  );
  const msdf = (x, y) =>
    [level(depth(x, y)), x % 9 < 4 ? 0 : 255, level(depth(x, y)), 255]
      .with(x % 2, x % 9 < 4 ? 0 : 255)
      .with(1 - (x % 2), level(depth(x, y)));

  test.each([
    ["dark grey, beside a light image", (x, y) => (x >= SIDE ? grey(255) : isRing(x, y) ? grey(60) : CLEAR)],
    [
      "white with a grey shadow",
      (x, y) => (isRing(x, y) ? grey(255) : isRing(x - 1, y - 2) ? grey(130) : CLEAR),
    ],
    [
      "white with a blue outline",
      (x, y) => (isRing(x, y) ? grey(255) : depth(x, y) > -2 ? [0, 120, 255, 255] : CLEAR),
    ],
    ["black with a white outline", (x, y) => (isRing(x, y) ? grey(0) : depth(x, y) > -2 ? grey(255) : CLEAR)],
    ["a gradient on opaque black", (x, y) => (isRing(x, y) ? [255 - 6 * y, 200 - 7 * y, 0, 255] : grey(0))],
    [
      "white with a glow",
      (x, y) => [255, 255, 255, isRing(x, y) ? 255 : Math.max(0, 100 + 15 * depth(x, y)) + (x % 3) * 9],
    ],
    ["faint", (x, y) => [255, 255, 255, isRing(x, y) ? 30 : 0]],
    ["a distance field in the alpha", (x, y) => [255, 255, 255, level(depth(x, y))]],
    ["a distance field in grey", (x, y) => grey(level(depth(x, y)))],
    ["a multi-channel field", msdf],
    ["a multi-channel field with its tag", msdf, "distanceField fieldType=msdf distanceRange=8"],
  ])("is the letter alone where that is %s", async (_, pixelAt, tag) => {
    const { picture, warnings } = await fontOf(pixelAt, tag);
    expect([picture("O"), /not clear|no ink/.test(warnings.join())]).toEqual([RING, false]);
  });

  test("is in doubt for a pattern, and missing for a clear page, and each gives a warning", async () => {
    const patterned = await fontOf((x, y) =>
      isRing(x, y) ? grey((x * x + 7 * y * y + x * y) % 5 < 2 ? 90 : 250) : CLEAR,
    );
    expect([patterned.picture("O"), patterned.warnings.join()]).toEqual([
      RING,
      expect.stringContaining("not clear which are ink"),
    ]);
    expect((await fontOf(() => CLEAR)).warnings.join()).toContain("no ink for 1 of its characters");
  });
});
