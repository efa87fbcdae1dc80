// The scripts whose syllables are reordered: the nine Indic ones, Sinhala, Khmer and Myanmar.

import { Indic } from "../../unicode/classes.js";
import { applyStage, type Stage } from "./apply.js";
import type { GlyphBuffer } from "./buffer.js";
import { reorderFinally } from "./indic-final.js";
import { reorderInitially } from "./indic-initial.js";
import { type IndicScript, isA, Place } from "./indic-syllable.js";
import { CONTEXTUAL, PREPARING, substitutePlainly } from "./plain-scripts.js";

/** From here on a consonant may be stacked after a vowel sign. */
const KHMER = 0x1780;
const BY_SYLLABLE = { withinSyllable: true, heeds: "both" } as const;
const PRESENTING = ["pres", "abvs", "blws", "psts", "haln"];
const PREPARE: Stage = { features: PREPARING, withinSyllable: true };
const FINISH: Stage = { features: PRESENTING, heeds: "joiner", common: [...CONTEXTUAL, "liga"] };

const forAll = (feature: string): Stage => ({ features: [feature], ...BY_SYLLABLE });
const forSome = (feature: string): Stage => ({ features: [], selective: [feature], ...BY_SYLLABLE });

/** A syllable goes on with any sign, and with a consonant that a virama leads to. */
function findSyllables(buffer: GlyphBuffer): void {
  const { slots } = buffer;
  buffer.findSyllables((at, start) => {
    const { category } = slots[at];
    if (category !== Indic.Consonant) return category > Indic.Reph && slots[start].category !== Indic.Other;
    const before = at > start + 1 && slots[at - 1].category === Indic.Joiner ? at - 2 : at - 1;
    for (let earlier = start; earlier < before; earlier++)
      if (slots[earlier].category >= Indic.Modifier && slots[at].code < KHMER) return false;
    return slots[before].category === Indic.Virama || slots[before].category === Indic.Reph;
  });
}

const INDIC_FORMS = [
  forAll("nukt"),
  forAll("akhn"),
  forSome("rphf"),
  forAll("rkrf"),
  ...["pref", "blwf", "abvf", "half", "pstf"].map((each) => forSome(each)),
  forAll("vatu"),
  forAll("cjct"),
];
const INDIC_FINISH: Stage = { features: PRESENTING, selective: ["init"], ...BY_SYLLABLE, common: CONTEXTUAL };

export function substituteIndic(buffer: GlyphBuffer, script: IndicScript): void {
  findSyllables(buffer);
  applyStage(buffer, PREPARE);
  buffer.eachSyllable((start, end) => reorderInitially(buffer, script, start, end));
  for (const stage of INDIC_FORMS) applyStage(buffer, stage);
  buffer.eachSyllable((start, end) => reorderFinally(buffer, script, start, end));
  applyStage(buffer, INDIC_FINISH);
}

const SINHALA_FORMS: Stage[] = [
  { features: [...PREPARING, "nukt", "akhn"], withinSyllable: true, heeds: "joiner" },
  forSome("rphf"),
  forAll("pref"),
  {
    features: ["rkrf", "abvf", "blwf", "half", "pstf", "vatu", "cjct"],
    withinSyllable: true,
    heeds: "joiner",
  },
];
const SINHALA_RA = 0xdbb;

export function substituteSinhala(buffer: GlyphBuffer): void {
  const { slots } = buffer;
  findSyllables(buffer);
  buffer.eachSyllable((start, end) => {
    for (let at = start; at < Math.min(end, start + 3); at++) slots[at].features.rphf = true;
  });
  for (const stage of SINHALA_FORMS) applyStage(buffer, stage);
  buffer.eachSyllable((start, end) => {
    if (
      end - start > 1 &&
      slots[start].code === SINHALA_RA &&
      slots[start].ligated &&
      slots[start + 1].category === Indic.Consonant
    ) {
      let to = start + 1;
      while (to + 1 < end && slots[to + 1].category < Indic.Modifier && !isA(slots[to + 1], Indic.Virama))
        to++;
      buffer.move(start, to);
    }
    for (let at = start, front = start; at < end; at++) {
      if (isA(slots[at], Indic.Virama)) front = at + 1;
      else if (slots[at].category === Indic.LeftVowel && slots[at].part <= 1) buffer.move(at, front);
    }
  });
  applyStage(buffer, FINISH);
}

