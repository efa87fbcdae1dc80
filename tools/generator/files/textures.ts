// The PNGs of a font, one a glyph: black on transparent.

import { glyphFile } from "../../../src/core/font/file-names.js";
import { encodePng } from "../../../src/node/png.js";
import type { Job } from "../job.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";

export interface Grid {
  readonly columns: number;
  readonly rows: number;
}

/** Calls `plot` for every pixel with ink, with its place in a grid of equal tiles. */
export function eachInk(
  font: MeasuredFont,
  cells: readonly Cell[],
  grid: Grid,
  plot: (x: number, y: number, alpha: number) => void,
): void {
  const { height, baseline } = font.definition;
  const tileWidth = gridSize(font, cells, grid).width / grid.columns;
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

export function gridSize(
  font: MeasuredFont,
  cells: readonly Cell[],
  grid: Grid,
): { width: number; height: number } {
  return {
    width: grid.columns * Math.max(...cells.map(({ width }) => width)),
    height: grid.rows * font.definition.height,
  };
}

export function drawGrey(font: MeasuredFont, cells: readonly Cell[], grid: Grid): Buffer {
  const { width, height } = gridSize(font, cells, grid);
  const data = new Uint8Array(width * height * 2);
  eachInk(font, cells, grid, (x, y, alpha) => (data[2 * (y * width + x) + 1] = alpha));
  return encodePng({ width, height, data }, 2);
}

export function glyphTextures(font: MeasuredFont, job: Job): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const cell of font.cells) {
    files.set(glyphFile(font.definition.name, cell.code), drawGrey(font, [cell], { columns: 1, rows: 1 }));
    job.progress(files.size, font.cells.length);
  }
  return files;
}
