// The engine's escapes in text. ESC(c@color) colours what follows; all others are stripped.

import { type Color, parseColor } from "../color.js";
import { MAX_SPAN_COLORS } from "../limits.js";
import { fromCodePoints } from "../platform.js";
import type { CodeMap } from "../unicode/packed.js";

const ESC = 0x1b;
const OPEN = 0x28;
const CLOSE = 0x29;
const LONGEST_COLOR_ESCAPE = 32;

/** `core.colorize` ends every span with this, meaning "as before" where chat is white. */
export const RESET = "#fff";

export interface Stripped {
  readonly codes: number[];
  /** By index in `codes`, where a span covers it. */
  readonly colors: CodeMap<Color>;
}

/** Reads one text, paragraph by paragraph, since a span goes on across line ends. */
export class SpanReader {
  color: Color | undefined;
  /** Whether any character has had a colour. */
  used = false;
  private readonly seen = new Map<string, Color>();

  constructor(private readonly codes: readonly number[]) {}

  strip(start: number, end: number): Stripped {
    const source = this.codes;
    const codes: number[] = [];
    const colors: CodeMap<Color> = {};
    let count = 0;
    // The next ")" at or after the escape in hand; kept so that many open escapes cost one scan.
    let close = start;
    for (let at = start; at < end; at++) {
      if (source[at] !== ESC) {
        if (this.color !== undefined) {
          colors[count] = this.color;
          this.used = true;
        }
        codes[count] = source[at];
        count++;
      } else if (at + 1 < end && source[at + 1] === OPEN) {
        close = Math.max(close, at);
        while (close < end && source[close] !== CLOSE) close++;
        if (close < end) {
          this.apply(this.colorAt(at), close, count === 0);
          at = close;
        }
      } else if (at + 1 < end && "TFE".includes(fromCodePoints([source[at + 1]]))) {
        at++; // The one-letter marks of a translated string.
      }
    }
    return { codes, colors };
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

  private nextIsReset(from: number): boolean {
    const end = this.codes.length;
    for (let at = from; at < end; at++) {
      const text = this.codes[at] === ESC ? this.colorAt(at) : undefined;
      if (text !== undefined) return text === RESET;
    }
    return false;
  }

  private apply(text: string | undefined, close: number, startsLine: boolean): void {
    if (text === undefined) return;
    if (text === RESET) {
      // colorize("#fff", ...) opens each of its lines with the same escape that it ends with.
      const mayOpen = this.color === undefined || (startsLine && this.color.text === RESET);
      if (!mayOpen || !this.nextIsReset(close)) {
        this.color = undefined;
        return;
      }
    }
    const color = this.seen.get(text) ?? (this.seen.size < MAX_SPAN_COLORS ? parseColor(text) : undefined);
    if (color === undefined) return;
    this.seen.set(text, color);
    this.color = color;
  }
}
