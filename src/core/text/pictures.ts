// Finds the one picture that shows a whole emoji: a flag, a keycap, a skin tone, or several parts that are joined.

import { hexOf } from "../font/file-names.js";
import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import { Kind } from "../unicode/classes.js";
import { AS_PICTURE, AS_TEXT, hasSubstitute, kindOf } from "../unicode/properties.js";
import { fitToCells } from "./cells.js";
import { type DraftCluster, NONE } from "./cluster.js";

const KEYCAP = 0x20e3;
/** The flags of England, Scotland and Wales are spelt with invisible characters from here on. */
const FIRST_TAG = 0xe0020;
const LAST_TAG = 0xe007f;
/** More code points than any emoji has. */
const LONGEST = 16;

/** Whether some characters, of which these are the first two, can be one emoji. */
export function startsEmoji(first: number, second: number | undefined): boolean {
  const kind = kindOf(first);
  return kind === Kind.Pictograph || kind === Kind.FlagLetter || second === KEYCAP;
}

/** Gives the characters that tell one emoji from another, which are all but its joiners and selectors. */
export function partsOfEmoji(codes: readonly number[]): number[] {
  return codes.filter((code) => kindOf(code) !== Kind.Invisible || (code >= FIRST_TAG && code <= LAST_TAG));
}

/** Gives the key of an emoji in a font's `sequences`. */
export function sequenceKey(parts: readonly number[]): string {
  return parts.map((code) => hexOf(code)).join("-");
}

/** Gives the first glyph that `codeIn` names in the font or in its fallbacks. */
function findGlyph(
  font: PreparedFont,
  codeIn: (each: PreparedFont) => number | undefined,
): Glyph | undefined {
  for (let number = 0; number <= font.fallbacks.length; number++) {
    const source = number === 0 ? font : font.fallbacks[number - 1];
    const code = codeIn(source);
    const glyph = code === undefined ? undefined : font.glyphFrom(source, code);
    if (glyph !== undefined) return glyph;
  }
  return undefined;
}

function glyphOfEmoji(
  font: PreparedFont,
  { code, selector }: DraftCluster,
  parts: readonly number[],
): Glyph | undefined {
  const key = sequenceKey(parts);
  const listed = (each: PreparedFont): number | undefined => each.definition.sequences?.[key];
  if (parts.length > 1) return findGlyph(font, listed);
  if (selector === AS_PICTURE) return findGlyph(font, (each) => (each.isPicture(code) ? code : listed(each)));
  const ink =
    selector === AS_TEXT ? findGlyph(font, (each) => (each.isPicture(code) ? undefined : code)) : undefined;
  if (ink !== undefined || font.has(code)) return ink;
  // A character such as "↗" stays ink where it can, but a picture is better than a box.
  const hasInk = listed(font) === undefined && (font.canDraw(code) || hasSubstitute(code));
  return hasInk ? undefined : findGlyph(font, listed);
}

/** Gives a cluster its one glyph, unless it is no emoji, or is spelt like any other. It ends before `codes[end]`. */
export function drawEmoji(
  font: PreparedFont,
  cluster: DraftCluster,
  codes: readonly number[],
  end: number,
): boolean {
  if (!startsEmoji(cluster.code, cluster.marks[0])) return false;
  const parts = partsOfEmoji(codes.slice(cluster.start, Math.min(end, cluster.start + LONGEST)));
  const glyph = glyphOfEmoji(font, cluster, parts);
  if (glyph === undefined) return false;
  cluster.glyph = glyph;
  cluster.advance = glyph.advance;
  fitToCells(font, cluster);
  cluster.usesFallback = glyph.fallbackFont !== undefined;
  cluster.marks = parts.length === 1 ? NONE : parts.slice(1);
  return true;
}
