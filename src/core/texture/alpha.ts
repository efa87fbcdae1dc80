// Whether a texture has half-transparent pixels. They need other modifiers, and an entity that is told of them.

import type { Color } from "../style/color.js";
import type { Block } from "../layout/place.js";
import { fontsOf } from "../layout/stack.js";

export function hasSoftEdges({ font, stack }: Block): boolean {
  if (font.definition.antialias === true) return true;
  if (stack.boxes === undefined || !font.fallbacks.some((each) => each.definition.antialias === true))
    return false;
  return stack.lines.some((line) =>
    fontsOf(font, line.clusters, true).some((each) => each.definition.antialias === true),
  );
}

export function showsThrough(color: Color | undefined): boolean {
  return color !== undefined && color.alpha < 255;
}

export function isTranslucent(block: Block): boolean {
  const { color, outline, shadow, fill } = block.settings;
  if (fill !== undefined && fill.alpha > 0) return showsThrough(fill);
  if (showsThrough(color) || showsThrough(outline) || showsThrough(shadow)) return true;
  if (hasSoftEdges(block)) return true;
  return (
    block.hasSpans && block.stack.lines.some((line) => line.clusters.some((each) => showsThrough(each.color)))
  );
}
