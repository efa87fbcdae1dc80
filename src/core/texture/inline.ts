// From a drawing to a texture string that carries its own pixels.

import { toBase64 } from "../base/bytes.js";
import { MAX_INLINE_BAND, MAX_INLINE_IMAGE, MAX_INLINE_PIXELS, MAX_INLINE_WORK } from "../base/limits.js";
import { mayPause } from "../base/pause.js";
import type { Complain } from "../base/problems.js";
import { type Glyph, isResized } from "../font/glyph.js";
import type { ImageSupply } from "../font/images.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Placement } from "../layout/place.js";
import { type Band, composeStrip, EFFECT_REACH, type PlacedPixels, type Strip, stripOf } from "./canvas.js";
import { combineHead, escapePart } from "./combine.js";
import type { Drawing, Written } from "./drawing.js";
import { encodeStrips } from "./png-pixels.js";
import { type GlyphPixels, readGlyphPixels } from "../font/glyph-pixels.js";

/** Bytes do not follow the number of glyphs exactly, so a string that was too long is cut a little more. */
const CUT_MARGIN = 0.95;
const STRIP_PIXELS = 32768;
/** Thinner strips would have each glyph drawn into many of them. */
const MIN_STRIP_ROWS = 8;

/** An image that cannot be read is an error where players lack it too, and otherwise only a warning. */
function readOrComplain(font: PreparedFont, glyph: Glyph, complain: Complain): GlyphPixels | undefined {
  const bitmap = readGlyphPixels(font, glyph);
  mayPause();
  if (bitmap !== undefined) return bitmap;
  const wayOut =
    (glyph.fallbackFont ?? font).images === undefined
      ? "Load the font with loadFont or loadConfig, or give it its PNGs with withImages of signfont/preview"
      : `It is missing, damaged, or has over ${MAX_INLINE_IMAGE} pixels. Install or build the font again`;
  const message = `The font "${glyph.font}" cannot be drawn inline, since an image of it cannot be read. ${wayOut}.`;
  if (glyph.isPrivate) complain("MISSING_TEXTURE", message);
  else font.warn?.(message);
  return undefined;
}

/** The rows without ink are left out, but for a fill: they are zeros, which stand for it only in a palette. */
function bandOf({ size, fill }: Drawing, glyphs: readonly PlacedPixels[]): Band {
  if (fill !== undefined) return { width: size.width, top: 0, bottom: size.height };
  let top = size.height;
  let bottom = 0;
  for (const { y, bitmap } of glyphs) {
    top = Math.min(top, y - EFFECT_REACH);
    bottom = Math.max(bottom, y + bitmap.height + EFFECT_REACH);
  }
  return { width: size.width, top: Math.max(0, top), bottom: Math.min(size.height, bottom) };
}

function writeGlyphs(
  drawing: Drawing,
  glyphs: readonly PlacedPixels[],
  band: Band,
  supply: ImageSupply,
): string {
  const { size, fill } = drawing;
  const ground = fill === undefined ? 0 : fill.rgb * 256 + fill.alpha;
  const rows = Math.max(MIN_STRIP_ROWS, Math.floor(STRIP_PIXELS / size.width));
  const strips: Strip[] = [];
  for (let top = band.top; top < band.bottom; top += rows) {
    const bottom = Math.min(band.bottom, top + rows);
    strips.push(composeStrip(drawing, glyphs, { width: size.width, top, bottom }, ground));
    mayPause();
  }
  return `${combineHead(size)}^[png:${toBase64(encodeStrips(strips, size.width, size.height, ground, supply))}`;
}

/**
 * Gives nothing, with a warning, where the texture is too large, or where an image that players have cannot be read.
 * A glyph that neither they nor signfont have is left out.
 */
