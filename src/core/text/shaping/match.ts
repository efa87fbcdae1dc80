// Finds the glyphs that a lookup's rules see, passing over those that it ignores.

import { Action, GlyphClass, type Lookup } from "../../font/tables.js";
import { ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER } from "../../unicode/properties.js";
import type { GlyphBuffer, Manner, Slot } from "./buffer.js";

/** One lookup at work on a buffer. */
export interface Pass {
  readonly buffer: GlyphBuffer;
  readonly lookup: Lookup;
  readonly manner: Manner;
}

export function isIgnored({ ignores, onlyMarks }: Lookup, { glyph, glyphClass }: Slot): boolean {
  if (ignores[glyphClass] === true) return true;
  return glyphClass === GlyphClass.Mark && onlyMarks !== undefined && onlyMarks[glyph] !== true;
}

export function isBareJoiner({ code, substituted }: Slot): boolean {
  return (code === ZERO_WIDTH_JOINER || code === ZERO_WIDTH_NON_JOINER) && !substituted;
}

/** Whether a joiner that a rule does not name is passed over. Positioning and contexts heed fewer of them. */
function passesJoiner({ lookup, manner }: Pass, { code }: Slot, isContext: boolean): boolean {
  if (code === ZERO_WIDTH_JOINER) return isContext || manner.heeds === "none";
  return lookup.action > Action.SubstituteInContext || (isContext && manner.heeds !== "both");
}

/**
 * Gives the place of the next glyph from `from` on in steps of `step`, if it is `matcher`; else -1. Without a matcher
 * any glyph will do. `anchor` is the glyph that the rule starts at.
 */
export function findNext(
  pass: Pass,
  anchor: Slot,
  from: number,
  step: number,
  matcher: number | undefined,
  isContext: boolean,
): number {
  const { buffer, lookup, manner } = pass;
  const { slots, tables } = buffer;
  for (let at = from + step; at >= 0 && at < slots.length; at += step) {
    buffer.steps--;
    const slot = slots[at];
    if (isIgnored(lookup, slot)) continue;
    const mayPass = isBareJoiner(slot) && passesJoiner(pass, slot, isContext);
    const isOpen =
      (!manner.withinSyllable || slot.syllable === anchor.syllable) &&
      (isContext || manner.only === undefined || slot.features[manner.only] === true);
    if (isOpen && (matcher === undefined ? !mayPass : tables.matches(matcher, slot.glyph))) return at;
    if (!mayPass) break;
  }
  return -1;
}

/** Matches `count` glyphs of a rule from its index `first` on, and gives the place of the last; or -1. */
export function matchRow(
  pass: Pass,
  anchor: Slot,
  from: number,
  step: number,
  rule: readonly number[],
  first: number,
  count: number,
  places?: number[],
): number {
  let at = from;
  for (let index = first; index < first + count && at >= 0; index++) {
    if (index >= rule.length) return -1;
    at = findNext(pass, anchor, at, step, rule[index], places === undefined);
    places?.push(at);
  }
  return at;
}
