// Whether a texture has half-transparent pixels. They need other modifiers, and an entity that is told of them.

import type { Color } from "../style/color.js";
import type { Block } from "../layout/place.js";
import { fontsOf } from "../layout/stack.js";
import type { Settings } from "../style/style.js";
import type { PreparedFont } from "../font/prepared.js";

export function hasSoftEdges(font: PreparedFont, { stack }: Block): boolean {
  if (font.definition.antialias === true) return true;
  if (stack.boxes === undefined || !font.fallbacks.some((each) => each.definition.antialias === true))
    return false;
  return stack.lines.some((line) =>
    fontsOf(font, line, true).some((each) => each.definition.antialias === true),
  );
}

export function showsThrough(color: Color | undefined): boolean {
  return color !== undefined && color.alpha < 255;
}

export function isTranslucent(font: PreparedFont, block: Block, settings: Settings): boolean {
  const { color, outline, shadow, fill } = settings;
  if (fill !== undefined && fill.alpha > 0) return showsThrough(fill);
  if (showsThrough(color) || showsThrough(outline) || showsThrough(shadow)) return true;
  if (hasSoftEdges(font, block)) return true;
  return (
    block.hasSpans && block.stack.lines.some((line) => line.clusters.some((each) => showsThrough(each.color)))
  );
}
