import { expect, test } from "vitest";
import { colorize, expandCodes, FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf, fontOf } from "../support/invented.js";

const colorsOf = (text) =>
  fontOf(ASCII)
    .layout(expandCodes(text), 400, 99, { color: "navy" })
    .glyphs.map(({ color }) => color);

test.each([
  ["^1^2^3^4^5^6^7^8", "↑↗→↘↓↙←↖"],
  ["##1 #^1 ###g", "#1 ^1 ##g"],
  ["^0 ^9 ^a #g # ^", "^0 ^9 ^a #g # ^"],
  [colorize("#abc", "x"), colorize("#abc", "x")],
])("%j becomes %j", (typed, shown) => {
  expect(expandCodes(typed)).toBe(shown);
});

test("a colour lasts until the next one or the end of its line", () => {
  expect(colorsOf("a#4b#Fc#0d\ne#6f#9g")).toEqual([
    "navy",
    "#a00",
    "white",
    "#202020",
    "navy",
    "#a50",
    "#55f",
  ]);
});

test("fallbacks are tried in order, a word comes from one, and none is the default", () => {
  const fonts = new FontRegistry({ fallbackFont: ["first", "second"] });
  fonts.register(definitionOf("xyبت", { name: "second" }));
  fonts.register(definitionOf("xب", { name: "first" }));
  const font = fonts.register(definitionOf("a"));
  const sources = (text) => font.layout(text, 99, 99).glyphs.map((glyph) => glyph.font);
  expect([sources("axy"), sources("بت"), fonts.defaultFontName]).toEqual([
    ["t", "first", "second"],
    ["second", "second"],
    "t",
  ]);
});
