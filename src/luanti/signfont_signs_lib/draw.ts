// Draws a text so that each of its lines stands where signs_lib would put it.
// Street signs show each line on another blade, so all lines keep one pitch, and the texture is scaled to that.

import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import type { Face } from "./signs-lib.js";

interface GameFont {
  name: string;
  margintop?: number;
  marginbottom?: number;
  get_height(lines: number): number;
  layout(
    text: string,
    width: number,
    height: number,
    style: object,
  ): { lines: { height: number }[]; translucent: boolean };
  render(text: string, width: number, height: number, style: object): string;
}

export interface FontApi {
  signfont_format?: number;
  get_font: (this: void, name: string | undefined) => GameFont | undefined;
}

/** The letters stand for wide arrows in signs_lib, and for the usual ones here. */
const ARROW_KEYS = "12345678abcdefgh";
/** A margin that no fallback font reaches past. */
const AMPLE = 128;

const variants: Record<string, GameFont | undefined> = {};
setmetatable(variants, { __mode: "v" });

/** Gives a font that is the same but for larger margins and its line spacing. */
function variantOf(font: GameFont, above: number, below: number, linespacing: number): GameFont {
  const [margintop, marginbottom] = [(font.margintop ?? 0) + above, (font.marginbottom ?? 0) + below];
  const key = `${font.name} ${margintop} ${marginbottom} ${linespacing}`;
  const variant = variants[key] ?? setmetatable({ margintop, marginbottom, linespacing }, { __index: font });
  variants[key] = variant;
  return variant;
}

/** Gives the most that any line of the text is taller than the font's own, and whether its ink is translucent. */
function measure(font: GameFont, text: string, lines: number): { excess: number; translucent: boolean } {
  const layout = font.layout(text, AMPLE, AMPLE, { lines });
  let tallest = font.get_height(1);
  for (const line of layout.lines) tallest = Math.max(tallest, line.height);
  return { excess: tallest - font.get_height(1), translucent: layout.translucent };
}

export function drawSign(
  font: GameFont,
  face: Face,
  typed: string,
): { texture: string; translucent: boolean } {
  const text = expandTypedCodes(typed, ARROW_KEYS);
  const { excess: above, translucent } = measure(variantOf(font, 0, AMPLE, 0), text, face.lines);
  const { excess: below } = measure(variantOf(font, AMPLE, 0, 0), text, face.lines);
  const lineHeight = font.get_height(1) + above + below;
  const pitch = Math.max(1, Math.round((lineHeight * (face.lineHeight + face.spacing)) / face.lineHeight));
  // Taller lines make the letters lower, but need not make them narrower too.
  const across = (length: number): number => Math.round((length * font.get_height(1)) / face.lineHeight);
  const scaled = (length: number): number => Math.round((length * pitch) / (face.lineHeight + face.spacing));

  const [width, height, shift] = [
    Math.max(1, across(face.width)),
    Math.max(1, scaled(face.height)),
    across(face.x),
  ];
  const lines = variantOf(font, above, below, pitch - lineHeight).render(
    text,
    Math.max(1, width - 2 * Math.abs(shift)),
    pitch * (face.lines - 1) + lineHeight,
    // Escaping at most doubles the string.
    { lines: face.lines, wrap: true, valign: "top", color: face.color, max_bytes: MAX_TEXTURE_BYTES / 2 },
  );
  const [escaped] = string.gsub(lines, "[\\^:]", "\\%0");
  return {
    texture: `[combine:${width}x${height}:${shift + Math.abs(shift)},${scaled(face.y)}=${escaped}`,
    translucent,
  };
}
