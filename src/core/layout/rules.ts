// Finds the lines whose ends are mere decoration, such as "=========" and "--- SHOP ---". Players type more of those
// signs than fit, and count on the edge to cut them off, so such a line is neither wrapped nor shrunk.

import type { Settings } from "../style/style.js";
import { isSpace } from "../text/cluster.js";
import type { Paragraph } from "../text/paragraphs.js";
import type { CodeMap } from "../unicode/packed.js";
import { isSign } from "../unicode/properties.js";
import { advancePen, measureLine } from "./measure.js";
import { lineLeft, NO_SHIFT } from "./place.js";

/** Whether a paragraph is too wide, but loses only spaces and signs that it has more than once. */
function isRule({ clusters, level }: Paragraph, width: number, settings: Settings): boolean {
  if (level !== undefined) return false;
  const line = measureLine(clusters, level, settings);
  if (line.width <= width - 2 * settings.padding) return false;
  const counts: CodeMap<number> = {};
  const lost: number[] = [];
  const left = lineLeft({ width, shift: NO_SHIFT }, line, settings);
  for (let at = 0, pen = 0; at < clusters.length; at++) {
    const cluster = clusters[at];
    pen = advancePen(pen, clusters[at - 1], cluster, settings);
    counts[cluster.code] = (counts[cluster.code] ?? 0) + 1;
    if ((left + pen - cluster.advance >= 0 && left + pen <= width) || isSpace(cluster)) continue;
    if (!isSign(cluster.code)) return false;
    lost.push(cluster.code);
  }
  return lost.length > 0 && lost.every((code) => counts[code] !== 1);
}

/** `width` is that of the texture. */
export function markRules(paragraphs: readonly Paragraph[], width: number, settings: Settings): Paragraph[] {
  return paragraphs.map((paragraph) =>
    isRule(paragraph, width, settings) ? { ...paragraph, isRule: true } : paragraph,
  );
}
