// How far a font's line reaches above and below the baseline.

import type { Bitmap, LineMetrics } from "../raster/bitmap.js";

/** ASCII's letters and digits, and the accented capitals of Europe's languages and of Vietnamese. */
const EVERYDAY = /[A-Za-z\d]|(?=\p{Lu})[\xc0-\u017f\u01a0\u01af\u0218\u021a\u1ea0-\u1ef9]/u;
const LAST_EVERYDAY = 0x1ef9;
/** The line holds this share of a font's glyphs, which is what gives a font without Latin its line. */
const USUAL_SHARE = 0.9;
/** An everyday letter that reaches further than this many ems is a fault of the font. */
const FARTHEST_EMS = 2;

function usualOf(reaches: number[]): number {
  return Int16Array.from(reaches).sort()[Math.floor(USUAL_SHARE * (reaches.length - 1))] || 0;
}

/** The line that the font states, or as much more as its everyday letters need. Rare outliers stay outside. */
export function holdingLine(
  stated: LineMetrics & { size: number },
  bitmaps: ReadonlyMap<number, Bitmap>,
): LineMetrics {
  let { ascent, descent } = stated;
  const tops: number[] = [];
  const depths: number[] = [];
  for (const [code, { top, height }] of bitmaps) {
    if (height === 0 || code === 0) continue;
    tops.push(top);
    depths.push(height - top);
    if (code > LAST_EVERYDAY || !EVERYDAY.test(String.fromCodePoint(code))) continue;
    if (Math.max(top, height - top) > FARTHEST_EMS * stated.size) continue;
    ascent = Math.max(ascent, top);
    descent = Math.max(descent, height - top);
  }
  return { ascent: Math.max(ascent, usualOf(tops)), descent: Math.max(descent, usualOf(depths)) };
}
