// A font as the files of its mod, by path.

import type { FontDefinition } from "../../../src/core/font/definition.js";
import { PRIVATE_FOLDER } from "../../../src/core/font/file-names.js";
import type { Files } from "../../../src/node/file-map.js";
import { fontModName } from "../../../src/node/options.js";
import type { Names } from "../faces/face.js";
import {
  REGISTRATION_TYPES,
  registrationJson,
  registrationLua,
  registrationModule,
  SHAPING_FILE,
  shapingLua,
} from "./registration.js";

export interface Credit extends Names {
  /** Of the source, without its folder. */
  readonly fileName: string;
}

/** The one mod of the released pack. It brings font_api's API under another mod name, so a font can depend on neither. */
export const PACK_MOD = "signfont";

const WITHOUT_API = `if not rawget(_G, "font_api") then
	minetest.log("error", "A font is not registered, since neither the mod font_api nor the mod ${PACK_MOD} is enabled.")
	return
end

`;

const MAX_TITLE = 200;

export function imageFolder({ inline }: FontDefinition): string {
  return inline === true ? PRIVATE_FOLDER : "textures";
}

/** Text from a font file, safe for one line of a mod.conf. */
function oneLine(text: string): string {
  return Array.from(text.replace(/[\p{Cc}\p{Cf}\p{Z}]+/gu, " ").trim())
    .slice(0, MAX_TITLE)
    .join("");
}

export function titleOf({ family, style, fileName }: Pick<Credit, "family" | "style" | "fileName">): string {
  return oneLine(family === "" ? fileName : `${family} ${style}`);
}

function license(credits: readonly Credit[]): string {
  const sections = credits.map((credit) => {
    const stated = [credit.copyright, credit.license].filter((text) => text !== "");
    const unstated =
      "The source states no copyright or licence. Find out its terms before you share this mod.";
    const text = (stated.length > 0 ? stated.join("\n\n") : unstated)
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\n\t]/gu, "");
    return `The glyphs of this mod are drawn from ${titleOf(credit)}.\n\n${text}\n`;
  });
  return sections.join("\n----\n\n");
}

const asFiles = (texts: Record<string, string>): Files =>
  new Map(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));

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
    "init.lua": WITHOUT_API + registrationLua(definition),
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
    ...essentialFiles(definition, textures, `${titleOf(credits[0])}, ${size} px`, license(credits)),
    ...asFiles({ "index.mjs": registrationModule(definition), "index.d.mts": REGISTRATION_TYPES }),
    ["screenshot.png", specimen],
  ]);
}
