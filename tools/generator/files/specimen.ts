// screenshot.png: the font's name and some of its characters, laid out by the core as a sign would be.

import { fromCodePoints } from "../../../src/core/base/platform.js";
import { Font } from "../../../src/core/font.js";
import type { PixelMap } from "../../../src/core/font/definition.js";
import { blend } from "../../../src/core/texture/pixel.js";
import { isRightToLeft, SPACE, standsAlone } from "../../../src/core/unicode/properties.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";
import { eachInk, encodePixels } from "./textures.js";

const PANGRAM = "The quick brown fox jumps over the lazy dog.";
const PAPER = 0xf4efe4ff;
const LINES = 9;
const SAMPLES = 240;

export function drawSpecimen(measured: MeasuredFont): Buffer {
  const { name, height: cellHeight, offsets, overhangs } = measured.definition;
  const step = Math.ceil(measured.cells.length / SAMPLES);
  const sampled = measured.cells.filter(({ code }, at) => code < 0x7f || at % step === 0);
  const cells = new Map(sampled.map((cell) => [cell.code, cell]));
  // A font of just these glyphs spares checking the measures of all the others.
  const only = (map: PixelMap = {}): PixelMap =>
    Object.fromEntries(sampled.flatMap(({ code }) => (code in map ? [[code, map[code]]] : [])));
  const font = new Font({
    name,
    height: cellHeight,
    widths: only(measured.definition.widths),
    offsets: only(offsets),
    overhangs: only(overhangs),
  });
  const samples = [...cells.keys()].filter(
    (code) => code > SPACE && (standsAlone(code) || isRightToLeft(code)),
  );
  const hasAlphabet = [0x41, 0x61].some((a) => [0, 12, 25].every((letter) => cells.has(a + letter)));
  const text = (hasAlphabet ? `${name}\n${PANGRAM}\n` : "") + fromCodePoints(samples);

  // Content listings want 3:2, and at least 300 by 200.
  const height = 2 * Math.ceil(Math.min(1000, font.getHeight(LINES) + 8) / 2);
  const width = 1.5 * height;
  const scale = Math.ceil(200 / height);
  const pixels = new Map<number, number>();
  const style = {
    halign: "left",
    valign: "top",
    wrap: true,
    padding: 4,
    lines: LINES,
    direction: "ltr",
  } as const;
  for (const glyph of font.layout(text, width, height, style).glyphs) {
    eachInk(measured, cells.get(glyph.codePoint) as Cell, glyph.x, glyph.y, (x, y, pixel) => {
      if (x < 0 || x >= width || y < 0 || y >= height) return;
      const color = blend(PAPER, pixel);
      for (let row = y * scale; row < (y + 1) * scale; row++)
        for (let column = x * scale; column < (x + 1) * scale; column++)
          pixels.set(row * width * scale + column, color);
    });
  }
  return encodePixels(pixels, width * scale, height * scale, PAPER);
}
