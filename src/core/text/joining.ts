// Joins Arabic in a font that has no tables for it: each letter becomes one of Unicode's presentation forms.

import type { PreparedFont } from "../font/prepared.js";
import { Joining } from "../unicode/classes.js";
import { composeFully, decompose } from "../unicode/compose.js";
import type { CodeMap } from "../unicode/packed.js";
import { arabicForms, joiningOf } from "../unicode/properties.js";
import type { DraftCluster } from "./cluster.js";

export const LAM = 0x644;

/** By the alef that follows a lam: the isolated ligature. The final one is the next code point. */
export const LAM_ALEF: CodeMap<number> = { 0x622: 0xfef5, 0x623: 0xfef7, 0x625: 0xfef9, 0x627: 0xfefb };

/** The index into `arabicForms`. */
export function formIndex(joinsBefore: boolean, joinsAfter: boolean): number {
  return (joinsBefore ? 1 : 0) + (joinsAfter ? 2 : 0);
}

/** A letter typed with its hamza or madda apart becomes the letter that has them. */
function composeHamza(cluster: DraftCluster): void {
  if (cluster.marks.length === 0 || joiningOf(cluster.code) === Joining.None) return;
  const { base, marks } = composeFully(decompose(cluster.code, cluster.marks));
  if (base !== cluster.code && arabicForms(base) !== undefined) {
    cluster.code = base;
    cluster.marks = marks;
  }
}

export interface Joined {
  /** The presentation form to draw. */
  readonly form?: number;
  /** The next cluster, where the form draws that too. */
  readonly alef?: DraftCluster;
}

const AS_TYPED: Joined = {};

/** A word that has one `source` takes no form from another font. */
export function joinLetter(
  font: PreparedFont,
  source: PreparedFont | undefined,
  clusters: readonly DraftCluster[],
  at: number,
): Joined {
  const letter = clusters[at];
  if (letter.level === 0 || joiningOf(letter.code) === Joining.None) return AS_TYPED;
  const next = clusters[at + 1] as DraftCluster | undefined;
  composeHamza(letter);
  if (letter.code === LAM && next !== undefined) composeHamza(next);

  const canDraw = (form: number): boolean => source?.has(form) ?? font.canDraw(form);
  const joinsBefore = letter.joinerBefore ?? (at > 0 && joiningOf(clusters[at - 1].code) === Joining.Dual);
  const ligature = letter.code === LAM && next !== undefined ? LAM_ALEF[next.code] : undefined;
  if (ligature !== undefined && letter.joinerAfter === undefined) {
    const form = ligature + formIndex(joinsBefore, false);
    if (canDraw(form)) return { form, alef: next };
  }
  const nextReaches = letter.joinerAfter ?? (next !== undefined && joiningOf(next.code) !== Joining.None);
  const index = formIndex(joinsBefore, joiningOf(letter.code) === Joining.Dual && nextReaches);
  const form = arabicForms(letter.code)?.[index] ?? 0;
  // A font's plain letter is its isolated form, and matches it better than the fallback's would.
  const isDrawn = form !== 0 && (index === 0 && font.has(letter.code) ? font.has(form) : canDraw(form));
  return isDrawn ? { form } : AS_TYPED;
}
