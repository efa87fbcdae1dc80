// The inked pixels of glyphs, read from their images when first needed and kept in a bounded cache.

import { MAX_CACHED_INK, MAX_CACHED_SHEET_PIXELS } from "../base/limits.js";
import type { Glyph } from "../font/glyph.js";
import type { ImageSupply, Pixels } from "../font/images.js";
import type { PreparedFont } from "../font/prepared.js";

export interface Stamp {
  readonly width: number;
  readonly height: number;
  /** The x, the y and the value of each pixel with any alpha, one after the other. */
  readonly pixels: readonly number[];
}

/** A glyph that costs nothing to draw still takes about this much memory, counted in pixels. */
const STAMP_OVERHEAD = 16;

/** One for each supply. Both its maps start anew when they are full; `false` marks what cannot be read. */
class StampCache {
  private stamps: Record<string, Stamp | false | undefined> = {};
  private stampPixels = 0;
  private sheets: Record<string, Pixels | false | undefined> = {};
  private sheetPixels = 0;

  constructor(private readonly supply: ImageSupply) {}

  of(glyph: Glyph): Stamp | undefined {
    let stamp = this.stamps[glyph.image];
    if (stamp === undefined) {
      stamp = this.cut(glyph) ?? false;
      if (this.stampPixels > MAX_CACHED_INK) [this.stamps, this.stampPixels] = [{}, 0];
      this.stampPixels += STAMP_OVERHEAD + (stamp === false ? 0 : stamp.pixels.length / 3);
      this.stamps[glyph.image] = stamp;
    }
    return stamp === false ? undefined : stamp;
  }

  private sheet(file: string): Pixels | undefined {
    let sheet = this.sheets[file];
    if (sheet === undefined) {
      sheet = this.supply.read(file) ?? false;
      if (this.sheetPixels > MAX_CACHED_SHEET_PIXELS) [this.sheets, this.sheetPixels] = [{}, 0];
      this.sheetPixels += sheet === false ? STAMP_OVERHEAD : sheet.width * sheet.height;
      this.sheets[file] = sheet;
    }
    return sheet === false ? undefined : sheet;
  }

  /** @compiled */
  private cut({ image, tile }: Glyph): Stamp | undefined {
    const source = tile === undefined ? this.supply.read(image) : this.sheet(tile.file);
    if (source === undefined) return undefined;
    const width = Math.floor(source.width / (tile?.columns ?? 1));
    const height = Math.floor(source.height / (tile?.rows ?? 1));
    const left = (tile?.column ?? 0) * width;
    const top = (tile?.row ?? 0) * height;
    const pixels: number[] = [];
    let count = 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const value = source.at(left + x, top + y);
        if (value % 256 === 0) continue;
        pixels[count] = x;
        pixels[count + 1] = y;
        pixels[count + 2] = value;
        count += 3;
      }
    }
    return { width, height, pixels };
  }
}

const caches = new WeakMap<ImageSupply, StampCache>();

/** Gives nothing where the glyph's font has no supply, or its image cannot be read. */
export function stampOf(font: PreparedFont, glyph: Glyph): Stamp | undefined {
  const supply = (glyph.lender ?? font).images;
  if (supply === undefined) return undefined;
  let cache = caches.get(supply);
  if (cache === undefined) {
    cache = new StampCache(supply);
    caches.set(supply, cache);
  }
  return cache.of(glyph);
}
