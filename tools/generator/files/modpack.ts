// A modpack's files, by path: the game's mods, the fonts, and the mod that gives the pack's settings.

import type { FontDefinition } from "../../../src/core/font/definition.js";
import type { Files } from "../../../src/node/file-map.js";
import { fontModName } from "../../../src/node/options.js";
import { essentialFiles } from "./font-mod.js";
import { luaString } from "./registration.js";

export interface PackedFont {
  readonly definition: FontDefinition;
  readonly images: Files;
  readonly license: string;
}

export interface Modpack {
  readonly name: string;
  readonly fonts: readonly PackedFont[];
  readonly defaultFont: string | undefined;
  readonly fallbackFonts: readonly string[];
  /** The compiled mods, and the files of the pack's top folder. */
  readonly ready: Files;
}

const SETUP_MOD = "signfont_setup";

function setupLua({ defaultFont, fallbackFonts }: Modpack): string {
  return `-- Gives the pack's settings, for a server whose owner has not set them.

if font_api.set_defaults then
	font_api.set_defaults({
		default_font = ${defaultFont === undefined ? "nil" : luaString(defaultFont)},
		fallback_font = ${luaString(fallbackFonts.join(", "))},
		fit_text = true,
	})
else
	minetest.log("error", "[signfont] Signs stay as they were, since the game loads the font_api of " ..
		minetest.get_modpath("font_api") .. " in the place of the pack's. Delete that folder, and start the server again.")
end
`;
}

export function modpackFiles(pack: Modpack): Files {
  const files = new Map(pack.ready);
  const put = (path: string, text: string): void => void files.set(path, Buffer.from(text));
  put(
    "modpack.conf",
    `name = ${pack.name}\ntitle = signfont\ndescription = Shows the text of signs whole, and in every language.\nmin_minetest_version = 5.6\n`,
  );
  put(
    `${SETUP_MOD}/mod.conf`,
    `name = ${SETUP_MOD}\ndescription = The settings of this pack.\ndepends = font_api\n`,
  );
  put(`${SETUP_MOD}/init.lua`, setupLua(pack));
  // The game's settings menu should show the default that holds.
  const types = "font_api/settingtypes.txt";
  put(types, String(files.get(types)).replace(/^(font_api\.fit_text .*)false$/m, "$1true"));

  for (const { definition, images, license } of pack.fonts) {
    for (const [path, bytes] of essentialFiles(definition, images, definition.name, license))
      files.set(`${fontModName(definition.name)}/${path}`, bytes);
  }
  return files;
}
