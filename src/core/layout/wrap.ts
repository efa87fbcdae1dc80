// Breaks paragraphs into lines, each as full as it can be. It finds where a line overflows, and only then looks
// back for a place to end it, so that the rules of line breaking are asked about a few characters a line.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { type Cluster, isBlank, isSpace, levelOf, type Line, newUnit } from "../text/cluster.js";
import { toCluster } from "../text/glyphs.js";
import { SpareLists } from "../text/spare-lists.js";
import { breakChance, Chance, skipLetters } from "./breaks.js";
import { advancePen, fillLine, pens, sliceClusters, unbroken } from "./measure.js";

const HYPHEN = 0x2d;

const spareLines = new SpareLists();

export interface Broken {
  readonly lines: Line[];
  /** How many words were wider than a line. */
  splitWords: number;
}

/** Gives the hyphen that shows where a line ends at a soft one. */
function hyphenAfter(font: PreparedFont, cluster: Cluster): Cluster | undefined {
  if (cluster.shaped?.unit.hint !== "hyphen" || !font.canDraw(HYPHEN)) return undefined;
  return toCluster(font, newUnit(HYPHEN, cluster.shaped.unit.color, levelOf(cluster)), 0);
}

/** Gives the cluster that the next line starts with: at the last free break, else the last within a word, else `overflow`. */
function findBreak(
  font: PreparedFont,
  clusters: readonly Cluster[],
  start: number,
  overflow: number,
  width: number,
  settings: Settings,
): [number, Chance] {
  let [best, bestChance] = [overflow, Chance.None];
  for (let at = skipLetters(clusters, overflow, start); at > start;) {
    let solid = at - 1;
    while (solid >= start && isSpace(clusters[solid])) solid--;
    // An indent gives way to a word that would not fit behind it.
    let chance = solid < start ? Chance.Free : breakChance(clusters, solid, at);
    const hyphen =
      chance !== Chance.None && solid === at - 1 ? hyphenAfter(font, clusters[solid]) : undefined;
    if (hyphen !== undefined && advancePen(pens[solid - start], clusters[solid], hyphen, settings) > width)
      chance = Chance.None;
    if (chance === Chance.Free) return [at, chance];
    if (chance !== Chance.None && bestChance === Chance.None) [best, bestChance] = [at, chance];
    at = skipLetters(clusters, solid, start);
  }
  return [best, bestChance];
}

/** Appends the paragraph's lines, and stops once there are more than `limit`. */
function wrapParagraph(
  font: PreparedFont,
  paragraph: Line,
  width: number,
  settings: Settings,
  broken: Broken,
  limit: number,
): void {
  const { clusters, level, plain } = paragraph;
  const { lines } = broken;
  const count = clusters.length;
  let inSplitWord = false;
  let start = 0;
  do {
    const overflow = fillLine(paragraph, start, width, settings);
    let next = overflow;
    let end = overflow;
    let hyphen: Cluster | undefined;
    let lineWidth = overflow > start ? pens[overflow - start - 1] : 0;
    if (overflow < count || lineWidth > width) {
      if (overflow < count) {
        let chance: Chance;
        [next, chance] = findBreak(font, clusters, start, overflow, width, settings);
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
      const kept =
        start === 0 && end === count
          ? (clusters as Cluster[])
          : sliceClusters(clusters, start, end, spareLines.take(lines.length, count));
      if (hyphen !== undefined) {
        lineWidth = advancePen(lineWidth, clusters[end - 1], hyphen, settings);
        kept.push(hyphen);
      }
      lines.push({ clusters: kept, level, width: lineWidth, plain });
      if (lines.length > limit + 1) break;
    }
    start = next;
  } while (start < count);
}

/** Stops soon after `limit` lines, but not before a line that shows something. They hold until the next call. */
export function breakLines(
  font: PreparedFont,
  paragraphs: readonly Line[],
  width: number,
  settings: Settings,
  limit: number,
): Broken {
  const broken: Broken = { lines: [], splitWords: 0 };
  const { lines } = broken;
  for (const paragraph of paragraphs) {
    if (!settings.wrap || (paragraph.plain && paragraph.width <= width))
      lines.push(unbroken(paragraph, settings));
    else wrapParagraph(font, paragraph, width, settings, broken, limit);
    if (lines.length > Math.ceil(limit) && !isBlank(lines[lines.length - 1].clusters)) break;
  }
  return broken;
}
