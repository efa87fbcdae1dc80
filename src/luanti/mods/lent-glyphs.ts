// Helps to set the fallback fonts' glyphs among another mod's own letters.

import { mayPause } from "../../core/base/pause.js";
import type { Glyph } from "../../core/font/glyph.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import type { Placement } from "../../core/layout/place.js";
import { type Cluster, NO_GLYPH } from "../../core/text/cluster.js";
import { stampOf } from "../../core/texture/stamps.js";

/** Gives a cluster with the font's own glyphs and the fallbacks' each enlarged by their factor, around the baseline. */
export function enlarge(cluster: Cluster, own: number, fromFallback: number, baseline: number): Cluster {
  const scaleOf = (glyph: Glyph): number =>
    glyph.fallbackFont === undefined && glyph !== NO_GLYPH ? own : fromFallback;
  const enlarged = (glyph: Glyph): Glyph => {
    const { left, top, width, height, density } = glyph;
    const scale = scaleOf(glyph);
    return {
      ...glyph,
      density: density / scale,
      rowDensity: glyph.rowDensity / scale,
      left: scale * left,
      top: baseline + scale * (top - baseline),
      width: scale * width,
      height: scale * height,
    };
  };
  const factor = scaleOf(cluster.glyph);
  return {
    ...cluster,
    advance: factor * cluster.advance,
    glyph: enlarged(cluster.glyph),
    attached: cluster.attached?.map(({ glyph, x, y }) => ({
      glyph: enlarged(glyph),
      x: factor * x,
      y: factor * y,
    })),
  };
}

/** Gives the first row of a line's ink, and the first row below it. */
export function inkRows(
  font: PreparedFont,
  placements: readonly Placement[],
): { top: number; bottom: number } {
  let top = font.baseline();
  let bottom = font.baseline();
  for (const { glyph, y } of placements) {
    // The image is measured as it is, since that is mostly how it is drawn.
    const pixels = stampOf(font, { ...glyph, density: 1, rowDensity: 1 })?.pixels ?? [];
    mayPause();
    if (pixels.length === 0) continue;
    top = Math.min(top, Math.floor(y + pixels[1] / glyph.rowDensity));
    bottom = Math.max(bottom, Math.ceil(y + (pixels[pixels.length - 2] + 1) / glyph.rowDensity));
  }
  return { top, bottom };
}
