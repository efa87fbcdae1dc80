// How far the pen moves. Wrapping, ellipsis, getWidth and drawing all ask here, so they cannot disagree.

import { truncate } from "../base/platform.js";
import type { Settings } from "../style/style.js";
import { type Cluster, isSpace, kerningBetween, levelOf, type Line } from "../text/cluster.js";
import { TAB } from "../unicode/properties.js";

/**
 * Letter spacing and kerning. Both rules give the same sum in reading order, where lines are measured, as in
 * visual order, where they are drawn; that is why only text at level 0 is kerned.
 */
export function gapBetween(left: Cluster | undefined, right: Cluster, letterSpacing: number): number {
  if (left === undefined) return 0;
  const last = left.shaped === undefined ? left.glyph : left.shaped.last;
  if (letterSpacing === 0 && last.kerning === undefined) return 0;
  const level = levelOf(left);
  if (level !== levelOf(right)) return letterSpacing;
  if (left.shaped?.cursive === true && right.shaped?.cursive === true) return 0;
  return letterSpacing + (level === 0 ? kerningBetween(last, right.glyph) : 0);
}

/** The pen after a cluster. A tab learns its width here. */
export function advancePen(
  pen: number,
  previous: Cluster | undefined,
  cluster: Cluster,
  settings: Settings,
): number {
  const start = pen + gapBetween(previous, cluster, settings.letterSpacing);
  if (cluster.code === TAB) {
    const stop = Math.max(1, settings.tabSize * ((cluster.shaped?.space ?? 0) + settings.letterSpacing));
    cluster.advance = (Math.floor(start / stop) + 1) * stop - start - settings.letterSpacing;
  }
  return start + cluster.advance;
}

export function measureLine(
  clusters: readonly Cluster[],
  level: number | undefined,
  settings: Settings,
): Line {
  let width = 0;
  let previous: Cluster | undefined;
  for (const cluster of clusters) {
    width = advancePen(width, previous, cluster, settings);
    previous = cluster;
  }
  return { clusters, level, width, plain: false };
}

/** A paragraph as one line. */
export function unbroken(paragraph: Line, settings: Settings): Line {
  return paragraph.plain ? paragraph : measureLine(paragraph.clusters, paragraph.level, settings);
}

/** The pen after each cluster of the line that `fillLine` measured last. */
export const pens: number[] = [];

/** Measures plain clusters for as long as they fit, and gives the first that does not. @compiled */
function fillPlain(clusters: readonly Cluster[], start: number, width: number): number {
  const count = clusters.length;
  let pen = 0;
  let at = start;
  for (; at < count; at++) {
    pen += clusters[at].advance;
    if (pen > width) break;
    pens[at - start] = pen;
  }
  return at;
}

/** Measures a line from `start` on, and gives the first cluster that overflows it. A space and the first never do. */
export function fillLine(
  { clusters, plain }: Line,
  start: number,
  width: number,
  settings: Settings,
): number {
  const count = clusters.length;
  const first = plain ? fillPlain(clusters, start, width) : start;
  let pen = first > start ? pens[first - start - 1] : 0;
  for (let at = first; at < count; at++) {
    const cluster = clusters[at];
    pen = advancePen(pen, at > start ? clusters[at - 1] : undefined, cluster, settings);
    if (pen > width && at > start && !isSpace(cluster)) return at;
    pens[at - start] = pen;
  }
  return count;
}

/** `slice` is a list to overwrite. @compiled */
export function sliceClusters(
  clusters: readonly Cluster[],
  start: number,
  end: number,
  slice: Cluster[] = [],
): Cluster[] {
  truncate(slice, end - start);
  for (let at = start; at < end; at++) slice[at - start] = clusters[at];
  return slice;
}
