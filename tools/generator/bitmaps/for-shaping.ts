// Draws the glyphs of a shaped script. They are placed by the font's own fractions of a pixel, and must meet each other.
//
// The autohinter knows only the glyphs that are characters, and would put a conjunct's headline a row off its
// neighbour's. So these are drawn unhinted, each moved by the fraction that gives it the evenest strokes.

import type { Job } from "../job.js";
import { bar, type Bitmap, inkAt, merged } from "../raster/bitmap.js";
import { type Topology, topologyOf } from "../raster/topology.js";
import { damageOf, lumpsOf, REFERENCE_SIZE, SAFE_SIZE } from "./hinting.js";
import type { SizedFace } from "./sizing.js";

const STEPS_ACROSS = [0, -0.25, 0.25, 0.5];
const STEPS_DOWN = [0, -0.2, 0.2, -0.4, 0.4];
const SAMPLES = 40;
/** A stroke that reaches the edge in the design is drawn on to it over at most this share of an em. */
const LONGEST_BRIDGE = 0.15;

/** `large` is the glyph at `zoom` times the size. Gives the rows that its ink covers at that edge, with a row to spare. */
function rowsAtEdge(large: Bitmap, zoom: number, x: number): number[] {
  const rows = new Set<number>();
  for (let top = large.top; top > large.top - large.height; top--) {
    if (inkAt(large, x, top) > 0)
      for (const slack of [-0.5, 0.5]) rows.add(Math.ceil((top - 0.5) / zoom + slack));
  }
  return [...rows];
}

/** Rounding leaves a joining stroke or a headline short of the next glyph. This draws it on to its own edge. */
function closeJoins(bitmap: Bitmap, large: Bitmap, zoom: number, advance: number, reach: number): Bitmap {
  const parts = [bitmap];
  const sides = [
    { designX: 0, edge: 0, inward: 1 },
    { designX: Math.round(advance * zoom) - 1, edge: Math.ceil(advance) - 1, inward: -1 },
  ];
  for (const { designX, edge, inward } of sides) {
    const rows = rowsAtEdge(large, zoom, designX);
    for (let gap = 0; gap <= reach; gap++) {
      const inked = rows.filter((top) => inkAt(bitmap, edge + inward * gap, top) >= 128);
      if (inked.length === 0) continue;
      if (gap > 0)
        parts.push(
          ...inked.map((top) =>
            bar(inward > 0 ? edge : edge - gap + 1, top, gap, 1, inkAt(bitmap, edge + inward * gap, top)),
          ),
        );
      break;
    }
  }
  return merged(parts, bitmap.advance);
}

async function drawEvenly(
  { rasterizer, size }: SizedFace,
  glyphs: readonly number[],
  designs: readonly (Topology | undefined)[],
): Promise<(Bitmap | undefined)[]> {
  const drawAt = async (some: readonly number[], x: number, y: number): Promise<(Bitmap | undefined)[]> =>
    rasterizer.draw(some, { size, antialias: false, hinting: "none", shift: () => ({ x, y }) });
  // All glyphs share one step down, so that their level strokes stay in line.
  const sample = glyphs.filter((_, at) => at % Math.ceil(glyphs.length / SAMPLES) === 0);
  const lumps: number[] = [];
  for (const y of STEPS_DOWN) lumps.push(lumpsOf(await drawAt(sample, 0, y)));
  const down = STEPS_DOWN[lumps.indexOf(Math.min(...lumps))];

  const tries: (Bitmap | undefined)[][] = [];
  for (const x of STEPS_ACROSS) tries.push(await drawAt(glyphs, x, down));
  return glyphs.map((_, at) => {
    const costs = tries.map((drawn) => damageOf(drawn[at], designs[at]) + lumpsOf([drawn[at]]));
    return tries[costs.indexOf(Math.min(...costs))][at];
  });
}

/** `advances` are in pixels. */
export async function drawForShaping(
  sized: SizedFace,
  glyphs: readonly number[],
  advances: readonly number[],
  joins: boolean,
  job: Job,
): Promise<(Bitmap | undefined)[]> {
  const { rasterizer, size, pixelExact, face } = sized;
  const { hinting = "auto", antialias = false } = job.options;
  if (pixelExact || !face.scalable) return sized.draw(glyphs);
  const zoom = Math.ceil(REFERENCE_SIZE / size);
  const large = await rasterizer.draw(glyphs, { size: zoom * size, antialias: false, hinting: "none" });
  job.progress(0, glyphs.length);
  let drawn: (Bitmap | undefined)[];
  if (hinting !== "auto") drawn = await sized.draw(glyphs);
  else if (antialias || size >= SAFE_SIZE)
    drawn = await rasterizer.draw(glyphs, { size, antialias, hinting: "none" });
  else
    drawn = await drawEvenly(
      sized,
      glyphs,
      large.map((bitmap) => bitmap && topologyOf(bitmap)),
    );
  const reach = Math.ceil(LONGEST_BRIDGE * sized.width);
  return drawn.map((bitmap, at) =>
    joins && bitmap && large[at] && advances[at] > 0
      ? closeJoins(bitmap, large[at], zoom, advances[at], reach)
      : bitmap,
  );
}
