// Symbols, bars and frames: no stroke is lost, cells are whole, and parts meet.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { encodePng } from "../../src/node/png.js";
import { withTextures } from "../../src/node/image-supply.js";
import { imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { loadFont } from "../../tools/node.js";
import { rowsOf } from "../support/built.js";
import { ASCII, definitionOf, fontOf } from "../support/invented.js";

const mono = await loadFont("dejavu_mono");
const dejavu = await loadFont("dejavu");
const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at));
const inkOf = (texture, files = new Map()) => rowsOf(evaluateTexture(texture, imageSource([files])));
function draw(font, text, style = {}) {
  const { width, height } = font.measure(text, style);
  return inkOf(font.render(text, width, height, { halign: "left", inline: true, ...style }));
}

/** Counts the areas of a character that hang together by their sides, or with `corners` by those too. */
function areasOf(rows, character, corners = false) {
  const left = new Set(
    rows.flatMap((row, y) => [...row].flatMap((each, x) => (each === character ? `${x},${y}` : []))),
  );
  const remove = (x, y) => {
    if (!left.delete(`${x},${y}`)) return;
    for (const dx of [-1, 0, 1])
      for (const dy of [-1, 0, 1]) if (corners || dx * dy === 0) remove(x + dx, y + dy);
  };
  let count = 0;
  for (const place of left) {
    remove(...place.split(",").map(Number));
    count++;
  }
  return count;
}

test.each([true, false])("a glyph that is made smaller keeps every stroke, with inline: %s", (inline) => {
  const SIDE = 48;
  const stroke = fc.record({ at: fc.nat(SIDE - 1), slope: fc.constantFrom("across", "down", "falling") });
  const size = fc.record({
    height: fc.constantFrom(10, 28),
    aspectRatio: fc.constantFrom(1, 0.8, 0.55, 0.3, 1.7),
  });
  fc.assert(
    fc.property(stroke, size, ({ at, slope }, { height, aspectRatio }) => {
      const isInk = (x, y) => (slope === "across" ? y : slope === "down" ? x : x - y + SIDE / 2) === at;
      const data = new Uint8Array(4 * SIDE * SIDE).map((_, byte) =>
        byte % 4 === 3 && isInk((byte >> 2) % SIDE, Math.floor(byte / 4 / SIDE)) ? 255 : 0,
      );
      const files = new Map([["font_fine_2606.png", encodePng({ width: SIDE, height: SIDE, data })]]);
      const fonts = new FontRegistry({ fallbackFont: "fine" });
      const fine = {
        name: "fine",
        height: 24,
        baseline: 19,
        fine: true,
        pictures: [0x2606],
        widths: { 0: 12, 0x2606: 24 },
      };
      fonts.register(withTextures(new Font(fine), () => [files]));
      const font = fonts.register(definitionOf("ab", { height, widths: { 98: 5 } }));
      const display = { size: { x: 9, y: 1 }, aspectRatio, keepShape: true, fine: false, inline };
      const rows = inkOf(displayTexture(font, "☆", display), files);
      expect(areasOf(rows, "#", true)).toBe(1);
    }),
    { numRuns: 400 },
  );
});

