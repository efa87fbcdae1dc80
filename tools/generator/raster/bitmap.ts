// A glyph's ink, and the one interface behind which the rasterizers make it.

import { Buffer } from "buffer";

/** In a glyph, y goes up. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  /** From the pen to the first column. */
  readonly left: number;
  /** From the baseline up to the first row. */
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly advance: number;
}

/** Cut to its ink, so a blank glyph has no width. */
export interface Bitmap extends Box {
  /** 0 to 255, row by row. */
  readonly coverage: Uint8Array;
  /** A picture's colours, as 0xRRGGBBAA. Its `coverage` then holds their indices, of which 0 is clear. */
  readonly palette?: readonly number[];
  /** Whether it does not say where it stands, if it is a mark. The core then centres it on its letter. */
  readonly isUnanchored?: boolean;
}

export interface LineMetrics {
  readonly ascent: number;
  readonly descent: number;
}

export interface Rendering {
  readonly size: number;
  /** How many times wider than its design an outline is drawn. */
  readonly stretch?: number;
  readonly antialias: boolean;
  /** "full" is FreeType's own hinter on both axes, "light" the same on the vertical alone. */
  readonly hinting: "font" | "full" | "light" | "none";
  /** Gives the fractions of a pixel by which a glyph is moved before it is drawn. */
  readonly shift?: (glyph: number) => Point;
}

export interface Rasterizer {
  /** Whether it draws a font's bitmap strikes. */
  readonly readsStrikes: boolean;
  /** Whether `hinting` changes what it draws. */
  readonly hints: boolean;
  /** In pixels, where it knows them better than the font's outline tables do. */
  lineMetrics(size: number): LineMetrics | undefined;
  /** Nothing for a glyph that cannot be drawn. */
  draw(glyphs: readonly number[], rendering: Rendering): Promise<(Bitmap | undefined)[]>;
}

const NO_INK = new Uint8Array(0);

export function blank(advance: number): Bitmap {
  return { left: 0, top: 0, width: 0, height: 0, advance, coverage: NO_INK };
}

export function trimmed(bitmap: Bitmap): Bitmap {
  const { width, height, coverage, advance } = bitmap;
  const hasInk = (start: number, step: number, count: number): boolean => {
    for (let at = start, left = count; left > 0; at += step, left--) if (coverage[at] !== 0) return true;
    return false;
  };
  // Most bitmaps have ink at every edge already, so the search goes inward from the edges.
  let x0 = 0;
  let y0 = 0;
  let x1 = width;
  let y1 = height;
  while (y0 < y1 && !hasInk(y0 * width, 1, width)) y0++;
  if (y0 === y1) return blank(advance);
  while (!hasInk((y1 - 1) * width, 1, width)) y1--;
  while (!hasInk(x0, width, height)) x0++;
  while (!hasInk(x1 - 1, width, height)) x1--;
  if (x1 - x0 === width && y1 - y0 === height) return bitmap;
  const cut = Buffer.allocUnsafe((x1 - x0) * (y1 - y0));
  let to = 0;
  for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) cut[to++] = coverage[y * width + x];
  return {
    ...bitmap,
    left: bitmap.left + x0,
    top: bitmap.top - y0,
    width: x1 - x0,
    height: y1 - y0,
    coverage: cut,
  };
}

/** From rows of `pitch` bytes with `depth` bits a pixel, highest bits first. */
export function fromBits(bits: Uint8Array, pitch: number, box: Box, depth = 1): Bitmap {
  const { left, top, width, height, advance } = box;
  // Pooled memory: there may be a hundred thousand of these.
  const coverage = Buffer.allocUnsafe(width * height).fill(0);
  const most = (1 << depth) - 1;
  const scale = 255 / most;
  const perByte = 8 / depth;
  for (let y = 0; y < height; y++) {
    for (let x = 0, from = y * pitch; x < width; x += perByte, from++) {
      let to = y * width + x;
      const end = to + Math.min(perByte, width - x);
      for (let byte = bits[from]; byte !== 0 && to < end; byte = (byte << depth) & 0xff)
        coverage[to++] = (byte >> (8 - depth)) * scale;
    }
  }
  return trimmed({ left, top, width, height, advance, coverage });
}

/** Repeats each column `across` times and each row `down` times. Only `across` may be a fraction. */
export function magnified(bitmap: Bitmap, across: number, down: number): Bitmap {
  if (across === 1 && down === 1) return bitmap;
  const width = Math.round(bitmap.width * across);
  const height = bitmap.height * down;
  const columnOf = (x: number): number => Math.floor(((x + 0.5) * bitmap.width) / width);
  const coverage = new Uint8Array(width * height).map(
    (_, at) => bitmap.coverage[Math.floor(at / width / down) * bitmap.width + columnOf(at % width)],
  );
  return {
    ...bitmap,
    left: Math.round(bitmap.left * across),
    top: bitmap.top * down,
    width,
    height,
    advance: Math.round(bitmap.advance * across),
    coverage,
  };
}

/** The ink of all the parts, each where its own box puts it. */
export function merged(parts: readonly Bitmap[], advance: number): Bitmap {
  const inked = parts.filter((part) => part.width > 0);
  if (inked.length === 0) return blank(advance);
  const left = Math.min(...inked.map((part) => part.left));
  const top = Math.max(...inked.map((part) => part.top));
  const width = Math.max(...inked.map((part) => part.left + part.width)) - left;
  const height = top - Math.min(...inked.map((part) => part.top - part.height));
  const coverage = new Uint8Array(width * height);
  for (const part of inked) {
    part.coverage.forEach((value, at) => {
      const to =
        (top - part.top + Math.floor(at / part.width)) * width + part.left - left + (at % part.width);
      coverage[to] = Math.max(coverage[to], value);
    });
  }
  return { left, top, width, height, advance, coverage };
}

/** The coverage of the pixel whose top left corner is that far right of the pen and above the baseline. */
export function inkAt(bitmap: Bitmap, x: number, top: number): number {
  const column = x - bitmap.left;
  const row = bitmap.top - top;
  const inside = column >= 0 && column < bitmap.width && row >= 0 && row < bitmap.height;
  return inside ? bitmap.coverage[row * bitmap.width + column] : 0;
}

/** A filled rectangle. */
export function bar(left: number, top: number, width: number, height: number, value = 255): Bitmap {
  return { left, top, width, height, advance: 0, coverage: new Uint8Array(width * height).fill(value) };
}

/** For a face whose bitmaps need no rasterizing. */
export function readyRasterizer(
  metrics: LineMetrics,
  draw: (glyph: number) => Bitmap,
): () => Promise<Rasterizer> {
  const rasterizer: Rasterizer = {
    readsStrikes: true,
    hints: false,
    lineMetrics: () => metrics,
    draw: (glyphs) => Promise.resolve(glyphs.map((glyph) => draw(glyph))),
  };
  return () => Promise.resolve(rasterizer);
}
