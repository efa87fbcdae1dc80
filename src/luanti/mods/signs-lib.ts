// Draws the texts that signs_lib draws wrong or in hairlines, in its own letters and at its own places.

import { MAX_FIT_PIXELS } from "../../core/base/limits.js";
import { isWithin } from "../../core/base/problems.js";
import type { Surface } from "../../core/display.js";
import { colorOfDigit, expandTypedCodes } from "../../core/text/typed-codes.js";
import { FIRST_MARK, isPunctuationOrSymbol, isShape, standsAlone } from "../../core/unicode/properties.js";
import { setText } from "../displays/set-text.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import { type FontFields, prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { signsLibFont, takesAllSigns } from "../font_api/settings.js";
import { isAscii, toCodePoints } from "../platform.js";
import { need, replace, type ServedMod } from "./serve.js";
import {
  ARROW_KEYS,
  drawsWrong,
  losesLetters,
  OWN_ARROWS,
  ownFont,
  type SignsLib,
} from "./signs-lib-font.js";
import { boundedText, entityAt, SERVED } from "./redraw.js";

const ENTITY = "signs_lib:text";
const NEEDED = {
  function: ["set_obj_text", "delete_objects", "spawn_entity"],
  number: ["avgwidth16", "avgwidth32", "lineheight16", "lineheight32"],
  table: ["charwidth16", "charwidth32"],
};

/** A diamond's top line shows this much of the width that the sign declares. */
const SHOWN_SHARE = 0.8;

const sizeOf = (sign: ModTable): number => ((tonumber(sign.font_size) ?? 0) >= 31 ? 32 : 16);

/** Gives nothing for a node that is not a sign as signs_lib registers them. */
function surfaceOf(signsLib: SignsLib, sign: ModTable, stretch: number): Surface | undefined {
  const number = (key: string): number => tonumber(sign[key]) ?? NaN;
  const size = sizeOf(sign);
  const lineHeight = signsLib[`lineheight${size}`] as number;
  const lines = number("number_of_lines");
  const pitch = lineHeight + number("line_spacing");
  const left = number("x_offset");
  const top = number("y_offset");
  const width =
    (Math.floor((signsLib[`avgwidth${size}`] as number) * number("chars_per_line")) *
      number("horiz_scaling")) /
    stretch;
  const height = pitch * lines * number("vert_scaling");
  const isSound =
    Math.min(width, height, lines, pitch) >= 1 &&
    isWithin(width * height, 1, 4 * MAX_FIT_PIXELS) &&
    isWithin(left + top, -Infinity, Infinity);
  if (!isSound || sign.entity_info === undefined) return undefined;
  // signs_lib counts a space after each line that it centres.
  const space = tonumber((signsLib[`charwidth${size}`] as ModTable)[" "]) ?? 0;
  const box = { left: left - space / 2, top, width, height: (lines - 1) * pitch + lineHeight };
  // A texture that is scaled up may be that of a diamond or a shield, whose corners are not part of the sign.
  const shown = number("horiz_scaling") > 1 ? (SHOWN_SHARE * width) / number("horiz_scaling") : width;
  return { width, height, box, rows: { pitch, height: lineHeight, wrappedLeft: left, shown } };
}

/** It also takes what signs_lib has only as hairlines, and frames and blocks, but no text for another symbol alone. */
function isNeeded(signsLib: SignsLib, text: string, chosen: FontFields, isUnifont: boolean): boolean {
  const own = ownFont(signsLib, 16, false);
  const font = own === undefined ? undefined : prepare(own, chosen);
  return toCodePoints(text).some((code) => {
    if (code < 0x80) return false;
    if (code > 0xffff || isShape(code) || (code >= FIRST_MARK && !standsAlone(code))) return true;
    const source = font?.fontWith(code);
    const isBetter =
      source !== undefined &&
      (source.isPicture(code) || (source.density() > 1 && !isPunctuationOrSymbol(code)));
    return isBetter || (font !== undefined && drawsWrong(signsLib, code, isUnifont));
  });
}

