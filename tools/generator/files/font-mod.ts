// A font as the files of its mod, by path.

import { Buffer } from "buffer";
import type { FontDefinition } from "../../../src/core/font/definition.js";
import { PRIVATE_FOLDER } from "../../../src/core/font/file-names.js";
import type { Files } from "../../../src/portable/file-map.js";
import { fontModName } from "../../../src/portable/options.js";
import { type Credit, licenseOf, titleOf } from "./credits.js";
import {
  REGISTRATION_TYPES,
  registrationJson,
  registrationLua,
  registrationModule,
  SHAPING_FILE,
  shapingLua,
} from "./registration.js";

/** The one mod of the released pack. It brings font_api's API under another mod name, so a font can depend on neither. */
export const PACK_MOD = "signfont";

const WITHOUT_API = `if not rawget(_G, "font_api") then
	minetest.log("error", "A font is not registered, since neither the mod font_api nor the mod ${PACK_MOD} is enabled.")
	return
end

`;

export function imageFolder({ inline }: FontDefinition): string {
  return inline === true ? PRIVATE_FOLDER : "textures";
}

const asFiles = (texts: Record<string, string>): Files =>
  new Map(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));

/** Gives the init.lua of a mod that registers these fonts. */
export function initLua(definitions: readonly FontDefinition[]): string {
  return WITHOUT_API + definitions.map((definition) => registrationLua(definition)).join("\n");
}

/** Gives the files by which the game and signfont know a font, with its images and its licence. */
export function essentialFiles(
  definition: FontDefinition,
  images: Files,
  title: string,
  terms: string,
): Files {
  const files = asFiles({
    // Each value starts with a word of ours, since the engine takes one that starts with """ for several lines.
    "mod.conf": `name = ${fontModName(definition.name)}\ntitle = Font: ${title}\ndescription = The font "${definition.name}" for signs and displays.\noptional_depends = font_api, ${PACK_MOD}\n`,
    "init.lua": initLua([definition]),
    "font.json": registrationJson(definition),
    ...(definition.shaping && { [SHAPING_FILE]: shapingLua(definition.shaping) }),
    "LICENSE.txt": terms,
  });
  for (const [file, png] of images) files.set(`${imageFolder(definition)}/${file}`, png);
  return files;
}

export function fontModFiles(
  definition: FontDefinition,
  textures: Files,
  specimen: Buffer,
  credits: readonly Credit[],
  size: number,
): Files {
  return new Map([
    ...essentialFiles(definition, textures, `${titleOf(credits[0])}, ${size} px`, licenseOf(credits)),
    ...asFiles({ "index.mjs": registrationModule(definition), "index.d.mts": REGISTRATION_TYPES }),
    ["screenshot.png", specimen],
  ]);
}
