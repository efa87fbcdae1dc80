// The PNGs of a font: one a glyph, or many glyphs a sheet. All are black on transparent.

import { encode } from "fast-png";
import { glyphFile, sheetFile, type Sheets } from "../../src/core/definition.js";
import { commonest } from "../../src/node/lists.js";
import { encodePng } from "../../src/node/png.js";
import type { Job } from "../faces/face.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";

/** The client copies a whole sheet for each glyph that it draws. */
const SHEET_SIDE = 256;

interface Grid {
  readonly columns: number;
  readonly rows: number;
}

/** Calls `plot` for every pixel with ink, with its place in a grid of equal tiles. */
function eachInk(
  font: MeasuredFont,
  cells: readonly Cell[],
  grid: Grid,
  plot: (x: number, y: number, alpha: number) => void,
): void {
  const { height, baseline } = font.definition;
  const tileWidth = Math.max(...cells.map(({ width }) => width));
  cells.forEach(({ bitmap, left }, tile) => {
    const x = (tile % grid.columns) * tileWidth + bitmap.left - left;
    const y = Math.floor(tile / grid.columns) * height + baseline - bitmap.top;
    for (let row = 0, at = 0; row < bitmap.height; row++) {
      for (let column = 0; column < bitmap.width; column++, at++) {
        if (bitmap.coverage[at] !== 0) plot(x + column, y + row, bitmap.coverage[at]);
      }
    }
  });
}

function drawGrid(font: MeasuredFont, cells: readonly Cell[], grid: Grid): Buffer {
  const width = grid.columns * Math.max(...cells.map((cell) => cell.width));
  const height = grid.rows * font.definition.height;
  if (font.definition.antialias === true || grid.columns * grid.rows === 1) {
    const data = new Uint8Array(width * height * 2);
    eachInk(font, cells, grid, (x, y, alpha) => (data[2 * (y * width + x) + 1] = alpha));
    return encodePng({ width, height, data }, 2);
  }
  // One bit a pixel is half the download and a tenth of the time, and pngjs cannot write it.
  const pitch = Math.ceil(width / 8);
  const data = new Uint8Array(pitch * height);
  eachInk(font, cells, grid, (x, y) => (data[y * pitch + (x >> 3)] |= 0x80 >> (x & 7)));
  const palette = [
    [0, 0, 0, 0],
    [0, 0, 0, 255],
  ];
  return Buffer.from(encode({ width, height, data, depth: 1, channels: 1, palette }, { zlib: { level: 6 } }));
}

export function glyphTextures(font: MeasuredFont, job: Job): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const cell of font.cells) {
    files.set(glyphFile(font.definition.name, cell.code), drawGrid(font, [cell], { columns: 1, rows: 1 }));
    job.progress(files.size, font.cells.length);
  }
  return files;
}

/** Pairs of first and count for each stretch of consecutive numbers. */
function runsOf(codes: readonly number[]): number[] {
  const runs: number[] = [];
  for (const [at, code] of codes.entries()) {
    if (at > 0 && code === codes[at - 1] + 1) runs[runs.length - 1]++;
    else runs.push(code, 1);
  }
  return runs;
}

export function sheetTextures(font: MeasuredFont, job: Job): { sheets: Sheets; files: Map<string, Buffer> } {
  const { cells, definition } = font;
  const widths = cells.map(({ width }) => width).sort((a, b) => a - b);
  // A sheet's tiles are as wide as its widest glyph, which is nearer the widest of all than the commonest.
  const wide = Math.max(commonest(widths) ?? 1, widths[Math.floor(widths.length * 0.95)]);
  const columns = Math.min(cells.length, Math.max(1, Math.round(SHEET_SIDE / wide)));
  const rows = Math.min(
    Math.ceil(cells.length / columns),
    Math.max(1, Math.round(SHEET_SIDE / definition.height)),
  );
  const files = new Map<string, Buffer>();
  for (let start = 0; start < cells.length; start += columns * rows) {
    const png = drawGrid(font, cells.slice(start, start + columns * rows), { columns, rows });
    files.set(sheetFile(definition.name, files.size), png);
    job.progress(start, cells.length);
  }
  return { sheets: { columns, rows, runs: runsOf(cells.map(({ code }) => code)) }, files };
}
