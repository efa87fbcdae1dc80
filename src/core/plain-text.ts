// The one short cut, from code points straight to the writer, for plain text: each character is one glyph of the font
// itself. It gives up at anything else, and test/core/plain-text.test.ts holds its strings equal to the pipeline's.

import type { Glyph } from "./font/glyph.js";
import type { PreparedFont } from "./font/prepared.js";
import type { Line } from "./layout/measure.js";
import { type Block, cellTop, lineLeft, NO_SHIFT, type Size, touches } from "./layout/place.js";
import type { Settings } from "./style/style.js";
import { newCluster, NO_GLYPH } from "./text/cluster.js";
import { startsEmoji } from "./text/pictures.js";
import { scriptOf } from "./text/scripts.js";
import { spellCluster } from "./text/spelling.js";
import { showsThrough } from "./texture/alpha.js";
import { joinLayers, xPiece, yPiece } from "./texture/combine.js";
import { ALL_AROUND, type Offsets } from "./texture/drawing.js";
import { Break } from "./unicode/classes.js";
import { breakOf, SPACE, standsAlone } from "./unicode/properties.js";

const LINE_FEED = 0x0a;
const NO_CLUSTERS: Line["clusters"] = [];

/** A line, as the places of its glyphs among those of the text. */
interface Row extends Line {
  readonly start: number;
  end: number;
  width: number;
  x: number;
  y: number;
}

function isPlain({ definition }: PreparedFont, settings: Settings): boolean {
  const { kerning, sheets, pictures, inline, antialias, fine } = definition;
  if ((kerning ?? sheets ?? pictures) !== undefined || inline === true || antialias === true || fine === true)
    return false;
  if (settings.fit || settings.ellipsis || settings.inline === true || settings.fill !== undefined)
    return false;
  if (showsThrough(settings.color) || showsThrough(settings.outline) || showsThrough(settings.shadow))
    return false;
  return settings.letterSpacing === 0 && settings.direction !== "rtl";
}

/** Takes line ends and the glyphs of ASCII, Greek and Cyrillic that the font has made before, and gives where they end. @compiled */
function takeKnown(font: PreparedFont, codes: readonly number[], start: number, glyphs: Glyph[]): number {
  let at = start;
  for (const count = codes.length; at < count; at++) {
    const code = codes[at];
    const glyph =
      (code >= SPACE && code < 0x7f) || (code >= 0x370 && code < 0x483) ? font.knownGlyph(code) : undefined;
    if (glyph === undefined && code !== LINE_FEED) break;
    glyphs[at] = glyph ?? NO_GLYPH;
  }
  return at;
}

/** Gives a character's own glyph or its stand-in, where that is one glyph whatever stands around it. */
function glyphOf(font: PreparedFont, code: number): Glyph | undefined {
  if (!standsAlone(code) || scriptOf(code) !== undefined) return undefined;
  const own = font.own(code);
  if (own !== undefined || startsEmoji(code, undefined)) return own;
  const cluster = newCluster(code, undefined, 0, 0);
  spellCluster(font, cluster, 0);
  return cluster.attached === undefined && cluster.borrows !== true ? cluster.glyph : undefined;
}

/** Takes glyphs up to the end of the line, or up to the first that is no space and passes `room`. @compiled */
function fillRow(codes: readonly number[], glyphs: readonly Glyph[], start: number, room: number): Row {
  let [end, width] = [start, 0];
  for (const count = codes.length; end < count && codes[end] !== LINE_FEED; end++) {
    if (width + glyphs[end].advance > room && codes[end] !== SPACE) break;
    width += glyphs[end].advance;
  }
  return { clusters: NO_CLUSTERS, level: undefined, start, end, width, x: 0, y: 0 };
}

