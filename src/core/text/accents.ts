// For a font that has no accented letters at all. Whole letters of a fallback would break up most words of French or
// Polish, so the font keeps its own letter, and takes only the accent.

import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Composed } from "../unicode/compose.js";

const E_ACUTE = 0xe9;
const LETTER_I = 0x69;
const LETTER_J = 0x6a;
const LETTER_N = 0x6e;

/** The first row with ink, and the first row below it. */
interface Rows {
  readonly top: number;
  readonly bottom: number;
}

const measured = new WeakMap<Glyph, Rows>();

/** Fonts made for font_api do not state where their ink is, so their images are read. */
function rowsOf(font: PreparedFont, letter: number): Rows | undefined {
  const glyph = font.own(letter);
  if (glyph?.ink === undefined) return undefined;
  let { top, bottom } = measured.get(glyph) ?? glyph.ink.known;
  const pixels = top === Infinity ? font.images?.read(glyph.image) : undefined;
  for (let y = 0; pixels !== undefined && y < pixels.height; y++) {
    for (let x = 0; x < pixels.width; x++)
      if (pixels.at(x, y) % 256 !== 0) {
        top = Math.min(top, y / glyph.density);
        bottom = (y + 1) / glyph.density;
      }
  }
  if (top === Infinity) return undefined;
  measured.set(glyph, { top, bottom });
  return { top, bottom };
}

/** Where a letter carries accents: the row that they sit above, and how far it truly stands from the font's baseline. */
export interface Carrier {
  readonly inkTop: number;
  readonly drop: number;
}

/** Gives nothing unless the font's own letter is to carry the accents of a fallback. */
export function carrierOf(font: PreparedFont, { base, marks }: Composed): Carrier | undefined {
  if (marks.length === 0 || base >= 0x80 || !font.has(base) || font.has(E_ACUTE)) return undefined;
  // Only the marks of a generated font say where they sit.
  if (!marks.every((mark) => font.glyph(mark).anchored)) return undefined;
  const short = rowsOf(font, LETTER_N);
  // The accent takes the place of a dot.
  const own = base === LETTER_I || base === LETTER_J ? short : rowsOf(font, base);
  if (short === undefined || own === undefined) return undefined;
  const drop = short.bottom - font.baseline();
  return { inkTop: own.top - drop, drop };
}
