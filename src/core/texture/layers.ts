// From a drawing to a texture string with colour spans, an outline, a shadow or a fill: one parenthesised
// `[combine` for each layer, which needs no backslash.

import { joinParts } from "../base/platform.js";
import { touches } from "../layout/place.js";
import { combineHead, type Drawing, type Layer, type Offsets, type Written } from "./drawing.js";
import { paintModifiers } from "./pixel.js";
import { xPiece, yPiece } from "./positions.js";

/** Writers run one at a time and to the end, so they share this and spare the game a table that grows. */
const parts: string[] = [];
/** A copy of a glyph takes at least this many bytes. */
const SHORTEST_COPY = 20;

/** Appends a layer's copies of the first `count` glyphs, and gives the new number of parts. @compiled */
function appendLayer(
  { glyphs, xs, ys, colors, size }: Drawing,
  { offsets, only }: Layer,
  count: number,
  start: number,
): number {
  const steps = offsets.length / 2;
  let end = start;
  // One flat loop is one trace for LuaJIT, where two nested ones would be several.
  for (let copy = 0; copy < count * steps; copy++) {
    const at = Math.floor(copy / steps);
    const step = 2 * (copy - at * steps);
    const x = xs[at] + offsets[step];
    const y = ys[at] + offsets[step + 1];
    if ((only === undefined || colors[at] === only) && touches(size, glyphs[at], x, y)) {
      parts[end] = xPiece(x);
      parts[end + 1] = yPiece(y);
      parts[end + 2] = glyphs[at].image;
      end += 3;
    }
  }
  return end;
}

function write(drawing: Drawing, layers: readonly Layer[], count: number): string {
  const head = combineHead(drawing.size);
  const { fill } = drawing.settings;
  // Engines before 5.8 have no "[fill".
  parts[0] = fill === undefined ? head : `${head}^[noalpha${paintModifiers({ color: fill, mode: "hard" })}`;
  let end = 1;
  for (const layer of layers) {
    parts[end] = `^(${head}`;
    const next = appendLayer(drawing, layer, count, end + 1);
    if (next === end + 1) continue;
    parts[next] = `${paintModifiers(layer)})`;
    end = next + 1;
  }
  return joinParts(parts, end);
}

/** Whether the string is sure to pass the byte limit, which spares writing it to find out. */
export function isSurelyTooLong(drawing: Drawing, ring: Offsets): boolean {
  const { outline, maxBytes } = drawing.settings;
  // Glyphs at the edge lose some of their copies, so only half of them are counted.
  return drawing.count * (outline === undefined ? 1 : ring.length / 4) * SHORTEST_COPY > maxBytes + 1000;
}

/** A glyph goes in with all its copies or not at all. */
export function writeLayers(drawing: Drawing, ring: Offsets): Written {
  const { maxBytes } = drawing.settings;
  const layers = drawing.layers(ring);
  if (!isSurelyTooLong(drawing, ring)) {
    const whole = write(drawing, layers, drawing.count);
    if (whole.length <= maxBytes) return { texture: whole, full: false };
  }
  let [fitting, tooMany, texture] = [0, drawing.count + 1, write(drawing, layers, 0)];
  while (tooMany - fitting > 1) {
    const count = Math.floor((fitting + tooMany) / 2);
    const attempt = write(drawing, layers, count);
    if (attempt.length > maxBytes) tooMany = count;
    else [fitting, texture] = [count, attempt];
  }
  return { texture, full: fitting < drawing.count || texture.length > maxBytes };
}
