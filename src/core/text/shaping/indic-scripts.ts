// Where each of the nine Indic scripts draws the parts of a syllable, by its OpenType specification.

import { Indic } from "../../unicode/classes.js";
import type { Slot } from "./buffer.js";

/** The stretches of a syllable, in the order in which a font's rules expect them. */
export enum Zone {
  Reph,
  LeftVowel,
  BeforeBase,
  Base,
  AfterBase,
  BeforeBelow,
  /** Consonants that have a form below the base. */
  Below,
  AfterBelow,
  /** Consonants that have a form to the right of it. */
  Beside,
  AfterBeside,
  Modifiers,
}

export interface IndicScript {
  /** The last zone that is drawn before the reph. */
  readonly reph: Zone;
  /** The zones of the vowel signs above, below and to the right. */
  readonly vowels: readonly [Zone, Zone, Zone];
  /** What a syllable starts with to have a reph: Ra and a virama, those and a joiner, or a character of its own. */
  readonly rephIs?: "joined" | "encoded";
  /** Whether only the consonants after the base take forms below, and whether no consonant has a half form. */
  readonly stacksDown?: boolean;
  readonly lacksHalfForms?: boolean;
}

const { AfterBase, BeforeBelow, AfterBelow, AfterBeside } = Zone;

/** In the order of their blocks: Devanagari, Bengali, Gurmukhi, Gujarati, Odia, Tamil, Telugu, Kannada, Malayalam. */
export const INDIC_SCRIPTS: readonly IndicScript[] = [
  { reph: AfterBeside, vowels: [AfterBelow, AfterBelow, AfterBelow] },
  { reph: AfterBelow, vowels: [AfterBelow, AfterBelow, AfterBeside] },
  { reph: AfterBeside, vowels: [AfterBeside, AfterBeside, AfterBeside] },
  { reph: AfterBeside, vowels: [AfterBelow, AfterBeside, AfterBeside] },
  { reph: AfterBase, vowels: [AfterBase, AfterBelow, AfterBeside] },
  { reph: AfterBeside, vowels: [AfterBelow, AfterBeside, AfterBeside], lacksHalfForms: true },
  { reph: AfterBeside, vowels: [BeforeBelow, BeforeBelow, BeforeBelow], rephIs: "joined", stacksDown: true },
  { reph: AfterBeside, vowels: [BeforeBelow, BeforeBelow, BeforeBelow], stacksDown: true },
  {
    reph: AfterBase,
    vowels: [AfterBelow, AfterBeside, AfterBeside],
    rephIs: "encoded",
    lacksHalfForms: true,
  },
];

/** Telugu's and Kannada's vocalic r, and Kannada's length marks, stand after the consonants below. */
const LATE_VOWELS = [0xc43, 0xc44, 0xcc3, 0xcc4, 0xcd5, 0xcd6];
/** It stays on its consonant, where the modifiers of other scripts follow the vowel. */
const ODIA_CANDRABINDU = 0xb01;
/** Each block has its Ra at this place, and Assamese has a second one. */
const RA = 0x30;
const ASSAMESE_RA = 0x9f0;

export function isRa({ code }: Slot): boolean {
  return code % 0x80 === RA || code === ASSAMESE_RA;
}

export function zoneOfSign({ vowels }: IndicScript, { code, category }: Slot): Zone {
  if (category === Indic.Modifier) return code === ODIA_CANDRABINDU ? BeforeBelow : Zone.Modifiers;
  if (category === Indic.LeftVowel) return Zone.LeftVowel;
  return LATE_VOWELS.includes(code) ? AfterBelow : vowels[category - Indic.TopVowel];
}
