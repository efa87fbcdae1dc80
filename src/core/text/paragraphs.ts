// Runs the stages of text/: code points are parted into paragraphs, and each of those loses its escapes, gets its
// directions, is grouped into clusters, and is given glyphs.

import { mayPause } from "../base/pause.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { resolveLevels } from "../unicode/bidi.js";
import { isLineEnd, isRightToLeft } from "../unicode/properties.js";
import { fitToFrame } from "./cells.js";
import { type Cluster, isBlank } from "./cluster.js";
import { findClusters } from "./clusters.js";
import { giveGlyphs, type Room } from "./glyphs.js";
import { SpanReader } from "./spans.js";

export interface Paragraph {
  /** In reading order. */
  readonly clusters: readonly Cluster[];
  /** The paragraph's own bidirectional level, where anything in it may have to be reordered. */
  readonly level: number | undefined;
  /** How many paragraphs of its text come before it. */
  readonly index: number;
}

export interface Paragraphs {
  readonly paragraphs: readonly Paragraph[];
  readonly hasSpans: boolean;
}

function endOfParagraph(codes: readonly number[], start: number): number {
  const count = codes.length;
  let end = start;
  while (end < count && !isLineEnd(codes[end])) end++;
  return end;
}

/**
 * Reads enough to fill `lines` lines and to know whether there is more. Where lines are wrapped, `width` is the
 * most that one holds; otherwise it is infinite.
 */
export function readParagraphs(
  font: PreparedFont,
  codes: readonly number[],
  { direction, letterSpacing }: Settings,
  lines: number,
  width: number,
): Paragraphs {
  const paragraphs: Paragraph[] = [];
  const spans = new SpanReader(codes);
  // Wrapping looks two lines past the last one that it keeps.
  const room: Room = { width, lines: lines + 3 };
  for (let start = 0; start <= codes.length && room.lines > 0;) {
    const end = endOfParagraph(codes, start);
    const stripped = spans.strip(start, end);
    const isMixed = direction === "rtl" || stripped.codes.some((code) => isRightToLeft(code));
    const bidi = isMixed ? resolveLevels(stripped.codes, direction) : undefined;
    mayPause();
    const drawn = giveGlyphs(font, findClusters(stripped, bidi), stripped.codes, letterSpacing, room);
    const clusters = font.fixedWidth === undefined ? drawn : fitToFrame(font, drawn);
    paragraphs.push({ clusters, level: bidi?.paragraphLevel, index: paragraphs.length });
    if (paragraphs.length > lines && !isBlank(clusters)) break;
    start = end + (codes[end] === 0x0d && codes[end + 1] === 0x0a ? 2 : 1);
  }
  return { paragraphs, hasSpans: spans.used };
}
