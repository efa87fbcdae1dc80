// For a mod that puts small pixel letters on a texture, one image a character: when it needs signfont, and how it looks.

import { MAX_FIT_PIXELS } from "../../core/base/limits.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import { FIRST_MARK, isLineEnd, SPACE, standsAlone } from "../../core/unicode/properties.js";
import { imagesFrom, readFile } from "../font_api/images.js";
import { prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { toBoundedCodes } from "../font_api/values.js";
import { isAscii, toCodePoints } from "../platform.js";
import { drawPixelSign, type Letters, type Look, scalesOf } from "./pixel-sign-draw.js";
import { lack, MACHINE_INTERVAL, type Taken } from "./serve.js";

/** What a broken byte of UTF-8 is read as. */
const REPLACEMENT = 0xfffd;
/** No line of these mods holds a tenth of this. */
const MOST_BYTES_READ = 2000;

/** `images` and `widths` are by code point, and have under 0 what is drawn for an unknown character. */
export function lettersOf(
  name: string,
  { height, baseline }: { height: number; baseline: number },
  images: Record<number, string | undefined>,
  widths: Record<number, number>,
): Letters {
  // Players have the images, and the server never reads them. So a texture pack's letters are used, too.
  imagesFrom(name, () => undefined);
  if (images[REPLACEMENT] === undefined) {
    images[REPLACEMENT] = images[0];
    widths[REPLACEMENT] = widths[0];
  }
  return {
    font: { name, height, baseline, widths, blanks: [SPACE] },
    draw: ({ font, text, maxBytes }, look) =>
      drawPixelSign(font, images, toBoundedCodes(text), look, maxBytes),
  };
}

/**
 * Reads a mod's list of letters that are 6 by 12 pixels. `entry` is a Lua pattern that captures a character and the name
 * of its image, and `unknown` names the image for all others.
 */
export function readLetters(mod: string, file: string, entry: string, unknown: string): Letters {
  const list = readFile(`${minetest.get_modpath(mod) ?? ""}/${file}`) as string | undefined;
  const images: Record<number, string | undefined> = { 0: `${unknown}.png` };
  const widths: Record<number, number> = { 0: 6 };
  for (const [character, image] of string.gmatch(list ?? "", entry)) {
    const [code] = toCodePoints(character);
    images[code] = `${image}.png`;
    widths[code] = 6;
  }
  if (images[SPACE] === undefined) lack(`list of letters in a file named "${file}"`);
  return lettersOf(`${mod}_letters`, { height: 12, baseline: 9 }, images, widths);
}

/** Whether the first `lines` lines have a character that the mod lacks and signfont has, or one that needs layout. */
function isNeeded(font: PreparedFont, codes: readonly number[], lines: number): boolean {
  let line = 0;
  for (const code of codes) {
    if (isLineEnd(code)) {
      if (++line >= lines) return false;
    } else if (code >= 0x80) {
      if ((code >= FIRST_MARK && !standsAlone(code)) || (!font.has(code) && font.canDraw(code))) return true;
    }
  }
  return false;
}

/** Gives nothing for a text that the mod draws rightly, or on a texture that is too large to be made any finer. */
export function pixelSign(letters: Letters, typed: string, look: Look): Taken | undefined {
  const text = string.sub(typed, 1, MOST_BYTES_READ);
  const lastResort = isAscii(text) ? undefined : getFont();
  if (lastResort === undefined) return undefined;
  const { width, height, lines } = look;
  const [, finest] = scalesOf(letters.font.height as number);
  const font = (): PreparedFont => prepare(letters.font, lastResort);
  const codes = toBoundedCodes(text);
  if (finest * finest * width * height > MAX_FIT_PIXELS || !isNeeded(font(), codes, lines)) return undefined;
  const { draw } = letters;
  return {
    text,
    display: {
      font: letters.font,
      lastFallback: lastResort,
      draw,
      options: look,
      interval: MACHINE_INTERVAL,
    },
  };
}
