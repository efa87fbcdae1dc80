// Whether a texture has half-transparent pixels. They need other modifiers, and an entity that is told of them.

import type { Color } from "../style/color.js";
import type { DisplayLayout } from "../layout/display.js";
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

export function hasTranslucentInk(block: Block): boolean {
  if (showsThrough(block.settings.color) || hasSoftEdges(block)) return true;
  return (
    block.hasSpans && block.stack.lines.some((line) => line.clusters.some((each) => showsThrough(each.color)))
  );
}

export function isTranslucent({
  settings: { outline, shadow, fill },
  blocks,
  ground,
}: DisplayLayout): boolean {
  if (fill !== undefined && fill.alpha > 0) return showsThrough(fill);
  if (showsThrough(outline) || showsThrough(shadow) || ground.some((part) => showsThrough(part.color)))
    return true;
  return blocks.some((each) => hasTranslucentInk(each.block));
}
