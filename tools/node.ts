// The entry point "signfont/node". Every name here is a promise to the programs that import it.

/* eslint-disable @typescript-eslint/require-await -- async, so that bad input rejects instead of throwing */

import { Font } from "../src/core/font.js";
import type { FontRegistry } from "../src/core/registry.js";
import { fontFolder, readFontMod } from "../src/node/font-mod.js";
import type { BuildOptions, BuildResult, DrawOptions, LoadOptions } from "../src/node/options.js";
import { drawPng, findTextures } from "../src/node/textures.js";
import { buildMod } from "./build/build.js";
import { openConfig } from "./build/config.js";

export type { BuildOptions, BuildResult, DrawOptions, LoadOptions };

/** Turns font files into a font mod on disk, as `signfont build` does. */
export async function buildFont(options: BuildOptions): Promise<BuildResult> {
  return buildMod(options);
}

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