describe("frames and blocks", () => {
  const FRAMES = [
    ["┌─┬┐\n│ ││\n├─┼┤\n└─┴┘", 1, 5],
    ["┏━┳┓\n┃ ┃┃\n┣━╋┫\n┗━┻┛", 1, 5],
    ["╔═╦╗\n║ ║║\n╠═╬╣\n╚═╩╝", 5, 6],
    ["╒═╤╕\n│ ││\n╞═╪╡\n╘═╧╛", 1, 9],
    ["╓─╥╖\n║ ║║\n╟─╫╢\n╙─╨╜", 1, 9],
  ];
  test.each(FRAMES)("%j meets, and has its lines and its holes", (text, lines, holes) => {
    for (const letterSpacing of [0, 2]) {
      const rows = draw(mono, text, { letterSpacing, padding: 1 });
      expect([areasOf(rows, "#"), areasOf(rows, ".")]).toEqual([lines, holes]);
    }
  });

  test("every one of them has ink, and looks like no other", () => {
    const tall = withTextures(fontOf("a", { height: 32, widths: { 0: 16, 97: 16 }, blanks: [] }), () => []);
    const pictures = range(0x2500, 0x259f).map((shape) => draw(tall, shape).join());
    expect(new Set(pictures.filter((picture) => picture.includes("#"))).size).toBe(160);
  });

  test("blocks leave no gap, in a proportional font and between lines that are spaced", () => {
    const spaced = withTextures(fontOf(ASCII, { lineSpacing: 3, widths: { 105: 2 } }), () => []);
    for (const font of [dejavu, spaced]) expect(draw(font, "███\n███\n███").join("")).toMatch(/^#+$/);
  });

  test("are not missing, unless the font cannot be drawn inline, and a font's own are kept", () => {
    const own = withTextures(fontOf("█"), () => []);
    expect([mono.missing("█═"), fontOf("a").missing("█"), own.render("█", 4, 8)]).toEqual([
      [],
      [0x2588],
      "[combine:4x8:0,0=font_t_2588.png",
    ]);
  });
});

describe("beside a fixed-width font", () => {
  const fonts = new FontRegistry({ fallbackFont: "wide" });
  const widths = { 0x2022: 8, 0x2606: 13, 0x1f600: 17, 0x259: 9, 0x6771: 16, 0x5d0: 9, 0x2551: 10 };
  fonts.register(definitionOf("", { name: "wide", widths }));
  const font = fonts.register({ name: "t", height: 8, widths: { 0: 7, 32: 7 } });

  test.each([
    ["•", 7],
    ["║", 7],
    ["ə", 7],
    ["☆", 14],
    ["😀", 14],
    ["א", 9],
    ["東", 16],
    ["║東║", 28],
  ])("a fallback's %s takes %i pixels", (text, width) => {
    expect(font.getWidth(text)).toBe(width);
  });
});

test.each([dejavu, mono])("in $name, every mark lies on every letter", (font) => {
  // These span two letters, and start on the first.
  const isDouble = (code) => code >= 0x35c && code <= 0x362;
  const { offsets, overhangs, widths } = font.prepared.definition;
  const marks = range(0x300, 0x489).filter((mark) => /\p{Mn}/u.test(mark) && mark.codePointAt(0) in widths);
  const strays = [...ASCII.replace(/[^a-z]/gi, "")].flatMap((letter) =>
    marks.flatMap((mark) => {
      const { glyphs, lines } = font.layout(letter + mark, 99, 40, { halign: "left", padding: 9 });
      const { codePoint, x } = glyphs.at(-1);
      const right = x + widths[codePoint] + (overhangs[codePoint] ?? 0) - (offsets[codePoint] ?? 0);
      const middle = (isDouble(codePoint) ? x : (x + right) / 2) - 9;
      return middle >= -2 && middle <= lines[0].width + 2 ? [] : `${letter} ${codePoint.toString(16)}`;
    }),
  );
  expect([marks.length > 60, strays]).toEqual([true, []]);
});

test("a horn stands on its own letter in a fixed-width font", () => {
  expect(mono.layout("ữơ", 99, 40).glyphs.map(({ codePoint }) => codePoint)).toEqual([0x1b0, 0x303, 0x1a1]);
});

test("a space of any kind draws no ink, whatever its image has", () => {
  const spaces = range(0x21, 0x3000)
    .filter((each) => /\p{Zs}/u.test(each))
    .join("");
  const font = fontOf(`a${spaces}`);
  expect(font.render(`${spaces}a`, 68, 8)).toBe("[combine:68x8:64,0=font_t_0061.png");
});
