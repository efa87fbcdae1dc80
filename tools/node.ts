// The entry point "signfont/node". Every name here is a promise to the programs that import it.

/* eslint-disable @typescript-eslint/require-await -- async, so that bad input rejects instead of throwing */

import { checkCallback, checkObject, checkString, wrongType } from "../src/core/base/arguments.js";
import { Font } from "../src/core/font.js";
import { FontRegistry } from "../src/core/registry.js";
import { openFontMod, texturesOfMod } from "../src/node/font-mod.js";
import { texturesOfFont, withTextures } from "../src/node/image-supply.js";
import type {
  BuildOptions,
  BuildResult,
  LoadOptions,
  SourceOptions,
  Watcher,
} from "../src/portable/options.js";
import { drawPng, type Textures } from "../src/node/textures.js";
import type { DrawOptions } from "../src/preview/draw.js";
import { buildEntries } from "./commands/build-config.js";
import { buildMod } from "./commands/build.js";
import { openConfig } from "./commands/config.js";

export type { BuildOptions, BuildResult, DrawOptions, LoadOptions };

function checkWatcher<T extends Watcher>(options: T): T {
  const { onWarning, onProgress, signal } = checkObject("BAD_OPTION", "The options", options);
  checkCallback("onWarning", onWarning);
  checkCallback("onProgress", onProgress);
  if (!((signal ?? AbortSignal.abort()) instanceof AbortSignal))
    throw wrongType("BAD_OPTION", "signal", "an AbortSignal", signal);
  return options;
}

const checkFolder = (folder: string): string => checkString("BAD_OPTION", "A font mod's folder", folder);
const checkConfigPath = (path: string): string => checkString("BAD_OPTION", "A config's path", path);

/** Turns font files into a font mod on disk, as `signfont build` does. */
export async function buildFont(options: BuildOptions): Promise<BuildResult> {
  return buildMod(checkWatcher(options));
}

/** The font of a mod's folder, or a bundled one by name. A mod's Lua is read as data, never run. */
export async function loadFont(folderOrBundledName: string, options: LoadOptions = {}): Promise<Font> {
  const { name, onWarning } = checkWatcher(options);
  const { definition, textures } = openFontMod(checkFolder(folderOrBundledName), { name, onWarning });
  return withTextures(new Font(definition), () => [textures], onWarning);
}

/** The fonts of a signfont.json. One whose mod is absent or out of date is converted in memory; nothing is written. */
export async function loadConfig(
  path: string,
  options: Pick<LoadOptions, "onWarning"> = {},
): Promise<FontRegistry> {
  return (await openConfig(checkConfigPath(path), checkWatcher(options).onWarning)).registry;
}

/** Builds each font of a signfont.json that has a source, as `signfont build` does. */
export async function buildConfig(
  path: string,
  options: Pick<BuildOptions, "force" | keyof Watcher> = {},
): Promise<BuildResult[]> {
  const { force, onWarning, onProgress, signal } = checkWatcher(options);
  const buildOne = (source: SourceOptions): Promise<BuildResult> =>
    buildMod({ ...source, onWarning, onProgress, signal });
  return buildEntries(checkConfigPath(path), force, buildOne, (message) => onWarning?.(message));
}

type ImageOwner = string | Font | FontRegistry;

function texturesOf(owner: ImageOwner): Textures[] {
  if (owner instanceof FontRegistry) return owner.names.flatMap((name) => texturesOfFont(owner.get(name)));
  if (owner instanceof Font) return texturesOfFont(owner);
  if (typeof owner === "string") return [texturesOfMod(owner)];
  throw wrongType("BAD_OPTION", "A font to draw with", "a Font, a FontRegistry or a mod's folder", owner);
}

/** A PNG of a texture string, as the client composes it from the images of these fonts, registries or mods. */
export async function drawTexture(
  texture: string,
  fonts: ImageOwner | readonly ImageOwner[],
  options: DrawOptions = {},
): Promise<Uint8Array> {
  return drawPng(texture, [...new Set([fonts].flat().flatMap(texturesOf))], options);
}
