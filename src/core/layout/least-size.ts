// The least texture that holds a text's lines, its padding and all its ink.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { isSpace } from "../text/cluster.js";
import { layoutBlock } from "./block.js";
import { inkOutside, settle } from "./edges.js";
import { advancePen, type Line } from "./measure.js";
import { type Block, NO_SHIFT, type Size } from "./place.js";

/** No text within the limits is this wide or this tall. */
const AMPLE = 2 ** 36;

/** With negative spacing or kerning the pen may go further than where it ends, and wrapping would break there. */
function roomFor({ clusters, width }: Line, settings: Settings): number {
  let room = width;
  for (let at = 0, pen = 0; at < clusters.length; at++) {
    pen = advancePen(pen, clusters[at - 1], clusters[at], settings);
    if (!isSpace(clusters[at])) room = Math.max(room, pen);
  }
  return room;
}

/** `ample` has the lines, in a texture that has room for them. A side of `fixed` is kept as it is. */
export function leastSizeOf(
  font: PreparedFont,
  ample: Block,
  settings: Settings,
  fixed: Partial<Size>,
): Size {
  const padded = (inner: number): number => Math.max(1, Math.ceil(inner + 2 * settings.padding));
  let widest = 0;
  for (const line of ample.stack.lines) widest = Math.max(widest, roomFor(line, settings));
  let size = { width: fixed.width ?? padded(widest), height: fixed.height ?? padded(ample.stack.height) };

  // Ink that the font has not measured stays at the edge that the text is aligned to, however large the texture is.
  const unavoidable = inkOutside(font, ample, settings);
  for (;;) {
    const { block, needs } = settle(font, { ...ample, ...size, shift: NO_SHIFT }, settings);
    const outside = inkOutside(font, block, settings);
    // One more pixel can save a pixel of ink at each of two edges, but no more, so this never passes the least size.
    const grown = (side: keyof Size): number =>
      fixed[side] ??
      Math.max(size[side], needs[side], size[side] + Math.ceil((outside[side] - unavoidable[side]) / 2));
    if (grown("width") === size.width && grown("height") === size.height) return size;
    size = { width: grown("width"), height: grown("height") };
  }
}

/** Lines wrap only at a fixed width. */
export function leastSize(
  font: PreparedFont,
  codes: readonly number[],
  settings: Settings,
  fixed: Partial<Size>,
): Size {
  const ample = layoutBlock(font, codes, { width: fixed.width ?? AMPLE, height: AMPLE }, settings);
  return leastSizeOf(font, ample, settings, fixed);
}
