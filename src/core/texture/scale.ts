// From the layout's pixels to a texture's. Where a fine font is used, a texture may have two for each of the layout's.

import { MAX_FIT_PIXELS, MAX_SIDE } from "../base/limits.js";
import { FINE } from "../font/definition.js";
import { isFine, isResized } from "../font/glyph.js";
import type { DisplayLayout } from "../layout/display.js";
import type { Placement } from "../layout/place.js";

/** Gives the texture's pixels for each one of the layout. A texture that is large already has letters too small to gain. */
export function scaleOf({ width, height, placements, settings }: DisplayLayout): number {
  const hasRoom =
    FINE * Math.max(width, height) <= MAX_SIDE && FINE * FINE * width * height <= MAX_FIT_PIXELS;
  return settings.fine && hasRoom && placements.some(({ glyph }) => isFine(glyph)) ? FINE : 1;
}

/** Gives the placements in whole pixels of the texture. A glyph whose density is then not 1 has to be resized. */
export function inTexturePixels(placements: readonly Placement[], scale: number): readonly Placement[] {
  if (scale === 1 && !placements.some(({ glyph }) => isResized(glyph))) return placements;
  return placements.map(({ glyph, x, y, color }) => ({
    glyph: {
      ...glyph,
      density: glyph.density / scale,
      rowDensity: glyph.rowDensity / scale,
      width: Math.ceil(scale * glyph.width),
      height: Math.ceil(scale * glyph.height),
    },
    x: Math.floor(scale * x),
    y: Math.floor(scale * y),
    color,
  }));
}
