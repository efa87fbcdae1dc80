// A line's clusters from reading order to the order in which they stand.

import type { Cluster } from "../text/cluster.js";
import { resetWhiteSpace, visualOrder } from "../unicode/bidi.js";
import { Bidi } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import { bidiOf } from "../unicode/properties.js";

const LEFT_TO_RIGHT_MARK = 0x200e;

function reorder(clusters: readonly Cluster[], paragraphLevel: number): Cluster[] {
  const codes: number[] = [];
  const levels: number[] = [];
  const byIndex: CodeMap<Cluster> = {};
  for (const cluster of clusters) {
    const { barrier } = cluster;
    if (barrier !== undefined) {
      codes.push(LEFT_TO_RIGHT_MARK);
      levels.push(barrier);
    }
    byIndex[codes.length] = cluster;
    codes.push(cluster.code);
    levels.push(cluster.level);
  }
  resetWhiteSpace(codes, levels, paragraphLevel);
  const ordered: Cluster[] = [];
  for (const index of visualOrder(levels)) {
    const cluster = byIndex[index];
    if (cluster !== undefined) ordered.push(cluster);
  }
  return ordered;
}

export function leftToRight(clusters: readonly Cluster[], paragraphLevel: number): readonly Cluster[] {
  // What stands at level 0 before and after all else stays in its place.
  let start = 0;
  let end = clusters.length;
  while (start < end && clusters[start].level === 0) start++;
  while (start < end && clusters[end - 1].level === 0) end--;
  if (start === end) return clusters;
  // White space is reset only at the line's true end, so the first word after the raised ones goes along.
  while (end < clusters.length && bidiOf(clusters[end - 1].code) >= Bidi.B) end++;
  const ordered = clusters.slice();
  const middle = reorder(clusters.slice(start, end), paragraphLevel);
  for (let at = start; at < end; at++) ordered[at] = middle[at - start];
  return ordered;
}
