// At which size and in which way a face is drawn. A pixel font has one right answer, and gets it here.

import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_GLYPH_SIDE } from "../../../src/portable/limits.js";
import type { Face } from "../faces/face.js";
import { densityOf, type Job } from "../job.js";
import {
  type Bitmap,
  type LineMetrics,
  magnified,
  type Rasterizer,
  type Rendering,
} from "../raster/bitmap.js";
import { overHalf } from "../raster/threshold.js";
import { drawInstructed, drawWhole, rankHintings } from "./hinting.js";
import { findPixelGrid, type PixelGrid } from "./pixel-grid.js";

/** A face at the size that it is drawn at. */
export interface SizedFace extends LineMetrics {
  readonly face: Face;
  readonly rasterizer: Rasterizer;
  readonly size: number;
  /** The pixels to the em across, which are more than `size` in a stretched font. */
  readonly width: number;
  /** Whether its glyphs come out as their designer set each pixel. */
  readonly pixelExact: boolean;
  /** With `quick`, glyphs are not compared with their design. That is for thousands of ideographs. */
  readonly draw: (glyphs: readonly number[], quick?: boolean) => Promise<(Bitmap | undefined)[]>;
}

const DEFAULT_SIZE = 16;
/** A size this near to a pixel font's own is taken to mean it, since that may be a fraction. */
const SIZE_SLACK = 0.5;

/** Pictures of up to this many times the default size are taken for pixel art, and keep their own. */
const PIXEL_ART = 1.5;

/** Gives a size as people write it, which is in the pixels of the layout. */
export const shownSize = (size: number, job: Job): number => Number((size / densityOf(job)).toFixed(2));

const shownSizes = (sizes: readonly number[], job: Job): string =>
  sizes.map((size) => shownSize(size, job)).join(", ");

function nearest(sizes: readonly number[], wanted: number): number {
  return sizes.reduce((best, size) => (Math.abs(size - wanted) < Math.abs(best - wanted) ? size : best));
}

/** For a face that has only bitmaps, gives the strike and how many times to enlarge it. */
function chooseStrike(face: Face, wanted: number, job: Job): [size: number, factor: number] {
  const exact = face.strikes.findLast((strike) => wanted % strike === 0);
  if (exact !== undefined) return [exact, wanted / exact];
  const size = nearest(face.strikes, wanted);
  const factor = Math.max(1, Math.round(wanted / size));
  const sizes = shownSizes(face.strikes, job);
  const asked = shownSize(wanted, job);
  const drawn = shownSize(size * factor, job);
  job.warn(
    `${face.file} has bitmaps of size ${sizes}, which size ${asked} would blur; it is drawn at ${drawn}.`,
  );
  return [size, factor];
}

function checked(bitmap: Bitmap | undefined, across: number, down: number, face: Face): Bitmap | undefined {
  if (bitmap === undefined) return undefined;
  const reach = Math.max(
    bitmap.width,
    bitmap.height,
    bitmap.advance,
    Math.abs(bitmap.left),
    Math.abs(bitmap.top),
  );
  if (reach * across <= MAX_GLYPH_SIDE) return magnified(bitmap, across, down);
  const limit = `the glyph side limit of ${MAX_GLYPH_SIDE} pixels`;
  throw new SignfontError("LIMIT", `${face.file} has a glyph that passes ${limit}. Choose a smaller size.`);
}

async function drawerOf(
  face: Face,
  rasterizer: Rasterizer,
  size: number,
  pixelExact: boolean,
  grid: PixelGrid | undefined,
  job: Job,
): Promise<SizedFace["draw"]> {
  const { hinting = "auto", antialias = false } = job.options;
  const drawWith = (rendering: Omit<Rendering, "size">) => (glyphs: readonly number[]) =>
    rasterizer.draw(glyphs, { size, ...rendering });
  if (hinting === "font")
    return (glyphs) => drawInstructed(face, rasterizer, glyphs, { size, antialias, hinting });
  if (hinting !== "auto" && hinting !== "none") return drawWith({ antialias, hinting });
  if (pixelExact && grid?.shift !== undefined) {
    const inGrey = drawWith({ antialias: true, hinting: "none", shift: grid.shift });
    return async (glyphs) => (await inGrey(glyphs)).map((bitmap) => bitmap && overHalf(bitmap));
  }
  if (pixelExact || hinting === "none") return drawWith({ antialias, hinting: "none" });
  if (antialias) return drawWith({ antialias, hinting: "full" });
  const hintings = await rankHintings(face, rasterizer, size);
  const drawQuickly = drawWith({ antialias, hinting: hintings[0] });
  return (glyphs, quick = false) =>
    quick || hintings.length === 1
      ? drawQuickly(glyphs)
      : drawWhole(face, rasterizer, glyphs, size, hintings);
}

