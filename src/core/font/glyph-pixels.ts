// The inked pixels of glyphs, read from their images when first needed and kept in a bounded cache.

import { Cache } from "../base/cache.js";
import { MAX_CACHED_INK, MAX_CACHED_SHEET_BYTES } from "../base/limits.js";
import { type Glyph, isResized } from "./glyph.js";
import type { ImageSupply, Pixels } from "./images.js";
import type { PreparedFont } from "./prepared.js";
import { drawShape } from "./shapes.js";

export interface GlyphPixels {
  readonly width: number;
  readonly height: number;
  /** The x, the y and the value of each pixel with any alpha, one after the other and row by row. */
  readonly pixels: readonly number[];
}

/** A glyph that costs nothing to draw still takes about this much memory, counted in pixels. */
const ENTRY_OVERHEAD = 16;

/** `false` marks what cannot be read. */
interface Caches {
  readonly glyphs: Cache<GlyphPixels | false>;
  readonly sheets: Cache<Pixels | false>;
}

const caches = new WeakMap<ImageSupply, Caches>();

/**
 * Gives the pixel at `index` of a row or a column that has one for each `step` of its source. It is the first of them, or else one of a stroke
 * that ends before the next step, and so would be lost.
 */
function sample(read: (this: void, at: number) => number, index: number, step: number, end: number): number {
  const first = Math.min(end - 1, Math.floor(index * step));
  const next = Math.min(end, Math.floor((index + 1) * step));
  let value = read(first);
  for (let at = first + 1; value % 256 === 0 && at < next; at++) {
    value = read(at);
    if (value % 256 !== 0 && at + 1 < end && read(at + 1) % 256 !== 0) value = 0;
  }
  return value;
}

/** Cuts a glyph out of its image or its sheet, at the size of its box. It is resized across, and then down. */
function cut(source: Pixels, { tile, density, rowDensity }: Glyph): GlyphPixels {
  const width = Math.floor(source.width / (tile?.columns ?? 1));
  const height = Math.floor(source.height / (tile?.rows ?? 1));
  const left = (tile?.column ?? 0) * width;
  const top = (tile?.row ?? 0) * height;
  const across = Math.ceil(width / density);
  const down = Math.ceil(height / rowDensity);
  const rows: number[] = [];
  let row = 0;
  let column = 0;
  const readAcross = (at: number): number => source.at(left + at, top + row);
  const readDown = (at: number): number => rows[at * across + column];
  for (; row < height; row++)
    for (let x = 0; x < across; x++) rows[row * across + x] = sample(readAcross, x, density, width);
  const pixels: number[] = [];
  for (let y = 0; y < down; y++)
    for (column = 0; column < across; column++) {
      const value = sample(readDown, y, rowDensity, height);
      if (value % 256 !== 0) pixels.push(column, y, value);
    }
  return { width: across, height: down, pixels };
}

function sheetOf(supply: ImageSupply, { sheets }: Caches, file: string): Pixels | false {
  let sheet = sheets.get(file);
  if (sheet === undefined) {
    sheet = supply.read(file) ?? false;
    sheets.set(
      file,
      sheet,
      sheet === false ? ENTRY_OVERHEAD : (sheet.bytes ?? 4 * sheet.width * sheet.height),
    );
  }
  return sheet;
}

/** Gives nothing where the glyph's font has no supply, or its image cannot be read. */
export function readGlyphPixels(font: PreparedFont, glyph: Glyph): GlyphPixels | undefined {
  const { fallbackFont, image, tile } = glyph;
  const supply = (fallbackFont ?? font).images;
  if (supply === undefined) return undefined;
  let own = caches.get(supply);
  if (own === undefined) {
    own = { glyphs: new Cache(MAX_CACHED_INK), sheets: new Cache(MAX_CACHED_SHEET_BYTES) };
    caches.set(supply, own);
  }
  const key = isResized(glyph) ? `${image} ${glyph.density} ${glyph.rowDensity}` : image;
  let bitmap = own.glyphs.get(key);
  if (bitmap === undefined) {
    let source: Pixels | false;
    if (glyph.isShape === true) source = drawShape(font, glyph);
    else source = tile === undefined ? (supply.read(image) ?? false) : sheetOf(supply, own, tile.file);
    bitmap = source !== false && cut(source, glyph);
    own.glyphs.set(key, bitmap, ENTRY_OVERHEAD + (bitmap === false ? 0 : bitmap.pixels.length / 3));
  }
  return bitmap === false ? undefined : bitmap;
}
