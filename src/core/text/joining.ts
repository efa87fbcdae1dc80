// Chooses the form of each Arabic letter by its neighbours, as a presentation-form code point.

import type { PreparedFont } from "../font/prepared.js";
import { Joining } from "../unicode/classes.js";
import { composeFully, decompose } from "../unicode/compose.js";
import type { CodeMap } from "../unicode/packed.js";
import { arabicForms, joiningOf } from "../unicode/properties.js";
import type { Unit } from "./cluster.js";

export const LAM = 0x644;

/** By the alef that follows a lam: the isolated ligature. The final one is the next code point. */
export const LAM_ALEF: CodeMap<number> = { 0x622: 0xfef5, 0x623: 0xfef7, 0x625: 0xfef9, 0x627: 0xfefb };

/** The index into `arabicForms`. */
export function formIndex(joinsBefore: boolean, joinsAfter: boolean): number {
  return (joinsBefore ? 1 : 0) + (joinsAfter ? 2 : 0);
}

/** A letter typed with its hamza or madda apart is the letter that has them. */
function withHamza(unit: Unit): Unit {
  if (unit.marks.length === 0 || joiningOf(unit.code) === Joining.None) return unit;
  const { base, marks } = composeFully(decompose(unit.code, unit.marks));
  return base === unit.code || arabicForms(base) === undefined ? unit : { ...unit, code: base, marks };
}

export function joinLetters(units: Unit[], font: PreparedFont): void {
  const count = units.length;
  for (let at = 0; at < count; at++) units[at] = withHamza(units[at]);

  // A word that one font draws takes no form from another.
  const canDraw = ({ source }: Unit, form: number): boolean => source?.has(form) ?? font.canDraw(form);
  let previousReaches = false;
  for (let at = 0; at < count; at++) {
    const unit = units[at];
    const joining = joiningOf(unit.code);
    const joinsBefore = unit.joinerBefore ?? previousReaches;
    previousReaches = joining === Joining.Dual;
    if (joining === Joining.None || unit.form !== undefined) continue;

    const next = at + 1 < count ? units[at + 1] : undefined;
    const ligature = unit.code === LAM && next !== undefined ? LAM_ALEF[next.code] : undefined;
    if (next !== undefined && ligature !== undefined && unit.joinerAfter === undefined) {
      const form = ligature + formIndex(joinsBefore, false);
      if (canDraw(unit, form)) {
        unit.form = form;
        next.form = 0;
        continue;
      }
    }
    const nextReaches = unit.joinerAfter ?? (next !== undefined && joiningOf(next.code) !== Joining.None);
    const index = formIndex(joinsBefore, previousReaches && nextReaches);
    const form = arabicForms(unit.code)?.[index] ?? 0;
    // A font's plain letter is its isolated form, and matches it better than the fallback's would.
    if (form !== 0 && (index === 0 && font.has(unit.code) ? font.has(form) : canDraw(unit, form)))
      unit.form = form;
  }
}
