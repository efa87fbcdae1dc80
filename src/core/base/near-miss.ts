// Warns of a key that is nearly a known one, such as "colour". Any other key is passed over, since mods and programs
// keep their own in styles and definitions.

import { Cache } from "./cache.js";
import { describe } from "./problems.js";

/** Shorter keys are one letter away from too many ordinary words, as "fill" is from "file". */
const SHORTEST_MISTYPED = 5;
const LONGEST_KEY = 40;
const MAX_REMEMBERED = 512;

/** Gives what marginTop, margin_top and MARGINTOP have in common. */
function looseKey(key: string): string {
  return key.toLowerCase().replaceAll("_", "").replaceAll("-", "").replaceAll(" ", "");
}

/** Whether they differ by at most one letter that is added, left out or changed, or by two that are swapped. */
function isOneEditFrom(typed: string, known: string): boolean {
  let at = 0;
  while (at < known.length && typed.charAt(at) === known.charAt(at)) at++;
  const restIsSame = (inTyped: number, inKnown: number): boolean =>
    typed.substring(at + inTyped) === known.substring(at + inKnown);
  const isSwap = typed.charAt(at) === known.charAt(at + 1) && typed.charAt(at + 1) === known.charAt(at);
  return restIsSame(1, 0) || restIsSame(0, 1) || restIsSame(1, 1) || (isSwap && restIsSame(2, 2));
}

export class KnownKeys {
  /** For each key that has been seen: the known keys that it may stand for. */
  private readonly meanings = new Cache<readonly string[]>(MAX_REMEMBERED);

  /** Of several spellings of one key, the first is the one that a warning names. */
  constructor(private readonly keys: readonly string[]) {}

  /** `subject` is what has the keys. A key is taken for a slip only if the right one is absent. */
  check(subject: string, given: object, warn: (message: string) => void): void {
    const values = given as Record<string, unknown>;
    for (const key in values) {
      if (typeof key !== "string" || key.length > LONGEST_KEY) continue;
      for (const meant of this.meanings.get(key) ?? this.findMeanings(key)) {
        if (values[meant] !== undefined || values[key] === undefined) continue;
        warn(`${subject} has the unknown key ${describe(key)}, which is ignored. Did you mean "${meant}"?`);
        break;
      }
    }
  }

  private findMeanings(key: string): readonly string[] {
    const typed = looseKey(key);
    const meanings: string[] = [];
    for (const each of this.keys.includes(key) ? [] : this.keys) {
      const known = looseKey(each);
      const isNear = known.length < SHORTEST_MISTYPED ? typed === known : isOneEditFrom(typed, known);
      if (isNear && !meanings.some((other) => looseKey(other) === known)) meanings.push(each);
    }
    // A key that differs only in its case or its underscores can stand for no other.
    const same = meanings.filter((each) => looseKey(each) === typed);
    const nearest = same.length > 0 ? same : meanings;
    this.meanings.set(key, nearest, 1);
    return nearest;
  }
}
