// Has font_api draw the signs of signs_lib. It stores nothing, and does nothing without signs_lib.

import { FIRST_MARK, standsAlone } from "../../core/unicode/properties.js";
import { toCodePoints } from "../platform.js";
import { drawSign, type FontApi } from "./draw.js";
import { faceOf, problemWith, type SignsLib } from "./signs-lib.js";

const LAST_OF_PLANE = 0xffff;
/** signs_lib cuts what players type to a tenth of this. */
const MOST_BYTES_READ = 4000;

/** signs_lib draws left to right, a glyph a character, from plane 0. */
function isDrawnWrong(text: string): boolean {
  return toCodePoints(string.sub(text, 1, MOST_BYTES_READ)).some(
    (code) => code >= FIRST_MARK && (code > LAST_OF_PLANE || !standsAlone(code)),
  );
}

function log(message: string): void {
  minetest.log("warning", `[signfont_signs_lib] ${message}`);
}

function showTranslucent(pos: Position): void {
  for (const object of minetest.get_objects_inside_radius(pos, 0.5))
    if (object.get_luaentity()?.name === "signs_lib:text") object.set_properties({ use_texture_alpha: true });
}

function attach(signsLib: SignsLib, fontApi: FontApi): void {
  const takesAll = minetest.settings.get_bool("signfont_signs_lib.all") === true;
  const fontName = minetest.settings.get("signfont_signs_lib.font");
  const original = signsLib.set_obj_text;
  signsLib.set_obj_text = (pos, text, ...rest) => {
    const isTaken = typeof text === "string" && text !== "" && (takesAll || isDrawnWrong(text));
    const face = isTaken ? faceOf(signsLib, pos) : undefined;
    const font = face === undefined ? undefined : fontApi.get_font(fontName);
    if (face === undefined || font === undefined) return original(pos, text, ...rest);
    const { texture, translucent } = drawSign(font, face, string.sub(text as string, 1, MOST_BYTES_READ));
    signsLib.delete_objects(pos);
    signsLib.spawn_entity(pos, texture, rest[0] ?? "");
    if (translucent) showTranslucent(pos);
  };
}

if (minetest.get_modpath("signs_lib") !== undefined) {
  const signsLib = rawget(_G as ModTable, "signs_lib");
  const fontApi = rawget(_G as ModTable, "font_api") as FontApi;
  const problem =
    fontApi.signfont_format === undefined ? "font_api is not signfont's" : problemWith(signsLib);
  if (problem === undefined) attach(signsLib as SignsLib, fontApi);
  else log(`The signs of signs_lib are left as they are, since ${problem}.`);
}
