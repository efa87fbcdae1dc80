// How far the pen moves. Wrapping, ellipsis, getWidth and drawing all ask here, so they cannot disagree.

import type { Settings } from "../style/style.js";
import { type Cluster, kerningBetween, levelOf, type Line } from "../text/cluster.js";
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
