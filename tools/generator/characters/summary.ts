// Which scripts a build has taken of its sources, and which it has left.

import { coverageOf, isLetter, parseSets } from "./sets.js";

/** Fewer letters than this are only symbols that belong to a script. */
const LEAST_LETTERS = 10;

/** The names are those that `--chars` takes, and the script with the most letters comes first. */
export interface ScriptSummary {
  readonly taken: string[];
  /** A script is in both lists where a part of it is taken. */
  readonly left: string[];
}

export function summarizeScripts(had: Iterable<number>, isTaken: (code: number) => boolean): ScriptSummary {
  const letters = [...new Set(had)].filter((code) => isLetter(code));
  const taken = [...coverageOf(letters.filter(isTaken))];
  let rest = letters.filter((code) => !isTaken(code));
  const left = parseSets(["vietnamese", ...coverageOf(rest).keys()].join()).filter((set) => {
    // Vietnamese shares most of its letters with the other Latin alphabets.
    const others = rest.filter((code) => !(set.name === "vietnamese" ? set.needs(code) : set.has(code)));
    const isLeft = rest.length - others.length >= LEAST_LETTERS;
    if (isLeft) rest = others;
    return isLeft;
  });
  return {
    taken: taken.filter(([, count], at) => at === 0 || count >= LEAST_LETTERS).map(([script]) => script),
    left: left.map(({ name }) => name),
  };
}
