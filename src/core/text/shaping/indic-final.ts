// The second reordering of an Indic syllable, once the font has made its forms: puts the vowel sign that stands in
// front, the reph, and a ra that stands in front, where those forms need them.

import { Indic } from "../../unicode/classes.js";
import type { GlyphBuffer, Slot } from "./buffer.js";
import {
  type IndicScript,
  isA,
  isConsonant,
  isEitherJoiner,
  isVowelSign,
  MALAYALAM,
  Place,
  TAMIL,
  VIRAMA,
} from "./indic-syllable.js";

const isVirama = (slot: Slot | undefined): boolean => isA(slot, Indic.Virama);
const isWhole = (slot: Slot): boolean => slot.ligated && slot.part === 0;
const orderAt = (slots: readonly Slot[], at: number): Place => slots[at].order;

/** These two have no half forms, so a vowel sign in front goes right before the base. */
const lacksHalfForms = ({ block }: IndicScript): boolean => block === TAMIL || block === MALAYALAM;

function findBaseAgain(slots: readonly Slot[], script: IndicScript, start: number, end: number): number {
  let base = start;
  while (base < end && orderAt(slots, base) < Place.Base) base++;
  if (base === end) return isA(slots[end - 1], Indic.Joiner) ? skipSigns(slots, start, end - 1) : end;
  for (let at = base + 1; at < end; at++) {
    if (slots[at].features.pref !== true) continue;
    // A ra that the font left as it was is the base.
    if (!isWhole(slots[at])) {
      for (let other = at; other < end; other++) slots[other].features.pref = false;
      for (base = at; base + 1 < end && isVirama(slots[base]);) base++;
      slots[base].order = Place.Base;
    }
    break;
  }
  // In Malayalam so is a consonant that got no form below.
  for (let at = base + 1; script.block === MALAYALAM && at < end; at++) {
    while (at < end && isEitherJoiner(slots[at])) at++;
    if (at === end || !isVirama(slots[at])) break;
    for (at++; at < end && isEitherJoiner(slots[at]);) at++;
    if (at < end && isConsonant(slots[at]) && orderAt(slots, at) === Place.Below)
      [base, slots[at].order] = [at, Place.Base];
  }
  return skipSigns(slots, start, base > start && orderAt(slots, base) > Place.Base ? base - 1 : base);
}

function skipSigns(slots: readonly Slot[], start: number, from: number): number {
  let at = from;
  while (at > start && (isVirama(slots[at]) || isA(slots[at], Indic.Nukta))) at--;
  return at;
}

/** A vowel sign in front goes after the last virama that still shows. */
function placePreVowels(
  buffer: GlyphBuffer,
  script: IndicScript,
  start: number,
  base: number,
  end: number,
): void {
  const { slots } = buffer;
  let to = base === end ? base - 2 : base - 1;
  if (!lacksHalfForms(script)) {
    while (
      to > start &&
      !isVowelSign(slots[to]) &&
      (!isVirama(slots[to]) || isA(slots[to + 1], Indic.Joiner))
    )
      to--;
    if (to <= start || !isVirama(slots[to])) return;
  }
  if (to <= start || orderAt(slots, to) === Place.PreVowel) return;
  for (let at = to - 1; at >= start; at--) if (orderAt(slots, at) === Place.PreVowel) buffer.move(at, to--);
}

function rephPlace(
  slots: readonly Slot[],
  { reph }: IndicScript,
  start: number,
  base: number,
  end: number,
): number {
  for (let at = start + 1; at < base; at++) {
    if (isVirama(slots[at])) return at + 1 < base && isEitherJoiner(slots[at + 1]) ? at + 1 : at;
  }
  if (base < end && (reph === Place.AfterBase || reph === Place.AfterBelow)) {
    let at = base;
    while (
      at + 1 < end &&
      orderAt(slots, at + 1) <= (reph === Place.AfterBase ? Place.AfterBase : Place.BeforePost)
    )
      at++;
    return at;
  }
  let at = end - 1;
  while (at > start && orderAt(slots, at) === Place.Modifier) at--;
  return isVirama(slots[at]) && slots.slice(base + 1, at).some((slot) => isVowelSign(slot)) ? at - 1 : at;
}

export function reorderFinally(buffer: GlyphBuffer, script: IndicScript, start: number, end: number): void {
  const { slots } = buffer;
  if (slots[start].category === Indic.Other) return;
  const virama = buffer.tables.glyphOf(script.block + VIRAMA);
  // A font may take a conjunct apart again.
  for (let at = start; at < end; at++)
    if (slots[at].glyph === virama && slots[at].part > 0)
      [slots[at].category, slots[at].ligated] = [Indic.Virama, false];

  let base = findBaseAgain(slots, script, start, end);
  placePreVowels(buffer, script, start, base, end);
  if (
    end - start > 1 &&
    orderAt(slots, start) === Place.Reph &&
    (slots[start].category === Indic.Reph) !== isWhole(slots[start])
  ) {
    const to = rephPlace(slots, script, start, base, end);
    buffer.move(start, to);
    if (base > start && base <= to) base--;
  }
  for (let at = base + 1; at < end; at++) {
    if (slots[at].features.pref !== true) continue;
    let to = base;
    while (!lacksHalfForms(script) && to > start && !isVowelSign(slots[to - 1]) && !isVirama(slots[to - 1]))
      to--;
    if (isWhole(slots[at]))
      buffer.move(at, to > start && isVirama(slots[to - 1]) && isEitherJoiner(slots[to]) ? to + 1 : to);
    break;
  }
  if (orderAt(slots, start) === Place.PreVowel && (start === 0 || slots[start - 1].category === Indic.Other))
    slots[start].features.init = true;
}
