// The pack has fallback fonts that the page cannot carry. A font of hatched boxes marks the places of their characters.

import { toCodePoints } from "../../../src/core/base/platform.js";
import { Font } from "../../../src/core/font.js";
import type { Pixels } from "../../../src/core/font/images.js";
import type { PreparedFont } from "../../../src/core/font/prepared.js";

const STRIPE = 0xffd24dff;
const BETWEEN = 0xffd24d50;
/** Chinese, Japanese, Korean, symbols and emoji are about as wide as they are tall, and other letters half that. */
const FIRST_SQUARE = 0x2190;

/** Gives the characters that a server with the pack takes from its own fonts: those that are missing, and emoji that ask for colour. */
export function leftToPack(font: Font, text: string): number[] {
  const asPictures = toCodePoints(text.match(/\p{Emoji}(?=\ufe0f)/gu)?.join("") ?? "");
  const hasPicture = (code: number): boolean =>
    [font.prepared, ...font.prepared.fallbacks].some((each) => each.own(code)?.isPicture === true);
  return [...new Set([...font.missing(text), ...asPictures.filter((code) => !hasPicture(code))])];
}

export function placeholdersFor({ prepared }: Font, codes: readonly number[]): PreparedFont {
  const height = Math.ceil(prepared.lineHeight());
  const widthOf = (code: number): number =>
    /\p{Mn}/u.test(String.fromCodePoint(code))
      ? 0
      : Math.ceil(prepared.stretch * height * (code < FIRST_SQUARE ? 0.5 : 0.85));
  const widths = Object.fromEntries([0, ...codes].map((code) => [code, widthOf(code)]));
  const blanks = codes.filter((code) => widths[code] === 0);
  const { stretch } = prepared;
  const baseline = prepared.ascent();
  const font = new Font({
    name: "pack",
    height,
    baseline,
    widths,
    blanks,
    pictures: [...codes],
    stretch,
    inline: true,
  }).prepared;
  const read = (file: string): Pixels => {
    const width = widths[parseInt(file.slice("font_pack_".length), 16)];
    const isInside = (x: number, y: number): boolean => x > 0 && x < width - 1 && y > 1 && y < height - 2;
    return { width, height, at: (x, y) => (isInside(x, y) ? ((x + y) % 3 === 0 ? STRIPE : BETWEEN) : 0) };
  };
  font.images = prepared.images && { ...prepared.images, read };
  return font;
}
