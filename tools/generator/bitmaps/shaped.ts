// Draws what HarfBuzz made of some characters, which may be several glyphs, as one bitmap.

import { ZERO_WIDTH_JOINER } from "../../../src/core/unicode/properties.js";
import type { ShapedGlyph } from "../faces/shaper.js";
import { type Bitmap, merged } from "../raster/bitmap.js";
import type { SizedFace } from "./sizing.js";

/** `origin` is where the pen stands, in ems. */
export async function drawShaped(
  sized: SizedFace,
  run: readonly ShapedGlyph[],
  origin = 0,
): Promise<Bitmap | undefined> {
  const parts = (await sized.draw(run.map(({ glyph }) => glyph))).filter((bitmap) => bitmap !== undefined);
  if (run.length === 0 || parts.length < run.length || run.some(({ glyph }) => glyph === 0)) return undefined;
  const moved = parts.map((part, at) => ({
    ...part,
    left: part.left + Math.round((run[at].x - origin) * sized.width),
    top: part.top + Math.round(run[at].y * sized.size),
  }));
  return merged(moved, Math.round(run.reduce((sum, { advance }) => sum + advance, 0) * sized.width));
}

/** For a character whose own glyph is empty: gives the ink that the font's rules put in its place, alone or in a word. */
export async function drawSubstitute(sized: SizedFace, code: number): Promise<Bitmap | undefined> {
  for (const codes of [[code], [ZERO_WIDTH_JOINER, code, ZERO_WIDTH_JOINER]]) {
    const bitmap = await drawShaped(sized, sized.face.shaper?.shape(codes) ?? []);
    if (bitmap !== undefined && bitmap.width > 0) return bitmap;
  }
  return undefined;
}
