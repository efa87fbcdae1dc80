// The fonts of a config, whichever kind of entry each is.

import { basename, resolve } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { Font } from "../../src/core/font.js";
import { FontRegistry } from "../../src/core/registry.js";
import type { Config, ConfigEntry } from "../../src/node/config.js";
import { namesFamily, statOf } from "../../src/node/files.js";
import { type FontMod, openFontMod, readLicense } from "../../src/node/font-mod.js";
import { withTextures } from "../../src/node/image-supply.js";
import type { Warn } from "../../src/portable/messages.js";
import type { Watcher } from "../../src/portable/options.js";
import { findTextures, type Textures } from "../../src/node/textures.js";
import { readRecord } from "../disk/read-record.js";
import { convertFont } from "./build.js";
import { findEdits, placeEdits } from "./edits.js";
import { recipeFor } from "./recipe.js";

export interface LoadedConfig {
  readonly registry: FontRegistry;
  /** Every name that its fonts answer to. */
  readonly names: string[];
  /** Read only when there is something to draw. */
  readonly textures: () => Textures[];
}

interface LoadedEntry extends FontMod {
  readonly license: string;
  /** The folder that its images are in, or would be built into. */
  readonly home: string;
}

async function loadEntry(entry: ConfigEntry, folder: string, watcher: Watcher): Promise<LoadedEntry> {
  const { onWarning } = watcher;
  if (entry.kind === "inline")
    return { definition: entry.definition, textures: new Map(), license: "", home: folder };
  if (entry.kind === "mod") {
    const mod = openFontMod(entry.mod, { base: folder, preferred: entry.key, onWarning });
    const definition = { ...mod.definition, ...entry.adjustments };
    return {
      definition,
      textures: mod.textures,
      license: readLicense(mod.folder),
      home: resolve(mod.folder),
    };
  }
  const { options } = entry;
  const built = readRecord(options.out)?.recipe;
  // A server may have the built mod without its source.
  const gone = [options.source, options.charsFrom ?? []]
    .flat()
    .find((file) => statOf(file) === undefined && !namesFamily(file));
  if (built !== undefined && gone !== undefined)
    onWarning?.(
      `Font "${entry.key}": ${gone} does not exist, so the earlier build in ${options.out} is used as it is.`,
    );
  const isBuilt = built !== undefined && (gone !== undefined || built === recipeFor(options));
  const found =
    gone === undefined
      ? await findEdits(options.out, options, options.name, (message) => onWarning?.(message))
      : undefined;
  if (isBuilt && found === undefined)
    return {
      ...openFontMod(options.out, { onWarning }),
      license: readLicense(options.out),
      home: options.out,
    };
  const converted = await convertFont(options, { onWarning, signal: watcher.signal }, found);
  const { definition, files } = converted;
  const { files: edited, loss } = placeEdits(found, converted);
  if (loss !== undefined)
    onWarning?.(
      `Font "${entry.key}": ${loss}. They are still in ${options.out}. To have them, set the entry as it was.`,
    );
  return {
    definition,
    home: options.out,
    license: String(files.get("LICENSE.txt")).trim(),
    textures: new Map([...files, ...edited].map(([path, bytes]) => [basename(path).toLowerCase(), bytes])),
  };
}

export interface EntryFont extends LoadedEntry {
  readonly key: string;
}

/** Entries may share their images only by naming one mod, since the game knows an image by its name alone. */
export async function loadEntries(path: string, config: Config, watcher: Watcher): Promise<EntryFont[]> {
  const fonts: EntryFont[] = [];
  for (const entry of config.entries) {
    const loaded = await loadEntry(entry, config.folder, watcher);
    const { key } = entry;
    const { name } = loaded.definition;
    const rival = fonts.find((other) => other.definition.name === name && other.home !== loaded.home);
    if (rival !== undefined) {
      const cause = `the fonts "${rival.key}" and "${key}" are different, but both have images named font_${name}_XXXX.png`;
      throw new SignfontError("DUPLICATE_FONT", `${path}: ${cause}. Build one of them with another name.`);
    }
    fonts.push({ ...loaded, key });
  }
  return fonts;
}

export async function openConfig(path: string, onWarning?: Warn): Promise<LoadedConfig> {
  const config = (await import("../../src/node/config.js")).readConfig(path, onWarning);
  const fonts = await loadEntries(path, config, { onWarning });
  const registry = new FontRegistry({
    defaultFont: config.defaultFont,
    fallbackFont: config.fallbackFonts,
    onWarning,
  });
  // The images of a font that the config spells out can only be beside the config.
  const textures = (): Textures[] => [...fonts.map((font) => font.textures), findTextures(config.folder)];
  for (const { key, definition } of fonts)
    registry.registerAs(key, withTextures(new Font(definition), textures));
  return { registry, names: fonts.flatMap(({ key, definition }) => [key, definition.name]), textures };
}
