// At which size and with which hinting a face is drawn. A pixel font has one right answer, and finds it here.

import { SignfontError } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { MAX_GLYPH_SIDE } from "../../../src/node/limits.js";
import type { Face } from "../faces/face.js";
import type { Job } from "../job.js";
import {
  type Bitmap,
  type LineMetrics,
  magnified,
  type Rasterizer,
  type Rendering,
} from "../raster/bitmap.js";

/** A face at the size that it is drawn at. */
export interface SizedFace extends LineMetrics {
  readonly face: Face;
  readonly size: number;
  /** Whether its glyphs come out as their designer set each pixel. */
  readonly pixelExact: boolean;
  readonly draw: (glyphs: readonly number[]) => Promise<(Bitmap | undefined)[]>;
}

const DEFAULT_SIZE = 16;
const SMALLEST_PIXEL_FONT = 5;
const LARGEST_PIXEL_FONT = 48;
const MOST_GREY = 0.02;

function sampleGlyphs(face: Face): number[] {
  const latin = toCodePoints("AaegRSsk02&w").flatMap((code) => face.glyphs.get(code) ?? []);
  if (latin.length >= 8) return latin;
  const all = [...face.glyphs.values()];
  return all.filter((_, at) => at % Math.ceil(all.length / 16) === 0);
}

/** The smallest size at which the outlines fall on whole pixels, if there is one. */
export async function findPixelSize(face: Face, rasterizer: Rasterizer): Promise<number | undefined> {
  if (!face.scalable || (face.strikes.length > 0 && rasterizer.readsStrikes)) return undefined;
  const glyphs = sampleGlyphs(face);
  for (let size = SMALLEST_PIXEL_FONT; size <= LARGEST_PIXEL_FONT; size++) {
    let inked = 0;
    let grey = 0;
    for (const bitmap of await rasterizer.draw(glyphs, { size, antialias: true, hinting: "none" })) {
      bitmap?.coverage.forEach((value) => {
        if (value > 16) inked++;
        if (value > 16 && value < 240) grey++;
      });
    }
    if (grey < MOST_GREY * inked) return size;
  }
  return undefined;
}

function nearest(sizes: readonly number[], wanted: number): number {
  return sizes.reduce((best, size) => (Math.abs(size - wanted) < Math.abs(best - wanted) ? size : best));
}

/** For a face that has only bitmaps: the strike, and how many times to enlarge it. */
function chooseStrike(face: Face, wanted: number, job: Job): [size: number, factor: number] {
  const exact = face.strikes.findLast((strike) => wanted % strike === 0);
  if (exact !== undefined) return [exact, wanted / exact];
  const size = nearest(face.strikes, wanted);
  const factor = Math.max(1, Math.round(wanted / size));
  const sizes = face.strikes.join(", ");
  job.warn(
    `${face.file} has bitmaps of size ${sizes}, which size ${wanted} would blur; it is drawn at ${size * factor}.`,
  );
  return [size, factor];
}

function chooseHinting(face: Face, pixelExact: boolean, { options }: Job): Rendering["hinting"] {
  const { hinting = "auto", antialias = false } = options;
  if (hinting !== "auto") return hinting;
  if (pixelExact) return "none";
  // One-bit TrueType instructions were tuned pixel by pixel. Anything else reads best from the autohinter.
  return face.instructed && !antialias ? "font" : "full";
}

function checked(bitmap: Bitmap | undefined, factor: number, face: Face): Bitmap | undefined {
  if (bitmap === undefined) return undefined;
  const reach = Math.max(
    bitmap.width,
    bitmap.height,
    bitmap.advance,
    Math.abs(bitmap.left),
    Math.abs(bitmap.top),
  );
  if (reach * factor <= MAX_GLYPH_SIDE) return magnified(bitmap, factor);
  const limit = `the glyph side limit of ${MAX_GLYPH_SIDE} pixels`;
  throw new SignfontError("LIMIT", `${face.file} has a glyph that passes ${limit}. Choose a smaller size.`);
}

/** `asked` is the size from the options, or that of the first of several files. */
export async function sizeFace(face: Face, asked: number | undefined, job: Job): Promise<SizedFace> {
  const rasterizer = await face.rasterizer();
  const strikes = rasterizer.readsStrikes ? face.strikes : [];
  const pixelSize = await findPixelSize(face, rasterizer);
  const wanted = asked ?? pixelSize ?? (strikes.length > 0 ? nearest(strikes, DEFAULT_SIZE) : DEFAULT_SIZE);
  const [size, factor] = face.scalable ? [wanted, 1] : chooseStrike(face, wanted, job);

  const pixelExact = strikes.includes(size) || (pixelSize !== undefined && size % pixelSize === 0);
  if (!pixelExact && (pixelSize !== undefined || strikes.length > 0)) {
    const good =
      pixelSize === undefined ? strikes.join(", ") : `${pixelSize}, ${2 * pixelSize} or ${3 * pixelSize}`;
    job.warn(`${face.file} is a pixel font, which size ${size} will blur. It is sharp at size ${good}.`);
  }
  const antialias = job.options.antialias ?? false;
  const rendering = { size, antialias, hinting: chooseHinting(face, pixelExact, job) };

  const ems = face.shaper?.lineMetrics() ?? { ascent: 0.8, descent: 0.2 };
  // The slack keeps a rounding error in the font's units from costing a row.
  const rows = (em: number): number => Math.ceil(em * size - 0.02);
  const metrics = rasterizer.lineMetrics(size) ?? { ascent: rows(ems.ascent), descent: rows(ems.descent) };
  return {
    face,
    size: size * factor,
    pixelExact,
    ascent: Math.max(1, metrics.ascent) * factor,
    descent: Math.max(0, metrics.descent) * factor,
    draw: async (glyphs) =>
      (await rasterizer.draw(glyphs, rendering)).map((bitmap) => checked(bitmap, factor, face)),
  };
}
