// From what a mod or a player supplies to what the core takes, and from the core's names to Lua's.

import { MAX_GAME_TEXT } from "../../core/base/limits.js";
import { snakeCase } from "../../core/base/lua-keys.js";
import { KnownKeys } from "../../core/base/near-miss.js";
import { describe, isWithin } from "../../core/base/problems.js";
import { type Display, DISPLAY_NAMES } from "../../core/display.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import { toCodePoints } from "../platform.js";
import { TEXT_IS_CUT, warn } from "./log.js";

export function toText(text: unknown): string {
  if (typeof text === "string") return text;
  if (typeof text === "number") return tostring(text);
  const hint = type(text) === "table" ? " A table of cells needs the key rows." : "";
  if (text !== undefined && text !== false) warn(`Text must be a string, not ${describe(text)}.${hint}`);
  return "";
}

/** This holds at least a character more than the game reads, since a character is at most four bytes. */
export const MOST_TEXT_BYTES = 4 * (MAX_GAME_TEXT + 1);

export function toBoundedText(value: unknown): string {
  return string.sub(toText(value), 1, MOST_TEXT_BYTES);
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

/** The core's keys of a display, by each of their spellings in Lua. */
export const CORE_KEYS: Record<string, string | undefined> = {};
for (const key of DISPLAY_NAMES) {
  CORE_KEYS[key] = key;
  CORE_KEYS[snakeCase(key)] = key;
  CORE_KEYS[key.toLowerCase()] = key;
}

const SPELLINGS = [
  ...DISPLAY_NAMES.map((key) => snakeCase(key)),
  ...Object.keys(CORE_KEYS),
  "font_name",
  "live",
];
const KNOWN_KEYS = new KnownKeys([...SPELLINGS, ...SPELLINGS.map((key) => `meta_${key}`), "meta_text"]);

/** For these keys, false is not the same as nil. */
const ON_BY_DEFAULT = ["inline", "fine", "keepShape", "fitText", "fit", "wrap", "ellipsis"];

/** Gives a copy, which no later change to `style` reaches. The core checks the values. */
export function toStyle(style: unknown): Display {
  const result: ModTable = {};
  if (typeof style === "object") {
    const given = style as ModTable;
    // A table that inherits its entries does not list them.
    const names: object = getmetatable(given) === undefined ? given : CORE_KEYS;
    let hasOthers = false;
    for (const name in names) {
      const key = CORE_KEYS[name];
      if (key === undefined) hasOthers = true;
      else if (given[name] !== undefined)
        result[key] = ON_BY_DEFAULT.includes(key) ? given[name] : coerceLuaValue(given[name]);
    }
    if (typeof result.size === "object") {
      const { x, y, z } = result.size as ModTable;
      result.size = { x, y, z };
    }
    if (hasOthers || names !== given) KNOWN_KEYS.check("A style or a display", given, warn);
  }
  return result as unknown as Display;
}

/**
 * Gives a table's keys. A function that calls itself must loop over these, and not over `pairs`: Debian's LuaJIT now and then
 * compiles such a loop so that it skips entries.
 */
export const keysOf = (value: object): (string | number)[] => Object.keys(value);

/** A copy of one of the core's results with snake_case keys. */
export function toLua(value: unknown): unknown {
  if (typeof value !== "object") return value;
  const given = value as Record<string | number, unknown>;
  const copy: typeof given = {};
  for (const key of keysOf(given)) copy[typeof key === "string" ? snakeCase(key) : key] = toLua(given[key]);
  return copy;
}

const isCoordinate = (value: unknown): boolean => isWithin(value, -(2 ** 31), 2 ** 31);

/** Gives nothing, with a warning, for what is no position. Older engines take a numeral for a coordinate, and nil for 0. */
export function toPosition(caller: string, value: unknown): Position | undefined {
  if (typeof value === "object") {
    const { x = 0, y = 0, z = 0 } = value as ModTable;
    const pos = { x: coerceLuaValue(x), y: coerceLuaValue(y), z: coerceLuaValue(z) };
    if (isCoordinate(pos.x) && isCoordinate(pos.y) && isCoordinate(pos.z))
      return setmetatable(pos, getmetatable(value)) as Position;
  }
  warn(`${caller} needs a position with x, y and z, not ${describe(value)}.`);
  return undefined;
}

/** Whether a value is an object of the engine's that has this method, or a mod's stand-in for one. */
export function hasMethod(value: unknown, method: keyof ObjectRef): value is ObjectRef {
  const isIndexable =
    type(value) === "table" || (type(value) === "userdata" && getmetatable(value) !== undefined);
  return isIndexable && typeof (value as ModTable)[method] === "function";
}
