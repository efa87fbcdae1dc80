// The inked pixels of glyphs, read from their images when first needed and kept in a bounded cache.

import { Cache } from "../base/cache.js";
import { MAX_CACHED_INK, MAX_CACHED_SHEET_BYTES } from "../base/limits.js";
import { type Glyph, isResized } from "./glyph.js";
import type { ImageSupply, Pixels } from "./images.js";
import type { PreparedFont } from "./prepared.js";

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

/** Gives one pixel for a square of four. It has ink where most of them have, and where half have, if the first does. */
function shrink(first: number, second: number, third: number, fourth: number): number {
  const others = Math.min(1, second % 256) + Math.min(1, third % 256) + Math.min(1, fourth % 256);
  if (first % 256 === 0) return others === 3 ? fourth : 0;
  return others === 0 ? 0 : first;
}

/** Cuts a glyph out of its image or its sheet, at the size of its box. */
function cut(source: Pixels, { tile, density, rowDensity }: Glyph): GlyphPixels {
  const width = Math.floor(source.width / (tile?.columns ?? 1));
  const height = Math.floor(source.height / (tile?.rows ?? 1));
  const left = (tile?.column ?? 0) * width;
  const top = (tile?.row ?? 0) * height;
  const pixels: number[] = [];
  let count = 0;
  const across = Math.ceil(width / density);
  const down = Math.ceil(height / rowDensity);
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      const column = left + Math.min(width - 1, Math.floor(x * density));
      const row = top + Math.min(height - 1, Math.floor(y * rowDensity));
      let value = source.at(column, row);
      if (density >= 2 || rowDensity >= 2) {
        const right = Math.min(column + Math.floor(density / 2), left + width - 1);
        const below = Math.min(row + Math.floor(rowDensity / 2), top + height - 1);
        value = shrink(value, source.at(right, row), source.at(column, below), source.at(right, below));
      }
      if (value % 256 === 0) continue;
      pixels[count] = x;
      pixels[count + 1] = y;
      pixels[count + 2] = value;
      count += 3;
    }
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
    const source = tile === undefined ? (supply.read(image) ?? false) : sheetOf(supply, own, tile.file);
    bitmap = source !== false && cut(source, glyph);
    own.glyphs.set(key, bitmap, ENTRY_OVERHEAD + (bitmap === false ? 0 : bitmap.pixels.length / 3));
  }
  return bitmap === false ? undefined : bitmap;
}
