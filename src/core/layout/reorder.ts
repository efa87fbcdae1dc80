// A line's clusters from reading order to the order in which they stand.

import { type Cluster, levelOf } from "../text/cluster.js";
import { resetWhiteSpace, visualOrder } from "../unicode/bidi.js";
import type { CodeMap } from "../unicode/packed.js";

const LEFT_TO_RIGHT_MARK = 0x200e;

export function leftToRight(clusters: readonly Cluster[], paragraphLevel: number): Cluster[] {
  const codes: number[] = [];
  const levels: number[] = [];
  const byIndex: CodeMap<Cluster> = {};
  for (const cluster of clusters) {
    const barrier = cluster.shaped?.unit.barrier;
    if (barrier !== undefined) {
      codes.push(LEFT_TO_RIGHT_MARK);
      levels.push(barrier);
    }
    byIndex[codes.length] = cluster;
    codes.push(cluster.code);
    levels.push(levelOf(cluster));
  }
  resetWhiteSpace(codes, levels, paragraphLevel);
  const ordered: Cluster[] = [];
  for (const index of visualOrder(levels)) {
    const cluster = byIndex[index];
    if (cluster !== undefined) ordered.push(cluster);
  }
  return ordered;
}
