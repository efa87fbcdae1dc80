// What the two reorderings of an Indic syllable share: the places within it, and how the nine scripts differ.

import { Indic } from "../../unicode/classes.js";
import { DEVANAGARI } from "../scripts.js";
import type { Slot } from "./buffer.js";

export const Place = {
  Reph: 0,
  PreVowel: 1,
  PreConsonant: 2,
  Base: 3,
  AfterBase: 4,
  BeforeBelow: 5,
  Below: 6,
  AfterBelow: 7,
  BeforePost: 8,
  Post: 9,
  AfterPost: 10,
  Modifier: 11,
};
export type Place = number;

export interface IndicScript {
  /** The first code point of its block. */
  readonly block: number;
  readonly reph: Place;
  /** Where its vowel signs go that stand above, below and to the right. */
  readonly vowels: readonly [Place, Place, Place];
}

const { AfterBase, BeforeBelow, AfterBelow, BeforePost, AfterPost } = Place;

export const TAMIL = 0xb80;
export const TELUGU = 0xc00;
export const KANNADA = 0xc80;
export const MALAYALAM = 0xd00;

export const INDIC_SCRIPTS: readonly IndicScript[] = [
  { block: DEVANAGARI, reph: BeforePost, vowels: [AfterBelow, AfterBelow, AfterBelow] },
  { block: 0x980, reph: AfterBelow, vowels: [AfterBelow, AfterBelow, AfterPost] },
  { block: 0xa00, reph: BeforeBelow, vowels: [AfterPost, AfterPost, AfterPost] },
  { block: 0xa80, reph: BeforePost, vowels: [AfterBelow, AfterPost, AfterPost] },
  { block: 0xb00, reph: AfterBase, vowels: [AfterBase, AfterBelow, AfterPost] },
  { block: TAMIL, reph: AfterPost, vowels: [AfterBelow, AfterPost, AfterPost] },
  { block: TELUGU, reph: AfterPost, vowels: [BeforeBelow, BeforeBelow, BeforeBelow] },
  { block: KANNADA, reph: AfterPost, vowels: [BeforeBelow, BeforeBelow, BeforeBelow] },
  { block: MALAYALAM, reph: AfterBase, vowels: [AfterBelow, AfterPost, AfterPost] },
];

/** Each block has its virama at this place. */
export const VIRAMA = 0x4d;

/** A glyph that several characters became is none of them. */
export function isA(slot: Slot | undefined, category: Indic): boolean {
  return slot !== undefined && !slot.ligated && slot.category === category;
}

export function isVowelSign(slot: Slot): boolean {
  return !slot.ligated && slot.category >= Indic.LeftVowel;
}

export function isConsonant(slot: Slot): boolean {
  return isA(slot, Indic.Consonant) || isA(slot, Indic.Medial);
}

export function isEitherJoiner(slot: Slot | undefined): boolean {
  return isA(slot, Indic.Joiner) || isA(slot, Indic.NonJoiner);
}
