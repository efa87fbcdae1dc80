// The PNGs of a font: of one glyph each, or of a grid of them. Ink is black on transparent, and pictures keep their colours.

import { Buffer } from "buffer";
import { glyphFile } from "../../../src/core/font/file-names.js";
import { encodeStrips } from "../../../src/core/texture/png-pixels.js";
import { writePng } from "../../../src/core/texture/png-writer.js";
import type { Files } from "../../../src/portable/file-map.js";
import { host } from "../../../src/portable/host.js";
import type { Job } from "../job.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";

export interface Grid {
  readonly columns: number;
  readonly rows: number;
}

/** As 0xRRGGBBAA. */
const CLEAR_AND_BLACK = [0x00, 0xff];
/** Setting up zlib's usual tables takes longer than compressing a glyph does. */
const FOR_SMALL_IMAGES = { windowBits: 9, memLevel: 1 };
const SMALL_IMAGE_BYTES = 512;

/** Calls `plot` for every pixel of a glyph that has ink, as 0xRRGGBBAA, with the corner of its image at x and y. */
export function eachInk(
  font: MeasuredFont,
  { bitmap, left }: Cell,
  x: number,
  y: number,
  plot: (x: number, y: number, pixel: number) => void,
): void {
  const { width, height, coverage, palette } = bitmap;
  const startX = x + bitmap.left - left;
  const startY = y + font.definition.baseline - bitmap.top;
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at++)
      if (coverage[at] !== 0) plot(startX + column, startY + row, palette?.[coverage[at]] ?? coverage[at]);
  }
}

/** `pixels` are by their place, row by row, and `ground` is the colour of all others. */
export function encodePixels(
  pixels: ReadonlyMap<number, number>,
  width: number,
  height: number,
  ground: number,
): Buffer {
  const strip = { width, top: 0, bottom: height, places: [...pixels.keys()], values: [...pixels.values()] };
  return Buffer.from(
    encodeStrips([strip], width, height, ground, { compress: (bytes) => host().deflate(bytes) }),
  );
}

/** The tiles are as wide as the widest of these cells. Hard-edged glyphs take one bit a pixel. */
export function drawGrid(font: MeasuredFont, cells: readonly Cell[], { columns, rows }: Grid): Buffer {
  const tileWidth = Math.max(...cells.map((cell) => cell.width));
  const tileHeight = font.definition.height;
  const width = columns * tileWidth;
  const height = rows * tileHeight;
  const fill = (plot: (x: number, y: number, pixel: number) => void): void =>
    cells.forEach((cell, tile) =>
      eachInk(font, cell, (tile % columns) * tileWidth, Math.floor(tile / columns) * tileHeight, plot),
    );
  if (cells.some(({ bitmap }) => bitmap.palette !== undefined)) {
    const pixels = new Map<number, number>();
    fill((x, y, pixel) => pixels.set(y * width + x, pixel));
    return encodePixels(pixels, width, height, 0);
  }
  if (font.definition.antialias === true) {
    // Each row is a filter byte, and then a grey and an alpha for each pixel.
    const rows = new Uint8Array((1 + 2 * width) * height);
    fill((x, y, alpha) => (rows[y * (1 + 2 * width) + 2 * x + 2] = alpha));
    const compressed = host().deflate(rows);
    return Buffer.from(writePng({ width, height, depth: 8, palette: undefined, isGrey: true, compressed }));
  }
  const pitch = 1 + Math.ceil(width / 8);
  const bits = new Uint8Array(pitch * height);
  fill((x, y) => (bits[y * pitch + 1 + (x >> 3)] |= 0x80 >> (x & 7)));
  const compressed = host().deflate(bits, bits.length < SMALL_IMAGE_BYTES ? FOR_SMALL_IMAGES : undefined);
  return Buffer.from(writePng({ width, height, depth: 1, palette: CLEAR_AND_BLACK, compressed }));
}

export function glyphTextures(font: MeasuredFont, job: Job): Files {
  const files: Files = new Map();
  for (const cell of font.cells) {
    files.set(glyphFile(font.definition.name, cell.code), drawGrid(font, [cell], { columns: 1, rows: 1 }));
    job.progress(files.size, font.cells.length);
  }
  return files;
}
