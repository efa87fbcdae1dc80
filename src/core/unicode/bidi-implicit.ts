// Rules W, N and I of the bidirectional algorithm: numbers, brackets and neutrals take a direction from
// their neighbours within one isolating run sequence.

import { Bidi } from "./classes.js";
import type { CodeMap } from "./packed.js";
import { brackets } from "./properties.js";

interface Sequence {
  readonly codes: readonly number[];
  readonly types: readonly Bidi[];
  /** The paragraph's levels, raised in place. */
  readonly levels: number[];
  readonly indices: readonly number[];
  /** The levels on either side of the sequence. */
  readonly before: number;
  readonly after: number;
}

const MAX_OPEN_BRACKETS = 63;

function directionOf(level: number): Bidi {
  return level % 2 === 0 ? Bidi.L : Bidi.R;
}

/** For rules N, numbers count as right to left. */
function strongOf(type: Bidi): Bidi | undefined {
  if (type > Bidi.EN) return undefined;
  return type === Bidi.L ? Bidi.L : Bidi.R;
}

/** W1 to W7. */
function resolveWeak(types: Bidi[], start: Bidi): void {
  const count = types.length;
  let previous = start;
  let strong = start;
  for (let at = 0; at < count; at++) {
    let type = types[at];
    if (type === Bidi.NSM) type = previous >= Bidi.PDI ? Bidi.ON : previous;
    previous = type;
    if (type <= Bidi.AL) strong = type;
    if (type === Bidi.EN && strong === Bidi.AL) type = Bidi.AN;
    types[at] = type === Bidi.AL ? Bidi.R : type;
  }
  for (let at = 1; at < count - 1; at++) {
    const type = types[at];
    const beside = types[at - 1];
    if ((type === Bidi.ES || type === Bidi.CS) && beside === types[at + 1]) {
      if (beside === Bidi.EN || (beside === Bidi.AN && type === Bidi.CS)) types[at] = beside;
    }
  }
  for (let at = 0; at < count; at++) {
    if (types[at] !== Bidi.EN) continue;
    for (let back = at - 1; back >= 0 && types[back] === Bidi.ET; back--) types[back] = Bidi.EN;
    if (at + 1 < count && types[at + 1] === Bidi.ET) types[at + 1] = Bidi.EN;
  }
  strong = start;
  for (let at = 0; at < count; at++) {
    const type = types[at];
    if (type <= Bidi.R) strong = type;
    else if (type === Bidi.EN && strong === Bidi.L) types[at] = Bidi.L;
    else if (type >= Bidi.ES && type <= Bidi.CS) types[at] = Bidi.ON;
  }
}

/** BD16: for each opening bracket that has one, the position of its partner. */
function pairBrackets(sequence: Sequence, types: readonly Bidi[]): CodeMap<number> {
  const partners: CodeMap<number> = {};
  const positions: number[] = [];
  const awaited: number[] = [];
  let open = 0;
  const count = types.length;
  for (let at = 0; at < count; at++) {
    const bracket = types[at] === Bidi.ON ? brackets(sequence.codes[sequence.indices[at]]) : undefined;
    if (bracket === undefined) continue;
    if (bracket[1] === 1) {
      if (open === MAX_OPEN_BRACKETS) return {};
      positions[open] = at;
      awaited[open] = bracket[0];
      open++;
    } else {
      let depth = open - 1;
      while (depth >= 0 && awaited[depth] !== bracket[0]) depth--;
      if (depth >= 0) {
        partners[positions[depth]] = at;
        open = depth;
      }
    }
  }
  return partners;
}

/** N0. */
function resolveBrackets(sequence: Sequence, types: Bidi[], embedding: Bidi, start: Bidi): void {
  const partners = pairBrackets(sequence, types);
  const count = types.length;
  const assign = (bracket: number, direction: Bidi): void => {
    types[bracket] = direction;
    for (let at = bracket + 1; at < count && sequence.types[sequence.indices[at]] === Bidi.NSM; at++) {
      types[at] = direction;
    }
  };
  let context = start;
  for (let at = 0; at < count; at++) {
    const partner = partners[at];
    if (partner !== undefined) {
      let inside: Bidi | undefined;
      for (let inner = at + 1; inner < partner && inside !== embedding; inner++) {
        inside = strongOf(types[inner]) ?? inside;
      }
      if (inside !== undefined) {
        const direction = inside === embedding ? embedding : context;
        assign(at, direction);
        assign(partner, direction);
      }
    }
    context = strongOf(types[at]) ?? context;
  }
}

/** N1 and N2. */
function resolveNeutrals(types: Bidi[], embedding: Bidi, start: Bidi, end: Bidi): void {
  const count = types.length;
  let before = start;
  let first = 0;
  for (let at = 0; at <= count; at++) {
    const strong = at === count ? end : strongOf(types[at]);
    if (strong === undefined) continue;
    for (; first < at; first++) types[first] = before === strong ? strong : embedding;
    before = strong;
    first = at + 1;
  }
}

export function resolveSequence(sequence: Sequence): void {
  const { indices, levels } = sequence;
  const count = indices.length;
  const level = levels[indices[0]];
  const embedding = directionOf(level);
  const start = directionOf(Math.max(level, sequence.before));
  const types: Bidi[] = [];
  for (let at = 0; at < count; at++) types[at] = sequence.types[indices[at]];

  resolveWeak(types, start);
  resolveBrackets(sequence, types, embedding, start);
  resolveNeutrals(types, embedding, start, directionOf(Math.max(level, sequence.after)));

  // I1 and I2.
  for (let at = 0; at < count; at++) {
    if (types[at] === embedding) continue;
    levels[indices[at]] = level + (embedding === Bidi.L && types[at] !== Bidi.R ? 2 : 1);
  }
}
