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

/**
 * Fonts expect the marks that change a letter before those that give it a vowel or a tone, whatever their combining
 * classes say. They come in this order, and those of one group as they were typed.
 */
const LETTER_MARKS = [
  // Arabic has the hamza and its like, below and then above, and then the shadda.
  [0x655, 0x6e3],
  [0x654, 0x658, 0x6dc, 0x6e7, 0x6e8],
  [0x651],
  // Hebrew has the dots of shin and sin, the dagesh, the rafe, and the holam.
  [0x5c1],
  [0x5c2],
  [0x5bc],
  [0x5bf],
  [0x5b9, 0x5ba],
  // Thai's vowels below and Telugu's length marks come before a virama.
  [0xe38, 0xe39],
  [0xc55],
  [0xc56],
];

/** Hebrew's sheva and hiriq follow the qamats and the vowels before it, and Tibetan's u goes before its i. */
const MOVED_VOWELS: CodeMap<number> = { 0x5b0: 19.1, 0x5b4: 19.2, 0xf74: 129.5 };

/** Marks are sorted by this number. With 0 a character keeps its place, and no mark passes it. */
function shapingClass(code: number): number {
  const own = combiningClassOf(code);
  const group = own === 0 ? -1 : LETTER_MARKS.findIndex((marks) => marks.includes(code));
  return group < 0 ? (MOVED_VOWELS[code] ?? own) : (group + 1) / 100;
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

/** `codes` are a cluster's base, marks and joiners. */
export function normalize(script: Script, codes: readonly number[], has: Has): number[] {
  let typed = codes;
  if ((codes.length > 1 || !has(codes[0])) && (script === ALPHABETS || script === ARABIC)) {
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