export function writeInline(drawing: Drawing, complain: Complain): Written | undefined {
  const { font, size, placements } = drawing;
  const { outline, shadow, maxBytes } = drawing.settings;
  const copies = 1 + (outline === undefined ? 0 : 8) + (shadow === undefined ? 0 : 1);
  const glyphs: PlacedPixels[] = [];
  let read = 0;
  let work = 0;
  for (; read < placements.length && work <= MAX_INLINE_WORK; read++) {
    const { glyph, x, y, color } = placements[read];
    const bitmap = readOrComplain(font, glyph, complain);
    if (bitmap === undefined && !glyph.isPrivate) return undefined;
    if (bitmap === undefined) continue;
    glyphs.push({ glyph, x, y, color, bitmap });
    work += (copies * bitmap.pixels.length) / 3;
  }
  const supply = font.images ?? font.fallbacks.find(({ images }) => images !== undefined)?.images;
  if (supply === undefined) return undefined;
  const band = bandOf(drawing, glyphs);
  if (
    size.width * size.height > MAX_INLINE_PIXELS ||
    band.width * (band.bottom - band.top) > MAX_INLINE_BAND
  ) {
    font.warn?.("A texture is too large to be drawn inline.");
    return undefined;
  }

  for (let count = glyphs.length; ;) {
    const texture = writeGlyphs(drawing, glyphs.slice(0, count), band, supply);
    if (texture.length <= maxBytes)
      return { texture, full: count < glyphs.length || read < placements.length };
    if (count === 0) return { texture: combineHead(size), full: true };
    // Where the PNG's own frame is most of the bytes, only halving ends soon.
    const share = (CUT_MARGIN * maxBytes) / texture.length;
    count = Math.floor(count * (count === glyphs.length ? share : Math.min(share, 0.75)));
  }
}

/** The client takes the first and the last pixel of a side, and others at even steps. At this length a step is `density`. */
function sourceSide(side: number, density: number): number {
  return density > 1 ? Math.ceil(density * (side - 1)) + 1 : Math.ceil(density * side);
}

/** The client's steps drift when it enlarges, unless that is by a power of two. From such a size it shrinks evenly. */
function exactSide(side: number, source: number): number {
  let exact = source;
  while (exact < side) exact *= 2;
  return side % source === 0 ? exact : side;
}

/**
 * Has the client resize a glyph's image to its box. The `[combine` first cuts a sheet's tile down to the glyph. The client
 * skips rows and columns, so copies are laid there that thicken each stroke until it cannot be missed.
 */
function resized({ image, width, height, density, rowDensity }: Glyph): string {
  const source = { width: sourceSide(width, density), height: sourceSide(height, rowDensity) };
  let part = combineHead(source);
  for (let y = 1 - Math.ceil(rowDensity); y <= 0; y++)
    for (let x = 1 - Math.ceil(density); x <= 0; x++) part += `:${x},${y}=${image}`;
  const exact = `^[resize:${exactSide(width, source.width)}x${exactSide(height, source.height)}`;
  const wanted = `^[resize:${width}x${height}`;
  return escapePart(part + (exact === wanted ? "" : exact) + wanted);
}

/**
 * Makes each glyph's image fit to be a part of a `[combine`. One that players do not have carries its own pixels, or is
 * left out if those cannot be read.
 */
export function asParts(
  font: PreparedFont,
  placements: readonly Placement[],
  complain: Complain,
): readonly Placement[] {
  const named: Placement[] = [];
  for (const placement of placements) {
    const { glyph } = placement;
    if (!glyph.isPrivate) {
      named.push(isResized(glyph) ? { ...placement, glyph: { ...glyph, image: resized(glyph) } } : placement);
      continue;
    }
    const bitmap = readOrComplain(font, glyph, complain);
    const supply = (glyph.fallbackFont ?? font).images;
    if (bitmap === undefined || supply === undefined) continue;
    const png = encodeStrips([stripOf(bitmap)], bitmap.width, bitmap.height, 0, supply);
    named.push({ ...placement, glyph: { ...glyph, image: `[png\\:${toBase64(png)}` } });
  }
  return named;
}
