// Ends a line with "…", giving up as much of its end as that takes.

import type { Settings } from "../style/style.js";
import { type Cluster, isSpace, newCluster } from "../text/cluster.js";
import { spellCluster } from "../text/spelling.js";
import type { PreparedFont } from "../font/prepared.js";
import { advancePen, type Line, measureLine } from "./measure.js";

const ELLIPSIS = 0x2026;
const DOT = 0x2e;

/** In the colour of what it follows. A font with no dot at all gets no mark, rather than boxes. */
function ellipsisAfter(
  font: PreparedFont,
  line: Line,
  last: Cluster | undefined,
  settings: Settings,
): Cluster | undefined {
  if (!font.canDraw(ELLIPSIS) && !font.has(DOT)) return undefined;
  const cluster = newCluster(ELLIPSIS, last?.color, line.level ?? 0, 0);
  spellCluster(font, cluster, settings.letterSpacing);
  // Drawn as three dots it is still not a character that the text misses.
  cluster.missing = undefined;
  return cluster;
}

export function withEllipsis(font: PreparedFont, line: Line, width: number, settings: Settings): Line {
  const { clusters } = line;
  const pens: number[] = [];
  let count = 0;
  for (let pen = 0; count < clusters.length; count++) {
    pen = advancePen(pen, count > 0 ? clusters[count - 1] : undefined, clusters[count], settings);
    if (pen > width) break;
    pens[count] = pen;
  }
  const sample = ellipsisAfter(font, line, undefined, settings);
  if (sample === undefined || sample.advance > width)
    return measureLine(clusters.slice(0, count), line.level, settings);

  for (; count > 0; count--) {
    const last = clusters[count - 1];
    if (!isSpace(last) && advancePen(pens[count - 1], last, sample, settings) <= width) break;
  }
  const kept = clusters.slice(0, count);
  kept.push(ellipsisAfter(font, line, count > 0 ? kept[count - 1] : undefined, settings) ?? sample);
  return measureLine(kept, line.level, settings);
}
