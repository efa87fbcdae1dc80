// The parts of a glyph that a reader misses at once: its separate pieces of ink, and the holes in them.

import type { Bitmap } from "./bitmap.js";

export interface Topology {
  /** Ink that touches by a corner is one piece. */
  readonly pieces: number;
  readonly holes: number;
}

/** Joins each row's runs of ink to the runs above that they touch. A join within one piece closes a hole. */
export function topologyOf({ width, height, coverage }: Bitmap): Topology {
  const parents: number[] = [];
  const rootOf = (run: number): number => {
    let root = run;
    while (parents[root] !== root) root = parents[root];
    return (parents[run] = root);
  };
  const starts: number[] = [];
  const ends: number[] = [];
  let pieces = 0;
  let holes = 0;
  let firstAbove = 0;
  for (let y = 0; y < height; y++) {
    const firstOfRow = parents.length;
    for (let x = 0, row = y * width; x < width; x++) {
      if (coverage[row + x] === 0) continue;
      const run = parents.length;
      parents.push(run);
      starts.push(x);
      while (x < width && coverage[row + x] !== 0) x++;
      ends.push(x);
      pieces++;
      for (let above = firstAbove; above < firstOfRow; above++) {
        if (starts[above] > x || ends[above] < starts[run]) continue;
        if (rootOf(above) === rootOf(run)) holes++;
        else {
          parents[rootOf(run)] = rootOf(above);
          pieces--;
        }
      }
    }
    firstAbove = firstOfRow;
  }
  return { pieces, holes };
}
