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
  /** @internal Lets the texture grow, in the same shape, until all ink shows. */
  isDisplay?: boolean;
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
  readonly isDisplay: boolean;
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

export function checkStyle(style: Style, complain: Complain): Settings {
  const lines = checkNumber("lines", style.lines, 0, Infinity, complain);
  const maxLines = checkNumber("maxLines", style.maxLines, 0, Infinity, complain);
  return {
    lines: lines ?? maxLines ?? Infinity,
    halign: checkChoice("halign", style.halign, HALIGNS, complain) ?? "center",
    valign: checkChoice("valign", style.valign, VALIGNS, complain) ?? "middle",
    color: checkColor("color", style.color, complain),
    wrap: checkSwitch("wrap", style.wrap, complain),
    ellipsis: checkSwitch("ellipsis", style.ellipsis, complain),
    fit: checkSwitch("fit", style.fit, complain),
    padding: checkNumber("padding", style.padding, 0, MAX_SIDE, complain) ?? 0,
    letterSpacing: checkNumber("letterSpacing", style.letterSpacing, -MAX_SIDE, MAX_SIDE, complain) ?? 0,
    tabSize: checkNumber("tabSize", style.tabSize, 1, MAX_SIDE, complain) ?? 4,
    outline: checkColor("outline", style.outline, complain),
    shadow: checkColor("shadow", style.shadow, complain),
    fill: checkColor("fill", style.fill, complain),
    direction: checkChoice("direction", style.direction, DIRECTIONS, complain) ?? "auto",
    maxBytes: checkNumber("maxBytes", style.maxBytes, 1, Infinity, complain) ?? MAX_TEXTURE_BYTES,
    isDisplay: style.isDisplay === true,
  };
}

/** A side of a texture. Fractions are kept, since `fit` needs the true shape. */
export function checkSide(key: string, value: unknown, complain: Complain): number {
  if (isWithin(value, 1, Infinity) && value < MAX_SIDE + 1) return value;
  complain("BAD_SIZE", `A texture's ${key} must be from 1 to ${MAX_SIDE} pixels, not ${describe(value)}.`);
  return isWithin(value, MAX_SIDE, Infinity) ? MAX_SIDE : 1;
}
