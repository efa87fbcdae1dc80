// Finds the glyphs of one cluster: the font's own or its twin, then the fallback's, then stand-ins, then glyph 0.

import { type Glyph, kerningBetween } from "../font/glyph.js";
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
import { standInFor, twinOf } from "../unicode/stand-in.js";
import { type Carrier, carrierOf } from "./accents.js";
import { drawShapeCluster, fitToCells } from "./cells.js";
import { type DraftCluster, NONE } from "./cluster.js";
import { placeMarks } from "./marks.js";

interface Spelling {
  /** The glyphs that stand side by side for the base. */
  readonly bases: readonly number[];
  readonly marks: readonly number[];
  readonly missing: readonly number[];
  readonly carrier?: Carrier;
}

/** A mark with no base is dropped like any other that the font lacks. */
function unknown(code: number): readonly number[] {
  return kindOf(code) === Kind.Mark ? NONE : [0];
}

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
  const twin = twinOf(parts, (part) => font.has(part));
  if (twin !== undefined) return { bases: [twin], marks: NONE, missing: NONE };
  const carrier = carrierOf(font, parts);
  if (carrier !== undefined) return { bases: [parts.base], marks: parts.marks, missing: NONE, carrier };
  if (marks.length === 0 && font.canDraw(code)) return { bases: [code], marks, missing: NONE };
  const fromFallback = font.fallbacks.length === 0 ? own : compose(parts, (part) => font.canDraw(part));
  if (fromFallback !== undefined) return spellComposed(font, fromFallback, typed);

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

function shownCode(font: PreparedFont, { code, level }: DraftCluster, form: number | undefined): number {
  const mirror = level % 2 === 1 ? mirrors(code) : undefined;
  if (mirror !== undefined && (font.canDraw(mirror[0]) || !font.canDraw(code))) return mirror[0];
  return form ?? code;
}

/** A font of cells, such as Unifont, draws a vowel sign in its letter's cell. Some mods of such fonts give it a cell's advance all the same. */
function staysInCell(source: PreparedFont | undefined, { codePoint, left, advance }: Glyph): boolean {
  if (left >= 0 || kindOf(codePoint) !== Kind.SpacingMark) return false;
  return source?.own(SPACE)?.advance === advance && source.own(0)?.advance === advance;
}

/**
 * Gives a cluster its glyphs, and says whether it draws anything. `source` is the font of its whole word, where that
 * is settled. `form` and `alef` are those of joining.ts.
 */
export function spellCluster(
  font: PreparedFont,
  cluster: DraftCluster,
  letterSpacing: number,
  source?: PreparedFont,
  form?: number,
  alef?: DraftCluster,
): boolean {
  const { code } = cluster;
  if (code === TAB) {
    cluster.space = font.glyph(SPACE).advance;
    return true;
  }
  if (font.drawsShape(code)) {
    drawShapeCluster(font, cluster);
    return true;
  }
  const typedMarks = alef === undefined ? cluster.marks : cluster.marks.concat(alef.marks);
  const { bases, marks, missing, carrier } = spell(
    font,
    shownCode(font, cluster, form),
    splitVowelAm(font, typedMarks),
  );
  if (bases.length === 0) return false;
  if (alef !== undefined) cluster.marks = [...cluster.marks, alef.code, ...alef.marks];

  const glyphOf = (each: number): Glyph => font.glyphFrom(source ?? font, each) ?? font.glyph(each);
  const glyph = glyphOf(bases[0]);
  cluster.glyph = glyph;
  cluster.advance = glyph.advance;
  if (bases.length > 1 || marks.length > 0) {
    const overBase = marks.filter((mark) => kindOf(mark) === Kind.Mark).map((mark) => glyphOf(mark));
    const attached = placeMarks(font, glyph, overBase, carrier);
    for (const beside of [...bases.slice(1), ...marks.filter((mark) => kindOf(mark) !== Kind.Mark)]) {
      const next = glyphOf(beside);
      cluster.advance += letterSpacing + kerningBetween(cluster.last ?? glyph, next);
      attached.push({ glyph: next, x: cluster.advance, y: 0 });
      if (!staysInCell(font.fontWith(beside), next)) cluster.advance += next.advance;
      cluster.last = next;
    }
    cluster.attached = attached;
  }
  fitToCells(font, cluster);
  if (missing.length > 0) cluster.missing = missing;
  if (
    glyph.fallbackFont !== undefined ||
    cluster.attached?.some((part) => part.glyph.fallbackFont !== undefined) === true
  )
    cluster.usesFallback = true;
  if (isRightToLeft(code) && joiningOf(code) !== Joining.None) cluster.cursive = true;
  return true;
}
