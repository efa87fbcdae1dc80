// From bitmaps to a definition, and to the cell that each glyph's image is: as tall as the tallest needs,
// and as wide as its own ink and advance.

import type { FontDefinition, PixelMap } from "../../../src/core/font/definition.js";
import { isMark } from "../characters/sets.js";
import type { Bitmap, LineMetrics } from "../raster/bitmap.js";
import { holdingLine } from "./line.js";

export interface Cell {
  readonly code: number;
  readonly bitmap: Bitmap;
  /** From the pen to the image's first column. */
  readonly left: number;
  readonly width: number;
}

export interface MeasuredFont {
  readonly definition: FontDefinition & { baseline: number };
  /** In ascending order. */
  readonly cells: readonly Cell[];
}

const ACCENTS_BLOCK = 0x03;
const HEBREW_BLOCK = 0x05;
const ARABIC_BLOCK = 0x06;

/**
 * Gives the block of 256 code points whose marks a character meets. That is its own, except that Latin, Greek and
 * Cyrillic share the accents, and presentation forms belong to their script.
 */
function markFamily(code: number): number {
  if (code < 0x480 || (code >= 0x1e00 && code < 0x2000)) return ACCENTS_BLOCK;
  if (code >= 0xfb1d && code < 0xfb50) return HEBREW_BLOCK;
  return code >= 0xfb50 && code < 0xff00 ? ARABIC_BLOCK : code >> 8;
}

/** A mark whose middle lies between the baseline and this many ems is inside its letter. */
const INSIDE_LETTER_EMS = 0.42;
/** The horn, the two hooks, the cedilla and the ogonek grow out of their letter. */
const ATTACHED_MARKS = [0x31b, 0x321, 0x322, 0x327, 0x328];

/** The rows with ink, of the marks above and below a letter and of the letters that they may meet. */
function inkRows(
  cells: readonly Cell[],
  baseline: number,
  size: number,
): Pick<FontDefinition, "inkTops" | "inkBottoms"> {
  const families = new Set(
    cells.filter(({ code }) => code < 0x2000 && isMark(code)).map(({ code }) => markFamily(code)),
  );
  const inkTops: PixelMap = {};
  const inkBottoms: PixelMap = {};
  for (const { code, bitmap } of cells) {
    if (bitmap.height === 0 || !families.has(markFamily(code))) continue;
    const middle = bitmap.top - bitmap.height / 2;
    // A dagesh, a stroke or a cedilla belongs in or on its letter, and must not be moved clear of it.
    const touchesLetter = (middle >= 0 && middle < INSIDE_LETTER_EMS * size) || ATTACHED_MARKS.includes(code);
    if (isMark(code) && touchesLetter) continue;
    inkTops[code] = baseline - bitmap.top;
    inkBottoms[code] = baseline - bitmap.top + bitmap.height;
  }
  return { inkTops, inkBottoms };
}

/**
 * `markWidth` is the width to state for marks: 0, or that of a fixed-width font, so that stock font_api sees one. `edits`
 * take the place of bitmaps. They may make the images taller, but never shorter, and leave the line as it is.
 */
export function measureFont(
  name: string,
  bitmaps: ReadonlyMap<number, Bitmap>,
  stated: LineMetrics & { size: number },
  markWidth: number,
  density: number,
  edits: ReadonlyMap<number, Bitmap> = new Map(),
): MeasuredFont {
  // A fine font's line and baseline lie at whole pixels of the layout, where those of other fonts do.
  const whole = (rows: number): number => density * Math.ceil(rows / density);
  const { ascent, descent } = holdingLine(stated, bitmaps);
  const line = { ascent: whole(ascent), descent: whole(descent) };
  let above = line.ascent;
  let below = line.descent;
  let antialias = false;
  for (const bitmap of [...bitmaps.values(), ...edits.values()]) {
    above = Math.max(above, whole(bitmap.top));
    below = Math.max(below, whole(bitmap.height - bitmap.top));
  }
  for (const bitmap of bitmaps.values()) antialias ||= hasGrey(bitmap);
  const widths: PixelMap = {};
  const offsets: PixelMap = {};
  const overhangs: PixelMap = {};
  const blanks: number[] = [];
  const cells = [...new Map([...bitmaps, ...edits])]
    .sort((a, b) => a[0] - b[0])
    .map(([code, bitmap]): Cell => {
      const mark = isMark(code) && bitmap.isUnanchored !== true;
      const advance = mark ? markWidth : bitmap.advance;
      const left = mark ? bitmap.left : Math.min(0, bitmap.left);
      const right = Math.max(mark ? left + 1 : Math.max(advance, left + 1), bitmap.left + bitmap.width);
      widths[code] = advance;
      if (mark || left !== 0) offsets[code] = left;
      if (bitmap.width === 0) blanks.push(code);
      else if (right !== advance) overhangs[code] = right - advance;
      return { code, bitmap, left, width: right - left };
    });

  const additions = {
    marginTop: line.ascent - above,
    marginBottom: line.descent - below,
    antialias,
    offsets,
    overhangs,
    blanks,
    pictures: cells.flatMap(({ code, bitmap }) => (bitmap.palette === undefined ? [] : code)),
    ...inkRows(cells, above, stated.size),
  };
  const needed = Object.entries(additions).filter(([, value]) =>
    typeof value === "object" ? Object.keys(value).length > 0 : value !== 0 && value !== false,
  );
  return {
    definition: { name, height: above + below, baseline: above, widths, ...Object.fromEntries(needed) },
    cells,
  };
}

function hasGrey({ coverage, palette }: Bitmap): boolean {
  if (palette !== undefined) return coverage.some((index) => index !== 0 && palette[index] % 256 !== 255);
  for (let at = 0; at < coverage.length; at++) if (coverage[at] !== 0 && coverage[at] !== 255) return true;
  return false;
}
