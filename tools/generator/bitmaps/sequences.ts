// Gives an image to each emoji that is not drawn as just its own character.

import { Kind } from "../../../src/core/unicode/classes.js";
import { kindOf } from "../../../src/core/unicode/properties.js";
import { codesOfSequence } from "../characters/select.js";
import { type Contribution, firstFreeCode } from "./draw.js";

/** Adds the images to each contribution's bitmaps, and gives their code points by key. `wanted` is for each face. */
export async function drawSequences(
  contributions: readonly Contribution[],
  wanted: readonly number[][],
): Promise<Record<string, number>> {
  const codes: Record<string, number> = {};
  let free = firstFreeCode(contributions);
  for (const [at, { sized, bitmaps }] of contributions.entries()) {
    const { sequences } = sized.face;
    if (sequences === undefined) continue;
    const parts = new Set(wanted[at]);
    for (const [key, glyph] of sequences) {
      if (
        key in codes ||
        !codesOfSequence(key).every((code) => parts.has(code) || kindOf(code) === Kind.Invisible)
      )
        continue;
      const [bitmap] = await sized.draw([glyph]);
      if (bitmap === undefined || bitmap.width === 0) continue;
      codes[key] = free;
      bitmaps.set(free++, bitmap);
    }
  }
  return codes;
}
