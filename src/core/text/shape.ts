// Code points to paragraphs of clusters. A paragraph whose characters all stand alone in the font is done
// in the one loop that finds its end; only the others go through escapes, direction, joining and stand-ins.

import type { Settings } from "../style.js";
import type { Typeface } from "../typeface.js";
import { resolveLevels } from "../unicode/bidi.js";
import { Break } from "../unicode/classes.js";
import { breakOf, isLineEnd, isRightToLeft } from "../unicode/properties.js";
import type { Cluster, Line } from "./cluster.js";
import { toCluster } from "./glyphs.js";
import { joinLetters } from "./joining.js";
import { segment } from "./segment.js";
import { SpanReader } from "./spans.js";

export interface ShapedText {
  readonly paragraphs: readonly Line[];
  readonly hasSpans: boolean;
}

export function isSpace(cluster: Cluster): boolean {
  return (
    breakOf(cluster.code) === Break.Space &&
    (cluster.shaped === undefined || cluster.shaped.unit.marks.length === 0)
  );
}

export function isBlank(clusters: readonly Cluster[]): boolean {
  for (const cluster of clusters) if (!isSpace(cluster)) return false;
  return true;
}

function shapeParagraph(
  face: Typeface,
  spans: SpanReader,
  start: number,
  end: number,
  settings: Settings,
): Line {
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
    const cluster =
      (bare ? face.plain(unit.code) : undefined) ?? toCluster(face, unit, settings.letterSpacing, ligated);
    if (cluster !== undefined) clusters.push(cluster);
    if (ligated !== undefined) at++;
  }
  return { clusters, level: bidi?.paragraphLevel, width: 0, plain: false };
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
  face: Typeface,
  codes: readonly number[],
  settings: Settings,
  limit: number,
): ShapedText {
  const paragraphs: Line[] = [];
  const total = codes.length;
  const unspaced = settings.letterSpacing === 0 && face.definition.kerning === undefined;
  let spans: SpanReader | undefined;
  let at = 0;
  while (at <= total) {
    const start = at;
    const clusters = spareList(paragraphs.length, total);
    const width = face.readPlain(codes, start, clusters);
    at += clusters.length;
    let paragraph: Line;
    if (
      (at === total || isLineEnd(codes[at])) &&
      settings.direction !== "rtl" &&
      spans?.color === undefined
    ) {
      paragraph = { clusters, level: undefined, width, plain: unspaced };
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
