// Code points to paragraphs of clusters. A paragraph whose characters all stand alone in the font is done
// in the one loop that finds its end; only the others go through escapes, direction, joining and stand-ins.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { isLineEnd } from "../unicode/properties.js";
import { type Cluster, isBlank, type Line } from "./cluster.js";
import { ParagraphShaper } from "./paragraph.js";
import { plainClustersOf } from "./plain.js";

export interface ShapedText {
  readonly paragraphs: readonly Line[];
  readonly hasSpans: boolean;
}

// Growing a list for each line would cost the game more than filling it, so short texts share these. What
// shapeText returns therefore holds until its next call.
const spareLists: Cluster[][] = [];
const MAX_SPARE_LISTS = 64;
const MAX_SPARE_TEXT = 4096;

function spareList(index: number, textLength: number): Cluster[] {
  if (index >= MAX_SPARE_LISTS || textLength > MAX_SPARE_TEXT) return [];
  return (spareLists[index] ??= []);
}

/** Stops at the first paragraph past `limit` that shows anything: enough to know that text was cut. */
export function shapeText(
  font: PreparedFont,
  codes: readonly number[],
  settings: Settings,
  limit: number,
): ShapedText {
  const paragraphs: Line[] = [];
  const total = codes.length;
  const unspaced = settings.letterSpacing === 0 && font.definition.kerning === undefined;
  let shaper: ParagraphShaper | undefined;
  let at = 0;
  while (at <= total) {
    const start = at;
    const clusters = spareList(paragraphs.length, total);
    const width = plainClustersOf(font).read(codes, start, clusters);
    at += clusters.length;
    let paragraph: Line;
    if (
      (at === total || isLineEnd(codes[at])) &&
      settings.direction !== "rtl" &&
      shaper?.spans.color === undefined
    ) {
      paragraph = { clusters, level: undefined, width, plain: unspaced };
    } else {
      while (at < total && !isLineEnd(codes[at])) at++;
      shaper ??= new ParagraphShaper(font, codes, settings);
      paragraph = shaper.shape(start, at);
    }
    const pastLimit = paragraphs.length >= limit;
    paragraphs.push(paragraph);
    if (pastLimit && !isBlank(paragraph.clusters)) break;
    at += at + 1 < total && codes[at] === 0x0d && codes[at + 1] === 0x0a ? 2 : 1;
  }
  return { paragraphs, hasSpans: shaper?.spans.used === true };
}
