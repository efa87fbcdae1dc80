// The engine's escapes in text. ESC(c@color) colours what follows; all others are stripped.

import { type Color, parseColor } from "../style/color.js";
import { MAX_SPAN_COLORS } from "../base/limits.js";
import { fromCodePoints } from "../base/platform.js";
import type { CodeMap } from "../unicode/packed.js";

const ESC = 0x1b;
const OPEN = 0x28;
const CLOSE = 0x29;
const LONGEST_COLOR_ESCAPE = 32;

/** `core.colorize` ends every span with white, which means "as before" in chat. Engine 5.14 changed its spelling. */
export const RESET = "#fff";
export const OLD_RESET = "#ffffff";

function isReset(text: string | undefined): boolean {
  return text === RESET || text === OLD_RESET;
}

/** White escapes that follow each other with no other colour between them. */
interface WhiteRun {
  /** How many are still to be read. */
  left: number;
  /** The last one ends a span, so this is how the engine that wrote the text spells an end. */
  readonly ending: string | undefined;
  readonly endsText: boolean;
}

export interface Stripped {
  readonly codes: number[];
  /** By index in `codes`, where a span covers it. */
  readonly colors: CodeMap<Color>;
}

/** Reads one text, paragraph by paragraph, since a span goes on across line ends. */
export class SpanReader {
  private color: Color | undefined;
  /** Whether any character has had a colour. */
  used = false;
  /** How many spans around the current one have not ended yet. */
  private enclosing = 0;
  private whites: WhiteRun | undefined;
  private readonly seen: Record<string, Color | undefined> = {};
  private seenCount = 0;
  /** No ")" stands between these two places, which lets many open escapes cost one scan. */
  private openFrom = 0;
  private close = 0;

  constructor(private readonly codes: readonly number[]) {}

  /** Gives the place after the escape at `at`. An escape that is not closed before `end` is just its first character. */
  private endOfEscape(at: number, end: number): number {
    const source = this.codes;
    const next = at + 1 < end ? source[at + 1] : 0;
    // T, F and E are the one-letter marks of a translated string.
    if (next !== OPEN) return next === 0x54 || next === 0x46 || next === 0x45 ? at + 2 : at + 1;
    let close = at < this.openFrom ? at : Math.max(at, this.close);
    if (close === at) this.openFrom = at;
    while (close < end && source[close] !== CLOSE) close++;
    this.close = close;
    return close < end ? close + 1 : at + 1;
  }

  /** Gives a paragraph's characters without their escapes, which take effect. */
  strip(start: number, end: number): Stripped {
    const stripped: Stripped = { codes: [], colors: {} };
    for (let at = this.copy(start, end, stripped); at < end;) {
      const next = this.endOfEscape(at, end);
      if (next > at + 2) this.apply(at, at === start);
      at = this.copy(next, end, stripped);
    }
    return stripped;
  }

  /** Copies characters up to the next escape, and gives its place. */
  private copy(start: number, end: number, { codes, colors }: Stripped): number {
    const { codes: source, color } = this;
    const shift = codes.length - start;
    let at = start;
    for (; at < end && source[at] !== ESC; at++) {
      codes[at + shift] = source[at];
      if (color !== undefined) colors[at + shift] = color;
    }
    if (color !== undefined && at > start) this.used = true;
    return at;
  }

  /** What stands after "c@" in the escape at `at`. */
  private colorAt(at: number): string | undefined {
    const source = this.codes;
    const end = Math.min(source.length, at + LONGEST_COLOR_ESCAPE);
    if (source[at + 1] !== OPEN || source[at + 2] !== 0x63 || source[at + 3] !== 0x40) return undefined;
    for (let close = at + 4; close < end; close++) {
      if (source[close] === CLOSE) return fromCodePoints(source.slice(at + 4, close));
    }
    return undefined;
  }

  private whiteRunFrom(from: number): WhiteRun {
    let left = 0;
    let ending: string | undefined;
    for (let at = from; at < this.codes.length; at++) {
      const text = this.codes[at] === ESC ? this.colorAt(at) : undefined;
      if (text === undefined) continue;
      if (!isReset(text)) return { left, ending, endsText: false };
      left++;
      ending = text;
    }
    return { left, ending, endsText: true };
  }

  /** The same escape ends a span and starts a white one, so only its neighbours tell which is meant. */
  private startsWhite(text: string, at: number, startsLine: boolean): boolean {
    if (this.whites === undefined || this.whites.left <= 0) this.whites = this.whiteRunFrom(at);
    const run = this.whites;
    run.left--;
    if (text !== run.ending) return true;
    // A span of several lines repeats its colour at the start of each.
    if (this.color !== undefined) return startsLine && this.color.text === text && run.left > 0;
    // White spans come as pairs, so an odd one out ends an enclosing span.
    if (this.enclosing > 0) return run.left % 2 === 1;
    return run.left > 0 || !run.endsText || text === OLD_RESET;
  }

  private apply(at: number, startsLine: boolean): void {
    const text = this.colorAt(at);
    if (text === undefined) return;
    if (isReset(text) && !this.startsWhite(text, at, startsLine)) {
      if (this.color === undefined) this.enclosing = Math.max(0, this.enclosing - 1);
      this.color = undefined;
      return;
    }
    if (this.color !== undefined && !(startsLine && this.color.text === text)) this.enclosing++;
    const color = this.seen[`@${text}`] ?? (this.seenCount < MAX_SPAN_COLORS ? parseColor(text) : undefined);
    if (color === undefined) {
      // The span is ignored, but its end is still to come.
      if (this.color === undefined) this.enclosing++;
      return;
    }
    if (this.seen[`@${text}`] === undefined) this.seenCount++;
    this.seen[`@${text}`] = color;
    this.color = color;
  }
}
