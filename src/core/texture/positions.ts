// The ":x,y=" before each glyph. Turning numbers into strings would be most of what drawing costs, so the
// pieces of the rows that are drawn again and again are made once.
//
// A row is made whole, not piece by piece: LuaJIT compiles a loop for the branch it sees first, and would
// take every later hit for the exception.

import type { CodeMap } from "../unicode/packed.js";

const MAX_ROW_WIDTH = 1024;
const MAX_PIECES = 32768;
/** A row costs as much as many lines, so one that is drawn only a few times is not made. */
const USES_BEFORE_ROW = 16;

const rows: CodeMap<string[]> = {};
const uses: CodeMap<number> = {};
let pieces = 0;

const X_HALVES: string[] = [];
const Y_HALVES: string[] = [];
for (let at = 0; at < MAX_ROW_WIDTH; at++) {
  X_HALVES[at] = `:${at}`;
  Y_HALVES[at] = `,${at}=`;
}

/** @compiled */
export function xPiece(x: number): string {
  return x >= 0 && x < MAX_ROW_WIDTH ? X_HALVES[x] : `:${x}`;
}

/** @compiled */
export function yPiece(y: number): string {
  return y >= 0 && y < MAX_ROW_WIDTH ? Y_HALVES[y] : `,${y}=`;
}

export function position(x: number, y: number): string {
  return xPiece(x) + yPiece(y);
}

/** The pieces for x from 0 to `width` - 1, where the row is worth keeping. */
export function preparedRow(y: number, width: number): readonly string[] | undefined {
  const row = rows[y];
  return row !== undefined && row.length >= width ? row : prepare(y, width);
}

function prepare(y: number, width: number): string[] | undefined {
  if (width > MAX_ROW_WIDTH || Math.abs(y) > MAX_ROW_WIDTH || pieces + width > MAX_PIECES) return undefined;
  const used = (uses[y] ?? 0) + 1;
  uses[y] = used;
  if (used < USES_BEFORE_ROW) return undefined;
  const row = rows[y] ?? [];
  pieces += width - row.length;
  for (let x = row.length; x < width; x++) row[x] = position(x, y);
  rows[y] = row;
  return row;
}
