// The boxes around a font's ink, by which the core keeps that ink inside a texture.

import type { FontDefinition } from "../../../src/core/font/definition.js";
import type { MeasuredFont } from "./cells.js";

/** Listing every glyph of a larger font would add more to its mod than its images take. */
const MOST_LISTED = 2000;
/** A larger font lists these, the alphabets of Europe, and the glyphs that leave its line. */
const EUROPEAN_END = 0x530;

export function inkBoxesOf(
  { cells, definition }: MeasuredFont,
  { marginTop = 0, marginBottom = 0 }: Pick<FontDefinition, "marginTop" | "marginBottom">,
): number[][] {
  const groups = new Map<string, number[]>();
  for (const { code, bitmap, left: imageLeft } of cells) {
    const left = bitmap.left - imageLeft;
    const top = definition.baseline - bitmap.top;
    const bottom = top + bitmap.height;
    const leavesLine = top < -marginTop || bottom > definition.height + marginBottom;
    if (bitmap.width === 0 || (cells.length > MOST_LISTED && code >= EUROPEAN_END && !leavesLine)) continue;
    const box = [left, top, left + bitmap.width, bottom];
    const key = box.join();
    if (!groups.has(key)) groups.set(key, box);
    groups.get(key)?.push(code);
  }
  return [...groups.values()];
}
