// Takes a character apart into base and marks, and puts them together as far as a font can follow.

import { combiningClassOf, compositions, decompositions } from "./properties.js";

export interface Composed {
  readonly base: number;
  readonly marks: readonly number[];
}

export type Has = (code: number) => boolean;

const HANGUL = 0xac00;
const HANGUL_END = 0xd7a4;
const LEADS = 0x1100;
const VOWELS = 0x1161;
const FINALS = 0x11a7;

function composePair(base: number, mark: number): number | undefined {
  if (base >= LEADS && base < LEADS + 19 && mark >= VOWELS && mark < VOWELS + 21) {
    return HANGUL + ((base - LEADS) * 21 + mark - VOWELS) * 28;
  }
  if (
    base >= HANGUL &&
    base < HANGUL_END &&
    (base - HANGUL) % 28 === 0 &&
    mark > FINALS &&
    mark < FINALS + 28
  ) {
    return base + mark - FINALS;
  }
  const pairs = compositions(base) ?? [];
  for (let at = 0; at < pairs.length; at += 2) if (pairs[at] === mark) return pairs[at + 1];
  return undefined;
}

function appendDecomposed(parts: number[], code: number): void {
  const steps = decompositions(code);
  if (steps !== undefined) {
    for (const step of steps) appendDecomposed(parts, step);
    return;
  }
  const order = combiningClassOf(code);
  let at = parts.length;
  for (; order > 0 && at > 1 && combiningClassOf(parts[at - 1]) > order; at--) parts[at] = parts[at - 1];
  parts[at] = code;
}

/** The bare base, and every mark in canonical order. */
export function decompose(base: number, marks: readonly number[]): Composed {
  const parts: number[] = [];
  appendDecomposed(parts, base);
  for (const mark of marks) appendDecomposed(parts, mark);
  return { base: parts[0], marks: parts.slice(1) };
}

/** The character that `has` accepts and that takes in the most marks, with the marks left over. */
export function compose(parts: Composed, has: Has): Composed | undefined {
  let best = has(parts.base) ? parts : undefined;
  let previousOrder = -1;
  for (let at = 0; at < parts.marks.length; at++) {
    const order = combiningClassOf(parts.marks[at]);
    // A mark cannot reach the base past one that sits in the same place.
    const base = order > previousOrder ? composePair(parts.base, parts.marks[at]) : undefined;
    if (base !== undefined) {
      const found = compose({ base, marks: parts.marks.filter((_, other) => other !== at) }, has);
      if (found !== undefined && (best === undefined || found.marks.length < best.marks.length)) best = found;
    }
    if (order === 0) break;
    previousOrder = order;
  }
  return best;
}

export function composeFully(parts: Composed): Composed {
  return compose(parts, () => true) ?? parts;
}
