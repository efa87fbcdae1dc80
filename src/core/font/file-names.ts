// What a font's images are called.

import type { Tile } from "./images.js";

/** Lower-case hex of at least four digits. */
export function hexOf(code: number): string {
  let hex = "";
  for (let rest = code; rest > 0 || hex.length < 4; rest = Math.floor(rest / 16)) {
    hex = "0123456789abcdef".charAt(rest % 16) + hex;
  }
  return hex;
}

export function glyphFile(font: string, code: number): string {
  return `font_${font}_${hexOf(code)}.png`;
}

export function sheetFile(font: string, sheet: number): string {
  return `font_${font}_sheet${sheet}.png`;
}

/** Gives a sheet's tile, escaped as one part of a `[combine`. */
export function tileImage({ file, column, row, columns, rows }: Tile): string {
  return `${file}\\^[sheet\\:${columns}x${rows}\\:${column},${row}`;
}

/** An inline font keeps its images in this folder of its mod, which the game does not send to players. */
export const PRIVATE_FOLDER = "glyphs";
