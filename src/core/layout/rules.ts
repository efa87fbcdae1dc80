// Finds the lines whose ends are mere decoration, such as "=========" and "--- SHOP ---". Players type more of those
// symbols than fit, and count on the edge to cut them off, so such a line is neither wrapped nor shrunk.

import type { Settings } from "../style/style.js";
import { type Cluster, isSpace } from "../text/cluster.js";
import type { Paragraph } from "../text/paragraphs.js";
import { isPunctuationOrSymbol } from "../unicode/properties.js";
import { advancePen, measureLine } from "./measure.js";
import { lineLeft, NO_SHIFT } from "./place.js";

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

/** Whether a paragraph is too wide, but loses only spaces and parts of runs of symbols. */
function isRule({ clusters, level }: Paragraph, width: number, settings: Settings): boolean {
  if (level !== undefined) return false;
  const line = measureLine(clusters, level, settings);
  if (line.width <= width - 2 * settings.padding) return false;
  const left = lineLeft({ width, shift: NO_SHIFT }, line, settings);
  let losesAny = false;
  for (let at = 0, pen = 0; at < clusters.length; at++) {
    const cluster = clusters[at];
    pen = advancePen(pen, clusters[at - 1], cluster, settings);
    if ((left + pen - cluster.advance >= 0 && left + pen <= width) || isSpace(cluster)) continue;
    if (!isPunctuationOrSymbol(cluster.code) || !isInRun(clusters, at)) return false;
    losesAny = true;
  }
  return losesAny;
}

/** `width` is that of the texture. */
export function markRules(paragraphs: readonly Paragraph[], width: number, settings: Settings): Paragraph[] {
  return paragraphs.map((paragraph) =>
    isRule(paragraph, width, settings) ? { ...paragraph, isRule: true } : paragraph,
  );
}
