// Finds the lines whose ends are mere decoration, such as "=========" and "--- SHOP ---". Players type more of those
// symbols than fit, and count on the edge to cut them off, so such a line is neither wrapped nor shrunk.

import { type Cluster, isSpace } from "../text/cluster.js";
import { FIRST_BLOCK, isPunctuationOrSymbol, isShape } from "../unicode/properties.js";
import type { CheckedDisplay } from "./checked.js";
import type { Line } from "./measure.js";
import { alignLine } from "./place.js";

/** Dashes and lines beyond ASCII, apart from the parts of frames. */
const LINES = [
  0xaf, 0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2015, 0x203e, 0x23af, 0x30fc, 0xff0d, 0xff1d, 0xff5e,
];

/** A reader may count blocks, shapes and stars, so those are never mere decoration. */
function isDecoration(code: number): boolean {
  return code < 0x80
    ? isPunctuationOrSymbol(code)
    : (isShape(code) && code < FIRST_BLOCK) || LINES.includes(code);
}

/** Whether a symbol recurs with no letter between: close by, or for ASCII at any distance, as in "+----+". */
function isInRun(clusters: readonly Cluster[], at: number): boolean {
  const { code } = clusters[at];
  return [-1, 1].some((step) => {
    for (let other = at + step; Math.abs(other - at) <= (code < 0x80 ? Infinity : 2); other += step) {
      if (other < 0 || other >= clusters.length) break;
      const near = clusters[other];
      if (!isSpace(near) && !isPunctuationOrSymbol(near.code)) break;
      if (near.code === code) return true;
    }
    return false;
  });
}

/** Whether a paragraph is too wide for a texture, and all that the edges cut off is spaces and repeated symbols. */
export function isRule(paragraph: Line, display: CheckedDisplay): boolean {
  const { padding, halign } = display.settings;
  const width = Math.floor(display.width);
  const { clusters, pens, level } = paragraph;
  if (level !== undefined || paragraph.width <= width - 2 * padding) return false;
  const left = padding + alignLine(paragraph, width - 2 * padding, halign);
  let losesAny = false;
  for (let at = 0; at < clusters.length; at++) {
    const cluster = clusters[at];
    if ((left + pens[at] - cluster.advance >= 0 && left + pens[at] <= width) || isSpace(cluster)) continue;
    if (!isDecoration(cluster.code) || !isInRun(clusters, at)) return false;
    losesAny = true;
  }
  return losesAny;
}
