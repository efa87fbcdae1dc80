// Finds the grid that a pixel font was designed on, from the straight edges of its outlines.

import type { Face } from "../faces/face.js";
import type { Shaper } from "../faces/shaper.js";
import type { Point } from "../raster/bitmap.js";
import { sampleGlyphs } from "./sample.js";

export interface PixelGrid {
  /** Pixels to the em at which each of the designer's pixels is one. It may be a fraction. */
  readonly size: number;
  /** Whether only its rows lie on the grid, so that its upright strokes are uneven at every size. */
  readonly isUneven?: boolean;
  /** Gives the step, in pixels, that puts a glyph on the grid. It is absent where the outlines lie on it already. */
  readonly shift?: (glyph: number) => Point;
}

/** A stretch of outline along one axis. Its place and length are in ems. */
interface Edge {
  readonly at: number;
  readonly length: number;
}

interface Edges {
  /** The upright edges of each glyph. Glyphs may have any bearing, so each has its own place on the grid. */
  readonly upright: Edge[][];
  readonly level: Edge[];
}

const SMALLEST_SIZE = 5;
const LARGEST_SIZE = 64;
/** On a finer grid than this, any blocky font would pass for one that is nearly on it. */
const LARGEST_LOOSE_SIZE = 32;
const SIZE_STEP = 0.02;
/** A stretch may lean this much and still count as an edge, since some fonts round their pixels a little. */
const MOST_LEAN = 0.12;
const LEAST_STRAIGHT_SHARE = 0.9;
/** Edges within this many pixels of a grid line are on it. Some fonts let their pixels overlap by a tenth. */
const LOOSE_PIXELS = 0.15;
/** Edges within this many pixels are off only because a font's units are whole numbers. */
const EXACT_PIXELS = 0.04;
const LEAST_SHARE_ON_GRID = 0.95;
const LEAST_SHARE_ALONG_ROWS = 0.6;
const QUICK_SAMPLE = 6;

/** Gives nothing where the outlines are not mostly upright and level. */
function edgesOf(shaper: Shaper, glyphs: readonly number[]): Edges | undefined {
  const edges: Edges = { upright: [], level: [] };
  let straight = 0;
  let total = 0;
  for (const glyph of glyphs) {
    const upright: Edge[] = [];
    for (const [from, to] of shaper.chords(glyph)) {
      const across = Math.abs(to.x - from.x);
      const down = Math.abs(to.y - from.y);
      total += across + down;
      if (Math.min(across, down) > MOST_LEAN * Math.max(across, down)) continue;
      straight += across + down;
      if (down > across) upright.push({ at: (from.x + to.x) / 2, length: down });
      else edges.level.push({ at: (from.y + to.y) / 2, length: across });
    }
    edges.upright.push(upright);
  }
  return straight > LEAST_STRAIGHT_SHARE * total ? edges : undefined;
}

const offGrid = (pixels: number): number => pixels - Math.round(pixels);

/** Gives how far, in pixels, the lines that suit these edges best lie from whole pixels. */
function phaseOf(edges: readonly Edge[], size: number): number {
  let cos = 0;
  let sin = 0;
  for (const { at, length } of edges) {
    cos += length * Math.cos(2 * Math.PI * at * size);
    sin += length * Math.sin(2 * Math.PI * at * size);
  }
  return Math.atan2(sin, cos) / (2 * Math.PI);
}

/** Gives the share of the edges' length that lies on the grid, and their mean squared distance from it. */
function fitOf(
  groups: readonly Edge[][],
  size: number,
  slack: number,
  isFree: boolean,
): { share: number; error: number } {
  let near = 0;
  let error = 0;
  let total = 0;
  for (const edges of groups) {
    const phase = isFree ? phaseOf(edges, size) : 0;
    for (const { at, length } of edges) {
      const distance = Math.abs(offGrid(at * size - phase));
      if (distance <= slack) near += length;
      error += length * Math.min(distance, slack) ** 2;
      total += length;
    }
  }
  return { share: near / total, error: error / total };
}

function looseSize({ upright, level }: Edges): number | undefined {
  let best: { size: number; error: number } | undefined;
  // Most of the level edges lie at a few heights, so they are summed up first.
  const lengths = new Map<number, number>();
  for (const { at, length } of level) lengths.set(at, (lengths.get(at) ?? 0) + length);
  const heights = Array.from(lengths, ([at, length]) => ({ at, length }));
  for (let size = SMALLEST_SIZE; size <= LARGEST_SIZE; size += SIZE_STEP) {
    const down = fitOf([heights], size, LOOSE_PIXELS, true);
    const across = down.share < LEAST_SHARE_ON_GRID ? down : fitOf(upright, size, LOOSE_PIXELS, true);
    if (across.share < LEAST_SHARE_ON_GRID) {
      if (best !== undefined) break;
    } else if (down.error + across.error < (best?.error ?? Infinity)) {
      best = { size, error: down.error + across.error };
    }
  }
  return best?.size;
}

/** A font that imitates a tube has exact rows, but strokes that end anywhere along them. */
function scanLineGrid({ upright, level }: Edges): PixelGrid | undefined {
  for (let size = SMALLEST_SIZE; size <= LARGEST_LOOSE_SIZE; size++) {
    if (fitOf([level], size, EXACT_PIXELS, false).share < LEAST_SHARE_ON_GRID) continue;
    if (fitOf(upright, size, LOOSE_PIXELS, false).share >= LEAST_SHARE_ALONG_ROWS)
      return { size, isUneven: true };
  }
  return undefined;
}

export function findPixelGrid(face: Face): PixelGrid | undefined {
  const { shaper } = face;
  if (shaper === undefined || !face.scalable) return undefined;
  const glyphs = sampleGlyphs(face);
  const edges = edgesOf(shaper, glyphs.slice(0, QUICK_SAMPLE)) && edgesOf(shaper, glyphs);
  const rough = edges && looseSize(edges);
  if (edges === undefined) return undefined;
  if (rough === undefined) return scanLineGrid(edges);

  // A pixel is mostly a whole number of the font's units, or an em a whole number of pixels.
  const groups = [edges.level, ...edges.upright];
  const sizes = [Math.round(rough), shaper.unitsPerEm / Math.round(shaper.unitsPerEm / rough), rough];
  const fits = (size: number, slack: number, isFree: boolean): boolean =>
    fitOf(groups, size, slack, isFree).share >= LEAST_SHARE_ON_GRID;
  const onWholePixels = sizes.find((size) => fits(size, EXACT_PIXELS, false));
  if (onWholePixels !== undefined) return { size: onWholePixels };
  const exact = sizes.find((size) => fits(size, EXACT_PIXELS, true));
  const size = exact ?? sizes.find((each) => each <= LARGEST_LOOSE_SIZE && fits(each, LOOSE_PIXELS, true));
  if (size === undefined) return undefined;

  const phase = { x: phaseOf(edges.upright.flat(), size), y: phaseOf(edges.level, size) };
  // The font's usual step comes first, so that glyphs half a pixel off do not round to different sides.
  const step = (start: number, length: number, usual: number): number =>
    -usual - offGrid((start + length / 2) * size - Math.round(length * size) / 2 - usual);
  return {
    size,
    shift(glyph) {
      const { left, bottom, width, height } = shaper.extents(glyph);
      return { x: step(left, width, phase.x), y: step(bottom, height, phase.y) };
    },
  };
}
