// The small promises of the manual's pages on text, the library and limits.

import { expect, test } from "vitest";
import { colorize, displayTexture, FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf, drawn, fontOf } from "../support/invented.js";

const font = fontOf(`${ASCII}…אב\u0301`);
const placesOf = (from, text, style) =>
  from.layout(text, 99, 20, { halign: "left", valign: "top", ...style }).glyphs;

test.each(["\u2028", "\u2029"])("%j ends a line", (end) => {
  expect(drawn(font, `a${end}b`)).toBe("a\nb");
});

test("a base keeps eight marks", () => {
  expect(drawn(font, `q${"\u0301".repeat(20)}`)).toHaveLength(9);
});

test("fit stops at a million pixels", () => {
  expect(font.layout("a".repeat(999), 256, 256, { fit: true })).toMatchObject({ width: 1024, height: 1024 });
});

test("a word joiner keeps a line from breaking", () => {
  expect(["a b-cd", "a b-\u2060cd"].map((text) => drawn(font, text, { wrap: true }, 20))).toEqual([
    "a b-\ncd",
    "a\nb-cd",
  ]);
});

test("a layout tells each line's direction, and each glyph's font and advance", () => {
  const { lines, glyphs } = font.layout("a\nאב", 99, 99);
  expect([lines.map(({ direction }) => direction), glyphs[0]]).toMatchObject([
    ["ltr", "rtl"],
    { font: "t", advance: 4 },
  ]);
});

test("an ellipsis has the colour of what it follows", () => {
  expect(font.layout(colorize("red", "abcdef"), 12, 8, { ellipsis: true }).glyphs.at(-1)).toMatchObject({
    codePoint: 0x2026,
    color: "red",
  });
});

test("a font that states no baseline has a fifth of its height below it", () => {
  const fonts = new FontRegistry({ fallbackFont: "spare" });
  const own = fonts.register(definitionOf("a", { height: 20 }));
  fonts.register(definitionOf("b", { name: "spare", height: 6, baseline: 5 }));
  expect(placesOf(own, "ab").map(({ y }) => y)).toEqual([0, 11]);
  expect(own.getCharWidth(98)).toBe(4);
});

test.each([
  ["a Latin mark counts from the middle of its base", "q\u0301", { 0x301: -1 }, 3],
  ["a Thai mark counts from the end of its base", "ก\u0e48", { 0xe48: -1 }, 7],
  ["a mark without an offset is centred", "q\u0301", undefined, 2],
])("%s", (_, text, offsets, x) => {
  expect(placesOf(fontOf(text, { widths: { 113: 8, 0xe01: 8 }, offsets }), text)[1].x).toBe(x);
});

test("a display is as tall as maxLines where it has no lines, and keeps maxLines of them", () => {
  const size = { x: 1, y: 1 };
  expect(displayTexture(font, "", { size, maxLines: 3 })).toBe("[combine:24x24");
  expect(displayTexture(font, "a\nb\nc", { size, lines: 3, maxLines: 2 }).match(/png/g)).toHaveLength(2);
});

test("a display's warning goes to its own onWarning first", () => {
  const warnings = [];
  displayTexture(font, "", { size: { x: 1, y: 1 }, columns: 2, aspectRatio: 2 }, (message) =>
    warnings.push(message),
  );
  expect(warnings).toEqual([expect.stringContaining("aspect ratio")]);
});

test("a line that lies outside the texture does not move those inside it", () => {
  const font = fontOf("af", { offsets: { 102: -2 } });
  const style = { halign: "left", valign: "top", letterSpacing: 1 };
  expect(font.render("a\n\nf", 20, 8, style)).toBe(font.render("a", 20, 8, style));
});
