// Draws the texts that signs_lib draws wrong or in hairlines.

import type { PreparedFont } from "../../core/font/prepared.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import { FIRST_MARK, isPunctuationOrSymbol, standsAlone } from "../../core/unicode/properties.js";
import type { Rendered } from "../../core/render.js";
import type { Input } from "../displays/render-job.js";
import { setText } from "../displays/set-text.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import { type FontFields, prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { isAscii, toCodePoints } from "../platform.js";
import { replace, type ServedMod } from "./serve.js";
import { drawSign } from "./signs-lib-draw.js";
import { type Face, faceOf, findSignsLib, LAST_OF_PLANE, type SignsLib } from "./signs-lib-face.js";
import { ARROW_KEYS, OWN_ARROWS, ownFont } from "./signs-lib-font.js";

/** signs_lib cuts what players type to a tenth of this. */
const MOST_BYTES_READ = 4000;
const USUAL_LETTERS = { size: 16, isUnifont: false };

/** signs_lib draws left to right, a glyph a character, from plane 0. */
function isDrawnWrong(codes: readonly number[]): boolean {
  for (const code of codes)
    if (code >= FIRST_MARK && (code > LAST_OF_PLANE || !standsAlone(code))) return true;
  return false;
}

/** signs_lib has only hairlines for what its own letters lack. A sign such as "€" is not worth taking a text for. */
function isDrawnBetter(codes: readonly number[], font: PreparedFont): boolean {
  for (const code of codes) {
    const source = code < 0x80 ? undefined : font.fontWith(code);
    if (
      source !== undefined &&
      (source.isPicture(code) || (source.density() > 1 && !isPunctuationOrSymbol(code)))
    )
      return true;
  }
  return false;
}

function isNeeded(signsLib: SignsLib, text: string, chosen: FontFields): boolean {
  const codes = toCodePoints(text);
  const own = ownFont(signsLib, USUAL_LETTERS);
  return isDrawnWrong(codes) || (own !== undefined && isDrawnBetter(codes, prepare(own, chosen)));
}

/** signs_lib shows one space between words, none at the ends of a line, and no tab. */
function withSingleSpaces(text: string): string {
  const [untabbed] = string.gsub(text, "\t", "");
  const [single] = string.gsub(`\n${untabbed}\n`, " +", " ");
  const [trimmed] = string.gsub(single, " ?\n ?", "\n");
  return string.sub(trimmed, 2, -2);
}

function draw(
  { font, text, maxBytes }: Input,
  { face, isOwnFont }: { face: Face; isOwnFont: boolean },
): Rendered {
  const expanded = expandTypedCodes(withSingleSpaces(text), ARROW_KEYS, isOwnFont ? OWN_ARROWS : undefined);
  return drawSign(font, isOwnFont, face, expanded, maxBytes);
}

type SetText = SignsLib["set_obj_text"];

/** signs_lib makes a new entity for each text, so there is no texture of its own to replace. */
function drawing(signsLib: SignsLib, original: SetText): SetText {
  const takesAll = minetest.settings.get_bool("signfont_signs_lib.all") === true;
  const fontName = minetest.settings.get("signfont_signs_lib.font") ?? "";
  return (pos, typed, ...rest) => {
    const text = typeof typed === "string" ? string.sub(typed, 1, MOST_BYTES_READ) : "";
    const chosen = text === "" || (!takesAll && isAscii(text)) ? undefined : getFont(fontName);
    const isTaken = chosen !== undefined && (takesAll || isNeeded(signsLib, text, chosen));
    const face = isTaken ? faceOf(signsLib, pos) : undefined;
    if (face === undefined || chosen === undefined) return original(pos, typed, ...rest);
    // An owner who has all signs taken, or names a font, wants another look than signs_lib's.
    const own = takesAll || fontName !== "" ? undefined : ownFont(signsLib, face);
    signsLib.delete_objects(pos);
    signsLib.spawn_entity(pos, BLANK_TEXTURE.texture, rest[0] ?? "");
    for (const object of minetest.get_objects_inside_radius(pos, 0.5)) {
      const entity = object.get_luaentity();
      if (entity?.name !== "signs_lib:text") continue;
      const options = { face, isOwnFont: own !== undefined };
      setText(object, entity, text, {
        font: own ?? chosen,
        lastFallback: own === undefined ? undefined : chosen,
        draw,
        options,
      });
    }
  };
}

export const SIGNS_LIB: ServedMod = {
  name: "signs_lib",
  hooks: () => {
    const signsLib = findSignsLib();
    return [replace<SetText>("signs_lib.set_obj_text", (original) => drawing(signsLib, original))];
  },
};
