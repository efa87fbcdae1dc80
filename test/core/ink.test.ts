// No ink is lost: judged by the pixels of real fonts.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { decodePng } from "../../src/node/png.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { packSfnt } from "../../tools/generator/faces/sfnt.js";
import { inkBoxesOf } from "../../tools/generator/metrics/ink-boxes.js";
import { loadFont } from "../../tools/node.js";
import { built, inkOf, rowsOf } from "../support/built.js";
import { DEJAVU, DEJAVU_ITALIC, UNIFONT, VT323 } from "../support/fonts.js";
import { definitionOf, fontOf } from "../support/invented.js";
import { ROOT, scratch, signfont } from "../support/scratch.js";
import { tablesOf } from "../support/sfnt.js";

const [italic, unifont] = await Promise.all([
  built(DEJAVU_ITALIC, { name: "italic", hinting: "font", chars: "default,U+01D5" }),
  built(UNIFONT, { name: "unifont", chars: "thai,U+4E00-5DFF,U+738B", sheets: true }),
]);
const folders = [italic.out, unifont.out, join(ROOT, "fonts/dejavu")];
const images = imageSource(folders.map((folder) => findTextures(folder)));
const fonts = new FontRegistry({ fallbackFont: "unifont" });
for (const folder of folders) fonts.register(await loadFont(folder));

const inkIn = (texture) => inkOf(rowsOf(evaluateTexture(texture, images)));
/** The same glyphs in the same places, with room on every side. */
const onWideGround = (texture) =>
  texture
    .replace(/\[combine:(\d+)x(\d+)/g, (_, width, height) => `[combine:${+width + 40}x${+height + 40}`)
    .replace(/:(-?\d+),(-?\d+)=/g, (_, x, y) => `:${+x + 20},${+y + 20}=`);
const lostInk = (texture) => inkIn(onWideGround(texture)) - inkIn(texture);
const sizeOf = (texture) => /(\d+)x(\d+)/.exec(texture).slice(1).map(Number);

const textsOf = (pieces, maxLength) =>
  fc
    .array(fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength,
    })
    .map((lines) => lines.join("\n"));
const LATIN = [..."fjJVaÄǕĺg"];
const MIXED = [...LATIN, "主", "王", "ที่", "ผู้"];
const anyLook = fc.record(
  {
    halign: fc.constantFrom("left", "right"),
    valign: fc.constantFrom("top", "bottom"),
    outline: fc.constant("red"),
    shadow: fc.constant("blue"),
  },
  { requiredKeys: [] },
);
const anyFont = fc.constantFrom("italic", "dejavu").map((name) => fonts.get(name));

describe("where signfont chooses the size, all ink shows", () => {
  test("on a display, which keeps its shape", () => {
    fc.assert(
      fc.property(anyFont, textsOf(MIXED, 3), anyLook, (font, text, look) => {
        const lines = text.split("\n").length;
        const texture = displayTexture(font, text, { ...look, size: { x: 5, y: 1 }, lines });
        const [width, height] = sizeOf(texture);
        expect([lostInk(texture), width]).toEqual([0, 5 * height]);
        expect(height).toBeLessThanOrEqual(font.getHeight(lines) + 8 * lines + 3);
      }),
    );
  });

  test("with fit", () => {
    fc.assert(
      fc.property(anyFont, textsOf(MIXED, 3), anyLook, fc.boolean(), (font, text, look, wrap) => {
        const style = { ...look, fit: true, wrap };
        expect([lostInk(font.render(text, 12, 8, style)), font.layout(text, 12, 8, style).truncated]).toEqual(
          [0, false],
        );
      }),
    );
  });

  test.each([
    ["主王", "dejavu"],
    ["Ǖ jf", italic.out],
  ])("in render without a size: %s", (text, font) => {
    const png = join(scratch(), "a.png");
    const args = ["render", text, "--font", font, "--fallback", unifont.out, "--json", "--png", png];
    const result = JSON.parse(signfont(args).stdout);
    const whole = inkIn(fonts.get(result.font).render(text, 99, 99));
    expect([inkOf(rowsOf(decodePng(readFileSync(png), png))), result.truncated]).toEqual([whole, false]);
  });

  test("a display keeps all its lines with an ellipsis, and wraps into the room that it gains", () => {
    const display = { size: { x: 2, y: 1 }, lines: 2, wrap: true, ellipsis: true };
    expect(displayTexture(fonts.get("dejavu"), "主王主王主王主王", display).match(/sheet\d/g)).toHaveLength(
      8,
    );
  });
});

