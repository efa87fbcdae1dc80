// Grey coverage to one bit, without losing the strokes that are thinner than half a pixel.

import { bar, type Bitmap, inkAt, merged, trimmed } from "./bitmap.js";

const HALF = 128;
/** A stroke across two pixels counts if they hold this much of it together. */
const FAINTEST_STROKE = 40;
const FAINTEST_DOT = 6;

/** The indices of the pixels that touch `start` by a side, through pixels with ink. Clears them in `unseen`. */
function takeIsland(unseen: Uint8Array, width: number, start: number): number[] {
  const island = [start];
  unseen[start] = 0;
  for (const at of island) {
    const beside = [at - width, at + width, at % width > 0 ? at - 1 : -1, (at + 1) % width > 0 ? at + 1 : -1];
    for (const next of beside.filter((each) => unseen[each] > 0)) {
      unseen[next] = 0;
      island.push(next);
    }
  }
  return island;
}

/** Gives a pixel to each separate piece of `grey` that fell between the pixels of `bits`: a dot, an accent. */
export function withDots(bits: Bitmap, grey: Bitmap): Bitmap {
  const unseen = Uint8Array.from(grey.coverage);
  const xOf = (at: number): number => grey.left + (at % grey.width);
  const topOf = (at: number): number => grey.top - Math.floor(at / grey.width);
  const dots: Bitmap[] = [];
  for (let start = 0; start < unseen.length; start++) {
    if (unseen[start] === 0) continue;
    const island = takeIsland(unseen, grey.width, start);
    if (island.some((at) => inkAt(bits, xOf(at), topOf(at)) > 0)) continue;
    const darkest = island.reduce((best, at) => (grey.coverage[at] > grey.coverage[best] ? at : best));
    if (grey.coverage[darkest] >= FAINTEST_DOT) dots.push(bar(xOf(darkest), topOf(darkest), 1, 1));
  }
  return dots.length === 0 ? bits : merged([bits, ...dots], bits.advance);
}

export function oneBit(bitmap: Bitmap): Bitmap {
  const { width, height, coverage } = bitmap;
  const at = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : coverage[y * width + x];
  const isRidge = (x: number, y: number, dx: number, dy: number): boolean => {
    const before = at(x - dx, y - dy);
    const value = at(x, y);
    const after = at(x + dx, y + dy);
    if (value <= before || value < after || value + Math.max(before, after) < FAINTEST_STROKE) return false;
    // The fringe of a solid stroke peaks along that stroke's edge too, but is no stroke of its own.
    return Math.max(at(x - dy, y - dx), at(x + dy, y + dx)) < HALF || value + Math.max(before, after) >= HALF;
  };
  const bits = coverage.map((value, index) => {
    const x = index % width;
    const y = Math.floor(index / width);
    return value >= HALF || (value > 0 && (isRidge(x, y, 1, 0) || isRidge(x, y, 0, 1))) ? 255 : 0;
  });
  return withDots(trimmed({ ...bitmap, coverage: bits }), bitmap);
}

/** Keeps the pixels that are more ink than not, which is all that a pixel font needs. */
export function overHalf(bitmap: Bitmap): Bitmap {
  return trimmed({ ...bitmap, coverage: bitmap.coverage.map((value) => (value >= HALF ? 255 : 0)) });
}
