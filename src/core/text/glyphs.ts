// From a unit to its glyphs: the font's own, then the fallback's, then stand-ins, then glyph 0.

import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import { Joining, Kind } from "../unicode/classes.js";
import { compose, type Composed, composeFully, decompose } from "../unicode/compose.js";
import {
  hasSubstitute,
  isRightToLeft,
  isVowelAm,
  joiningOf,
  kindOf,
  mirrors,
  partsOfVowelAm,
  SPACE,
  TAB,
} from "../unicode/properties.js";
import { standInFor } from "../unicode/stand-in.js";
import { type Attachment, type Cluster, kerningBetween, NONE, type Unit } from "./cluster.js";
import { placeMarks } from "./marks.js";

interface Spelling {
  /** The glyphs that stand side by side for the base. */
  readonly bases: readonly number[];
  readonly marks: readonly number[];
  readonly missing: readonly number[];
}

/** A mark with no base is dropped like any other that the font lacks. */
function unknown(code: number): readonly number[] {
  return kindOf(code) === Kind.Mark ? NONE : [0];
}

/** What a tab draws, and a shaped cluster beside its attached glyphs. */
export const NO_GLYPH: Glyph = {
  codePoint: TAB,
  font: "",
  lender: undefined,
  image: "",
  tile: undefined,
  isPrivate: false,
  advance: 0,
  left: 0,
  top: 0,
  width: 0,
  height: 0,
  anchored: false,
  ink: undefined,
  inkTop: undefined,
  inkBottom: undefined,
  kerning: undefined,
};

function spellComposed(font: PreparedFont, { base, marks }: Composed, typed: Composed): Spelling {
  const drawn = marks.filter((mark) => font.canDraw(mark));
  if (drawn.length === marks.length) return { bases: [base], marks, missing: NONE };
  const missing = [typed.base, ...typed.marks].filter((code) => !font.canDraw(code));
  return { bases: [base], marks: drawn, missing };
}

function spell(font: PreparedFont, code: number, marks: readonly number[]): Spelling {
  // Most characters have no parts and no stand-in, and need none of the searches.
  if (marks.length === 0 && (font.has(code) || !hasSubstitute(code))) {
    if (font.canDraw(code)) return { bases: [code], marks, missing: NONE };
    return { bases: unknown(code), marks, missing: [code] };
  }
  return spellInParts(font, code, marks);
}

function spellInParts(font: PreparedFont, code: number, marks: readonly number[]): Spelling {
  const parts = decompose(code, marks);
  const typed = { base: code, marks };
  const own = compose(parts, (part) => font.has(part));
  if (own?.marks.every((mark) => font.has(mark)) === true) return spellComposed(font, own, typed);
  if (marks.length === 0 && font.canDraw(code)) return { bases: [code], marks, missing: NONE };
  const lent = font.fallbacks.length === 0 ? own : compose(parts, (part) => font.canDraw(part));
  if (lent !== undefined) return spellComposed(font, lent, typed);

  const whole = composeFully(parts);
  const standIn = standInFor(whole.base, (part) => font.has(part));
  const kept = standIn === undefined ? NONE : whole.marks.filter((mark) => font.canDraw(mark));
  return { bases: standIn ?? unknown(code), marks: kept, missing: [whole.base] };
}

/** Thai and Lao "am" is a ring on the letter before and then a vowel; a tone mark goes above that ring. */
function splitVowelAm(font: PreparedFont, marks: readonly number[]): readonly number[] {
  if (marks.length < 2) return marks;
  const am = marks[marks.length - 1];
  const [ring, vowel] = partsOfVowelAm(am);
  const splits = isVowelAm(am) && font.canDraw(ring) && font.canDraw(vowel);
  return splits ? [ring, ...marks.slice(0, -1), vowel] : marks;
}

function shownCode(font: PreparedFont, unit: Unit): number {
  const mirror = unit.level % 2 === 1 ? mirrors(unit.code) : undefined;
  if (mirror !== undefined && (font.canDraw(mirror[0]) || !font.canDraw(unit.code))) return mirror[0];
  return unit.form ?? unit.code;
}

/** A font of cells, such as Unifont, draws a vowel sign in its letter's cell. Mods of signfont 0.1 give it a cell's advance all the same. */
function staysInCell(source: PreparedFont | undefined, { codePoint, left, advance }: Glyph): boolean {
  if (left >= 0 || kindOf(codePoint) !== Kind.SpacingMark) return false;
  return source?.own(SPACE)?.advance === advance && source.own(0)?.advance === advance;
}

/** `ligated` is the next unit, where this one's form draws both. */
export function toCluster(
  font: PreparedFont,
  unit: Unit,
  letterSpacing: number,
  ligated?: Unit,
): Cluster | undefined {
  const code = unit.code;
  if (code === TAB) {
    const shaped = {
      unit,
      ligated,
      missing: NONE,
      last: NO_GLYPH,
      borrows: false,
      cursive: false,
      space: font.glyph(SPACE).advance,
    };
    return { code, advance: 0, glyph: NO_GLYPH, attached: undefined, shaped, breaks: undefined };
  }
  const typedMarks = ligated === undefined ? unit.marks : unit.marks.concat(ligated.marks);
  const { bases, marks, missing } = spell(font, shownCode(font, unit), splitVowelAm(font, typedMarks));
  if (bases.length === 0) return undefined;

  const glyphOf = (each: number): Glyph => font.glyphFrom(unit.source ?? font, each) ?? font.glyph(each);
  const glyph = glyphOf(bases[0]);
  let attached: Attachment[] | undefined;
  let advance = glyph.advance;
  let last = glyph;
  if (bases.length > 1 || marks.length > 0) {
    const overBase = marks.filter((mark) => kindOf(mark) === Kind.Mark).map((mark) => glyphOf(mark));
    attached = placeMarks(font, glyph, advance, overBase);
    for (const beside of [...bases.slice(1), ...marks.filter((mark) => kindOf(mark) !== Kind.Mark)]) {
      const next = glyphOf(beside);
      advance += letterSpacing + kerningBetween(last, next);
      attached.push({ glyph: next, x: advance, y: 0 });
      if (!staysInCell(font.fontWith(beside), next)) advance += next.advance;
      last = next;
    }
  }
  const borrows =
    glyph.lender !== undefined || attached?.some((part) => part.glyph.lender !== undefined) === true;
  const cursive = isRightToLeft(code) && joiningOf(code) !== Joining.None;
  return {
    code,
    advance,
    glyph,
    attached,
    shaped: { unit, ligated, missing, last, borrows, cursive },
    breaks: undefined,
  };
}
