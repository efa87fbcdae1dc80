// The size of a texture whose width or height is left to the text.

import { throwProblem } from "../../src/core/base/errors.js";
import type { Font } from "../../src/core/font.js";
import { layoutBlock } from "../../src/core/layout/block.js";
import { settle } from "../../src/core/layout/edges.js";
import { NO_SHIFT, type Size } from "../../src/core/layout/place.js";
import { MAX_SIDE } from "../../src/core/base/limits.js";
import { toCodePoints } from "../../src/core/base/platform.js";
import { checkSide, checkStyle, type Style } from "../../src/core/style/style.js";

/** Each side that is not given holds the text's lines, all their ink, and the outline or shadow around them. */
export function sizeOfText(font: Font, text: string, given: Style & Partial<Size>): Size & { style: Style } {
  const unsized = given.width === undefined && given.height === undefined;
  const effects = (given.outline === undefined ? 0 : 1) + (given.shadow === undefined ? 0 : 1);
  const padding = given.padding ?? (unsized ? effects : 0);
  const style = { ...given, padding, fine: given.fine ?? unsized };
  if (given.width !== undefined && given.height !== undefined)
    return { width: given.width, height: given.height, style };

  const settings = checkStyle({ ...style, fit: false, ellipsis: false }, throwProblem);
  const room = { width: checkSide("width", given.width ?? MAX_SIDE, throwProblem), height: 1 };
  const block = layoutBlock(font.prepared, toCodePoints(text), room, settings);
  const widest = block.stack.lines.reduce((most, line) => Math.max(most, line.width), 0);
  const padded = (inner: number): number => Math.max(1, Math.ceil(inner + 2 * padding));
  let size = { width: given.width ?? padded(widest), height: given.height ?? padded(block.stack.height) };
  // Centred lines move against each other as the texture widens, so one step may not be enough.
  for (;;) {
    const { needs } = settle(font.prepared, { ...block, ...size, shift: NO_SHIFT }, settings);
    const width = given.width ?? Math.max(size.width, needs.width);
    const height = given.height ?? Math.max(size.height, needs.height);
    if (width === size.width && height === size.height) return { width, height, style };
    size = { width, height };
  }
}