function defaultSize({ ownSize }: Face, strikes: readonly number[], job: Job): number {
  const usual = DEFAULT_SIZE * densityOf(job);
  if (ownSize !== undefined && ownSize <= PIXEL_ART * usual) return ownSize;
  return strikes.length > 0 ? nearest(strikes, usual) : usual;
}

/** `asked` is in the pixels of the images. It follows from the options, or is that of the first of several files. */
export async function sizeFace(face: Face, asked: number | undefined, job: Job): Promise<SizedFace> {
  const rasterizer = await face.rasterizer();
  const strikes = rasterizer.readsStrikes ? face.strikes : [];
  const grid = strikes.length > 0 ? undefined : findPixelGrid(face);
  const isUneven = grid?.isUneven === true;
  const wanted =
    asked ?? (isUneven ? grid.size * densityOf(job) : grid?.size) ?? defaultSize(face, strikes, job);
  const times = grid === undefined ? 0 : Math.round(wanted / grid.size);
  const isOnGrid = grid !== undefined && Math.abs(times * grid.size - wanted) < SIZE_SLACK;
  let size = wanted;
  let factor = 1;
  if (isOnGrid) {
    // Uneven strokes get more even with more pixels, so those are drawn and not repeated.
    factor = isUneven ? 1 : times;
    size = (grid.size * times) / factor;
  } else if (!face.scalable && face.strikes.length > 0) [size, factor] = chooseStrike(face, wanted, job);

  const pixelExact = isOnGrid || strikes.includes(size);
  if (isUneven) {
    if (job.options.antialias !== true && job.options.fine !== true)
      job.warn(
        `${face.file} looks like a pixel font, but its strokes are uneven at every size. Its rows are exact at size ${grid.size}. For even strokes, give --antialias or --fine.`,
      );
  } else if (!pixelExact && (grid !== undefined || strikes.length > 0)) {
    const [once, twice, thrice] = [1, 2, 3].map((multiple) => shownSize(multiple * (grid?.size ?? 0), job));
    const good = grid === undefined ? shownSizes(strikes, job) : `${once}, ${twice} or ${thrice}`;
    job.warn(
      `${face.file} is a pixel font, which size ${shownSize(size, job)} will blur. It is sharp at size ${good}.`,
    );
  }

  const ems = face.shaper?.lineMetrics() ?? { ascent: 0.8, descent: 0.2 };
  // The slack keeps a rounding error in the font's units from costing a row.
  const rows = (em: number): number => Math.ceil(em * size - 0.02);
  const metrics = rasterizer.lineMetrics(size) ?? { ascent: rows(ems.ascent), descent: rows(ems.descent) };
  // Outlines are drawn wider, and set pixels are repeated.
  const { stretch = 1 } = job.options;
  const hasPixels = pixelExact || !face.scalable;
  const across = hasPixels ? factor * stretch : factor;
  if (pixelExact && !Number.isInteger(across))
    job.warn(
      `${face.file} is a pixel font, whose strokes --stretch ${stretch} makes uneven. Give a whole number.`,
    );
  const stretched: Rasterizer = hasPixels
    ? rasterizer
    : { ...rasterizer, draw: (glyphs, rendering) => rasterizer.draw(glyphs, { ...rendering, stretch }) };
  const draw = await drawerOf(face, stretched, size, pixelExact, grid, job);
  return {
    face,
    rasterizer: stretched,
    size: size * factor,
    width: size * factor * stretch,
    pixelExact,
    ascent: Math.max(1, metrics.ascent) * factor,
    descent: Math.max(0, metrics.descent) * factor,
    draw: async (glyphs, quick) =>
      (await draw(glyphs, quick)).map((bitmap) => checked(bitmap, across, factor, face)),
  };
}
