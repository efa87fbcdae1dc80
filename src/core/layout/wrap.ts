// Breaks paragraphs into lines, each as full as it can be. It finds where a line overflows, and only then looks
// back for a place to end it, so that the rules of line breaking are asked about a few characters a line.

import { mayPause } from "../base/pause.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { type Cluster, isBlank, isSpace, newCluster } from "../text/cluster.js";
import { spellCluster } from "../text/spelling.js";
import { standsInCells, TAB } from "../unicode/properties.js";
import { breakChance, Chance, faceAround } from "./breaks.js";
import type { CheckedDisplay } from "./checked.js";
import { advancePen, type Line, measureLine } from "./measure.js";

const HYPHEN = 0x2d;

/** A text that is measured, and can be broken at any width. */
export interface MeasuredText extends CheckedDisplay {
  readonly paragraphs: readonly Line[];
  readonly hasSpans: boolean;
  /** Whether it has glyphs of a fallback font, and no fixed rows, so that some lines may be taller. */
  readonly mayBeUneven: boolean;
}

/** The clusters of a paragraph that one line takes. */
export interface Piece {
  readonly paragraph: Line;
  readonly start: number;
  readonly end: number;
  readonly hyphen?: Cluster;
}

export interface Broken {
  readonly pieces: Piece[];
  /** How many words were wider than a line. */
  splitWords: number;
  /** Whether any line is still too wide. */
  overflows: boolean;
}

export function clustersOf({ paragraph, start, end, hyphen }: Piece): readonly Cluster[] {
  if (end - start === paragraph.clusters.length) return paragraph.clusters;
  const clusters = paragraph.clusters.slice(start, end);
  if (hyphen !== undefined) clusters.push(hyphen);
  return clusters;
}

export function lineOf(piece: Piece, settings: Settings): Line {
  const clusters = clustersOf(piece);
  const { paragraph } = piece;
  return clusters === paragraph.clusters ? paragraph : measureLine(paragraph, clusters, settings, true);
}

/** Gives the hyphen that shows where a line ends at a soft one. */
function hyphenAfter(font: PreparedFont, cluster: Cluster): Cluster | undefined {
  if (cluster.hint !== "hyphen" || !font.canDraw(HYPHEN)) return undefined;
  const hyphen = newCluster(HYPHEN, cluster.color, cluster.level, 0);
  spellCluster(font, hyphen, 0);
  return hyphen;
}

/** Gives the first cluster that overflows a line from `start` on. A space and the first never do. */
function findOverflow({ clusters, pens }: Line, start: number, width: number, settings: Settings): number {
  // The line's pens are the paragraph's less this, which changes only at a tab.
  let origin = pens[start] - advancePen(0, undefined, clusters[start], settings);
  let at = start + 1;
  for (const count = clusters.length; at < count; at++) {
    if (clusters[at].code === TAB)
      origin = pens[at] - advancePen(pens[at - 1] - origin, clusters[at - 1], clusters[at], settings);
    else if (pens[at] - origin > width && !isSpace(clusters[at])) break;
  }
  return at;
}

/** Gives the cluster that the next line starts with: at the last free break, else the last within a word, else the first that overflows. */
function findBreak(
  { font, settings, surface }: MeasuredText,
  paragraph: Line,
  start: number,
  overflow: number,
  width: number,
): [number, Chance] {
  const { clusters } = paragraph;
  let best = overflow;
  let bestChance = Chance.None;
  for (let at = best; at > start;) {
    let solid = at - 1;
    while (solid >= start && isSpace(clusters[solid])) solid--;
    // An indent gives way to a word that would not fit behind it.
    let chance = solid < start ? Chance.Free : breakChance(clusters, solid, at);
    if (chance !== Chance.None && solid === at - 1) {
      const { hint, usesFallback } = clusters[solid];
      const hyphen = hyphenAfter(font, clusters[solid]);
      // The mods that have rows break their own letters only at spaces.
      if (surface?.rows !== undefined && usesFallback !== true && hint === undefined) chance = Chance.None;
      if (hyphen !== undefined && lineOf({ paragraph, start, end: at, hyphen }, settings).width > width)
        chance = Chance.None;
    }
    if (chance === Chance.Free) return [at, chance];
    if (chance !== Chance.None && bestChance === Chance.None) {
      best = at;
      bestChance = chance;
    }
    at = solid;
  }
  return [best, bestChance];
}

/** Appends the paragraph's lines, and stops once there are more than `limit`. */
function wrapParagraph(
  text: MeasuredText,
  paragraph: Line,
  width: number,
  broken: Broken,
  limit: number,
): void {
  const { settings } = text;
  const { clusters } = paragraph;
  const count = clusters.length;
  let inSplitWord = false;
  for (let start = 0, next: number; start < count && broken.pieces.length <= limit + 1; start = next) {
    const overflow = findOverflow(paragraph, start, width, settings);
    let hyphen: Cluster | undefined;
    next = overflow;
    if (overflow < count) {
      let chance: Chance;
      [next, chance] = findBreak(text, paragraph, start, overflow, width);
      const face = faceAround(clusters, next);
      const keepsFace =
        face.start > start && findOverflow(paragraph, face.start, width, settings) >= face.end;
      if (keepsFace) next = face.start;
      const splits = !keepsFace && chance <= Chance.WithinWord;
      if (splits && !inSplitWord) broken.splitWords++;
      inSplitWord = splits;
      if (chance !== Chance.None && !isSpace(clusters[next - 1]))
        hyphen = hyphenAfter(text.font, clusters[next - 1]);
    }
    let end = next;
    while (end > start && isSpace(clusters[end - 1])) end--;
    // The spaces at a paragraph's end stay where they have room.
    if (next === count && end < count && lineOf({ paragraph, start, end: count }, settings).width <= width)
      end = count;
    broken.overflows ||= end === start + 1 && clusters[start].advance > width;
    if (end > start || next === count) broken.pieces.push({ paragraph, start, end, hyphen });
    mayPause();
  }
}

/** Stops soon after `limit` lines, but not before a line that shows something. */
export function breakLines(text: MeasuredText, width: number, limit: number): Broken {
  const broken: Broken = { pieces: [], splitWords: 0, overflows: false };
  const { pieces } = broken;
  for (const paragraph of text.paragraphs) {
    const end = paragraph.clusters.length;
    const isRule = paragraph.isRule === true;
    const keepsLine =
      end <= (text.surface?.columns ?? 0) && paragraph.clusters.every(({ code }) => standsInCells(code));
    if (text.settings.wrap && !isRule && !keepsLine) wrapParagraph(text, paragraph, width, broken, limit);
    else {
      pieces.push({ paragraph, start: 0, end });
      broken.overflows ||= !isRule && paragraph.width > width;
    }
    if (pieces.length > Math.ceil(limit) && !isBlank(clustersOf(pieces[pieces.length - 1]))) break;
  }
  return broken;
}
