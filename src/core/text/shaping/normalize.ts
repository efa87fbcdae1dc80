// Spells a letter and its marks as fonts expect them: composed, taken apart, and with the marks in order.

import { Kind } from "../../unicode/classes.js";
import { compose, decompose, type Has } from "../../unicode/compose.js";
import type { CodeMap } from "../../unicode/packed.js";
import {
  combiningClassOf,
  decompositions,
  FIRST_MARK,
  isVowelAm,
  kindOf,
  partsOfVowelAm,
} from "../../unicode/properties.js";
import { ALPHABETS, ARABIC, DEVANAGARI, type Script } from "../scripts.js";

/** Fonts expect some marks in another order than Unicode's combining classes give. These are the classes that they take instead. */
const SHAPING_CLASSES: CodeMap<number> = {
  // Hebrew has the dots of shin and the dagesh first, then the vowels, and the sheva, hiriq and meteg last.
  24: 10,
  25: 11,
  21: 12,
  23: 13,
  19: 14,
  11: 15,
  12: 16,
  13: 17,
  15: 18,
  16: 19,
  17: 20,
  18: 21,
  10: 22,
  14: 23,
  20: 24,
  22: 25,
  // Arabic has the shadda before its vowel.
  33: 26.5,
  // Telugu's length marks and Thai's vowels below come before a virama, and Tibetan's u before its i.
  84: 4,
  91: 5,
  103: 3,
  132: 129.5,
};

/** The hamza and its like belong to their letter, and so come before any other Arabic mark. */
const ARABIC_MODIFIERS = [0x654, 0x655, 0x658, 0x6dc, 0x6e3, 0x6e7, 0x6e8];

function shapingClass(code: number): number {
  const own = combiningClassOf(code);
  return own >= 220 && ARABIC_MODIFIERS.includes(code) ? own / 10 : (SHAPING_CLASSES[own] ?? own);
}

/** Khmer's vowels in two parts have no decomposition in Unicode, but fonts draw the left part as this one. */
const KHMER_E = 0x17c1;
const KHMER_SPLIT = [0x17be, 0x17bf, 0x17c0, 0x17c4, 0x17c5];
/** These Indic letters are kept, or made, whole. All others with a nukta are taken apart. */
const WHOLE_LETTERS = [0x929, 0x931, 0x934, 0x9dc, 0x9dd, 0x9df, 0xb94, 0x1026];
const MADE_WHOLE: CodeMap<number> = { 0x928: 0x929, 0x930: 0x931, 0x933: 0x934, 0x9af: 0x9df };
const NUKTA_CLASS = 7;

/** Gives the characters that a character is shaped as. */
export function partsOf(code: number): readonly number[] {
  if (KHMER_SPLIT.includes(code)) return [KHMER_E, code];
  if (isVowelAm(code)) return partsOfVowelAm(code);
  const steps =
    code < DEVANAGARI || code > 0x109f || WHOLE_LETTERS.includes(code) ? undefined : decompositions(code);
  return steps === undefined ? [code] : [...partsOf(steps[0]), ...steps.slice(1)];
}

/** `codes` are a unit's base, marks and joiners. */
export function normalize(script: Script, codes: readonly number[], has: Has): number[] {
  let typed = codes;
  if (codes.length > 1 && (script === ALPHABETS || script === ARABIC)) {
    const composed = compose(decompose(codes[0], codes.slice(1)), has);
    if (composed !== undefined) typed = [composed.base, ...composed.marks];
  }
  const spelt: number[] = [];
  for (const code of typed) {
    const all = partsOf(code);
    const parts = all.length > 1 && !all.every((part) => has(part)) ? [code] : all;
    for (const part of parts) {
      let at = spelt.length;
      const order = part < FIRST_MARK ? 0 : shapingClass(part);
      const whole = order === NUKTA_CLASS && at === 1 ? MADE_WHOLE[spelt[0]] : undefined;
      if (whole !== undefined && has(whole)) {
        spelt[0] = whole;
        continue;
      }
      // The ring of the vowel am goes under the tone marks that were typed before it.
      const isRing = isVowelAm(code) && part !== code && part === parts[0];
      for (
        ;
        at > 1 &&
        (isRing ? kindOf(spelt[at - 1]) === Kind.Mark : order > 0 && shapingClass(spelt[at - 1]) > order);
        at--
      )
        spelt[at] = spelt[at - 1];
      spelt[at] = part;
    }
  }
  return spelt;
}