/** No letter is taken for narrower than those of the "Unicode font" switch. */
function mayPassEdge(signsLib: SignsLib, size: number, line: string, { width, box }: Surface): boolean {
  const widths = signsLib[`charwidth${size}`] as Record<string, number | undefined>;
  const needed = line.split("").reduce((sum, byte) => sum + Math.max(widths[byte] ?? 0, size / 2), size);
  return needed > width - Math.abs(box.left);
}

/** signs_lib shows one space between words, none at the ends of a line, and no tab. */
function withSingleSpaces(text: string): string {
  const [untabbed] = string.gsub(text, "\t", "");
  const [single] = string.gsub(`\n${untabbed}\n`, " +", " ");
  const [trimmed] = string.gsub(single, " ?\n ?", "\n");
  return string.sub(trimmed, 2, -2);
}

type SetText = SignsLib["set_obj_text"];

/** signs_lib makes a new entity for each text. It gets the texture of the old one, to show while its own waits. */
function drawing(signsLib: SignsLib, original: SetText): SetText {
  return (pos, typed, ...rest) => {
    const takesAll = takesAllSigns();
    const fontName = signsLibFont();
    const text = typeof typed === "string" ? boundedText(typed) : "";
    const chosen = text === "" ? undefined : getFont(fontName);
    if (chosen === undefined) return original(pos, typed, ...rest);
    const meta = minetest.get_meta(pos);
    const isUnifont = meta.get_string("unifont") === "1";
    const stretch = meta.get_string("widefont") === "1" ? 2 : 1;
    const sign = minetest.registered_nodes[minetest.get_node(pos).name] ?? {};
    const surface = surfaceOf(signsLib, sign, stretch);
    if (surface === undefined) return original(pos, typed, ...rest);
    const lines = Number(sign.number_of_lines);
    const shown = text.split("\n").slice(0, lines);
    const isTaken =
      takesAll ||
      (!isAscii(text) && isNeeded(signsLib, text, chosen, isUnifont)) ||
      (shown.some((line) => mayPassEdge(signsLib, sizeOf(sign), line, surface)) &&
        losesLetters(signsLib, pos, shown.join("\n")));
    if (!isTaken) return original(pos, typed, ...rest);

    // An owner who has all signs taken, or names a font, wants another look than signs_lib's.
    const own = takesAll || fontName !== "" ? undefined : ownFont(signsLib, sizeOf(sign), isUnifont);
    const expanded = expandTypedCodes(
      withSingleSpaces(text),
      ARROW_KEYS,
      own === undefined ? undefined : OWN_ARROWS,
    );
    const color = colorOfDigit(tostring(sign.default_color ?? 0));
    const display = { ...SERVED, lines, color, halign: "left" as const, aspectRatio: stretch / 2 };
    const renderer = { font: own ?? chosen, lastFallback: own && chosen, display, surface };
    const { textures } = (entityAt(pos, ENTITY)?.object.get_properties?.() ?? {}) as Properties;
    signsLib.delete_objects(pos);
    signsLib.spawn_entity(pos, textures?.[0] ?? BLANK_TEXTURE.texture, rest[0] ?? "");
    const entity = entityAt(pos, ENTITY);
    if (entity !== undefined) setText(entity.object, entity, expanded, renderer);
  };
}

export const SIGNS_LIB: ServedMod = {
  name: "signs_lib",
  needs: "its version of June 2022 or later",
  owns: (entity) => entity === ENTITY,
  hooks: () => {
    for (const [kind, keys] of pairs(NEEDED)) for (const key of keys) need(kind, `signs_lib.${key}`);
    const signsLib = need<SignsLib>("table", "signs_lib");
    return [replace<SetText>("signs_lib.set_obj_text", (original) => drawing(signsLib, original))];
  },
};
