// Groups a paragraph's code points into units: a base with its marks, a syllable, an emoji sequence.
// Invisible characters end here, leaving what they mean on their neighbours.

import { MAX_MARKS } from "../base/limits.js";
import { type Levels, REMOVED } from "../unicode/bidi.js";
import { Kind } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import { kindOf, SOFT_HYPHEN, TAB, ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER } from "../unicode/properties.js";
import { type BreakHint, newUnit, type Unit } from "./cluster.js";
import type { Stripped } from "./spans.js";

const HINTS: CodeMap<BreakHint> = {
  [SOFT_HYPHEN]: "hyphen",
  0x200b: "break",
  0x2060: "join",
  0xfeff: "join",
};

function continues(unit: Unit, kind: Kind, afterJoiner: boolean): boolean {
  if (kind === Kind.Base) return false;
  if (kind === Kind.Mark || kind === Kind.SpacingMark) return unit.code !== TAB;
  const baseKind = kindOf(unit.code);
  if (kind === Kind.FlagLetter) return baseKind === Kind.FlagLetter && unit.marks.length === 0;
  return baseKind === Kind.Pictograph && (kind === Kind.SkinTone || afterJoiner);
}

function withMark(marks: readonly number[], mark: number): number[] {
  const longer = marks.length === 0 ? [] : (marks as number[]);
  longer.push(mark);
  return longer;
}

export function segment({ codes, colors }: Stripped, bidi: Levels | undefined): Unit[] {
  const units: Unit[] = [];
  let unit: Unit | undefined;
  let level = bidi?.paragraphLevel ?? 0;
  let barrier: number | undefined;
  let joiner: boolean | undefined;
  const count = codes.length;
  for (let at = 0; at < count; at++) {
    const code = codes[at];
    const kind = code === TAB ? Kind.Base : kindOf(code);
    const ownLevel = bidi === undefined ? REMOVED : bidi.levels[at];
    if (kind === Kind.Invisible) {
      if (ownLevel !== REMOVED) barrier = Math.min(barrier ?? ownLevel, ownLevel);
      if (code === ZERO_WIDTH_JOINER || code === ZERO_WIDTH_NON_JOINER) joiner = code === ZERO_WIDTH_JOINER;
      if (unit !== undefined) {
        unit.hint = HINTS[code] ?? unit.hint;
        if (unit.joinerAfter === undefined) unit.joinerAfter = joiner;
      }
    } else if (unit !== undefined && continues(unit, kind, joiner === true)) {
      // One-colour glyphs have no skin tones.
      if (kind !== Kind.SkinTone && unit.marks.length < MAX_MARKS) unit.marks = withMark(unit.marks, code);
      if (kind === Kind.Pictograph) joiner = undefined;
    } else {
      if (ownLevel !== REMOVED) level = ownLevel;
      unit = newUnit(code, colors[at], level, barrier, joiner);
      units.push(unit);
      barrier = undefined;
      joiner = undefined;
    }
  }
  return units;
}