const KHMER_RO = 0x179a;
const KHMER_FORMS: Stage = {
  features: PREPARING,
  selective: ["pref", "blwf", "abvf", "pstf", "cfar"],
  ...BY_SYLLABLE,
};
const KHMER_FINISH: Stage = { features: PRESENTING, heeds: "both", common: CONTEXTUAL };

export function substituteKhmer(buffer: GlyphBuffer): void {
  const { slots } = buffer;
  findSyllables(buffer);
  buffer.eachSyllable((start, end) => {
    for (let at = start + 1; at < end; at++)
      Object.assign(slots[at].features, { blwf: true, abvf: true, pstf: true });
    let hasRo = false;
    for (let at = start + 1; at < end; at++) {
      if (hasRo) slots[at].features.cfar = true;
      if (!hasRo && slots[at].code === KHMER_RO && slots[at - 1].category === Indic.Virama) {
        hasRo = true;
        for (let moved = 0; moved < 2; moved++) {
          slots[at].features.pref = true;
          buffer.move(at, start);
        }
      } else if (slots[at].category === Indic.LeftVowel) {
        buffer.move(at, start);
      }
    }
  });
  applyStage(buffer, KHMER_FORMS);
  applyStage(buffer, KHMER_FINISH);
}

const MYANMAR_FORMS = ["rphf", "pref", "blwf", "pstf"].map((feature): Stage => ({
  features: [feature],
  withinSyllable: true,
  heeds: "joiner",
}));
const ASAT = 0x103a;
const MEDIAL_RA = 0x103c;
/** The vowel ai and the anusvara go before a vowel below. */
const MYANMAR_ABOVE = [0x1032, 0x1036];

function reorderMyanmar(buffer: GlyphBuffer, start: number, end: number): void {
  const { slots } = buffer;
  // A kinzi is a final consonant that is written above the next syllable.
  const hasKinzi =
    end - start > 3 && slots[start + 1].code === ASAT && slots[start + 2].category === Indic.Virama;
  const base = hasKinzi ? start + 3 : start;
  let order = Place.AfterBase;
  for (let at = start; at < end; at++) {
    const slot = slots[at];
    if (at === base) slot.order = Place.Base;
    else if (slot.code === MEDIAL_RA) slot.order = Place.PreConsonant;
    else if (slot.category === Indic.LeftVowel) slot.order = Place.PreVowel;
    else if (order === Place.Below && MYANMAR_ABOVE.includes(slot.code)) slot.order = Place.BeforeBelow;
    else {
      if (slot.category === Indic.BottomVowel) order = order === Place.AfterBase ? Place.Below : order;
      else if (order === Place.Below) order = Place.AfterBelow;
      slot.order = order;
    }
  }
  buffer.sort(start, end);
}

export function substituteMyanmar(buffer: GlyphBuffer): void {
  // A font of the older model expects its text as it is typed.
  if (buffer.rules.tag !== "mym2") return substitutePlainly(buffer);
  const { slots } = buffer;
  buffer.findSyllables((at) => slots[at].category > Indic.Reph || slots[at - 1].category === Indic.Virama);
  applyStage(buffer, PREPARE);
  buffer.eachSyllable((start, end) => reorderMyanmar(buffer, start, end));
  for (const stage of MYANMAR_FORMS) applyStage(buffer, stage);
  applyStage(buffer, FINISH);
}
