// The least texture that holds a text's lines, its padding and all its ink.

import { isSpace } from "../text/cluster.js";
import { layoutBlock } from "./block.js";
import type { CheckedDisplay } from "./checked.js";
import { inkOutside, shiftInkInside } from "./edges.js";
import { AMPLE, type Block, NO_SHIFT, type Size } from "./place.js";
import type { Stack } from "./stack.js";

/** With negative spacing or kerning the pen may go further than where it ends, and wrapping would break there. */
export function widthForLine({ lines, boxes }: Stack, at: number): number {
  const { clusters, pens, width } = lines[at];
  const room = pens.reduce(
    (most, pen, each) => (isSpace(clusters[each]) ? most : Math.max(most, pen)),
    width,
  );
  const range = boxes?.[at].range;
  return range === undefined ? room : (room * range.total) / range.width;
}

/** `ample` has the lines, in a texture that has room for them. A side of `fixed` is kept as it is. */
export function leastSizeOf(ample: Block, fixed: Partial<Size>): Size {
  const { stack, settings } = ample;
  const padded = (inner: number): number => Math.max(1, Math.ceil(inner + 2 * settings.padding));
  const widest = stack.lines.reduce((most, _, at) => Math.max(most, widthForLine(stack, at)), 0);
  let size = { width: fixed.width ?? padded(widest), height: fixed.height ?? padded(stack.height) };

  // Ink that the font has not measured stays at the edge that the text is aligned to, however large the texture is.
  const unavoidable = inkOutside(ample);
  for (;;) {
    const { block, needs } = shiftInkInside({ ...ample, ...size, shift: NO_SHIFT });
    const outside = inkOutside(block);
    // One more pixel can save a pixel of ink at each of two edges, but no more, so this never passes the least size.
    const grown = (side: keyof Size): number =>
      fixed[side] ??
      Math.max(size[side], needs[side], size[side] + Math.ceil((outside[side] - unavoidable[side]) / 2));
    if (grown("width") === size.width && grown("height") === size.height) return size;
    size = { width: grown("width"), height: grown("height") };
  }
}

/** Lines wrap only at a fixed width. */
export function leastSize(codes: readonly number[], display: CheckedDisplay, fixed: Partial<Size>): Size {
  return leastSizeOf(layoutBlock(codes, { ...display, width: fixed.width ?? AMPLE, height: AMPLE }), fixed);
}
