// Undoes the squeeze of a display, whose pixels are `aspectRatio` times as wide as they are tall. Letters get as near to
// their true shape as their lines have room for, and pictures get round.

import { type Glyph, scaleGlyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Cluster } from "../text/cluster.js";
import type { CodeMap } from "../unicode/packed.js";
import { isOfLatinStyle } from "../unicode/properties.js";
import { shiftInkInside } from "./edges.js";
import { leastSizeOf, widthForLine } from "./least-size.js";
import { measureLine } from "./measure.js";
import { type Block, NO_SHIFT, type Placement } from "./place.js";
import { fontsOf } from "./stack.js";

/** A picture that is this near to its shape is not resampled. */
const TOLERANCE = 0.1;
/** Glyphs are widened in these steps, so that the fonts cache few sizes of each. */
const STEP = 1 / 8;

/** Whether it has glyphs of a font that signfont built. Other tools' fonts were drawn for the squeeze. */
export function hasBuiltFont({ font, stack }: Block): boolean {
  return stack.lines.some(({ clusters }) => fontsOf(font, clusters, false).some((each) => each.isBuilt));
}

/** Takes spare width off the texture, which widens all its letters. */
export function narrowTexture(block: Block, aspectRatio: number): Block {
  const trueWidth = Math.ceil(block.width * aspectRatio * block.font.stretch);
  if (trueWidth >= block.width || !hasBuiltFont(block)) return block;
  const width = Math.max(trueWidth, leastSizeOf(block, { height: block.height }).width);
  return width < block.width ? shiftInkInside({ ...block, width, shift: NO_SHIFT }).block : block;
}

/** Latin, Cyrillic and punctuation stand among the font's own letters, and must be as narrow as those. */
const isWidened = ({ code, usesFallback }: Cluster): boolean =>
  usesFallback === true && !isOfLatinStyle(code);

function widenCluster(cluster: Cluster, factor: number): Cluster {
  const wide = (glyph: Glyph): Glyph => scaleGlyph(glyph, factor, 1);
  const attached = cluster.attached?.map(({ glyph, x, y }) => ({ glyph: wide(glyph), x: factor * x, y }));
  return { ...cluster, advance: factor * cluster.advance, glyph: wide(cluster.glyph), attached };
}

/** Widens the fallbacks' glyphs alone, all of a paragraph alike. It is for fixed rows, whose other letters are to stay as they are. */
export function widenFallbacks(block: Block, aspectRatio: number, widest: number): Block {
  const { stack, settings } = block;
  const factors: CodeMap<number> = {};
  stack.lines.forEach(({ clusters, width, index }, at) => {
    const share = clusters.reduce((sum, cluster) => sum + (isWidened(cluster) ? cluster.advance : 0), 0);
    const spare = Math.min(widest, (block.width * width) / widthForLine(stack, at)) - width;
    if (share > 0) factors[index] = Math.min(factors[index] ?? 1 / aspectRatio, 1 + spare / share);
  });
  const lines = stack.lines.map((line) => {
    const factor = STEP * Math.floor((factors[line.index] ?? 1) / STEP);
    if (factor <= 1) return line;
    return measureLine(
      line,
      line.clusters.map((each) => (isWidened(each) ? widenCluster(each, factor) : each)),
      settings,
    );
  });
  return { ...block, stack: { ...stack, lines } };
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
