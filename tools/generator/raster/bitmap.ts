// A glyph's ink, and the one interface behind which the rasterizers make it.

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
}

export interface LineMetrics {
  readonly ascent: number;
  readonly descent: number;
}

export interface Rendering {
  readonly size: number;
  readonly antialias: boolean;
  /** "full" is FreeType's own hinter on both axes, "light" the same on the vertical alone. */
  readonly hinting: "font" | "full" | "light" | "none";
}

export interface Rasterizer {
  /** Whether it draws a font's bitmap strikes. */
  readonly readsStrikes: boolean;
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
  let [x0, y0, x1, y1] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (coverage[y * width + x] === 0) continue;
      if (x < x0) x0 = x;
      if (x >= x1) x1 = x + 1;
      if (y < y0) y0 = y;
      y1 = y + 1;
    }
  }
  if (x1 === 0) return blank(advance);
  if (x1 - x0 === width && y1 - y0 === height) return bitmap;
  const cut = Buffer.allocUnsafe((x1 - x0) * (y1 - y0));
  let to = 0;
  for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) cut[to++] = coverage[y * width + x];
  return {
    left: bitmap.left + x0,
    top: bitmap.top - y0,
    width: x1 - x0,
    height: y1 - y0,
    advance,
    coverage: cut,
  };
}

/** From rows of `pitch` bytes with `depth` bits a pixel, highest bits first. */
export function fromBits(bits: Uint8Array, pitch: number, box: Box, depth = 1): Bitmap {
  const { left, top, width, height, advance } = box;
  // Pooled memory: there may be a hundred thousand of these.
  const coverage = Buffer.allocUnsafe(width * height);
  const most = (1 << depth) - 1;
  const scale = 255 / most;
  for (let y = 0, to = 0; y < height; y++) {
    for (let bit = 0; bit < width * depth; bit += depth) {
      coverage[to++] = ((bits[y * pitch + (bit >> 3)] >> (8 - depth - (bit & 7))) & most) * scale;
    }
  }
  return trimmed({ left, top, width, height, advance, coverage });
}

/** Each pixel as a square of `factor`. */
export function magnified(bitmap: Bitmap, factor: number): Bitmap {
  if (factor === 1) return bitmap;
  const [width, height] = [bitmap.width * factor, bitmap.height * factor];
  const coverage = new Uint8Array(width * height).map(
    (_, at) =>
      bitmap.coverage[Math.floor(at / width / factor) * bitmap.width + Math.floor((at % width) / factor)],
  );
  return {
    left: bitmap.left * factor,
    top: bitmap.top * factor,
    width,
    height,
    advance: bitmap.advance * factor,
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
  const [column, row] = [x - bitmap.left, bitmap.top - top];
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
    lineMetrics: () => metrics,
    draw: (glyphs) => Promise.resolve(glyphs.map((glyph) => draw(glyph))),
  };
  return () => Promise.resolve(rasterizer);
}
