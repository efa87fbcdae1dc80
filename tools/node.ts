// The entry point "signfont/node". Every name here is a promise to the programs that import it.

/* eslint-disable @typescript-eslint/require-await -- async, so that bad input rejects instead of throwing */

import { Font } from "../src/core/font.js";
import type { FontRegistry } from "../src/core/registry.js";
import { fontFolder, type LoadOptions, readFontMod } from "../src/node/font-mod.js";
import { type DrawOptions, drawPng, findTextures } from "../src/node/textures.js";
import { openConfig } from "./build/config.js";

export { buildFont, type BuildOptions, type BuildResult } from "./build/build.js";
export type { DrawOptions, LoadOptions };

/** The font of a mod's folder, or a bundled one by name. A mod's Lua is read as data, never run. */
export async function loadFont(folderOrBundledName: string, options: LoadOptions = {}): Promise<Font> {
  return new Font(readFontMod(fontFolder(folderOrBundledName), options).definition);
}

/** The fonts of a signfont.json. One whose mod is absent or out of date is converted in memory; nothing is written. */
export async function loadConfig(
  path: string,
  options: Pick<LoadOptions, "onWarning"> = {},
): Promise<FontRegistry> {
  return (await openConfig(path, options.onWarning)).registry;
}

/** A PNG of a texture string, as the client composes it from the images of these mods or bundled fonts. */
export async function drawTexture(
  texture: string,
  fontFolders: string | readonly string[],
  options: DrawOptions = {},
): Promise<Uint8Array> {
  return drawPng(
    texture,
    [fontFolders].flat().map((folder) => findTextures(fontFolder(folder))),
    options,
  );
}
