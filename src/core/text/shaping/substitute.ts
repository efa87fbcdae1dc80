// The rules of GSUB. Each gives the place to go on from, or nothing where it does not apply.

import { Action, GlyphClass } from "../../font/tables.js";
import { NONE } from "../cluster.js";
import type { GlyphBuffer, Slot } from "./buffer.js";
import { findNext, matchRow, type Pass } from "./match.js";

function setGlyph({ tables }: GlyphBuffer, slot: Slot, glyph: number): void {
  const glyphClass = tables.classOf(glyph);
  slot.glyph = glyph;
  slot.substituted = true;
  // A font without classes has them only for its characters, and a new glyph keeps the one that it had.
  if (glyphClass !== GlyphClass.None) slot.glyphClass = glyphClass;
}

/** The rule is the glyphs that take this one's place. */
export function substituteGlyphs(
  { buffer }: Pass,
  at: number,
  glyphs: readonly number[],
): number | undefined {
  const { slots } = buffer;
  const slot = slots[at];
  if (slots.length + glyphs.length > buffer.maxLength) return undefined;
  if (glyphs.length === 1) {
    setGlyph(buffer, slot, glyphs[0]);
    return at + 1;
  }
  const parts = glyphs.map((glyph, index) => {
    const part = { ...slot, features: { ...slot.features }, part: index + 1 };
    setGlyph(buffer, part, glyph);
    return part;
  });
  slots.splice(at, 1, ...parts);
  return at + glyphs.length;
}

/** The rule is the ligature, and then the glyphs that must follow this one. */
export function ligate(pass: Pass, at: number, rule: readonly number[]): number | undefined {
  const { buffer } = pass;
  const { slots } = buffer;
  const slot = slots[at];
  if (rule.length > 1 && findNext(pass, slot, at, 1, rule[1], false) < 0) return undefined;
  const places: number[] = [];
  const last = matchRow(pass, slot, at, 1, rule, 1, rule.length - 1, places);
  if (last < 0) return undefined;
  buffer.merge(at, last + 1);
  if (places.some((place) => slots[place].glyphClass !== GlyphClass.Mark)) {
    for (let between = at + 1, component = 1; between < last; between++) {
      if (between === places[component - 1]) component++;
      else {
        slots[between].ligature = slot;
        slots[between].component = component;
      }
    }
  }
  setGlyph(buffer, slot, rule[0]);
  if (places.length > 0) {
    slot.ligated = true;
    slot.part = 0;
  }
  slot.isBase ||= places.some((place) => slots[place].isBase);
  for (let index = places.length - 1; index >= 0; index--) slots.splice(places[index], 1);
  return last + 1 - places.length;
}

/** Whether a feature would replace exactly these glyphs, which is how a font tells what forms a consonant has. */
export function wouldSubstitute(
  { tables, rules }: GlyphBuffer,
  feature: string,
  glyphs: readonly number[],
  allowsContext: boolean,
): boolean {
  for (const index of rules.features[feature] ?? NONE) {
    const lookup = tables.lookup(index);
    for (const rule of lookup?.rules[glyphs[0]] ?? []) {
      let first = 1;
      if (lookup?.action === Action.SubstituteInContext) {
        first = rule[0] + 2;
        const hasContext = rule[0] > 0 || rule[first + glyphs.length - 1] > 0;
        if (rule[first - 1] !== glyphs.length - 1 || (hasContext && !allowsContext)) continue;
      } else if (lookup?.action !== Action.Ligate || rule.length !== glyphs.length) {
        continue;
      }
      if (glyphs.every((glyph, at) => at === 0 || tables.matches(rule[first + at - 1], glyph))) return true;
    }
  }
  return false;
}
