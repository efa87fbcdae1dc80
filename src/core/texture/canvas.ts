// Draws a drawing's layers into pixels. Its work follows the ink, not the texture's area.

import { MAX_KEPT_CANVAS } from "../base/limits.js";
import { touches } from "../layout/place.js";
import { ALL_AROUND, type Drawing } from "./drawing.js";
import { blend, type Paint, paintPixel } from "./pixel.js";
import type { Stamp } from "./stamps.js";

/** Rows of a texture, in which a pixel is 0 until it is drawn on. */
export class Canvas {
  count = 0;
  /** The places of the pixels that were drawn on, each once. */
  readonly places: number[] = [];
  readonly pixels: number[] = [];

  /** Makes it blank, with room for `area` pixels. @compiled */
  reset(area: number): void {
    const { pixels, places } = this;
    for (let at = 0; at < this.count; at++) pixels[places[at]] = 0;
    for (let at = pixels.length; at < area; at++) pixels[at] = 0;
    this.count = 0;
  }

  /** `ground` is what lies under a pixel that has not been drawn on. @compiled */
  put(place: number, value: number, ground: number): void {
    const under = this.pixels[place];
    if (under === 0) {
      this.places[this.count] = place;
      this.count++;
    }
    this.pixels[place] = blend(under === 0 ? ground : under, value);
  }
}

export interface Band {
  readonly width: number;
  /** The rows of the texture that the canvas stands for. */
  readonly top: number;
  readonly bottom: number;
}

/** @compiled */
export function stampOn(
  canvas: Canvas,
  { width, top, bottom }: Band,
  { pixels }: Stamp,
  left: number,
  y: number,
): void {
  const end = pixels.length;
  for (let at = 0; at < end; at += 3) {
    const column = left + pixels[at];
    const row = y + pixels[at + 1];
    if (column >= 0 && column < width && row >= top && row < bottom)
      canvas.put((row - top) * width + column, pixels[at + 2], 0);
  }
}

/** @compiled */
function layOver(result: Canvas, ink: Canvas, paint: Paint, ground: number): void {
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

let kept = [new Canvas(), new Canvas()];

/** Draws the first `count` glyphs, whose stamps are given. The canvas holds until the next call. */
export function composeLayers(
  drawing: Drawing,
  stamps: readonly Stamp[],
  count: number,
  band: Band,
  ground: number,
): Canvas {
  const area = band.width * (band.bottom - band.top);
  const [result, ink] = kept;
  if (area > MAX_KEPT_CANVAS) kept = [new Canvas(), new Canvas()];
  result.reset(area);
  const { glyphs, xs, ys, colors, size } = drawing;
  for (const layer of drawing.layers(ALL_AROUND)) {
    const { offsets, only } = layer;
    ink.reset(area);
    for (let at = 0; at < count; at++) {
      if (only !== undefined && colors[at] !== only) continue;
      for (let step = 0; step < offsets.length; step += 2) {
        const x = xs[at] + offsets[step];
        const y = ys[at] + offsets[step + 1];
        if (touches(size, glyphs[at], x, y)) stampOn(ink, band, stamps[at], x, y);
      }
    }
    layOver(result, ink, layer, ground);
  }
  return result;
}
