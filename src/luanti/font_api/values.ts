// From what a mod or a player supplies to what the core takes, and from the core's names to Lua's.

import { MAX_GAME_TEXT } from "../../core/base/limits.js";
import { snakeCase } from "../../core/base/lua-keys.js";
import { describe } from "../../core/base/problems.js";
import type { Display } from "../../core/display.js";
import { checkStyle } from "../../core/style/style.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import { toCodePoints } from "../platform.js";
import { complain, TEXT_IS_CUT, warn } from "./log.js";

export function toText(text: unknown): string {
  if (typeof text === "string") return text;
  if (typeof text === "number") return tostring(text);
  if (text !== undefined && text !== false) warn(`Text must be a string, not ${describe(text)}.`);
  return "";
}

/** Gives at least a character more than the game reads. A character is at most four bytes. */
export function toBoundedText(value: unknown): string {
  return string.sub(toText(value), 1, 4 * (MAX_GAME_TEXT + 1));
}

export function toBoundedCodes(value: unknown): number[] {
  const codes = toCodePoints(toBoundedText(value));
  if (codes.length <= MAX_GAME_TEXT) return codes;
  warn(TEXT_IS_CUT);
  return codes.slice(0, MAX_GAME_TEXT);
}

export function expandCodes(value: unknown): string {
  return expandTypedCodes(toBoundedText(value));
}

/** Lua's own habits: false is as good as nil, and a numeral is as good as a number. */
export function coerceLuaValue(value: unknown): unknown {
  if (value === false) return undefined;
  // Most strings here are colours and alignments, and tonumber is slow to turn them down.
  const first = typeof value === "string" ? (string.byte(value) as number | undefined) : undefined;
  return first !== undefined && first <= 0x39 && first !== 0x23 ? (tonumber(value) ?? value) : value;
}

// The core's own list of settings, so that each one it gains is a key in Lua too.
export const COLOR_KEYS = ["color", "outline", "shadow", "fill"];
const KEYS = [
  ...Object.keys(checkStyle({}, complain)),
  ...COLOR_KEYS,
  "inline",
  "maxLines",
  "size",
  "columns",
  "aspectRatio",
];
export const CORE_KEYS: Record<string, string | undefined> = {};
for (const key of KEYS) {
  CORE_KEYS[key] = key;
  CORE_KEYS[snakeCase(key)] = key;
  CORE_KEYS[key.toLowerCase()] = key;
}

/** The core checks the values. */
export function toStyle(style: unknown): Display {
  const result: ModTable = {};
  if (typeof style === "object") {
    const given = style as ModTable;
    // A table that inherits its entries does not list them.
    const names: object = getmetatable(given) === undefined ? given : CORE_KEYS;
    for (const name in names) {
      const key = CORE_KEYS[name];
      if (key !== undefined && given[name] !== undefined)
        result[key] = key === "inline" || key === "fine" ? given[name] : coerceLuaValue(given[name]);
    }
  }
  return result as unknown as Display;
}

/** A copy of one of the core's results with snake_case keys. */
export function toLua(value: unknown): unknown {
  if (typeof value !== "object") return value;
  const copy: Record<string | number, unknown> = {};
  for (const [key, item] of pairs(value as Record<string | number, unknown>)) {
    copy[typeof key === "string" ? snakeCase(key) : key] = toLua(item);
  }
  return copy;
}
