// Draws a drawing's layers into pixels, a strip of rows at a time, so that the work follows the ink and not the
// texture's area.

import { type Placement, touches } from "../layout/place.js";
import { ALL_AROUND, type Drawing, isInLayer, layersOf } from "./drawing.js";
import { blend, type Paint, paintPixel } from "./pixel.js";
import type { GlyphPixels } from "../font/glyph-pixels.js";

/** Some whole rows of a texture. */
export interface Band {
  readonly width: number;
  readonly top: number;
  readonly bottom: number;
}

/** The pixels of a band that were drawn on. A place counts from the band's first pixel, row by row. */
export interface Strip extends Band {
  readonly places: readonly number[];
  readonly values: readonly number[];
}

/** An outline and a shadow reach at most this far from their glyph, which is in a fine texture. */
export const EFFECT_REACH = 4;

/** The pixels of a band, each of which is 0 until it is drawn on. */
class Canvas {
  count = 0;
  /** The places of the pixels that were drawn on, each once. */
  readonly places: number[] = [];
  readonly pixels: number[] = [];

  /** Makes it blank, with room for `area` pixels. */
  reset(area: number): void {
    const { pixels, places } = this;
    for (let at = 0; at < this.count; at++) pixels[places[at]] = 0;
    for (let at = pixels.length; at < area; at++) pixels[at] = 0;
    this.count = 0;
  }

  /** `ground` is what lies under a pixel that has not been drawn on. */
  put(place: number, value: number, ground: number): void {
    const under = this.pixels[place];
    if (under === 0) {
      this.places[this.count] = place;
      this.count++;
    }
    this.pixels[place] = blend(under === 0 ? ground : under, value);
  }

  toStrip({ width, top, bottom }: Band): Strip {
    const places: number[] = [];
    const values: number[] = [];
    for (let at = 0; at < this.count; at++) {
      places[at] = this.places[at];
      values[at] = this.pixels[places[at]];
    }
    return { width, top, bottom, places, values };
  }
}

/** Every strip is drawn on these two, from start to end without a pause, since filling new ones takes longer than drawing. */
const ink = new Canvas();
const result = new Canvas();

function addInk({ width, top, bottom }: Band, { pixels }: GlyphPixels, left: number, y: number): void {
  const end = pixels.length;
  for (let at = 0; at < end; at += 3) {
    const column = left + pixels[at];
    const row = y + pixels[at + 1];
    if (column >= 0 && column < width && row >= top && row < bottom)
      ink.put((row - top) * width + column, pixels[at + 2], 0);
  }
}

/** Lays the ink over the result. */
function paintInk(paint: Paint, ground: number): void {
  let last = 0;
  let painted = 0;
  for (let at = 0; at < ink.count; at++) {
    const place = ink.places[at];
    if (ink.pixels[place] !== last) {
      last = ink.pixels[place];
      painted = paintPixel(paint, last);
    }
    if (painted % 256 !== 0) result.put(place, painted, ground);
  }
}

export interface PlacedPixels extends Placement {
  readonly bitmap: GlyphPixels;
}

export function composeStrip(
  drawing: Drawing,
  glyphs: readonly PlacedPixels[],
  band: Band,
  ground: number,
): Strip {
  const area = band.width * (band.bottom - band.top);
  const near = glyphs.filter(
    ({ y, bitmap }) => y - EFFECT_REACH < band.bottom && y + bitmap.height + EFFECT_REACH > band.top,
  );
  result.reset(area);
  for (const layer of layersOf(drawing, ALL_AROUND)) {
    const { offsets } = layer;
    ink.reset(area);
    for (const placed of near) {
      if (!isInLayer(placed, layer)) continue;
      for (let step = 0; step < offsets.length; step += 2) {
        const x = placed.x + offsets[step];
        const y = placed.y + offsets[step + 1];
        if (touches(drawing.size, placed.glyph, x, y)) addInk(band, placed.bitmap, x, y);
      }
    }
    paintInk(layer, ground);
  }
  return result.toStrip(band);
}

/** Gives a glyph's own image. */
export function stripOf(bitmap: GlyphPixels): Strip {
  const band = { width: bitmap.width, top: 0, bottom: bitmap.height };
  ink.reset(bitmap.width * bitmap.height);
  addInk(band, bitmap, 0, 0);
  return ink.toStrip(band);
}
