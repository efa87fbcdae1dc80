// Finds the stretch of a paragraph that one unusual character drags into shaping. The rest stays simple.

import { Kind } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import { brackets, FIRST_MARK, kindOf, SPACE, ZERO_WIDTH_JOINER } from "../unicode/properties.js";
import { isSimple } from "./scripts.js";
import { ESC, type SpanReader } from "./spans.js";

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

const ASCII_BRACKETS: CodeMap<boolean> = {
  0x28: true,
  0x29: true,
  0x5b: true,
  0x5d: true,
  0x7b: true,
  0x7d: true,
};

function isLatinLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a);
}

/** Whether a character's direction is found without looking past the nearest Latin letter. A bracket's is not. */
function isLocal(code: number): boolean {
  if (code >= FIRST_MARK) return isSimple(code) && brackets(code) === undefined;
  return code >= SPACE && isSimple(code) && ASCII_BRACKETS[code] === undefined;
}

/**
 * For a paragraph that has right-to-left text from `first` on. Latin letters stay at level 0 in a left-to-right
 * paragraph, and shield what lies beyond them, unless a bracket or a direction control reaches across.
 */
export function directionalStretch(
  codes: readonly number[],
  { start, end }: Stretch,
  first: number,
): Stretch {
  let from = start;
  for (let at = start; at < first && isLocal(codes[at]); at++) if (isLatinLetter(codes[at])) from = at;
  if (!isLatinLetter(codes[from])) return { start, end };
  let to = end;
  let at = end - 1;
  for (; isLocal(codes[at]); at--) if (isLatinLetter(codes[at])) to = at + 1;
  // An escape's own letters, and an embedding that is still open, go on past the last odd character.
  for (; at >= from; at--)
    if (codes[at] < SPACE || (codes[at] >= 0x202a && codes[at] <= 0x2069)) return { start: from, end };
  return { start: from, end: to };
}

function takesNext(code: number): boolean {
  return kindOf(code) === Kind.Prefix || kindOf(code) === Kind.Jamo;
}

/** For the character at `first`, which is not simple, in a paragraph without right-to-left text. */
export function localStretch(
  codes: readonly number[],
  { start, end }: Stretch,
  first: number,
  spans: SpanReader,
): Stretch {
  let at = first;
  let last = 0;
  while (at < end) {
    const code = codes[at];
    if (code === ESC) {
      at = spans.endOfEscape(at, end);
      continue;
    }
    // A joiner ties the emoji after it to the one before.
    if (at > first && isSimple(code) && last !== ZERO_WIDTH_JOINER && !takesNext(last)) break;
    if (last !== ZERO_WIDTH_JOINER || kindOf(code) !== Kind.Invisible) last = code;
    at++;
  }
  // A mark or a hint belongs to the character before it.
  return { start: Math.max(start, first - 1), end: at };
}
