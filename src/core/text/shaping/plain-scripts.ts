// The scripts that need no reordering of syllables: Arabic, Hebrew, Thai, Lao, Tibetan, and marks on alphabets.

import { Joining, Kind } from "../../unicode/classes.js";
import { joiningOf, kindOf, ZERO_WIDTH_JOINER } from "../../unicode/properties.js";
import { formIndex } from "../joining.js";
import { applyStage, type Stage } from "./apply.js";
import type { GlyphBuffer } from "./buffer.js";

/** The features that every script ends its substitutions with. */
export const CONTEXTUAL = ["rlig", "calt", "clig", "rclt"];
export const PREPARING = ["locl", "ccmp"];

const ALL_AT_ONCE: Stage = { features: [...PREPARING, ...CONTEXTUAL, "liga"] };
const TIBETAN_STAGES: Stage[] = [
  { features: PREPARING },
  { features: ["abvs", "blws", "pres", "psts"], common: [...CONTEXTUAL, "liga"] },
];

export function substitutePlainly(buffer: GlyphBuffer): void {
  applyStage(buffer, ALL_AT_ONCE);
}

export function substituteTibetan(buffer: GlyphBuffer): void {
  for (const stage of TIBETAN_STAGES) applyStage(buffer, stage);
}

/** In the order of `formIndex`. */
const FORMS = ["isol", "fina", "init", "medi"];
const ARABIC_STAGES: Stage[] = [
  { features: PREPARING, heeds: "joiner" },
  ...["isol", "fina", "medi", "init"].map((form): Stage => ({
    features: [],
    selective: [form],
    heeds: "joiner",
  })),
  { features: ["rlig"], heeds: "joiner" },
  { features: ["calt"], heeds: "joiner" },
  { features: ["rclt", "liga", "clig", "mset"], heeds: "joiner" },
];

export function substituteArabic(buffer: GlyphBuffer): void {
  const letters = buffer.slots.filter(({ code }) => kindOf(code) !== Kind.Mark);
  const joinings = letters.map(({ code }) => (code === ZERO_WIDTH_JOINER ? Joining.Dual : joiningOf(code)));
  const joins = (at: number): boolean =>
    at > 0 && at < letters.length && joinings[at - 1] === Joining.Dual && joinings[at] !== Joining.None;
  for (let at = 0; at < letters.length; at++) {
    if (joinings[at] !== Joining.None)
      letters[at].features[FORMS[formIndex(joins(at), joins(at + 1))]] = true;
  }
  for (const stage of ARABIC_STAGES) applyStage(buffer, stage);
}
