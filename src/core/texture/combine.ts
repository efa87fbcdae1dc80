// From a drawing to a texture string that names its glyphs' images. Text of one colour is one `[combine`, as font_api
// writes it. Otherwise each layer is a `[combine` in parentheses, which need no backslash.

import { mayPause } from "../base/pause.js";
import { type Placement, type Size, touches } from "../layout/place.js";
import type { Color } from "../style/color.js";
import {
  type Drawing,
  IN_PLACE,
  isInLayer,
  type Layer,
  layersOf,
  type Offsets,
  type Written,
} from "./drawing.js";
import { paintModifiers } from "./pixel.js";

/** Turning numbers into strings would be most of what writing costs the game, so the usual ones are made once. */
const MAX_PREPARED = 1024;
const X_PIECES: string[] = [];
const Y_PIECES: string[] = [];
for (let at = 0; at < MAX_PREPARED; at++) {
  X_PIECES[at] = `:${at}`;
  Y_PIECES[at] = `,${at}=`;
}

export function xPiece(x: number): string {
  return x >= 0 && x < MAX_PREPARED ? X_PIECES[x] : `:${x}`;
}

export function yPiece(y: number): string {
  return y >= 0 && y < MAX_PREPARED ? Y_PIECES[y] : `,${y}=`;
}

export function combineHead({ width, height }: Size): string {
  return `[combine${xPiece(width)}x${xPiece(height).slice(1)}`;
}

/** Colours all of an empty `[combine`. Engines before 5.8 have no "[fill". */
export const fillModifiers = (color: Color): string => `^[noalpha${paintModifiers({ color, mode: "hard" })}`;

/** Makes a texture string fit to be one part of a `[combine`. */
export function escapePart(texture: string): string {
  return texture.replaceAll("\\", "\\\\").replaceAll("^", "\\^").replaceAll(":", "\\:");
}

/** Appends the ":x,y=image" of each copy that a layer makes of the first `count` placements. */
function appendCopies(
  placements: readonly Placement[],
  count: number,
  size: Size,
  layer: Layer,
  parts: string[],
): void {
  const { offsets } = layer;
  let end = parts.length;
  for (let at = 0; at < count; at++) {
    const { glyph, x, y } = placements[at];
    const steps = isInLayer(placements[at], layer) ? offsets.length : 0;
    for (let step = 0; step < steps; step += 2) {
      if (!touches(size, glyph, x + offsets[step], y + offsets[step + 1])) continue;
      parts[end] = xPiece(x + offsets[step]);
      parts[end + 1] = yPiece(y + offsets[step + 1]);
      parts[end + 2] = glyph.image;
      end += 3;
    }
  }
}

const ALL_IN_PLACE: Layer = { color: undefined, mode: "hard", offsets: IN_PLACE, drawsAll: true };

/** Gives just the ":x,y=image" parts of the first `count` placements. */
export function writeParts(placements: readonly Placement[], count: number, size: Size): string {
  const parts: string[] = [];
  appendCopies(placements, count, size, ALL_IN_PLACE, parts);
  return parts.join("");
}

/** Writes the first `count` glyphs, however long the string gets. `ring` is the outline's shape. */
export function writeCombine(drawing: Drawing, count: number, ring: Offsets): string {
  const { placements, size, settings, fill, mode } = drawing;
  const { color } = settings;
  const head = combineHead(size);
  if (!drawing.isLayered) return head + writeParts(placements, count, size) + paintModifiers({ color, mode });
  const parts = [head];
  if (fill !== undefined) parts.push(fillModifiers(fill));
  for (const layer of layersOf(drawing, ring)) {
    const before = parts.push(`^(${head}`);
    appendCopies(placements, count, size, layer, parts);
    if (parts.length === before) parts.pop();
    else parts.push(`${paintModifiers(layer)})`);
    mayPause();
  }
  return parts.join("");
}

/** Has `write` write as many of `total` glyphs as keep its string within `maxBytes`. */
export function writeWithin(maxBytes: number, total: number, write: (count: number) => string): Written {
  let fitting = 0;
  let tooMany = total + 1;
  let texture: string | undefined;
  for (let count = total; tooMany - fitting > 1; count = Math.floor((fitting + tooMany) / 2)) {
    const attempt = write(count);
    if (attempt.length > maxBytes) tooMany = count;
    else {
      fitting = count;
      texture = attempt;
    }
    mayPause();
  }
  texture ??= write(0);
  return { texture, full: fitting < total || texture.length > maxBytes };
}
