// Breaks a paragraph into lines, each as full as it can be. The rules are a small subset of UAX #14.

import type { Settings } from "../style/style.js";
import { breakClass, type Cluster, isBlank, isSpace, levelOf, type Line, newUnit } from "../text/cluster.js";
import { toCluster } from "../text/glyphs.js";
import type { PreparedFont } from "../font/prepared.js";
import { Break } from "../unicode/classes.js";
import { advancePen, unbroken } from "./measure.js";

const HYPHEN = 0x2d;

/** Whether a line may end before `clusters[at]`. `solid` is the index of the last one that is no space. */
function mayBreak(clusters: readonly Cluster[], solid: number, at: number): boolean {
  const hint = clusters[at - 1].shaped?.unit.hint;
  if (hint !== undefined) return hint !== "join";
  const before = breakClass(clusters[solid]);
  const after = breakClass(clusters[at]);
  if (before === Break.Open || after === Break.Close) return false;
  if (solid < at - 1) return true;
  if (before === Break.Glue || after === Break.Glue || after === Break.Hyphen) return false;
  // A hyphen that starts a word is a sign: "-5".
  if (before === Break.Hyphen) return solid > 0 && !isSpace(clusters[solid - 1]);
  if (before === Break.Ideograph || after === Break.Ideograph) return true;
  // Between two pieces of full-width punctuation, or after one.
  return before === Break.Close && clusters[solid].code >= 0x3000;
}

/** The hyphen that shows where a line ends at a soft one. */
function hyphenAfter(font: PreparedFont, cluster: Cluster): Cluster | undefined {
  if (cluster.shaped?.unit.hint !== "hyphen" || !font.canDraw(HYPHEN)) return undefined;
  return toCluster(font, newUnit(HYPHEN, cluster.shaped.unit.color, levelOf(cluster)), 0);
}

/** Appends the paragraph's lines, and stops once there are more than `limit`. Gives how many words it split. */
function wrapParagraph(
  font: PreparedFont,
  { clusters, level, plain }: Line,
  width: number,
  settings: Settings,
  lines: Line[],
  limit: number,
): number {
  const count = clusters.length;
  let splitWords = 0;
  let inSplitWord = false;
  let start = 0;
  do {
    // The line so far, and the last place where it could have ended.
    let pen = 0;
    let solid = -1;
    let solidPen = 0;
    let end = -1;
    let endPen = 0;
    let next = -1;
    let hyphen: Cluster | undefined;
    let previous: Cluster | undefined;
    let previousIsLetter = false;
    let at = start;
    for (; at < count; at++) {
      const cluster = clusters[at];
      const kind = cluster.breaks ?? breakClass(cluster);
      const isLetter = kind === Break.Letter;
      if (kind !== Break.Space && previous !== undefined && !(isLetter && previousIsLetter)) {
        // An indent gives way to a word that would not fit behind it.
        if (solid < 0 || mayBreak(clusters, solid, at)) {
          const mark = solid === at - 1 ? hyphenAfter(font, previous) : undefined;
          const markPen = mark === undefined ? solidPen : advancePen(pen, previous, mark, settings);
          if (markPen <= width || mark === undefined) {
            end = Math.max(start, solid + 1);
            endPen = markPen;
            next = at;
            hyphen = mark;
          }
        }
      }
      pen = advancePen(pen, previous, cluster, settings);
      if (kind !== Break.Space) {
        if (pen > width && previous !== undefined) break;
        solid = at;
        solidPen = pen;
      }
      previous = cluster;
      previousIsLetter = isLetter && (cluster.shaped === undefined || cluster.shaped.unit.hint === undefined);
    }
    const splits = at < count && next < 0;
    if (splits && !inSplitWord) splitWords++;
    inSplitWord = splits;
    if (at === count || next < 0) {
      const whole = at === count && pen <= width;
      end = whole ? count : Math.max(start, solid + 1);
      endPen = whole ? pen : solidPen;
      next = at;
      hyphen = undefined;
    }
    if (end > start || next === count) {
      const kept = clusters.slice(start, end);
      if (hyphen !== undefined) kept.push(hyphen);
      lines.push({ clusters: kept, level, width: endPen, plain });
      if (lines.length > limit + 1) break;
    }
    start = next;
  } while (start < count);
  return splitWords;
}

export interface Broken {
  readonly lines: Line[];
  /** How many words were wider than a line. */
  readonly splitWords: number;
}

/** Stops soon after `limit` lines, but not before a line that shows something. */
export function breakLines(
  font: PreparedFont,
  paragraphs: readonly Line[],
  width: number,
  settings: Settings,
  limit: number,
): Broken {
  const lines: Line[] = [];
  let splitWords = 0;
  for (const paragraph of paragraphs) {
    if (settings.wrap) splitWords += wrapParagraph(font, paragraph, width, settings, lines, limit);
    else lines.push(unbroken(paragraph, settings));
    if (lines.length > Math.ceil(limit) && !isBlank(lines[lines.length - 1].clusters)) break;
  }
  return { lines, splitWords };
}
