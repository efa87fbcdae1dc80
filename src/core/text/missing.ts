// Which characters of a text a font cannot draw, without laying the text out.

import type { PreparedFont } from "../font/prepared.js";
import { Kind } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import { isLineEnd, kindOf, SPACE } from "../unicode/properties.js";
import { findClusters } from "./clusters.js";
import { drawEmoji } from "./pictures.js";
import { SpanReader } from "./spans.js";
import { spellCluster } from "./spelling.js";

/** A long text is read in pieces of about this many characters, so that its clusters need not all be held at once. */
const PIECE = 4096;

function endOfPiece(codes: readonly number[], start: number): number {
  let end = start;
  while (end < codes.length && !isLineEnd(codes[end]) && end - start < 2 * PIECE) {
    if (end - start >= PIECE && (codes[end] === SPACE || kindOf(codes[end]) === Kind.Base)) break;
    end++;
  }
  return end;
}

/** Gives each once, in the order of the text. A letter that is drawn from its parts, or by its twin, is not missing. */
export function missingIn(font: PreparedFont, text: readonly number[]): number[] {
  const { codes } = new SpanReader(text).strip(0, text.length);
  const missing: number[] = [];
  const seen: CodeMap<boolean> = {};
  for (let start = 0; start < codes.length;) {
    const end = endOfPiece(codes, start);
    const piece = codes.slice(start, end);
    const clusters = findClusters({ codes: piece, colors: {} }, undefined);
    for (let at = 0; at < clusters.length; at++) {
      const cluster = clusters[at];
      if (drawEmoji(font, cluster, piece, at + 1 < clusters.length ? clusters[at + 1].start : piece.length))
        continue;
      const lacked = spellCluster(font, cluster, 0) ? (cluster.missing ?? []) : [cluster.code];
      // A base that is missing takes its marks with it.
      for (const code of lacked.length === 0
        ? lacked
        : [...lacked, ...cluster.marks.filter((mark) => !font.canDraw(mark))]) {
        if (seen[code] === undefined) missing.push(code);
        seen[code] = true;
      }
    }
    start = Math.max(end, start + 1);
  }
  return missing;
}
