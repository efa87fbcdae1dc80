// How far the pen moves along a line. Measuring, wrapping, the ellipsis and placing all take their gaps from here.

import { kerningBetween } from "../font/glyph.js";
import type { Settings } from "../style/style.js";
import type { Cluster } from "../text/cluster.js";
import type { Paragraph } from "../text/paragraphs.js";
import { TAB } from "../unicode/properties.js";

/** A paragraph, or a piece of one. */
export interface Line extends Paragraph {
  readonly width: number;
}

/**
 * Letter spacing and kerning. Both rules give the same sum in reading order, where lines are measured, as in
 * visual order, where they are drawn; that is why only text at level 0 is kerned.
 */
export function gapBetween(left: Cluster | undefined, right: Cluster, letterSpacing: number): number {
  if (left === undefined) return 0;
  const last = left.last ?? left.glyph;
  if (letterSpacing === 0 && last.kerning === undefined) return 0;
  if (left.level !== right.level) return letterSpacing;
  if (left.cursive === true && right.cursive === true) return 0;
  return letterSpacing + (left.level === 0 ? kerningBetween(last, right.glyph) : 0);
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
    const stop = Math.max(1, settings.tabSize * ((cluster.space ?? 0) + settings.letterSpacing));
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
  for (let at = 0, count = clusters.length; at < count; at++)
    width = advancePen(width, clusters[at - 1], clusters[at], settings);
  return { clusters, level, width };
}
