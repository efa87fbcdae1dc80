// Breaks paragraphs into lines, each as full as it can be. It finds where a line overflows, and only then looks
// back for a place to end it, so that the rules of line breaking are asked about a few characters a line.

import { mayPause } from "../base/pause.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { type Cluster, isBlank, isSpace, newCluster } from "../text/cluster.js";
import type { Paragraph } from "../text/paragraphs.js";
import { spellCluster } from "../text/spelling.js";
import { breakChance, Chance } from "./breaks.js";
import { advancePen, type Line, measureLine } from "./measure.js";

const HYPHEN = 0x2d;

export interface Broken {
  readonly lines: Line[];
  /** How many words were wider than a line. */
  splitWords: number;
}

/** Gives the hyphen that shows where a line ends at a soft one. */
function hyphenAfter(font: PreparedFont, cluster: Cluster): Cluster | undefined {
  if (cluster.hint !== "hyphen" || !font.canDraw(HYPHEN)) return undefined;
  const hyphen = newCluster(HYPHEN, cluster.color, cluster.level, 0);
  spellCluster(font, hyphen, 0);
  return hyphen;
}

/** Gives the pen after each cluster from `start` on, until one overflows the line. A space and the first never do. */
function fillLine(clusters: readonly Cluster[], start: number, width: number, settings: Settings): number[] {
  const pens: number[] = [];
  let pen = 0;
  for (let at = start, count = clusters.length; at < count; at++) {
    pen = advancePen(pen, at > start ? clusters[at - 1] : undefined, clusters[at], settings);
    if (pen > width && at > start && !isSpace(clusters[at])) break;
    pens[at - start] = pen;
  }
  return pens;
}

/** Gives the cluster that the next line starts with: at the last free break, else the last within a word, else the first that overflows. */
function findBreak(
  font: PreparedFont,
  clusters: readonly Cluster[],
  start: number,
  pens: readonly number[],
  width: number,
  settings: Settings,
): [number, Chance] {
  let best = start + pens.length;
  let bestChance = Chance.None;
  for (let at = best; at > start;) {
    let solid = at - 1;
    while (solid >= start && isSpace(clusters[solid])) solid--;
    // An indent gives way to a word that would not fit behind it.
    let chance = solid < start ? Chance.Free : breakChance(clusters, solid, at);
    const hyphen =
      chance !== Chance.None && solid === at - 1 ? hyphenAfter(font, clusters[solid]) : undefined;
    if (hyphen !== undefined && advancePen(pens[solid - start], clusters[solid], hyphen, settings) > width)
      chance = Chance.None;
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
  font: PreparedFont,
  { clusters, level }: Paragraph,
  width: number,
  settings: Settings,
  broken: Broken,
  limit: number,
): void {
  const { lines } = broken;
  const count = clusters.length;
  let inSplitWord = false;
  let start = 0;
  do {
    const pens = fillLine(clusters, start, width, settings);
    const overflow = start + pens.length;
    let next = overflow;
    let end = overflow;
    let hyphen: Cluster | undefined;
    let lineWidth = overflow > start ? pens[overflow - start - 1] : 0;
    if (overflow < count || lineWidth > width) {
      if (overflow < count) {
        let chance: Chance;
        [next, chance] = findBreak(font, clusters, start, pens, width, settings);
        const splits = chance <= Chance.WithinWord;
        if (splits && !inSplitWord) broken.splitWords++;
        inSplitWord = splits;
        if (chance !== Chance.None && !isSpace(clusters[next - 1]))
          hyphen = hyphenAfter(font, clusters[next - 1]);
      }
      for (end = next; end > start && isSpace(clusters[end - 1]);) end--;
      lineWidth = end > start ? pens[end - start - 1] : 0;
    }
    if (end > start || next === count) {
      const kept = clusters.slice(start, end);
      if (hyphen !== undefined) {
        lineWidth = advancePen(lineWidth, clusters[end - 1], hyphen, settings);
        kept.push(hyphen);
      }
      lines.push({ clusters: kept, level, width: lineWidth });
      if (lines.length > limit + 1) break;
    }
    start = next;
    mayPause();
  } while (start < count);
}

/** Stops soon after `limit` lines, but not before a line that shows something. */
export function breakLines(
  font: PreparedFont,
  paragraphs: readonly Paragraph[],
  width: number,
  settings: Settings,
  limit: number,
): Broken {
  const broken: Broken = { lines: [], splitWords: 0 };
  const { lines } = broken;
  for (const paragraph of paragraphs) {
    if (paragraph.isRule === true)
      lines.push({ ...paragraph, ...measureLine(paragraph.clusters, paragraph.level, settings) });
    else if (settings.wrap) wrapParagraph(font, paragraph, width, settings, broken, limit);
    else lines.push(measureLine(paragraph.clusters, paragraph.level, settings));
    if (lines.length > Math.ceil(limit) && !isBlank(lines[lines.length - 1].clusters)) break;
  }
  return broken;
}
