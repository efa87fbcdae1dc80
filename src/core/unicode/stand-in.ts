// What to draw for a character that a font lacks: its twin in another script, or itself without its accent, in the
// other case, or spelt out.

import { compose, type Composed, type Has } from "./compose.js";
import { decompositions, otherCases, standIns, twins } from "./properties.js";

const ALPHA = 0x391;
const OMEGA = 0x3a9;

function search(code: number, has: Has, mayChangeCase: boolean): number[] | undefined {
  if (has(code)) return [code];
  const plainer = standIns(code) ?? decompositions(code)?.slice(0, 1);
  if (plainer?.every((part) => has(part)) === true) return plainer;
  const other = mayChangeCase ? otherCases(code) : undefined;
  if (other !== undefined && has(other[0])) return other;
  if (plainer !== undefined) {
    const spelt: number[] = [];
    const complete = plainer.every((part) => {
      const found = search(part, has, true);
      for (const piece of found ?? []) spelt.push(piece);
      return found !== undefined;
    });
    if (complete) return spelt;
  }
  return other === undefined ? undefined : search(other[0], has, false);
}

/**
 * Gives one letter that `has` accepts and that has the very same shape, as Latin "ë" has that of Cyrillic "ё". A font
 * without the letter's own script gives none, since a word would then have a few letters of it among another font's.
 */
export function twinOf({ base, marks }: Composed, has: Has): number | undefined {
  const list = twins(base);
  // A Greek capital has its accents beside it.
  if (list === undefined || !has(list[0]) || (marks.length > 0 && base >= ALPHA && base <= OMEGA))
    return undefined;
  for (let at = 1; at < list.length; at++) {
    const twin = compose({ base: list[at], marks }, has);
    if (twin?.marks.length === 0) return twin.base;
  }
  return undefined;
}

/** Characters that `has` accepts and that read like `code`, if there are any. */
export function standInFor(code: number, has: Has): readonly number[] | undefined {
  return search(code, has, true);
}
