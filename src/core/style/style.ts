// The options of a text, and their check: from whatever a caller passed to values that layout can trust.

import { MAX_SIDE, MAX_TEXTURE_BYTES } from "../base/limits.js";
import { type Complain, describe, isWithin } from "../base/problems.js";
import { type Direction, DIRECTIONS } from "../unicode/classes.js";
import { type Color, COLOR_FORMS, parseColor } from "./color.js";

export const HALIGNS = ["left", "center", "right", "start", "end"] as const;
export const VALIGNS = ["top", "middle", "center", "bottom"] as const;

export type HAlign = (typeof HALIGNS)[number];
export type VAlign = (typeof VALIGNS)[number];

export interface Style {
  /** Keeps the first so many lines, counted after wrapping. */
  lines?: number;
  /** The same, where `lines` is absent. */
  maxLines?: number;
  /** Default "center". "start" and "end" follow each paragraph's direction. */
  halign?: HAlign;
  /** Default "middle". */
  valign?: VAlign;
  /** A ColorString. Without one the ink is black. */
  color?: string;
  /** Breaks lines that are too wide. */
  wrap?: boolean;
  /** Marks text that is cut with "…". */
  ellipsis?: boolean;
  /** Enlarges the texture, in the same shape, until all the text shows. Lifts the line limit. */
  fit?: boolean;
  /** Pixels kept free on each side. */
  padding?: number;
  /** Pixels added between characters. */
  letterSpacing?: number;
  /** The distance of tab stops, in spaces. Default 4. */
  tabSize?: number;
  /** The colour of a one-pixel edge around the glyphs. */
  outline?: string;
  /** The colour of a shadow below and right of the glyphs. */
  shadow?: string;
  /** A colour behind the text, over the whole texture. */
  fill?: string;
  /** Default "auto": each paragraph runs as its first letter does. */
  direction?: Direction;
  /** The longest string allowed. Default 60,000, which leaves an entity room for its other properties. */
  maxBytes?: number;
  /** Puts the pixels into the string. By default the game does where a text needs it, and the library does not. */
  inline?: boolean;
  /** Doubles the texture's sides where a fine font is used. By default a display does, and `render` does not. */
  fine?: boolean;
  /** How many times as large the cells of a table are drawn: 1, 2, 3 or 4. A text ignores it. */
  scale?: number;
}

export function checkNumber(
  key: string,
  value: unknown,
  min: number,
  max: number,
  complain: Complain,
): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (isWithin(value, min, max)) return value;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  complain("BAD_STYLE", `${key} must be a number ${range}, not ${describe(value)}.`);
  return undefined;
}

export function checkColor(key: string, value: unknown, complain: Complain): Color | undefined {
  if (value === undefined || value === null) return undefined;
  const color = parseColor(value);
  if (color === undefined) complain("BAD_COLOR", `${key} must be ${COLOR_FORMS}, not ${describe(value)}.`);
  return color;
}

/** How a key's value is checked. `absent` stands for a value that is absent or bad. */
interface KeyRule<Value> {
  readonly type: "number" | "choice" | "switch" | "color";
  readonly absent: Value;
  readonly check: (this: void, key: string, value: unknown, complain: Complain) => Value | undefined;
}

function numberKey<Absent>(absent: Absent, min: number, max: number): KeyRule<number | Absent> {
  return {
    type: "number",
    absent,
    check: (key, value, complain) => checkNumber(key, value, min, max, complain),
  };
}

function choiceKey<Choice extends string>(absent: Choice, choices: readonly Choice[]): KeyRule<Choice> {
  const check = (key: string, value: unknown, complain: Complain): Choice | undefined => {
    for (const choice of choices) if (choice === value) return choice;
    complain("BAD_STYLE", `${key} must be one of ${choices.join(", ")}, not ${describe(value)}.`);
    return undefined;
  };
  return { type: "choice", absent, check };
}

export function checkSwitch(key: string, value: unknown, complain: Complain): boolean {
  if (typeof (value ?? false) !== "boolean")
    complain("BAD_STYLE", `${key} must be true or false, not ${describe(value)}.`);
  return value === true;
}

function switchKey<Absent>(absent: Absent): KeyRule<boolean | Absent> {
  return { type: "switch", absent, check: checkSwitch };
}

const COLOR_KEY: KeyRule<Color | undefined> = { type: "color", absent: undefined, check: checkColor };

/** Every key of a text's style. The checks, the keys in Lua and those of a node's meta all follow from this. */
export const STYLE_KEYS = {
  lines: numberKey(Infinity, 0, Infinity),
  maxLines: numberKey(Infinity, 0, Infinity),
  halign: choiceKey<HAlign>("center", HALIGNS),
  valign: choiceKey<VAlign>("middle", VALIGNS),
  color: COLOR_KEY,
  wrap: switchKey(false),
  ellipsis: switchKey(false),
  fit: switchKey(false),
  padding: numberKey(0, 0, MAX_SIDE),
  letterSpacing: numberKey(0, -MAX_SIDE, MAX_SIDE),
  tabSize: numberKey(4, 1, MAX_SIDE),
  outline: COLOR_KEY,
  shadow: COLOR_KEY,
  fill: COLOR_KEY,
  direction: choiceKey<Direction>("auto", DIRECTIONS),
  maxBytes: numberKey(MAX_TEXTURE_BYTES, 1, Infinity),
  inline: switchKey(undefined),
  fine: switchKey(false),
} satisfies Record<Exclude<keyof Style, "scale">, KeyRule<unknown>>;

/** A style with every value checked, and every default filled in. */
export type Settings = { readonly [Key in keyof typeof STYLE_KEYS]: (typeof STYLE_KEYS)[Key]["absent"] };

export const STYLE_NAMES = Object.keys(STYLE_KEYS) as (keyof Settings)[];

export function checkStyle(style: Style, complain: Complain): Settings {
  const settings: Record<string, unknown> = {};
  for (const key of STYLE_NAMES) {
    const value: unknown = style[key];
    const rule: KeyRule<unknown> = STYLE_KEYS[key];
    settings[key] =
      (value === undefined || value === null ? undefined : rule.check(key, value, complain)) ?? rule.absent;
  }
  if (!isWithin(style.lines, 0, Infinity)) settings.lines = settings.maxLines;
  return settings as Settings;
}

/** An outline adds a pixel of ink on every side of a glyph, and a shadow one more to the right and below. */
export function effectReach({ outline, shadow }: Style | Settings): { before: number; after: number } {
  const before = outline === undefined ? 0 : 1;
  return { before, after: before + (shadow === undefined ? 0 : 1) };
}

/** A side of a texture. Fractions are kept, since `fit` needs the true shape. */
export function checkSide(key: string, value: unknown, complain: Complain): number {
  if (isWithin(value, 1, Infinity) && value < MAX_SIDE + 1) return value;
  complain("BAD_SIZE", `A texture's ${key} must be from 1 to ${MAX_SIDE} pixels, not ${describe(value)}.`);
  return isWithin(value, MAX_SIDE, Infinity) ? MAX_SIDE : 1;
}
