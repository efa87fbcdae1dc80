// Ends a line with "…", giving up as much of its end as that takes.

import { type Cluster, isSpace, newCluster } from "../text/cluster.js";
import { spellCluster } from "../text/spelling.js";
import type { CheckedDisplay } from "./checked.js";
import { advancePen, type Line, measureLine } from "./measure.js";

const ELLIPSIS = 0x2026;
const DOT = 0x2e;

/** In the colour of what it follows. A font with no dot at all gets no mark, rather than boxes. */
function ellipsisAfter({ font, settings }: CheckedDisplay, line: Line, last?: Cluster): Cluster | undefined {
  if (!font.canDraw(ELLIPSIS) && !font.has(DOT)) return undefined;
  const cluster = newCluster(ELLIPSIS, last?.color, line.level ?? 0, 0);
  spellCluster(font, cluster, settings.letterSpacing);
  // Drawn as three dots it is still not a character that the text misses.
  cluster.missing = undefined;
  return cluster;
}

export function withEllipsis(display: CheckedDisplay, line: Line, width: number): Line {
  const { settings } = display;
  const { clusters, pens } = line;
  let count = 0;
  while (count < clusters.length && pens[count] <= width) count++;
  const sample = ellipsisAfter(display, line);
  if (sample === undefined || sample.advance > width)
    return measureLine(line, clusters.slice(0, count), settings);

  for (; count > 0; count--) {
    const last = clusters[count - 1];
    if (!isSpace(last) && advancePen(pens[count - 1], last, sample, settings) <= width) break;
  }
  const kept = clusters.slice(0, count);
  kept.push(ellipsisAfter(display, line, kept[count - 1]) ?? sample);
  return measureLine(line, kept, settings);
}
