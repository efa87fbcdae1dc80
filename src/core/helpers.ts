// The small functions that programs use around a texture string.

import { checkString, wrongType } from "./base/arguments.js";
import { throwProblem } from "./base/errors.js";
import { utf8ToCodePoints } from "./base/utf8.js";
import { checkColor } from "./style/style.js";
import { OLD_RESET, RESET } from "./text/spans.js";
import { expandTypedCodes } from "./text/typed-codes.js";

function escapeEach(text: string, specials: string): string {
  let escaped = "";
  for (const char of checkString("BAD_TEXT", "The text to escape", text))
    escaped += specials.includes(char) ? `\\${char}` : char;
  return escaped;
}

/** For a texture string that becomes one part of a `[combine`. */
export function escapeTexture(texture: string): string {
  return escapeEach(texture, "\\^:");
}

/** For text, or a texture string, that becomes one field of a formspec element. */
export function escapeFormspec(text: string): string {
  return escapeEach(text, "\\[];,$");
}

/** Marks text to be drawn in a colour, as the game's `core.colorize` does. */
export function colorize(color: string, text: string): string {
  checkColor("color", checkString("BAD_COLOR", "color", color), throwProblem);
  if (typeof text !== "number") checkString("BAD_TEXT", "The text to colour", text);
  return `\x1b(c@${color === RESET ? OLD_RESET : color})${text}\x1b(c@${RESET})`;
}

/** Turns what players type on signs into colours and arrows: `#0` to `#f`, `^1` to `^8`, and `##` and `#^` for those characters. */
export function expandCodes(text: string): string {
  return expandTypedCodes(checkString("BAD_TEXT", "The text with codes", text));
}

/** The code points of UTF-8 bytes. Any bytes will do: a broken sequence gives U+FFFD, and a byte order mark U+FEFF. */
export function decodeUtf8(bytes: Uint8Array | readonly number[]): number[] {
  if (!ArrayBuffer.isView(bytes) && !Array.isArray(bytes))
    throw wrongType("BAD_TEXT", "UTF-8", "a Uint8Array or a list of bytes", bytes);
  return utf8ToCodePoints(bytes);
}
