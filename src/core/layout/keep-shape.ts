// Undoes the squeeze of a display, whose pixels are `aspectRatio` times as wide as they are tall.

import { scaleGlyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { settle } from "./edges.js";
import { leastSizeOf } from "./least-size.js";
import { type Block, NO_SHIFT, type Placement } from "./place.js";
import { fontsOf } from "./stack.js";

/** A picture that is this near to its shape is not resampled. */
const TOLERANCE = 0.1;

/** Takes spare width off the texture, which widens its letters. Other tools' fonts were drawn for the squeeze. */
export function narrow(font: PreparedFont, block: Block, settings: Settings, aspectRatio: number): Block {
  const trueWidth = Math.ceil(block.width * aspectRatio * font.stretch);
  const isBuilt = block.stack.lines.some((line) => fontsOf(font, line, false).some((each) => each.isBuilt));
  if (!isBuilt || trueWidth >= block.width) return block;
  const width = Math.max(trueWidth, leastSizeOf(font, block, settings, { height: block.height }).width);
  return width < block.width ? settle(font, { ...block, width, shift: NO_SHIFT }, settings).block : block;
}

/** Shrinks a picture along its longer side, around its middle, to the shape that it was drawn in. */
export function roundPicture(font: PreparedFont, placement: Placement, aspectRatio: number): Placement {
  const { glyph, x, y, color } = placement;
  const shape = (aspectRatio * (glyph.fallbackFont ?? font).stretch * glyph.rowDensity) / glyph.density;
  if (!glyph.isPicture || Math.abs(shape - 1) <= TOLERANCE) return placement;
  const round = scaleGlyph(glyph, Math.min(1, 1 / shape), Math.min(1, shape));
  return {
    glyph: round,
    x: x + (glyph.width - round.width) / 2,
    y: y + (glyph.height - round.height) / 2,
    color,
  };
}
