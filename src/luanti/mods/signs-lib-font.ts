// signs_lib's own letters and arrows as a font, and what it draws wrong. Both are read from the server's
// copy of that mod.

import type { Pixels } from "../../core/font/images.js";
import { glyphFile, hexOf } from "../../core/font/file-names.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import { isPunctuationOrSymbol, SPACE } from "../../core/unicode/properties.js";
import { imagesFrom, readFile } from "../font_api/images.js";
import type { FontFields } from "../font_api/prepared.js";
import { fromCodePoints, toCodePoints } from "../platform.js";

export interface SignsLib extends ModTable {
  set_obj_text: (this: void, pos: Position, text: unknown, ...rest: unknown[]) => void;
  delete_objects: (this: void, pos: Position) => void;
  spawn_entity: (this: void, pos: Position, texture: string, glow: unknown) => void;
  make_sign_texture?: (this: void, lines: unknown, pos: Position) => string | undefined;
  split_lines_and_words?: (this: void, text: string) => unknown;
  AnsiToUtf8?: (this: void, text: string) => string;
  Utf8ToAnsi?: (this: void, text: string) => string;
}

/** What follows "^" for an arrow. The letters give wide ones. */
export const ARROW_KEYS = "12345678abcdefgh";
/** Unicode has no wide arrows, so all of signs_lib's get characters for private use. */
const FIRST_ARROW = 0xf0000;
export const OWN_ARROWS = ARROW_KEYS.split("").map((_, at) => fromCodePoints([FIRST_ARROW + at]));
/** The bytes that signs_lib keeps the narrow and the wide arrows under. */
const ARROW_BYTES = [0x81, 0x8a];
const BLACK = 0xff;
/** The share of a letter's image that lies above the baseline. */
const ASCENT = 13 / 16;

/** signs_lib's images are stencils: black, with a hole where the ink is. */
function inkOfStencil(stencil: Pixels): Pixels {
  return {
    width: stencil.width,
    height: stencil.height,
    at: (x, y) => (stencil.at(x, y) % 256 < 128 ? BLACK : 0),
  };
}

function makeFont(
  signsLib: SignsLib,
  name: string,
  size: number,
  isUnifont: boolean,
): FontFields | undefined {
  const lineHeight = signsLib[`lineheight${size}`] as number;
  const widths: Record<number, number> = {};
  const endings: Record<string, string | undefined> = {};
  const add = (code: number, ending: string, width: unknown): void => {
    if (typeof width !== "number" || width <= 0) return;
    widths[code] = width;
    endings[glyphFile(name, code)] = ending;
  };
  const addByte = (code: number, byte: number): void =>
    add(code, string.sub(hexOf(byte), -2), (signsLib[`charwidth${size}`] as ModTable)[string.char(byte)]);

  addByte(SPACE, SPACE);
  addByte(0, 0x3f);
  for (let at = 0; at < ARROW_KEYS.length; at++)
    addByte(FIRST_ARROW + at, ARROW_BYTES[Math.floor(at / 8)] + (at % 8));
  // With its "Unicode font" switch a sign has only those, and takes all letters from the fallback fonts.
  if (!isUnifont) {
    for (let byte = SPACE + 1; byte < 0x7f; byte++) addByte(byte, byte);
    for (let byte = 0xa0; byte <= 0xff; byte++) {
      const codes = toCodePoints(signsLib.AnsiToUtf8?.(string.char(byte)) ?? "");
      if (codes.length === 1 && codes[0] >= 0xa0) addByte(codes[0], byte);
    }
    for (const [hex, width] of pairs((signsLib[`charwidth_wide${size}`] ?? {}) as Record<string, unknown>))
      add(tonumber(hex, 16) ?? 0, hex, width);
  }

  const start = `${minetest.get_modpath("signs_lib") ?? ""}/textures/signs_lib_font_${size}px_`;
  const images = imagesFrom(name, (file) => readFile(`${start}${endings[file] ?? ""}.png`), inkOfStencil);
  if (images.read(glyphFile(name, 0)) === undefined) return undefined;
  return {
    name,
    widths,
    height: lineHeight,
    baseline: Math.round(ASCENT * lineHeight),
    inline: true,
  };
}

const fonts: Record<string, FontFields | false | undefined> = {};

/** Gives nothing where this version of signs_lib keeps its letters elsewhere. */
export function ownFont(signsLib: SignsLib, size: number, isUnifont: boolean): FontFields | undefined {
  const name = `signs_lib_${size}${isUnifont ? "_arrows" : ""}`;
  const font = (fonts[name] ??= makeFont(signsLib, name, size, isUnifont) ?? false);
  return font === false ? undefined : font;
}

/** signs_lib gives a letter whose image is missing the width 0. */
function hasImage(widths: unknown, key: string): boolean {
  return (tonumber((widths as ModTable | undefined)?.[key]) ?? 0) > 0;
}

/**
 * signs_lib turns each character into a byte, "&#x...;" for a letter of its own, or "&#u...;" for one of Unifont. Some get a
 * byte that has no image or is an arrow's, and some swallow the character after them.
 */
export function drawsWrong(signsLib: SignsLib, code: number, isUnifont: boolean): boolean {
  const character = fromCodePoints([code]);
  const encoded = signsLib.Utf8ToAnsi?.(`${character}.`) ?? "";
  const [kind, hex] = string.match(encoded, "^&#([xu])(%x+);%.$");
  if (kind === "u" || (kind === "x" && isUnifont)) return tonumber(hex, 16) !== code;
  if (kind === "x") return !hasImage(signsLib.charwidth_wide16, hex);
  // With its "Unicode font" switch it miscounts the code points of all these bytes.
  const byte = string.sub(encoded, 1, -2);
  const hasLetter = byte.length === 1 && string.byte(byte) >= 0xa0 && hasImage(signsLib.charwidth16, byte);
  return isUnifont || !hasLetter || !encoded.endsWith(".") || signsLib.AnsiToUtf8?.(byte) !== character;
}

/** Players type more of ASCII's symbols than fit, and count on the edge to cut them off. */
const isLetter = (code: number): boolean =>
  code > 0x7f || (code > SPACE && code < 0x7f && !isPunctuationOrSymbol(code));

/** Whether signs_lib would leave out a letter or a digit of a text, on the sign at `pos`. */
export function losesLetters(signsLib: SignsLib, pos: Position, text: string): boolean {
  const words = signsLib.split_lines_and_words?.(signsLib.Utf8ToAnsi?.(text) ?? "");
  const texture = signsLib.make_sign_texture?.(words, pos);
  const [typed] = string.gsub(expandTypedCodes(text, ARROW_KEYS, OWN_ARROWS), "\x1b%b()", "");
  let left = toCodePoints(typed).filter((code) => isLetter(code)).length;
  for (const [kind, hex] of string.gmatch(texture ?? "", "=signs_lib_([fu])[%w_]-(%x+)%.png"))
    if (kind === "u" || isLetter(tonumber(hex, 16) ?? 0)) left--;
  return texture !== undefined && left > 0;
}
