// What the page shows for stock font_api. test/peers/page.test.ts compares it with the real mod.

import { expect, test } from "vitest";
import { asStockDisplay, drawAsStock } from "../../tools/playground/page/stock.js";
import { ASCII, fontOf } from "../support/invented.js";

const font = fontOf(`${ASCII}سلام\ufeb3\ufefc`);
const draw = (text, more) =>
  drawAsStock(font, text, asStockDisplay({ size: { x: 5, y: 1 }, lines: 1, ...more }), () => {}).texture;
const glyphsOf = (text) =>
  Array.from(draw(text).matchAll(/_([\da-f]+)\.png/g), ([, code]) =>
    code === "0000" ? "□" : String.fromCodePoint(parseInt(code, 16)),
  ).join("");

test.each([
  ["سلام", "سلام"],
  ["Việt é½", "Vi□t e1/2"],
  ["a\t→\u200b", "a□□□"],
  ["ß£€", "□LE"],
])("%j is drawn a code point at a time, as %j", (text, glyphs) => {
  expect(glyphsOf(text)).toBe(glyphs);
});

test("positions are rounded toward zero, and no style of signfont's counts", () => {
  expect(draw("a".repeat(11), { size: { x: 41, y: 8 }, outline: "red", halign: "end", wrap: true })).toMatch(
    /^\[combine:41x8:-1,0=font_t_0061.png:2,0=[^^]*$/,
  );
});
