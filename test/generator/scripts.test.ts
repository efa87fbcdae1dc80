// Each rule of the shaped scripts, on a word that needs it, against HarfBuzz. The fonts are built with just those letters.

import { describe, expect, test } from "vitest";
import { built } from "../support/built.js";
import { agreement } from "../support/harfbuzz.js";
import { codesOf } from "../support/invented.js";
import { notoOf } from "../support/languages.js";

/** The rules that start with "Unlike the specification" are those that docs/architecture.md lists. */
const RULES = {
  Devanagari: {
    "a left vowel goes before the half forms": "स्थिति",
    "a left vowel stays behind a virama that shows": "द्\u200cगि",
    "a non-joiner forbids the half form": "क्\u200cष",
    "a reph goes before the modifiers": "र्कं",
    "a reph sits on the first consonant that shows its virama": "र्ट्क",
    "Ra goes below its base": "ट्रे",
    "Unlike the specification, a left vowel passes a virama that has a joiner": "ट्\u200dटि",
    "Unlike the specification, a syllable that ends in a half form has no reph": "र्भ्\u200d",
  },
  Bengali: {
    "a vowel in two parts goes around its consonants, and has its own form at the start of a word": "কোকে",
    "a reph goes before the form beside the base": "র্ক্য",
  },
  Oriya: { "a candrabindu stays on its consonant": "ତାଁର", "a reph follows the base at once": "ର୍କା" },
  Tamil: {
    "Unlike the specification, a left vowel stands right before the base, though a virama has been taken in":
      "க்கொட்ரெ க்\u200dகே",
  },
  Telugu: {
    "a vowel goes before the consonants below, but for the vocalic r": "స్త్రీస్కృ",
    "Ra without a joiner is no reph": "ర్క",
  },
  Kannada: {
    "Unlike the specification, a reph sits on the first virama that shows in every script":
      "ರ್ಕ್\u200cಕ ರ್ಕ್\u200dಕಾ",
    "Unlike the specification, Ra, virama and joiner keep the Ra whole": "ರ್\u200dಯ",
    "a reph goes last": "ರ್ಕಾ",
  },
  Malayalam: { "Ra goes before the base": "പ്രേ", "a Ra without that form is the base": "യ്രൊ" },
  Sinhala: { "a left vowel goes first, and a reph follows its consonant": "ක්\u200dරෙර්\u200dම" },
  Khmer: { "a subscript Ro and then a left vowel go first": "ស្ត្រើ", "a subscript is stacked": "ខ្មែរ" },
  Myanmar: {
    "a left vowel and a medial Ra go first": "ကြော",
    "a kinzi follows its base": "င်္ဂါ",
    "an anusvara goes before a vowel below": "ကုံ",
  },
  Thai: { "the ring of am goes under a tone mark": "น้ำ" },
  Hebrew: { "the dagesh and the dot of shin come before the vowel": "ש\u05b8\u05bc\u05c1ב\u05b0\u05bc" },
  Arabic: { "the shadda comes before its vowel": "ب\u064e\u0651ل", "pairs are kerned": "رازاداوا" },
};

describe.each(Object.entries(RULES))("%s", (script, rules) => {
  const codes = new Set(
    codesOf(Object.values(rules).join("")).filter((code) => code > 0x20 && code < 0x2000),
  );
  const chars = Array.from(codes, (code) => `U+${code.toString(16)}`).join();
  let font;
  test.each(Object.entries(rules))("%s", async (_, text) => {
    font ??= await built(notoOf(script), { chars, size: 48 });
    const words = text.split(" ");
    expect(await agreement(font, notoOf(script), words)).toEqual({
      words: words.length,
      share: 1,
      wrong: [],
    });
  });
});
