// What to draw for a character that a font lacks: without its accent, in the other case, or spelt out.

import type { Has } from "./compose.js";
import { decompositions, otherCases, standIns } from "./properties.js";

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

/** Characters that `has` accepts and that read like `code`, if there are any. */
export function standInFor(code: number, has: Has): readonly number[] | undefined {
  return search(code, has, true);
}
