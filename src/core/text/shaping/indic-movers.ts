// Three parts of an Indic syllable find their place only once the font has made its basic forms: the left vowel, the
// reph, and a Ra that is drawn before the base. Each is lifted out of the syllable, and put down where it is drawn.

import { Indic } from "../../unicode/classes.js";
import { isStill, type Slot } from "./buffer.js";
import { type IndicScript, Zone } from "./indic-scripts.js";

// eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- an Indic glyph's order is its zone
const zoneOf = (slot: Slot): Zone => slot.order;
const isJoiner = (slot: Slot | undefined): boolean =>
  isStill(slot, Indic.Joiner) || isStill(slot, Indic.NonJoiner);

function lift(glyphs: Slot[], isMover: (slot: Slot) => boolean): Slot[] {
  const movers = glyphs.filter((slot) => isMover(slot));
  for (const mover of movers) glyphs.splice(glyphs.indexOf(mover), 1);
  return movers;
}

/** The place of the glyph that draws the base consonant, or the end where there is none. */
function baseOf(glyphs: readonly Slot[]): number {
  const at = glyphs.findIndex(({ isBase }) => isBase);
  return at < 0 ? glyphs.length : at;
}

/** A virama that no form has taken in ends what a left vowel stands before. One that a joiner follows does not. */
function placeOfLeftVowel(glyphs: readonly Slot[], script: IndicScript): number {
  const base = baseOf(glyphs);
  if (script.lacksHalfForms === true) return Math.min(base, glyphs.length - 1);
  let at = Math.min(base, glyphs.length - 1);
  while (at > 0 && !(isStill(glyphs[at - 1], Indic.Virama) && !isStill(glyphs[at], Indic.Joiner))) at--;
  return at;
}

/** The reph sits on the first consonant that shows its virama, and otherwise after its script's zone. */
function placeOfReph(glyphs: readonly Slot[], script: IndicScript): number {
  const base = baseOf(glyphs);
  const virama = glyphs.findIndex((slot) => isStill(slot, Indic.Virama));
  if (virama >= 0 && virama < base)
    return virama + (virama + 1 < base && isJoiner(glyphs[virama + 1]) ? 2 : 1);
  let at = Math.min(base + 1, glyphs.length);
  while (at < glyphs.length && zoneOf(glyphs[at]) <= script.reph) at++;
  return at;
}

function placeOfPreBase(glyphs: readonly Slot[], script: IndicScript): number {
  let at = baseOf(glyphs);
  while (
    script.lacksHalfForms !== true &&
    at > 0 &&
    !isStill(glyphs[at - 1], Indic.Virama) &&
    glyphs[at - 1].category < Indic.LeftVowel
  )
    at--;
  return at > 0 && isStill(glyphs[at - 1], Indic.Virama) && isJoiner(glyphs[at]) ? at + 1 : at;
}

/** Gives the syllable's glyphs in the order in which they are drawn. */
export function placeMovers(script: IndicScript, syllable: readonly Slot[], startsWord: boolean): Slot[] {
  const glyphs = syllable.slice();
  // A Ra that the font has not made into its form before the base is the base itself.
  const preBase = glyphs.filter(({ features }) => features.pref === true).pop();
  const isFormed = preBase?.ligated === true && preBase.part === 0;
  if (preBase !== undefined && !isFormed) for (const slot of glyphs) slot.isBase = slot === preBase;

  const [first] = glyphs;
  const hasReph =
    zoneOf(first) === Zone.Reph &&
    !first.isBase &&
    (first.category === Indic.Reph) !== (first.ligated && first.part === 0);
  const reph = hasReph ? glyphs.splice(0, 1) : [];
  const vowels =
    glyphs.length > 1 ? lift(glyphs, (slot) => zoneOf(slot) === Zone.LeftVowel && !slot.isBase) : [];
  const unformed = glyphs.filter((slot) => zoneOf(slot) === Zone.Reph && !slot.isBase).length;
  glyphs.splice(Math.max(unformed, placeOfLeftVowel(glyphs, script)), 0, ...vowels);
  glyphs.splice(placeOfReph(glyphs, script), 0, ...reph);
  if (isFormed && glyphs.indexOf(preBase) > baseOf(glyphs)) {
    lift(glyphs, (slot) => slot === preBase);
    glyphs.splice(placeOfPreBase(glyphs, script), 0, preBase);
  }
  glyphs[0].features.init = startsWord && zoneOf(glyphs[0]) === Zone.LeftVowel;
  return glyphs;
}
