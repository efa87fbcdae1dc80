// The scripts whose syllables are reordered: the nine Indic ones, Sinhala, Khmer and Myanmar.

import { Indic } from "../../unicode/classes.js";
import { applyStage, type Stage } from "./apply.js";
import { type GlyphBuffer, isStill, type Slot, sortByOrder } from "./buffer.js";
import { placeMovers } from "./indic-movers.js";
import type { IndicScript } from "./indic-scripts.js";
import { orderByZones } from "./indic-zones.js";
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
  buffer.arrangeSyllables((syllable) => orderByZones(buffer, script, syllable));
  for (const stage of INDIC_FORMS) applyStage(buffer, stage);
  buffer.arrangeSyllables((syllable, start) => placeMovers(script, syllable, start === 0));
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

function moveWithin(syllable: Slot[], from: number, to: number): void {
  syllable.splice(to, 0, ...syllable.splice(from, 1));
}

function arrangeSinhala(syllable: Slot[]): Slot[] {
  const [first] = syllable;
  if (
    syllable.length > 1 &&
    first.code === SINHALA_RA &&
    first.ligated &&
    syllable[1].category === Indic.Consonant
  ) {
    let to = 1;
    while (
      to + 1 < syllable.length &&
      syllable[to + 1].category < Indic.Modifier &&
      !isStill(syllable[to + 1], Indic.Virama)
    )
      to++;
    moveWithin(syllable, 0, to);
  }
  for (let at = 0, front = 0; at < syllable.length; at++) {
    if (isStill(syllable[at], Indic.Virama)) front = at + 1;
    else if (syllable[at].category === Indic.LeftVowel && syllable[at].part <= 1)
      moveWithin(syllable, at, front);
  }
  return syllable;
}

export function substituteSinhala(buffer: GlyphBuffer): void {
  findSyllables(buffer);
  buffer.arrangeSyllables((syllable) => {
    for (const { features } of syllable.slice(0, 3)) features.rphf = true;
    return syllable;
  });
  for (const stage of SINHALA_FORMS) applyStage(buffer, stage);
  buffer.arrangeSyllables((syllable) => arrangeSinhala(syllable));
  applyStage(buffer, FINISH);
}

const KHMER_RO = 0x179a;
const KHMER_FORMS: Stage = {
  features: PREPARING,
  selective: ["pref", "blwf", "abvf", "pstf", "cfar"],
  ...BY_SYLLABLE,
};
const KHMER_FINISH: Stage = { features: PRESENTING, heeds: "both", common: CONTEXTUAL };

/** A subscript Ro and a left vowel are drawn before all that was typed before them. */
function arrangeKhmer(syllable: Slot[]): Slot[] {
  const ro = syllable.findIndex(
    (slot, at) => at > 1 && slot.code === KHMER_RO && syllable[at - 1].category === Indic.Virama,
  );
  for (let at = 1; at < syllable.length; at++) {
    const slot = syllable[at];
    const isOfRo = ro > 0 && (at === ro - 1 || at === ro);
    Object.assign(slot.features, {
      blwf: true,
      abvf: true,
      pstf: true,
      pref: isOfRo,
      cfar: ro > 0 && at > ro,
    });
    slot.order = slot.category === Indic.LeftVowel ? -at : isOfRo ? -ro : 0;
  }
  return sortByOrder(syllable);
}

export function substituteKhmer(buffer: GlyphBuffer): void {
  findSyllables(buffer);
  buffer.arrangeSyllables((syllable) => arrangeKhmer(syllable));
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

/** A left vowel is drawn first, then a medial Ra, then the base, and then the rest as it is typed. */
function arrangeMyanmar(syllable: Slot[]): Slot[] {
  // A kinzi is a final consonant that is typed before the base and written above it.
  const hasKinzi = syllable.length > 3 && syllable[1].code === ASAT && syllable[2].category === Indic.Virama;
  for (const slot of syllable)
    slot.order = slot.category === Indic.LeftVowel ? -3 : slot.code === MEDIAL_RA ? -2 : 0;
  syllable[hasKinzi ? 3 : 0].order = -1;
  sortByOrder(syllable);
  let below = syllable.findIndex(({ category }) => category === Indic.BottomVowel);
  for (let at = below + 1; below > 0 && at < syllable.length; at++) {
    if (MYANMAR_ABOVE.includes(syllable[at].code)) moveWithin(syllable, at, below++);
    else if (syllable[at].category !== Indic.BottomVowel) break;
  }
  return syllable;
}

export function substituteMyanmar(buffer: GlyphBuffer): void {
  // A font of the older model expects its text as it is typed.
  if (buffer.rules.tag !== "mym2") return substitutePlainly(buffer);
  const { slots } = buffer;
  buffer.findSyllables((at) => slots[at].category > Indic.Reph || slots[at - 1].category === Indic.Virama);
  applyStage(buffer, PREPARE);
  buffer.arrangeSyllables((syllable) => arrangeMyanmar(syllable));
  for (const stage of MYANMAR_FORMS) applyStage(buffer, stage);
  applyStage(buffer, FINISH);
}
