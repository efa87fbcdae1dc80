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
  /** @internal Lets the texture grow, in the same shape, until all ink shows. */
  isDisplay?: boolean;
  /** @internal Wraps a text that would be clipped, shrinks it by a bounded amount, and then ends it with "…". */
  fitText?: boolean;
}

export interface Settings {
  readonly lines: number;
  readonly halign: HAlign;
  readonly valign: VAlign;
  readonly color: Color | undefined;
  readonly wrap: boolean;
  readonly ellipsis: boolean;
  readonly fit: boolean;
  readonly padding: number;
  readonly letterSpacing: number;
  readonly tabSize: number;
  readonly outline: Color | undefined;
  readonly shadow: Color | undefined;
  readonly fill: Color | undefined;
  readonly direction: Direction;
  readonly maxBytes: number;
  readonly inline: boolean | undefined;
  readonly fine: boolean;
  readonly isDisplay: boolean;
  readonly fitText: boolean;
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

function checkChoice<T extends string>(
  key: string,
  value: unknown,
  choices: readonly T[],
  complain: Complain,
): T | undefined {
  if (value === undefined || value === null) return undefined;
  for (const choice of choices) if (choice === value) return choice;
  complain("BAD_STYLE", `${key} must be one of ${choices.join(", ")}, not ${describe(value)}.`);
  return undefined;
}

function checkSwitch(key: string, value: unknown, complain: Complain): boolean {
  if (value !== undefined && value !== null && typeof value !== "boolean") {
    complain("BAD_STYLE", `${key} must be true or false, not ${describe(value)}.`);
  }
  return value === true;
}

export function checkColor(key: string, value: unknown, complain: Complain): Color | undefined {
  if (value === undefined || value === null) return undefined;
  const color = parseColor(value);
  if (color === undefined) complain("BAD_COLOR", `${key} must be ${COLOR_FORMS}, not ${describe(value)}.`);
  return color;
}

/** Most keys are absent from most styles, and the game is spared a call for each of those. */
export function checkStyle(style: Style, complain: Complain): Settings {
  const { lines, maxLines, halign, valign, color, wrap, ellipsis, fit, padding, letterSpacing } = style;
  const { tabSize, outline, shadow, fill, direction, maxBytes, inline, fine } = style;
  const first = lines === undefined ? undefined : checkNumber("lines", lines, 0, Infinity, complain);
  const most = maxLines === undefined ? undefined : checkNumber("maxLines", maxLines, 0, Infinity, complain);
  return {
    lines: first ?? most ?? Infinity,
    halign: (halign === undefined ? undefined : checkChoice("halign", halign, HALIGNS, complain)) ?? "center",
    valign: (valign === undefined ? undefined : checkChoice("valign", valign, VALIGNS, complain)) ?? "middle",
    color: color === undefined ? undefined : checkColor("color", color, complain),
    wrap: wrap !== undefined && checkSwitch("wrap", wrap, complain),
    ellipsis: ellipsis !== undefined && checkSwitch("ellipsis", ellipsis, complain),
    fit: fit !== undefined && checkSwitch("fit", fit, complain),
    padding: padding === undefined ? 0 : (checkNumber("padding", padding, 0, MAX_SIDE, complain) ?? 0),
    letterSpacing:
      letterSpacing === undefined
        ? 0
        : (checkNumber("letterSpacing", letterSpacing, -MAX_SIDE, MAX_SIDE, complain) ?? 0),
    tabSize:
      (tabSize === undefined ? undefined : checkNumber("tabSize", tabSize, 1, MAX_SIDE, complain)) ?? 4,
    outline: outline === undefined ? undefined : checkColor("outline", outline, complain),
    shadow: shadow === undefined ? undefined : checkColor("shadow", shadow, complain),
    fill: fill === undefined ? undefined : checkColor("fill", fill, complain),
    direction:
      (direction === undefined ? undefined : checkChoice("direction", direction, DIRECTIONS, complain)) ??
      "auto",
    maxBytes:
      (maxBytes === undefined ? undefined : checkNumber("maxBytes", maxBytes, 1, Infinity, complain)) ??
      MAX_TEXTURE_BYTES,
    inline: (inline ?? undefined) === undefined ? undefined : checkSwitch("inline", inline, complain),
    fine: fine !== undefined && checkSwitch("fine", fine, complain),
    isDisplay: style.isDisplay === true,
    fitText: style.fitText === true,
  };
}

/** A side of a texture. Fractions are kept, since `fit` needs the true shape. */
export function checkSide(key: string, value: unknown, complain: Complain): number {
  if (isWithin(value, 1, Infinity) && value < MAX_SIDE + 1) return value;
  complain("BAD_SIZE", `A texture's ${key} must be from 1 to ${MAX_SIDE} pixels, not ${describe(value)}.`);
  return isWithin(value, MAX_SIDE, Infinity) ? MAX_SIDE : 1;
}
