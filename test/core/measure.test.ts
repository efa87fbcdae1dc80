// The size that a text needs, judged by the pixels of real fonts.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Font, FontRegistry } from "../../src/core/index.js";
import { evaluateTexture, inlineBytes } from "../../src/preview/evaluate.js";
import { imageOfPng } from "../../src/preview/png.js";
import { built, inkOf, rowsOf } from "../support/built.js";
import { DEJAVU_ITALIC, fontsource, NOTO_ARABIC } from "../support/fonts.js";
import { anyDefinition, anyStyle, anyText, errorOf, fontOf } from "../support/invented.js";
import { flatPng } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { scratch } from "../support/scratch.js";

const fine = { fine: true, inline: true };
const all = [
  await built(DEJAVU_ITALIC, { name: "italic", chars: "ascii,U+01D5", kerning: true }),
  await built(NOTO_ARABIC, { name: "arabic", chars: "U+0627-064A", ...fine }),
  await built(fontsource("noto-sans-thai", "thai"), { name: "thai", chars: "thai", ...fine }),
  await built(fontsource("noto-sans-devanagari", "devanagari"), {
    name: "hindi",
    chars: "U+0915,U+093F,U+0942",
  }),
  await built(scratch({ "1f600.png": flatPng(0xffcc00ff, 44) }), { name: "emoji", size: 22, ...fine }),
];
const fonts = new FontRegistry({ fallbackFont: ["arabic", "thai", "hindi", "emoji"] });
const [italic] = all.map(({ font }) => fonts.register(font));

const source = (file) =>
  file.startsWith("[png:")
    ? imageOfPng(inlineBytes(file), file)
    : all.find(({ name }) => file.startsWith(`font_${name}_`)).images(file);
const inkAt = (text, width, height, style) =>
  inkOf(rowsOf(evaluateTexture(italic.render(text, width, height, style), source)));
const linesAt = (font, text, width, height, style) =>
  font.layout(text, width, height, style).lines.map((line) => line.text.trimEnd());

const textOf = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
const anyLook = fc.record(
  {
    halign: fc.constantFrom("left", "right"),
    valign: fc.constantFrom("top", "bottom"),
    outline: fc.constant("red"),
    shadow: fc.constant("blue"),
    padding: fc.integer({ min: 1, max: 3 }),
    letterSpacing: fc.integer({ min: -2, max: 2 }),
    wrap: fc.constant(true),
    fine: fc.constant(true),
  },
  { requiredKeys: [] },
);

describe("measure", () => {
  test("gives a size that shows all ink, and a pixel less either cuts ink or is less than the lines take", () => {
    const pieces = [..."ofjVAǕ \n", "ليم", "สวัสดี", "ที่", "कि", "कू", "😀"];
    let overhanging = 0;
    fc.assert(
      fc.property(textOf(pieces, 6), anyLook, (text, style) => {
        const { width, height } = italic.measure(text, style);
        // An even number of pixels more keeps centred lines where they are against each other.
        const whole = inkAt(text, width + 40, height + 40, style);
        expect(inkAt(text, width, height, style)).toBe(whole);
        expect(italic.layout(text, width, height, style).truncated).toBe(false);

        const { lines } = italic.layout(text, 999, 999, { ...style, valign: "top", padding: 0 });
        const box = [
          Math.max(...lines.map((line) => line.width)),
          lines.at(-1).y + lines.at(-1).height - lines[0].y,
        ];
        const [boxWidth, boxHeight] = box.map((side) =>
          Math.max(1, Math.ceil(side + 2 * (style.padding ?? 0))),
        );
        const isCut = (...size) => italic.layout(text, ...size, { ...style, wrap: false }).truncated;
        expect([width, height].every(Number.isInteger)).toBe(true);
        expect([width >= boxWidth, height >= boxHeight]).toEqual([true, true]);
        expect(width === boxWidth || isCut(width - 1, height)).toBe(true);
        expect(height <= boxHeight + 1 || isCut(width, height - 1)).toBe(true);
        if (width > boxWidth) overhanging++;
      }),
      runs(150),
    );
    expect(overhanging).toBeGreaterThan(20);
  });

  test("gives a size at which no style breaks, shortens or enlarges anything, in any font", () => {
    fc.assert(
      fc.property(anyDefinition, anyText, anyStyle, (definition, text, style) => {
        const font = new Font(definition);
        const size = font.measure(text, style);
        const { width, height } = font.layout(text, size.width, size.height, style);
        expect({ width, height }).toEqual(size);
        expect(linesAt(font, text, width, height, style)).toEqual(linesAt(font, text, 9999, 9999, style));
      }),
      runs(300),
    );
  });

  test("gives these sizes", () => {
    const font = fontOf("ab ", { widths: { 98: 4.5 } });
    const sizeOf = (...args) => Object.values(font.measure(...args));
    expect([
      sizeOf(""),
      sizeOf("b"),
      sizeOf("a\naa"),
      sizeOf("a\naa", { lines: 1 }),
      sizeOf("a", { lines: 0 }),
    ]).toEqual([
      [1, 8],
      [5, 8],
      [8, 16],
      [4, 8],
      [1, 1],
    ]);
    // The font has not measured its ink, so an outline may reach past each side of a glyph's image.
    expect([sizeOf("a", { padding: 2 }), sizeOf("a", { outline: "red" })]).toEqual([
      [8, 12],
      [6, 10],
    ]);
    expect(() => font.measure("a", { padding: -1 })).toThrow(errorOf("BAD_STYLE"));
  });
});

describe("a wrapped line", () => {
  test("keeps its ink inside", () => {
    let rewrapped = 0;
    const anyWidth = fc.integer({ min: 30, max: 60 });
    fc.assert(
      fc.property(
        textOf([..."jfaa V"], 14),
        anyWidth,
        fc.constantFrom("left", "right", "center"),
        (text, width, halign) => {
          const style = { wrap: true, halign };
          const lines = linesAt(italic, text, width, 400, style);
          expect(inkAt(text, width, 400, style)).toBe(inkAt(lines.join("\n"), width + 40, 400, { halign }));
          if (lines.join() !== linesAt(italic, text, width, 1, style).join()) rewrapped++;
        },
      ),
      runs(150),
    );
    expect(rewrapped).toBeGreaterThan(5);
  });

  test("gives up a pixel of ink rather than a letter", () => {
    const width = italic.getWidth("jaaf");
    const height = italic.getHeight();
    const style = { wrap: true, halign: "left" };
    expect([
      linesAt(italic, "jaaf", width, 2 * height, style),
      linesAt(italic, "jaaf", width, height, style),
      linesAt(italic, "jaaf", width, 2 * height, { ...style, lines: 1 }),
    ]).toEqual([["jaa", "f"], ["jaaf"], ["jaaf"]]);
  });
});

test("padding keeps each alignment that far from its edge, and leaves the middle where it is", () => {
  // U+2060 takes a text off the short cut.
  for (const text of ["a", "a\u2060"]) {
    const cornerOf = (halign, valign) =>
      /:(\d+,\d+)=/.exec(fontOf("a").render(text, 20, 30, { halign, valign, padding: 3 }))[1];
    expect([cornerOf("left", "top"), cornerOf("center", "middle"), cornerOf("right", "bottom")]).toEqual([
      "3,3",
      "8,11",
      "13,19",
    ]);
  }
});
