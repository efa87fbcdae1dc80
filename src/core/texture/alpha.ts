// Whether a texture has half-transparent pixels. They need other modifiers, and an entity that is told of them.

import type { Color } from "../color.js";
import type { Block } from "../layout/place.js";
import { facesOf } from "../layout/stack.js";
import type { Settings } from "../style.js";
import type { Typeface } from "../typeface.js";

export function hasSoftEdges(face: Typeface, { stack }: Block): boolean {
  if (face.definition.antialias === true) return true;
  if (stack.boxes === undefined || face.fallback?.definition.antialias !== true) return false;
  return stack.lines.some((line) => facesOf(face, line).some((each) => each.definition.antialias === true));
}

function showsThrough(color: Color | undefined): boolean {
  return color !== undefined && color.alpha < 255;
}

export function isTranslucent(face: Typeface, block: Block, settings: Settings): boolean {
  const { color, outline, shadow, fill } = settings;
  if (fill !== undefined && fill.alpha > 0) return showsThrough(fill);
  if (showsThrough(color) || showsThrough(outline) || showsThrough(shadow)) return true;
  if (hasSoftEdges(face, block)) return true;
  return (
    block.hasSpans &&
    block.stack.lines.some(({ clusters }) => clusters.some(({ shaped }) => showsThrough(shaped?.unit.color)))
  );
}
