// Code points to paragraphs of clusters. Simple characters are taken from a cache in one tight loop, and only
// the stretches around the others go through escapes, direction, joining and shaping.

import { truncate } from "../base/platform.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { isLineEnd } from "../unicode/properties.js";
import { isBlank, type Line } from "./cluster.js";
import { ParagraphShaper } from "./paragraph.js";
import { SimpleClusters } from "./simple.js";
import { SpareLists } from "./spare-lists.js";

export interface ShapedText {
  readonly paragraphs: readonly Line[];
  readonly hasSpans: boolean;
}

const spareLists = new SpareLists();

/** The result holds until the next call. Stops at the first paragraph past `limit` that shows anything: enough to know that text was cut. */
export function shapeText(
  font: PreparedFont,
  codes: readonly number[],
  settings: Settings,
  limit: number,
): ShapedText {
  const paragraphs: Line[] = [];
  const total = codes.length;
  const { letterSpacing, direction } = settings;
  const unspaced = letterSpacing === 0 && font.definition.kerning === undefined;
  const uncolored = SimpleClusters.of(font, undefined);
  let shaper: ParagraphShaper | undefined;
  let at = 0;
  while (at <= total) {
    const start = at;
    const row = { clusters: spareLists.take(paragraphs.length, total), count: 0, width: 0, plain: unspaced };
    const isUsual = direction !== "rtl" && shaper?.spans.color === undefined;
    if (isUsual) at = uncolored.read(codes, start, row, letterSpacing);
    let level: number | undefined;
    if (!isUsual || (at < total && !isLineEnd(codes[at]))) {
      const first = at;
      while (at < total && !isLineEnd(codes[at])) at++;
      shaper ??= new ParagraphShaper(font, codes, settings);
      level = shaper.finish(row, { start, end: at }, first);
    }
    truncate(row.clusters, row.count);
    const pastLimit = paragraphs.length >= limit;
    paragraphs.push({ clusters: row.clusters, level, width: row.width, plain: row.plain });
    if (pastLimit && !isBlank(row.clusters)) break;
    at += at + 1 < total && codes[at] === 0x0d && codes[at + 1] === 0x0a ? 2 : 1;
  }
  return { paragraphs, hasSpans: shaper?.spans.used === true };
}
