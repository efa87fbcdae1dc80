// The engine's ColorString: #RGB, #RGBA, #RRGGBB, #RRGGBBAA, or a CSS name with an optional #A or #AA.

import { Cache } from "../base/cache.js";
import { NAMED_COLORS } from "../unicode/generated/colors.js";

export interface Color {
  /** As it was written. */
  readonly text: string;
  /** The same without its alpha. */
  readonly opaque: string;
  /** 0xRRGGBB */
  readonly rgb: number;
  readonly alpha: number;
}

export const COLOR_FORMS = '#RGB, #RGBA, #RRGGBB, #RRGGBBAA or a CSS name such as "navy"';

const LONGEST = 24;
const MAX_REMEMBERED = 1024;
const remembered = new Cache<Color>(MAX_REMEMBERED);

/** Hex digits as channels of `size` digits each; a single digit stands for itself twice. */
function readChannels(digits: string, size: number): number | undefined {
  let value = 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = "0123456789abcdef".indexOf(digits.charAt(at));
    if (digit < 0) return undefined;
    value = size === 1 ? value * 256 + digit * 17 : value * 16 + digit;
  }
  return value;
}

function readColor(text: string): Color | undefined {
  const lower = text.toLowerCase();
  const hash = lower.indexOf("#");
  let end: number;
  let rgb: number | undefined;
  let alphaDigits: string;
  if (hash === 0) {
    const size = lower.length > 5 ? 2 : 1;
    end = 1 + 3 * size;
    if (lower.length !== end && lower.length !== end + size) return undefined;
    rgb = readChannels(lower.substring(1, end), size);
    alphaDigits = lower.substring(end);
  } else {
    end = hash < 0 ? lower.length : hash;
    const value: unknown = NAMED_COLORS[lower.substring(0, end)];
    if (typeof value === "number") rgb = value;
    alphaDigits = lower.substring(end + 1);
    if (hash > 0 && alphaDigits.length !== 1 && alphaDigits.length !== 2) return undefined;
  }
  const alpha = alphaDigits === "" ? 255 : readChannels(alphaDigits, alphaDigits.length);
  if (rgb === undefined || alpha === undefined) return undefined;
  return { text, opaque: text.substring(0, end), rgb, alpha };
}

export function parseColor(text: unknown): Color | undefined {
  if (typeof text !== "string" || text.length > LONGEST) return undefined;
  let color = remembered.get(text);
  if (color !== undefined) return color;
  // JavaScript lowers the Kelvin sign to "k"; the engine does not.
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7e) return undefined;
  color = readColor(text);
  if (color !== undefined) remembered.set(text, color, 1);
  return color;
}
