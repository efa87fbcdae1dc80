// The Unicode bidirectional algorithm (UAX #9) for one paragraph: its explicit levels (rules P and X), and
// the order of a line (rules L). bidi-implicit.ts resolves what lies between.

import { mayPause } from "../base/pause.js";
import { resolveSequence } from "./bidi-implicit.js";
import { Bidi, type Direction } from "./classes.js";
import type { CodeMap } from "./packed.js";
import { bidiOf } from "./properties.js";

export interface Levels {
  /** One for each code point; REMOVED for those that the algorithm ignores. */
  readonly levels: number[];
  readonly paragraphLevel: number;
}

export const REMOVED = -1;
const MAX_DEPTH = 125;

interface Embedding {
  readonly level: number;
  readonly override: Bidi | undefined;
  readonly isolate: boolean;
}

function opensIsolate(type: Bidi): boolean {
  return type >= Bidi.LRI && type <= Bidi.FSI;
}

/** BD9: for each isolate initiator that has one, the index of its PDI. */
function matchIsolates(types: readonly Bidi[]): CodeMap<number> {
  const ends: CodeMap<number> = {};
  const open: number[] = [];
  for (let at = 0; at < types.length; at++) {
    if (opensIsolate(types[at])) open.push(at);
    const start = types[at] === Bidi.PDI ? open.pop() : undefined;
    if (start !== undefined) ends[start] = at;
  }
  return ends;
}

/** P2 and P3. */
function startsRightToLeft(types: readonly Bidi[], ends: CodeMap<number>, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    if (types[at] <= Bidi.AL) return types[at] !== Bidi.L;
    if (opensIsolate(types[at])) at = ends[at] ?? to;
  }
  return false;
}

/** X1 to X9. Overrides are written into `types`. */
function explicitLevels(types: Bidi[], ends: CodeMap<number>, paragraphLevel: number): number[] {
  const levels: number[] = [];
  const stack: Embedding[] = [{ level: paragraphLevel, override: undefined, isolate: false }];
  let overflowIsolates = 0;
  let overflowEmbeddings = 0;
  let isolates = 0;
  const count = types.length;
  for (let at = 0; at < count; at++) {
    const type = types[at];
    if (type === Bidi.PDI) {
      if (overflowIsolates > 0) {
        overflowIsolates--;
      } else if (isolates > 0) {
        overflowEmbeddings = 0;
        while (stack.pop()?.isolate === false);
        isolates--;
      }
    }
    const top = stack[stack.length - 1];
    const isolate = opensIsolate(type);
    if (isolate || type >= Bidi.LRE) {
      const rightToLeft =
        type === Bidi.FSI
          ? startsRightToLeft(types, ends, at + 1, ends[at] ?? count)
          : type === Bidi.RLI || type === Bidi.RLE || type === Bidi.RLO;
      const level = top.level + ((top.level % 2 === 1) === rightToLeft ? 2 : 1);
      if (level <= MAX_DEPTH && overflowIsolates === 0 && overflowEmbeddings === 0) {
        const override = type === Bidi.LRO ? Bidi.L : type === Bidi.RLO ? Bidi.R : undefined;
        stack.push({ level, override, isolate });
        if (isolate) isolates++;
      } else if (isolate) {
        overflowIsolates++;
      } else if (overflowIsolates === 0) {
        overflowEmbeddings++;
      }
    } else if (type === Bidi.PDF && overflowIsolates === 0) {
      if (overflowEmbeddings > 0) overflowEmbeddings--;
      else if (!top.isolate && stack.length > 1) stack.pop();
    }
    if (type >= Bidi.BN) {
      levels[at] = REMOVED;
    } else {
      levels[at] = top.level;
      types[at] = top.override ?? type;
    }
  }
  return levels;
}

/** BD13: the indices of each isolating run sequence. */
function runSequences(levels: readonly number[], ends: CodeMap<number>): number[][] {
  const sequences: number[][] = [];
  const continued: CodeMap<number[]> = {};
  let sequence: number[] = [];
  let previous = -1;
  const count = levels.length;
  for (let at = 0; at < count; at++) {
    if (levels[at] === REMOVED) continue;
    if (previous < 0 || levels[at] !== levels[previous]) {
      const end = ends[previous];
      if (end !== undefined) continued[end] = sequence;
      sequence = continued[at] ?? [];
      if (sequence.length === 0) sequences.push(sequence);
    }
    sequence.push(at);
    previous = at;
  }
  return sequences;
}

export function resolveLevels(codes: readonly number[], direction: Direction): Levels {
  const types: Bidi[] = [];
  const count = codes.length;
  for (let at = 0; at < count; at++) types[at] = bidiOf(codes[at]);
  const ends = matchIsolates(types);
  const rightToLeft = direction === "auto" ? startsRightToLeft(types, ends, 0, count) : direction === "rtl";
  const paragraphLevel = rightToLeft ? 1 : 0;
  const explicit = explicitLevels(types, ends, paragraphLevel);
  const levels = explicit.slice();

  const levelBeside = (from: number, step: number): number => {
    for (let at = from + step; at >= 0 && at < count; at += step) {
      if (explicit[at] !== REMOVED) return explicit[at];
    }
    return paragraphLevel;
  };
  for (const indices of runSequences(explicit, ends)) {
    mayPause();
    const last = indices[indices.length - 1];
    const after = opensIsolate(bidiOf(codes[last])) ? paragraphLevel : levelBeside(last, 1);
    resolveSequence({ codes, types, levels, indices, before: levelBeside(indices[0], -1), after });
  }
  return { levels, paragraphLevel };
}

/** L1: tabs, and white space before a tab or the line's end, go back to the paragraph's level. */
export function resetWhiteSpace(codes: readonly number[], levels: number[], paragraphLevel: number): void {
  let trailing = true;
  for (let at = codes.length - 1; at >= 0; at--) {
    if (levels[at] === REMOVED) continue;
    const type = bidiOf(codes[at]);
    trailing = type === Bidi.S || type === Bidi.B || (trailing && type >= Bidi.WS);
    if (trailing) levels[at] = paragraphLevel;
  }
}

/** A stretch of a line at one level, with the higher ones inside it. */
interface Stretch {
  readonly level: number;
  readonly items: (number | Stretch)[];
}

function flatten({ level, items }: Stretch, order: number[]): number[] {
  const count = items.length;
  for (let at = 0; at < count; at++) {
    const item = items[level % 2 === 0 ? at : count - 1 - at];
    if (typeof item === "number") order.push(item);
    else flatten(item, order);
  }
  return order;
}

/** L2: the indices of a line from left to right. Reversing level by level would take 125 passes at worst. */
export function visualOrder(levels: readonly number[]): number[] {
  const open: Stretch[] = [{ level: 0, items: [] }];
  let depth = 0;
  const count = levels.length;
  for (let at = 0; at < count; at++) {
    const level = levels[at];
    if (level === REMOVED) continue;
    const deepest = depth;
    while (open[depth].level > level) depth--;
    if (open[depth].level < level) {
      // The higher stretch that has just ended lies within the new one.
      const stretch: Stretch = { level, items: depth < deepest ? [open[depth + 1]] : [] };
      if (depth < deepest) open[depth].items.pop();
      open[depth].items.push(stretch);
      depth++;
      open[depth] = stretch;
    }
    open[depth].items.push(at);
  }
  return flatten(open[0], []);
}
