// What Unicode says of one character.

import { Bidi, Break, type Indic, type Joining, Kind } from "./classes.js";
import * as tables from "./generated/tables.js";
import { listTable, rangeTable } from "./packed.js";

export const TAB = 0x09;
export const SPACE = 0x20;
export const SOFT_HYPHEN = 0xad;
export const ZERO_WIDTH_NON_JOINER = 0x200c;
export const ZERO_WIDTH_JOINER = 0x200d;
/** The variation selectors that ask for an emoji as ink, and as a picture. */
export const AS_TEXT = 0xfe0e;
export const AS_PICTURE = 0xfe0f;

export const kindOf = rangeTable<Kind>(tables.KINDS);
export const breakOf = rangeTable<Break>(tables.BREAKS);
export const indicCategoryOf = rangeTable<Indic>(tables.INDIC_CATEGORIES);
export const bidiOf = rangeTable<Bidi>(tables.BIDI_CLASSES);
export const joiningOf = rangeTable<Joining>(tables.JOINING_TYPES);
export const combiningClassOf = rangeTable<number>(tables.COMBINING_CLASSES);

/** One step of canonical decomposition. */
export const decompositions = listTable(tables.DECOMPOSITIONS);
/** For a base: pairs of a mark and what the two make. Unlike NFC with the exclusions, which fonts draw better. */
export const compositions = listTable(tables.COMPOSITIONS);
export const standIns = listTable(tables.STAND_INS);
export const otherCases = listTable(tables.OTHER_CASES);
/** A letter that only this one's script has, and then the letters of the very same shape as this one. */
export const twins = listTable(tables.TWINS);
export const mirrors = listTable(tables.MIRRORS);
/** For each bracket, the closing one of its pair, then 1 where it opens and 0 where it closes. */
export const brackets = listTable(tables.BRACKETS);
/** The isolated, final, initial and medial presentation forms of a letter; 0 where there is none. */
export const arabicForms = listTable(tables.ARABIC_FORMS);
/** The geometry of a box-drawing character or a block element, as scripts/shapes.ts describes it. */
export const shapes = listTable(tables.SHAPES);

export const FIRST_MARK = 0x300;
export const FIRST_RIGHT_TO_LEFT = 0x590;

/** Whether any font could draw a character as something else. */
export function hasSubstitute(code: number): boolean {
  return (standIns(code) ?? decompositions(code) ?? otherCases(code) ?? twins(code)) !== undefined;
}

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029;
}

/** Whether a paragraph with this character may have to be reordered. */
export function isRightToLeft(code: number): boolean {
  if (code < FIRST_RIGHT_TO_LEFT) return false;
  const bidi = bidiOf(code);
  return (bidi >= Bidi.R && bidi <= Bidi.AN) || bidi === Bidi.RLI || bidi === Bidi.RLE || bidi === Bidi.RLO;
}

/** Whether a character is one glyph, left to right, whatever stands around it. Latin needs no table. */
export function standsAlone(code: number): boolean {
  if (code < FIRST_MARK) return (code >= SPACE && code < 0x7f) || (code >= 0xa0 && code !== SOFT_HYPHEN);
  const kind = kindOf(code);
  return (kind === Kind.Base || kind === Kind.Pictograph) && !isRightToLeft(code) && !isLineEnd(code);
}

/** Thai and Lao marks hang from the right end of their base; all others from its middle. */
export function anchorsAtEnd(mark: number): boolean {
  return mark >= 0x0e00 && mark <= 0x0eff;
}

/** The Thai and Lao vowel am is a ring on the letter before it, and then the vowel aa. */
export function isVowelAm(code: number): boolean {
  return code === 0x0e33 || code === 0x0eb3;
}

export function partsOfVowelAm(am: number): [ring: number, vowel: number] {
  return [am + 0x1a, am - 1];
}

/** Pairs of first and last code point: the punctuation and symbols of ASCII, Latin-1, Unicode's own blocks and East Asia. */
// prettier-ignore
const PUNCTUATION_AND_SYMBOLS = [
  0x21, 0x2f, 0x3a, 0x40, 0x5b, 0x60, 0x7b, 0x7e, 0xa1, 0xbf, 0xd7, 0xd7,
  0x2010, 0x2bff, 0x30fb, 0x30fc, 0xff0a, 0xff0f, 0xff1d, 0xff1d, 0xff5e, 0xff5e,
];

export function isPunctuationOrSymbol(code: number): boolean {
  for (let at = 0; at < PUNCTUATION_AND_SYMBOLS.length && code >= PUNCTUATION_AND_SYMBOLS[at]; at += 2)
    if (code <= PUNCTUATION_AND_SYMBOLS[at + 1]) return true;
  return false;
}

/** The alphabets and punctuation come before this code point; symbols, Han and emoji after it. */
export const FIRST_SQUARE = 0x2150;

/** Whether a character is Latin, Cyrillic or punctuation, which fonts draw in one style. */
export function isOfLatinStyle(code: number): boolean {
  const isLetter = code < 0x370 || (code >= 0x400 && code < 0x530) || (code >= 0x1e00 && code < 0x1f00);
  return isLetter || (code >= 0x2000 && code < FIRST_SQUARE);
}

export const FIRST_BLOCK = 0x2580;

/** Whether a character is a part of a frame or a block, and so fills its whole cell. */
export const isShape = (code: number): boolean => code >= 0x2500 && code < 0x25a0;

/** Whether a character may take whole cells of a fixed-width font: a letter of Latin, Greek or Cyrillic, or a symbol. */
export function standsInCells(code: number): boolean {
  return code < 0x530 || (code >= 0x1d00 && code < 0x2c00) || (code >= 0x1d000 && code < 0x20000);
}

/** Whether a character is any space but the usual one. Those that allow no break are of no class of their own. */
export function isOtherSpace(code: number): boolean {
  return (
    code === 0xa0 || code === 0x2007 || code === 0x202f || (code >= 0x1680 && breakOf(code) === Break.SP)
  );
}