/** It wraps only at a single space between two letters. */
function rowsOf(codes: readonly number[], glyphs: readonly Glyph[], room: number): Row[] | undefined {
  const rows: Row[] = [];
  for (let start = 0; start <= codes.length; start = rows[rows.length - 1].end + 1) {
    const row = fillRow(codes, glyphs, start, room);
    if (row.end < codes.length && codes[row.end] !== LINE_FEED) {
      let space = row.end;
      while (space > start && breakOf(codes[space]) === Break.AL) space--;
      if (space === start || codes[space] !== SPACE || breakOf(codes[space - 1]) !== Break.AL)
        return undefined;
      [row.end, row.width] = [space, 0];
      for (let at = start; at < space; at++) row.width += glyphs[at].advance;
    }
    if (row.width > room) return undefined;
    rows.push(row);
  }
  return rows;
}

/** Whether no ink is known to come within `margin` of an edge, for which the pipeline might move the text. @compiled */
function keepsInk(glyphs: readonly Glyph[], { start, end, x, y }: Row, size: Size, margin: number): boolean {
  for (let at = start, pen = x; at < end; pen += glyphs[at].advance, at++) {
    const [left, known] = [Math.floor(pen + glyphs[at].left), glyphs[at].ink?.known];
    if (known === undefined) continue;
    if (
      Math.min(
        left + known.left,
        y + known.top,
        size.width - left - known.right,
        size.height - y - known.bottom,
      ) < margin
    )
      return false;
  }
  return true;
}

/** Appends the ":x,y=image" of each copy of a row's glyphs. @compiled */
function appendCopies(
  glyphs: readonly Glyph[],
  row: Row,
  offsets: Offsets,
  size: Size,
  parts: string[],
): void {
  const steps = offsets.length;
  let [pen, count] = [row.x, parts.length];
  for (let at = row.start, step = 0; at < row.end;) {
    const glyph = glyphs[at];
    const [x, y] = [Math.floor(pen + glyph.left) + offsets[step], row.y + offsets[step + 1]];
    if (glyph.image !== "" && touches(size, glyph, x, y)) {
      parts[count] = xPiece(x);
      parts[count + 1] = yPiece(y);
      parts[count + 2] = glyph.image;
      count += 3;
    }
    step += 2;
    if (step === steps) [pen, at, step] = [pen + glyph.advance, at + 1, 0];
  }
}

export function renderPlainText(
  font: PreparedFont,
  codes: readonly number[],
  size: Size,
  settings: Settings,
): string | undefined {
  if (!isPlain(font, settings)) return undefined;
  const glyphs: Glyph[] = [];
  for (
    let at = takeKnown(font, codes, 0, glyphs);
    at < codes.length;
    at = takeKnown(font, codes, at + 1, glyphs)
  ) {
    const glyph = glyphOf(font, codes[at]);
    if (glyph === undefined) return undefined;
    glyphs[at] = glyph;
  }
  const [width, height] = [Math.floor(size.width), Math.floor(size.height)];
  const room = width - 2 * settings.padding;
  const all = rowsOf(codes, glyphs, settings.wrap ? room : Infinity);
  if (all === undefined) return undefined;
  const lines = all.length > settings.lines ? all.slice(0, Math.ceil(settings.lines)) : all;
  const stack = { lines, boxes: undefined, height: font.blockHeight(lines.length) };
  if (settings.fitText && ((settings.wrap && lines !== all) || stack.height > height)) return undefined;

  const block: Block = { width, height, stack, cut: false, hasSpans: false, shift: NO_SHIFT };
  const margin = (settings.outline === undefined ? 0 : 1) + (settings.shadow === undefined ? 0 : 1);
  for (let at = 0; at < lines.length; at++) {
    const row = lines[at];
    row.x = lineLeft(block, row, settings);
    row.y = Math.floor(cellTop(font, block, at, settings));
    if (
      (settings.fitText && row.width > room) ||
      (font.inks.knowsAny && !keepsInk(glyphs, row, block, margin))
    )
      return undefined;
  }
  const isLayered = margin > 0;
  const painting = {
    size: block,
    scale: 1,
    settings,
    colors: [settings.color ?? false],
    mode: isLayered ? "hard" : "mixed",
    isLayered,
  } as const;
  const texture = joinLayers(painting, ALL_AROUND, ({ offsets }, parts) => {
    for (const row of lines) appendCopies(glyphs, row, offsets, block, parts);
  });
  return texture.length <= settings.maxBytes ? texture : undefined;
}
