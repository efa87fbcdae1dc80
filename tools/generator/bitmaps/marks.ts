// Combining marks, moved so that their left edge counts from the anchor that the core hangs them on.

import { anchorsAtEnd } from "../../../src/core/unicode/properties.js";
import type { Bitmap } from "../raster/bitmap.js";
import { drawShaped } from "./shaped.js";
import type { SizedFace } from "./sizing.js";

/** Letters of ordinary height and width, that few marks compose with. */
function typicalBases(mark: number): number[] {
  if (mark === 0x5c1 || mark === 0x5c2) return [0x5e9];
  if (mark >= 0x591 && mark <= 0x5c7) return [0x5d1, 0x5d7];
  if (anchorsAtEnd(mark)) return [(mark & 0xff80) + 1];
  return [0x78, 0x76, 0x6e, 0x43d];
}

/** Where the font's own rules put the mark on a typical base. */
async function byShaping(sized: SizedFace, code: number): Promise<Bitmap | undefined> {
  const { glyphs, shaper } = sized.face;
  for (const letter of typicalBases(code).filter((each) => glyphs.has(each))) {
    const run = shaper?.shape([letter, code]) ?? [];
    const base = run.find(({ glyph }) => glyph === glyphs.get(letter));
    if (base === undefined || run.length < 2) continue;
    const marks = run.filter((each) => each !== base);
    // A monospace font draws a mark in a cell of its own, which follows the letter's unless a rule moves it back.
    const isUnmoved = Math.abs(marks[0].x - base.x - base.advance) < base.advance / 100;
    const cell = isUnmoved && shaper?.advance(marks[0].glyph) === base.advance ? base.advance : 0;
    return drawShaped(sized, marks, base.x + cell + (anchorsAtEnd(code) ? base.advance : base.advance / 2));
  }
  return undefined;
}

/** A pixel font draws a mark where it belongs in a letter's cell: its own, the one before or the one after. */
function byCell(bitmap: Bitmap, code: number, letterWidth: number): number {
  const cell =
    bitmap.advance > 0 ? bitmap.advance : letterWidth * Math.max(1, Math.ceil(-bitmap.left / letterWidth));
  const inCell = bitmap.advance === 0 && bitmap.left < 0 ? bitmap.left + cell : bitmap.left;
  return inCell - (anchorsAtEnd(code) ? cell : Math.floor(cell / 2));
}

export async function anchorMark(
  sized: SizedFace,
  code: number,
  bitmap: Bitmap,
  letterWidth: number,
): Promise<Bitmap> {
  if (sized.pixelExact) return { ...bitmap, left: byCell(bitmap, code, letterWidth), advance: 0 };
  const shaped = await byShaping(sized, code);
  if (shaped !== undefined && shaped.width > 0) return { ...shaped, advance: 0 };
  return {
    ...bitmap,
    left: anchorsAtEnd(code) ? -bitmap.width - 1 : -Math.floor(bitmap.width / 2),
    advance: 0,
  };
}
