// The one short cut, from code points straight to the writer, for plain text: each character is one glyph of the font
// itself, and nothing has to be wrapped or moved. test/core/plain-text.test.ts holds its strings equal to the pipeline's.

import type { Glyph } from "./font/glyph.js";
import type { PreparedFont } from "./font/prepared.js";
import type { CheckedDisplay } from "./layout/checked.js";
import type { Line } from "./layout/measure.js";
import { type Block, cellTop, lineLeft, NO_SHIFT, type Size, touches } from "./layout/place.js";
import { evenStack } from "./layout/stack.js";
import { newCluster, NO_GLYPH } from "./text/cluster.js";
import { startsEmoji } from "./text/pictures.js";
import { scriptOf } from "./text/scripts.js";
import { spellCluster } from "./text/spelling.js";
import { showsThrough } from "./texture/alpha.js";
import { combineHead, xPiece, yPiece } from "./texture/combine.js";
import { paintModifiers } from "./texture/pixel.js";
import { SPACE, standsAlone } from "./unicode/properties.js";

const LINE_FEED = 0x0a;
const NOTHING: readonly never[] = [];

/** A line, as the places of its glyphs among those of the text. */
interface Row extends Line {
  readonly start: number;
  readonly end: number;
}

function isPlain({ font, settings, surface, squeeze = 1 }: CheckedDisplay): boolean {
  if (surface !== undefined || (font.isBuilt && squeeze < 1)) return false;
  const { kerning, sheets, pictures, inline, antialias, fine } = font.definition;
  if ((kerning ?? sheets ?? pictures) !== undefined || inline === true || antialias === true || fine === true)
    return false;
  const { fit, ellipsis, fill, outline, shadow, color, letterSpacing, direction } = settings;
  if (fit || ellipsis || settings.inline === true || (fill ?? outline ?? shadow) !== undefined) return false;
  return !showsThrough(color) && letterSpacing === 0 && direction !== "rtl";
}

/** Takes line ends and the glyphs of ASCII, Greek and Cyrillic that the font has made before, and gives where they end. */
function takeKnown(font: PreparedFont, codes: readonly number[], start: number, glyphs: Glyph[]): number {
  let at = start;
  for (const count = codes.length; at < count; at++) {
    const code = codes[at];
    const glyph =
      (code >= SPACE && code < 0x7f) || (code >= 0x370 && code < 0x483) ? font.knownGlyph(code) : undefined;
    if ((glyph === undefined || glyph.overhangs) && code !== LINE_FEED) break;
    glyphs[at] = glyph ?? NO_GLYPH;
  }
  return at;
}

/** Gives a character's own glyph or its stand-in, where that is one glyph whatever stands around it. */
function glyphOf(font: PreparedFont, code: number): Glyph | undefined {
  if (!standsAlone(code) || font.drawsShape(code) || scriptOf(code) !== undefined) return undefined;
  const own = font.own(code);
  if (own !== undefined || startsEmoji(code, undefined)) return own;
  const cluster = newCluster(code, undefined, 0, 0);
  spellCluster(font, cluster, 0);
  return cluster.attached === undefined && cluster.usesFallback !== true ? cluster.glyph : undefined;
}

/** Takes the glyphs up to the end of the line. */
function rowAt(codes: readonly number[], glyphs: readonly Glyph[], start: number): Row {
  let end = start;
  let width = 0;
  for (const count = codes.length; end < count && codes[end] !== LINE_FEED; end++)
    width += glyphs[end].advance;
  return { clusters: NOTHING, pens: NOTHING, level: undefined, index: 0, start, end, width };
}

/** Appends the ":x,y=image" of a row's glyphs. */
function appendRow(
  glyphs: readonly Glyph[],
  row: Row,
  pen: number,
  y: number,
  size: Size,
  parts: string[],
): void {
  for (let at = row.start, count = parts.length; at < row.end; pen += glyphs[at].advance, at++) {
    const glyph = glyphs[at];
    const x = Math.floor(pen + glyph.left);
    if (glyph.image === "" || !touches(size, glyph, x, y)) continue;
    parts[count] = xPiece(x);
    parts[count + 1] = yPiece(y);
    parts[count + 2] = glyph.image;
    count += 3;
  }
}

export function renderPlainText(codes: readonly number[], display: CheckedDisplay): string | undefined {
  if (!isPlain(display)) return undefined;
  const { font, settings } = display;
  const glyphs: Glyph[] = [];
  for (let at = 0; ; at++) {
    at = takeKnown(font, codes, at, glyphs);
    if (at === codes.length) break;
    const glyph = glyphOf(font, codes[at]);
    if (glyph === undefined || glyph.overhangs) return undefined;
    glyphs[at] = glyph;
  }
  const lines: Row[] = [];
  for (
    let start = 0;
    start <= codes.length && lines.length < settings.lines;
    start = lines[lines.length - 1].end + 1
  )
    lines.push(rowAt(codes, glyphs, start));
  const stack = evenStack(font, lines);
  const width = Math.floor(display.width);
  const height = Math.floor(display.height);
  const block: Block = { font, settings, width, height, stack, cut: false, hasSpans: false, shift: NO_SHIFT };

  const padding = 2 * settings.padding;
  let fits = stack.height + padding <= height;
  for (const row of lines) fits &&= row.width + padding <= width;
  if (!fits && (font.inks.knowsAny || settings.wrap || display.shrinks !== undefined)) return undefined;

  const parts = [combineHead(block)];
  for (let at = 0; at < lines.length; at++) {
    const y = Math.floor(cellTop(block, at));
    appendRow(glyphs, lines[at], lineLeft(block, at), y, block, parts);
  }
  parts.push(paintModifiers({ color: settings.color, mode: "mixed" }));
  const texture = parts.join("");
  return texture.length <= settings.maxBytes ? texture : undefined;
}
