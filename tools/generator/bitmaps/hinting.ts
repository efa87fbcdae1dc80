// `--hinting auto`: draws with each hinting, looks at the result, and takes the one that serves the design best.

import type { Face } from "../faces/face.js";
import { type Bitmap, inkAt, type Rasterizer, type Rendering } from "../raster/bitmap.js";
import { type Topology, topologyOf } from "../raster/topology.js";
import { sampleGlyphs } from "./sample.js";

type Hinting = Rendering["hinting"];

/** At this size a glyph's pieces and holes are as its designer drew them. */
export const REFERENCE_SIZE = 48;
/** From this size on every hinting keeps them. */
export const SAFE_SIZE = 36;
/** A dot or a stroke that is lost, or that fuses with another, counts as this many lumps. */
const PIECE_COST = 3;
const HOLE_COST = 2;
/** A hinting must be better by this share to take the place of an earlier choice. */
const MARGIN = 0.9;
/** A first choice that is this clean spares the trial of the others. */
const CLEAN_COST = 8;

export function damageOf(bitmap: Bitmap | undefined, design: Topology | undefined): number {
  if (bitmap === undefined || design === undefined) return bitmap === undefined ? PIECE_COST : 0;
  const { pieces, holes } = topologyOf(bitmap);
  return PIECE_COST * Math.abs(pieces - design.pieces) + HOLE_COST * Math.abs(holes - design.holes);
}

/**
 * Counts the pixels by which strokes are uneven. The thickness at a pixel is the side of the largest square of ink
 * that ends there, so clean one-pixel strokes have no square of two, and clean two-pixel strokes few lone pixels.
 */
export function lumpsOf(bitmaps: readonly (Bitmap | undefined)[]): number {
  let thin = 0;
  let thick = 0;
  for (const bitmap of bitmaps) {
    if (bitmap === undefined) continue;
    const isInk = (x: number, y: number): boolean => inkAt(bitmap, bitmap.left + x, bitmap.top - y) > 0;
    const isSquare = (x: number, y: number): boolean =>
      isInk(x, y) && isInk(x + 1, y) && isInk(x, y + 1) && isInk(x + 1, y + 1);
    for (let y = 0; y < bitmap.height; y++) {
      for (let x = 0; x < bitmap.width; x++) {
        if (!isInk(x, y)) continue;
        if (isSquare(x, y) || isSquare(x - 1, y) || isSquare(x, y - 1) || isSquare(x - 1, y - 1)) thick++;
        else thin++;
      }
    }
  }
  return Math.min(thin, thick) / 4;
}

async function designOf(
  rasterizer: Rasterizer,
  glyphs: readonly number[],
): Promise<(Topology | undefined)[]> {
  const drawn = await rasterizer.draw(glyphs, { size: REFERENCE_SIZE, antialias: false, hinting: "none" });
  return drawn.map((bitmap) => bitmap && topologyOf(bitmap));
}

/** Gives the hintings for one-bit glyphs, from the best for this face at this size to the worst. */
export async function rankHintings(face: Face, rasterizer: Rasterizer, size: number): Promise<Hinting[]> {
  // One-bit TrueType instructions may have been tuned pixel by pixel. Anything else mostly reads best autohinted.
  const order: Hinting[] = face.instructed
    ? ["font", "full", "light", "none"]
    : ["full", "light", "font", "none"];
  if (size >= SAFE_SIZE || !rasterizer.hints) return order.slice(0, 1);
  const glyphs = sampleGlyphs(face);
  const design = await designOf(rasterizer, glyphs);
  const costs = new Map<Hinting, number>();
  for (const [at, hinting] of order.entries()) {
    const drawn = await rasterizer.draw(glyphs, { size, antialias: false, hinting });
    const damage = drawn.reduce((sum, bitmap, index) => sum + damageOf(bitmap, design[index]), 0);
    const cost = (damage + lumpsOf(drawn)) / MARGIN ** at;
    if (at === 0 && cost < CLEAN_COST) return order;
    costs.set(hinting, cost);
  }
  return order.toSorted((a, b) => (costs.get(a) ?? 0) - (costs.get(b) ?? 0));
}

/** Hinting moves a glyph by a pixel or two. One that is thrown further than this many ems has broken instructions. */
const FARTHEST_MOVE = 0.3;

/** Draws with a hinting that may be the font's own, and without it the glyphs that it throws out of place. */
export async function drawInstructed(
  face: Face,
  rasterizer: Rasterizer,
  glyphs: readonly number[],
  rendering: Rendering,
): Promise<(Bitmap | undefined)[]> {
  const drawn = await rasterizer.draw(glyphs, rendering);
  const { shaper } = face;
  if (rendering.hinting !== "font" || shaper === undefined || !face.scalable) return drawn;
  for (const [at, bitmap] of drawn.entries()) {
    if (bitmap === undefined || bitmap.width === 0) continue;
    const move = Math.abs(bitmap.top - bitmap.height - shaper.extents(glyphs[at]).bottom * rendering.size);
    if (move > 1 + FARTHEST_MOVE * rendering.size)
      [drawn[at]] = await rasterizer.draw([glyphs[at]], { ...rendering, hinting: "none" });
  }
  return drawn;
}

/** Whether one drawing of a glyph can stand among letters that were drawn as the other was. */
function standsAlike(bitmap: Bitmap, other: Bitmap, design: Topology): boolean {
  // A dot or an accent may need another row to come clear of its letter.
  const slack = design.pieces > 1 ? 1 : 0;
  const moves = [other.top - bitmap.top, other.top - other.height - (bitmap.top - bitmap.height)];
  return moves.every((move) => Math.abs(move) <= slack);
}

/** Draws with the first hinting, and takes from the others each glyph that they keep more whole. */
export async function drawWhole(
  face: Face,
  rasterizer: Rasterizer,
  glyphs: readonly number[],
  size: number,
  [first, ...others]: readonly Hinting[],
): Promise<(Bitmap | undefined)[]> {
  const drawn = await drawInstructed(face, rasterizer, glyphs, { size, antialias: false, hinting: first });
  const design = await designOf(rasterizer, glyphs);
  const isBroken = (at: number): boolean => {
    const bitmap = drawn[at];
    const wanted = design[at];
    return bitmap !== undefined && wanted !== undefined && topologyOf(bitmap).pieces !== wanted.pieces;
  };
  let broken = [...glyphs.keys()];
  for (const hinting of others) {
    broken = broken.filter(isBroken);
    const redrawn = await rasterizer.draw(
      broken.map((at) => glyphs[at]),
      { size, antialias: false, hinting },
    );
    for (const [index, at] of broken.entries()) {
      const bitmap = drawn[at] as Bitmap;
      const other = redrawn[index];
      const wanted = design[at] as Topology;
      if (
        other !== undefined &&
        damageOf(other, wanted) < damageOf(bitmap, wanted) &&
        standsAlike(bitmap, other, wanted)
      )
        drawn[at] = other;
    }
  }
  return drawn;
}
