// How far the pen moves along a line. Wrapping, the ellipsis and placing all take their positions from here.

import { kerningBetween } from "../font/glyph.js";
import type { Settings } from "../style/style.js";
import type { Cluster } from "../text/cluster.js";
import type { Paragraph } from "../text/paragraphs.js";
import { TAB } from "../unicode/properties.js";

/** A measured paragraph, or a piece of one. */
export interface Line extends Paragraph {
  /** The pen after each cluster. */
  readonly pens: readonly number[];
  readonly width: number;
  /** Whether it is left to pass the edges; see rules.ts. */
  readonly isRule?: boolean;
  /** Whether it is only a piece of its paragraph. */
  readonly isWrapped?: boolean;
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

/** Gives the pen after a cluster, which for a tab is at the next stop. */
export function advancePen(
  pen: number,
  previous: Cluster | undefined,
  cluster: Cluster,
  { letterSpacing, tabSize }: Settings,
): number {
  const start = pen + gapBetween(previous, cluster, letterSpacing);
  if (cluster.code !== TAB) return start + cluster.advance;
  const stop = Math.max(1, tabSize * ((cluster.space ?? 0) + letterSpacing));
  return (Math.floor(start / stop) + 1) * stop - letterSpacing;
}

/** Gives a line that has these clusters, in the place of a paragraph or of another line. */
export function measureLine(
  source: Paragraph & Pick<Line, "isWrapped">,
  clusters: readonly Cluster[],
  settings: Settings,
  isWrapped = source.isWrapped,
): Line {
  const pens: number[] = [];
  let width = 0;
  for (let at = 0, count = clusters.length; at < count; at++) {
    width = advancePen(width, clusters[at - 1], clusters[at], settings);
    pens[at] = width;
  }
  return { clusters, level: source.level, index: source.index, pens, width, isWrapped };
}
