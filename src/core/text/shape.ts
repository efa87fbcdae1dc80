// Code points to paragraphs of clusters. A paragraph whose characters all stand alone in the font is done
// in the one loop that finds its end; only the others go through escapes, direction, joining and stand-ins.

import type { Settings } from "../style.js";
import type { Typeface } from "../typeface.js";
import { resolveLevels } from "../unicode/bidi.js";
import { Break } from "../unicode/classes.js";
import { breakOf, isLineEnd, isRightToLeft } from "../unicode/properties.js";
import type { Cluster } from "./cluster.js";
import { toCluster } from "./glyphs.js";
import { joinLetters } from "./joining.js";
import { segment } from "./segment.js";
import { SpanReader } from "./spans.js";

/** Clusters in reading order. */
export interface Paragraph {
  readonly clusters: readonly Cluster[];
  /** The paragraph's own level, where anything in it may have to be reordered. */
  readonly level: number | undefined;
}

export interface ShapedText {
  readonly paragraphs: readonly Paragraph[];
  readonly hasSpans: boolean;
}

export function isSpace(cluster: Cluster): boolean {
  return breakOf(cluster.code) === Break.Space && cluster.attached === undefined;
}

export function isBlank(clusters: readonly Cluster[]): boolean {
  for (const cluster of clusters) if (!isSpace(cluster)) return false;
  return true;
}

function shapeParagraph(face: Typeface, spans: SpanReader, start: number, end: number, settings: Settings): Paragraph {
  const stripped = spans.strip(start, end);
  const mixed = settings.direction === "rtl" || stripped.codes.some((code) => isRightToLeft(code));
  const bidi = mixed ? resolveLevels(stripped.codes, settings.direction) : undefined;
  const units = segment(stripped, bidi);
  if (mixed) joinLetters(units, face);

  const clusters: Cluster[] = [];
  const count = units.length;
  for (let at = 0; at < count; at++) {
    const unit = units[at];
    const ligated = at + 1 < count && units[at + 1].form === 0 ? units[at + 1] : undefined;
    const bare = !mixed && unit.marks.length === 0 && unit.color === undefined && unit.hint === undefined;
    const cluster = (bare ? face.plain(unit.code) : undefined) ?? toCluster(face, unit, settings.letterSpacing, ligated);
    if (cluster !== undefined) clusters.push(cluster);
    if (ligated !== undefined) at++;
  }
  return { clusters, level: bidi?.paragraphLevel };
}

/** Stops at the first paragraph past `limit` that shows anything: enough to know that text was cut. */
export function shapeText(face: Typeface, codes: readonly number[], settings: Settings, limit: number): ShapedText {
  const paragraphs: Paragraph[] = [];
  const total = codes.length;
  let spans: SpanReader | undefined;
  let at = 0;
  while (at <= total) {
    const start = at;
    const clusters: Cluster[] = [];
    while (at < total) {
      const cluster = face.plain(codes[at]);
      if (cluster === undefined) break;
      clusters[at - start] = cluster;
      at++;
    }
    let paragraph: Paragraph;
    if ((at === total || isLineEnd(codes[at])) && settings.direction !== "rtl" && spans?.color === undefined) {
      paragraph = { clusters, level: undefined };
    } else {
      while (at < total && !isLineEnd(codes[at])) at++;
      spans ??= new SpanReader(codes);
      paragraph = shapeParagraph(face, spans, start, at, settings);
    }
    const pastLimit = paragraphs.length >= limit;
    paragraphs.push(paragraph);
    if (pastLimit && !isBlank(paragraph.clusters)) break;
    at += at + 1 < total && codes[at] === 0x0d && codes[at + 1] === 0x0a ? 2 : 1;
  }
  return { paragraphs, hasSpans: spans?.used === true };
}