describe("where the caller fixes the size", () => {
  const sides = [fc.integer({ min: 70, max: 74 }), fc.integer({ min: 12, max: 24 })];

  test("the block moves if that saves its ink, and truncated tells of the rest", () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(anyFont, textsOf(LATIN, 1), anyLook, ...sides, (font, text, look, width, height) => {
        const texture = font.render(text, width, height, look);
        const roomy = rowsOf(evaluateTexture(font.render(text, 99, 99, look), images));
        const inked = roomy.flatMap((row, y) => (/[#+]/.test(row) ? y : []));
        const cannotFit = inked.at(-1) - inked[0] + 1 > height;
        outcomes.add(cannotFit);
        expect([lostInk(texture) > 0, font.layout(text, width, height, look).truncated]).toEqual([
          cannotFit,
          cannotFit,
        ]);
      }),
    );
    expect(outcomes.size).toBe(2);
  });

  test("a fallback's glyphs are saved too", () => {
    const font = fonts.get("dejavu");
    for (const valign of ["top", "middle", "bottom"])
      expect(lostInk(font.render("主王", 32, 16, { valign }))).toBe(0);
    expect([16, 13].map((height) => font.layout("主王", 32, height).truncated)).toEqual([false, true]);
  });

  test("text that loses no ink stays where a font without measures puts it", () => {
    const { name, height, widths, marginTop, marginBottom, offsets } = italic.definition;
    const unmeasured = new Font({ name, height, widths, marginTop, marginBottom });
    const pens = (font, shift, ...rest) =>
      font.layout(...rest).glyphs.map(({ x, y, codePoint }) => [x - (shift[codePoint] ?? 0), y]);
    fc.assert(
      fc.property(textsOf([..."aceHx"], 2), anyLook, (text, { halign, valign }) => {
        const args = [text, 70, 38, { halign, valign, padding: halign === undefined ? 0 : 1 }];
        expect(pens(italic.font, offsets, ...args)).toEqual(pens(unmeasured, {}, ...args));
      }),
    );
  });

  test("lines that are too long or too many stay aligned", () => {
    const font = fonts.get("dejavu");
    const style = { halign: "left", valign: "top" };
    expect(font.render("Hello\nHello\nHello", 20, 22, style)).toMatch(/^\[combine:20x22:0,-1=/);
  });

  test.each([
    ["above", "a", 7, "bottom"],
    ["below", "a\nb", 15, "top"],
  ])("a line that passes the edge %s is truncated", (_, text, height, valign) => {
    const font = fontOf("ab");
    expect([height, height + 1].map((each) => font.layout(text, 9, each, { valign }).truncated)).toEqual([
      true,
      false,
    ]);
  });
});

describe("a line", () => {
  const registry = new FontRegistry({ fallbackFont: "big" });
  const font = registry.register(definitionOf("a ", { baseline: 5, lineSpacing: -1 }));
  registry.register(definitionOf("日", { name: "big", height: 16, baseline: 14 }));

  test("is as tall as the fonts that it uses need, and keeps clear of its neighbours", () => {
    const { lines } = font.layout("a\na\na日\n日 日\na", 99, 99, { valign: "top" });
    expect(lines.map(({ y, height, glyphs }) => [y, height, glyphs[0].y])).toEqual([
      [0, 8, 0],
      [7, 8, 7],
      [15, 17, 24],
      [32, 16, 32],
      [48, 8, 48],
    ]);
  });

  test("that is too tall for the texture gives way to an ellipsis", () => {
    expect(font.layout("日\n日", 99, 24, { ellipsis: true })).toMatchObject({ lines: [{}], truncated: true });
  });

  test("of Thai from the fallback shows every pixel of every mark", () => {
    const dejavu = fonts.get("dejavu");
    for (const word of ["ที่", "ผู้", "น้ำ", "ปี่", "ชั้"]) {
      const { glyphs } = dejavu.layout(word, 40, 30);
      const apart = glyphs.reduce((sum, { image }) => sum + inkIn(`[combine:30x30:0,0=${image}`), 0);
      expect(inkIn(displayTexture(dejavu, word, { size: { x: 3, y: 1 } })), word).toBe(apart);
    }
  });
});

describe("a build's line", () => {
  const holds = ({ font, images }, text) => {
    const at = (y) =>
      `[combine:200x${font.getHeight() + (y > 0 ? 40 : 0)}${font.makeLineTexture(text, 200, 5, y + font.marginTop)}`;
    const [inLine, whole] = [0, 20].map((y) => inkOf(rowsOf(evaluateTexture(at(y), images))));
    return inLine === whole;
  };

  test("holds the accented capitals of a font whose ascent is too low", async () => {
    expect(holds(await built(VT323), "ÄÅÉÑÖÇgj")).toBe(true);
  });

  test.each([
    ["default", "ÄÅŐÇgj"],
    ["hebrew", "אבגשת"],
  ])("holds the letters of a font that states no ascent: %s", async (chars, text) => {
    const tables = await tablesOf(DEJAVU);
    tables.get("hhea").fill(0, 4, 8);
    tables.get("OS/2").fill(0, 68, 78);
    expect(holds(await built(packSfnt(tables), { chars }), text)).toBe(true);
  });

  test("is not stretched by a rare outlier", async () => {
    const usual = await built(DEJAVU_ITALIC, { hinting: "font" });
    expect([italic.font.getHeight(), holds(italic, "Ǖ")]).toEqual([usual.font.getHeight(), false]);
  });
});

test("a large font lists the ink of Europe's alphabets and of each glyph that leaves its line, at the top or the bottom", () => {
  const cellOf = (code, top, height) => ({ code, left: 0, bitmap: { left: 0, top, width: 4, height } });
  const plain = Array.from({ length: 2000 }, (_, at) => cellOf(0x4e00 + at, 8, 8));
  const cells = [
    cellOf(0x41, 8, 8),
    cellOf(0x1000, 9, 9),
    cellOf(0x1001, 8, 11),
    cellOf(0x1002, 8, 10),
    ...plain,
  ];
  const listed = (some) =>
    inkBoxesOf(
      { cells: some, definition: { height: 14, baseline: 10 } },
      { marginTop: -2, marginBottom: -2 },
    ).flatMap((box) => box.slice(4));
  expect([listed(cells), listed(cells.slice(0, 2000)).length]).toEqual([[0x41, 0x1000, 0x1001], 2000]);
});
