// A line's clusters from reading order to the order in which they stand.

import type { Cluster } from "../text/cluster.js";
import { resetWhiteSpace, visualOrder } from "../unicode/bidi.js";
import { Bidi } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import { bidiOf, TAB } from "../unicode/properties.js";
import { gapBetween, type Line } from "./measure.js";

const LEFT_TO_RIGHT_MARK = 0x200e;

/** Gives the indices from `start` up to `end` in the order in which their clusters stand. */
function reorder(clusters: readonly Cluster[], start: number, end: number, paragraphLevel: number): number[] {
  const codes: number[] = [];
  const levels: number[] = [];
  const indices: CodeMap<number> = {};
  for (let at = start; at < end; at++) {
    const { barrier, code, level } = clusters[at];
    if (barrier !== undefined) {
      codes.push(LEFT_TO_RIGHT_MARK);
      levels.push(barrier);
    }
    indices[codes.length] = at;
    codes.push(code);
    levels.push(level);
  }
  resetWhiteSpace(codes, levels, paragraphLevel);
  const ordered: number[] = [];
  for (const place of visualOrder(levels)) if (indices[place] !== undefined) ordered.push(indices[place]);
  return ordered;
}

function penBefore(
  clusters: readonly Cluster[],
  pens: readonly number[],
  at: number,
  letterSpacing: number,
): number {
  return at === 0 ? 0 : pens[at - 1] + gapBetween(clusters[at - 1], clusters[at], letterSpacing);
}

export function leftToRight(
  line: Line,
  level: number,
  letterSpacing: number,
): Pick<Line, "clusters" | "pens"> {
  const { clusters } = line;
  // What stands at level 0 before and after all else stays in its place.
  let start = 0;
  let end = clusters.length;
  while (start < end && clusters[start].level === 0) start++;
  while (start < end && clusters[end - 1].level === 0) end--;
  if (start === end) return line;
  // White space is reset only at the line's true end, so the first word after the raised ones goes along.
  while (end < clusters.length && bidiOf(clusters[end - 1].code) >= Bidi.B) end++;
  const ordered = clusters.slice();
  const pens = line.pens.slice();
  let at = start;
  for (const from of reorder(clusters, start, end, level)) {
    const { code, advance } = clusters[from];
    const own =
      code === TAB ? line.pens[from] - penBefore(clusters, line.pens, from, letterSpacing) : advance;
    ordered[at] = clusters[from];
    pens[at] = penBefore(ordered, pens, at, letterSpacing) + own;
    at++;
  }
  return { clusters: ordered, pens };
}
