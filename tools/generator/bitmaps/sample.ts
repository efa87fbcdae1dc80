// The glyphs by which a face is judged.

import { toCodePoints } from "../../../src/core/base/platform.js";
import type { Face } from "../faces/face.js";

/** The first few are those in which curves show soonest. */
const LATIN = "aegRSsk02&wiljtfrnmuobdpEHTOMB!?8%";
const LEAST_LATIN = 8;
const OTHERS = 32;

export function sampleGlyphs(face: Face): number[] {
  const hasInk = (glyph: number): boolean => (face.shaper?.extents(glyph).width ?? 1) > 0;
  // An icon font may map letters to blanks, for the sake of its ligatures.
  const latin = toCodePoints(LATIN)
    .flatMap((code) => face.glyphs.get(code) ?? [])
    .filter(hasInk);
  if (latin.length >= LEAST_LATIN) return latin;
  const all = [...face.glyphs.values()];
  return all.filter((_, at) => at % Math.ceil(all.length / OTHERS) === 0).filter(hasInk);
}
