// Breaks a text into the lines of a sign of signs_lib: where signs_lib breaks it, unless signfont's own wrapping shows
// more of it.

import type { PreparedFont } from "../../core/font/prepared.js";
import { type Line, measureLine } from "../../core/layout/measure.js";
import { markRules } from "../../core/layout/rules.js";
import { breakLines } from "../../core/layout/wrap.js";
import type { Settings } from "../../core/style/style.js";
import { type Cluster, isSpace } from "../../core/text/cluster.js";
import type { Paragraph } from "../../core/text/paragraphs.js";
import { SPACE } from "../../core/unicode/properties.js";

/** Where signfont's letters are wider than signs_lib's, a sign's texture widens by up to this to keep its lines. */
export const MAX_SQUEEZE = 1.5;

export interface SignLine extends Line {
  /** The number of the typed line that it is a part of, and whether that has other parts. */
  readonly typed: number;
  readonly isWrapped: boolean;
  /** How wide it may be. The rest is cut off. */
  readonly room: number;
}

export interface Ruler {
  /** The width of a line, and of a cluster as signs_lib would draw it, in the pixels of signfont's texture. */
  readonly width: number;
  readonly measure: (this: void, cluster: Cluster) => number;
}

/** signs_lib breaks only at a space, before a word that would pass the edge. */
function breakAsSignsLib(
  { clusters, level }: Paragraph,
  typed: number,
  ruler: Ruler,
  settings: Settings,
): SignLine[] {
  const parts: { start: number; end: number; width: number }[] = [];
  for (let start = 0, end = 0; start <= clusters.length; start = ++end) {
    let width = 0;
    for (; end < clusters.length && clusters[end].code !== SPACE; end++)
      width += ruler.measure(clusters[end]);
    const last = parts[parts.length - 1];
    const joined = start === 0 ? Infinity : last.width + ruler.measure(clusters[start - 1]) + width;
    if (joined > ruler.width) parts.push({ start, end, width });
    else {
      last.end = end;
      last.width = joined;
    }
  }
  return parts.map(({ start, end, width }) => ({
    ...measureLine(clusters.slice(start, end), level, settings),
    typed,
    isWrapped: parts.length > 1 || width > ruler.width,
    room: ruler.width * (width > ruler.width ? 1 : MAX_SQUEEZE),
  }));
}

function wrap(
  font: PreparedFont,
  paragraph: Paragraph,
  typed: number,
  { width }: Ruler,
  settings: Settings,
): SignLine[] {
  const { lines } = breakLines(font, [paragraph], width, settings, settings.lines);
  const isWrapped = lines.length > 1 || lines[0].width > width;
  return lines.map((line) => ({ ...line, typed, isWrapped, room: width }));
}

function countShown(lines: readonly SignLine[]): number {
  let count = 0;
  for (const { clusters, room } of lines) {
    let pen = 0;
    for (const cluster of clusters) {
      pen += cluster.advance;
      if (pen <= room && !isSpace(cluster)) count++;
    }
  }
  return count;
}

export function linesOfSign(
  font: PreparedFont,
  paragraphs: readonly Paragraph[],
  ruler: Ruler,
  settings: Settings,
): SignLine[] {
  const theirs = paragraphs.flatMap((paragraph, at) => breakAsSignsLib(paragraph, at, ruler, settings));
  if (theirs.length <= settings.lines && theirs.every(({ width, room }) => width <= room)) return theirs;
  const ours = markRules(paragraphs, ruler.width, settings).flatMap((paragraph, at) =>
    wrap(font, paragraph, at, ruler, settings),
  );
  const kept = theirs.slice(0, settings.lines);
  const wrapped = ours.slice(0, settings.lines);
  const reachesAsFar = wrapped[wrapped.length - 1].typed >= kept[kept.length - 1].typed;
  return reachesAsFar && countShown(wrapped) > countShown(kept) ? wrapped : kept;
}
