// The first reordering of an Indic syllable: finds its base, sorts it, and says which features each glyph takes.

import type { ScriptRules } from "../../font/tables.js";
import { Indic } from "../../unicode/classes.js";
import type { CodeMap } from "../../unicode/packed.js";
import { DEVANAGARI } from "../scripts.js";
import type { GlyphBuffer, Slot } from "./buffer.js";
import {
  type IndicScript,
  isA,
  isConsonant,
  isEitherJoiner,
  isVowelSign,
  KANNADA,
  MALAYALAM,
  Place,
  TELUGU,
  VIRAMA,
} from "./indic-syllable.js";
import { wouldSubstitute } from "./substitute.js";

const ORIYA_CANDRABINDU = 0xb01;

/** Fonts made to the first specification have the virama after a consonant that takes a form below or behind. */
function isOldStyle({ rules }: GlyphBuffer): boolean {
  return !rules.tag.endsWith("2");
}

function hasForm(
  buffer: GlyphBuffer,
  script: IndicScript,
  feature: string,
  glyphs: readonly number[],
): boolean {
  return wouldSubstitute(buffer, feature, glyphs, isOldStyle(buffer) || script.block === MALAYALAM);
}

const consonantOrders = new WeakMap<ScriptRules, CodeMap<Place>>();

/** The font's own features tell whether a consonant goes below or behind the base. */
function consonantOrder(buffer: GlyphBuffer, script: IndicScript, glyph: number): Place {
  const known = consonantOrders.get(buffer.rules) ?? {};
  consonantOrders.set(buffer.rules, known);
  if (known[glyph] !== undefined) return known[glyph];
  const virama = buffer.tables.glyphOf(script.block + VIRAMA) ?? -1;
  const takes = (feature: string): boolean =>
    hasForm(buffer, script, feature, [virama, glyph]) || hasForm(buffer, script, feature, [glyph, virama]);
  return (known[glyph] =
    takes("blwf") || takes("vatu") ? Place.Below : takes("pstf") || takes("pref") ? Place.Post : Place.Base);
}

function orderOf(buffer: GlyphBuffer, script: IndicScript, { category, code, glyph }: Slot): Place {
  if (category === Indic.Consonant || category === Indic.Medial) return consonantOrder(buffer, script, glyph);
  if (category === Indic.LeftVowel) return Place.PreVowel;
  // The vocalic r of Telugu and Kannada, and Kannada's length marks, follow the consonants below.
  const isLate = (code > 0xc42 && code <= 0xc44) || (code >= 0xcc3 && code <= 0xcd6);
  if (category === Indic.RightVowel && isLate) return Place.AfterBelow;
  if (category > Indic.LeftVowel) return script.vowels[category - Indic.TopVowel];
  if (code === ORIYA_CANDRABINDU) return Place.BeforeBelow;
  return category === Indic.Modifier ? Place.Modifier : Place.Base;
}

/** Gives how many glyphs at the start make a reph: the ra that is drawn as a mark on the syllable. */
function rephLength(buffer: GlyphBuffer, script: IndicScript, start: number, end: number): number {
  const { slots } = buffer;
  if (slots[start].category === Indic.Reph) return 1;
  if (end - start < 3 || script.block === MALAYALAM) return 0;
  const [ra, virama, third] = [slots[start], slots[start + 1], slots[start + 2]];
  // Telugu has a reph only where a joiner asks for it, and in the others a joiner prevents it.
  if (script.block === TELUGU ? !isA(third, Indic.Joiner) : isEitherJoiner(third)) return 0;
  const glyphs = [ra.glyph, virama.glyph];
  return hasForm(buffer, script, "rphf", glyphs) ||
    (script.block === TELUGU && hasForm(buffer, script, "rphf", [...glyphs, third.glyph]))
    ? 2
    : 0;
}

/** The base is the last consonant that has no form below or behind. It is `none` where there is no consonant. */
function findBase(slots: readonly Slot[], first: number, end: number, none: number): number {
  let base = none;
  let seenBelow = false;
  for (let at = end - 1; at >= first; at--) {
    const { order } = slots[at];
    if (isConsonant(slots[at])) {
      base = at;
      if (order !== Place.Below && (order !== Place.Post || seenBelow)) break;
      seenBelow = seenBelow || order === Place.Below;
    } else if (at > 0 && isA(slots[at], Indic.Joiner) && isA(slots[at - 1], Indic.Virama)) {
      break; // The joiner asks for a half form.
    }
  }
  return base;
}

