// The joining forms of Arabic letters for a font without shaping tables, such as Unifont. The core draws those from
// the code points of Unicode's presentation forms, so a letter brings them along.

import { LAM, LAM_ALEF } from "../../../src/core/text/joining.js";
import { arabicForms } from "../../../src/core/unicode/properties.js";
import type { Bitmap } from "../raster/bitmap.js";
import type { SizedFace } from "./sizing.js";

export async function addArabicForms(sized: SizedFace, drawn: Map<number, Bitmap>): Promise<void> {
  const codes = [...drawn.keys()]
    .filter((code) => code >= 0x600 && code <= 0x6ff)
    .flatMap((letter) => {
      const ligature = drawn.has(LAM) ? LAM_ALEF[letter] : undefined;
      return [...(arabicForms(letter) ?? []), ...(ligature === undefined ? [] : [ligature, ligature + 1])];
    })
    .filter((code) => code !== 0 && !drawn.has(code) && sized.face.glyphs.has(code));
  const bitmaps = await sized.draw(codes.map((code) => sized.face.glyphs.get(code) ?? 0));
  for (const [at, bitmap] of bitmaps.entries()) if (bitmap !== undefined) drawn.set(codes[at], bitmap);
}