function moveViramaToEnd(buffer: GlyphBuffer, script: IndicScript, base: number, end: number): void {
  const { slots } = buffer;
  let virama = base + 1;
  while (virama < end && !isA(slots[virama], Indic.Virama)) virama++;
  let last = end - 1;
  while (
    last > virama &&
    !isConsonant(slots[last]) &&
    !(script.block === KANNADA && isA(slots[last], Indic.Virama))
  )
    last--;
  if (last > virama && !isA(slots[last], Indic.Virama)) buffer.move(virama, last);
}

/** Viramas, nuktas and joiners go with what they follow; after the base, with the consonant that follows them. */
function attachSigns(slots: readonly Slot[], start: number, base: number, end: number): void {
  let [last, lastSolid] = [Place.Reph, Place.Reph];
  for (let at = start; at < end; at++) {
    const slot = slots[at];
    if (slot.category >= Indic.Medial && slot.category <= Indic.NonJoiner)
      slot.order = slot.category === Indic.Virama ? lastSolid : last;
    else if (slot.order !== Place.Modifier)
      [last, lastSolid] = [slot.order, slot.order === Place.PreVowel ? lastSolid : slot.order];
  }
  for (let at = base + 1, from = base; at < end; at++) {
    if (isConsonant(slots[at]))
      for (let owned = from + 1; owned < at; owned++)
        if (slots[owned].order < Place.Modifier) slots[owned].order = slots[at].order;
    if (isConsonant(slots[at]) || isVowelSign(slots[at])) from = at;
  }
}

function giveFeatures(
  buffer: GlyphBuffer,
  script: IndicScript,
  start: number,
  base: number,
  end: number,
): void {
  const { slots } = buffer;
  const isOld = isOldStyle(buffer);
  const belowBeforeBase = !isOld && script.block !== TELUGU && script.block !== KANNADA;
  let needsPref = true;
  for (let at = start; at < end; at++) {
    const { features, order, code } = slots[at];
    if (order === Place.Reph) features.rphf = true;
    if (at < base) [features.half, features.blwf] = [true, belowBeforeBase || features.blwf];
    if (at > base) [features.blwf, features.abvf, features.pstf] = [true, true, true];
    const next = at + 1 < end ? slots[at + 1] : undefined;
    if (next === undefined) continue;
    const isInnerRa =
      isOld &&
      code === DEVANAGARI + 0x30 &&
      at + 1 < base &&
      isA(next, Indic.Virama) &&
      !isA(slots[at + 2], Indic.Joiner);
    if (isInnerRa) [features.blwf, next.features.blwf] = [true, true];
    if (needsPref && at > base && hasForm(buffer, script, "pref", [slots[at].glyph, next.glyph]))
      [features.pref, next.features.pref, needsPref] = [true, true, false];
    // A non-joiner prevents the half form of the consonant before it.
    for (let before = at; isA(next, Indic.NonJoiner) && before >= start; before--) {
      slots[before].features.half = false;
      if (isConsonant(slots[before])) break;
    }
  }
}

export function reorderInitially(buffer: GlyphBuffer, script: IndicScript, start: number, end: number): void {
  const { slots } = buffer;
  if (slots[start].category === Indic.Other) return;
  for (let at = start; at < end; at++) slots[at].order = orderOf(buffer, script, slots[at]);
  // Kannada texts write ra, virama, joiner for what fonts know as ra, joiner, virama.
  if (
    slots[start].code === KANNADA + 0x30 &&
    end - start >= 3 &&
    isA(slots[start + 1], Indic.Virama) &&
    isA(slots[start + 2], Indic.Joiner)
  )
    buffer.move(start + 1, start + 2);

  const reph = rephLength(buffer, script, start, end);
  let base = findBase(slots, start + reph, end, reph > 0 ? start : end);
  for (let at = start; at < base; at++) slots[at].order = Math.min(slots[at].order, Place.PreConsonant);
  if (base < end) slots[base].order = Place.Base;
  if (reph > 0 && base > start) slots[start].order = Place.Reph;
  if (isOldStyle(buffer)) moveViramaToEnd(buffer, script, base, end);
  attachSigns(slots, start, base, end);
  buffer.sort(start, end);
  for (base = start; base < end && slots[base].order !== Place.Base;) base++;
  giveFeatures(buffer, script, start, base, end);
}
