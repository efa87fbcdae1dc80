// The fonts of a config, whichever kind of entry each is.

import { basename } from "node:path";
import { Font } from "../../src/core/font.js";
import type { FontDefinition } from "../../src/core/font/definition.js";
import { FontRegistry } from "../../src/core/registry.js";
import type { ConfigEntry } from "../../src/node/config.js";
import { namesFamily, statOf } from "../../src/node/files.js";
import { type FontMod, openFontMod, readLicense } from "../../src/node/font-mod.js";
import { withImages } from "../../src/node/image-supply.js";
import type { Warn } from "../../src/portable/messages.js";
import type { Watcher } from "../../src/portable/options.js";
import { findTextures, type Textures } from "../../src/node/textures.js";
import { readRecord } from "../disk/read-record.js";
import { convertFont } from "./build.js";
import { recipeFor } from "./recipe.js";

export interface LoadedConfig {
  readonly registry: FontRegistry;
  /** What the config calls its fonts. */
  readonly keys: string[];
  /** Read only when there is something to draw. */
  readonly textures: () => Textures[];
}

export async function loadEntry(
  entry: ConfigEntry,
  folder: string,
  watcher: Watcher,
): Promise<FontMod & { license: string }> {
  const { onWarning } = watcher;
  if (entry.kind === "inline") return { definition: entry.definition, textures: new Map(), license: "" };
  if (entry.kind === "mod") {
    const {
      definition,
      textures,
      folder: home,
    } = openFontMod(entry.mod, {
      base: folder,
      preferred: entry.key,
      onWarning,
    });
    return {
      definition: { ...definition, ...entry.adjustments } satisfies FontDefinition,
      textures,
      license: readLicense(home),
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
  if (built !== undefined && (gone !== undefined || built === recipeFor(options)))
    return { ...openFontMod(options.out, { onWarning }), license: readLicense(options.out) };
  const { definition, files } = await convertFont(options, { onWarning, signal: watcher.signal });
  return {
    definition,
    license: String(files.get("LICENSE.txt")).trim(),
    textures: new Map(Array.from(files, ([path, bytes]) => [basename(path).toLowerCase(), bytes])),
  };
}

export async function openConfig(path: string, onWarning?: Warn): Promise<LoadedConfig> {
  const config = (await import("../../src/node/config.js")).readConfig(path, onWarning);
  const mods = new Map<string, FontMod>();
  for (const entry of config.entries)
    mods.set(entry.key, await loadEntry(entry, config.folder, { onWarning }));

  const nameOf = (key: string | undefined): string | undefined => mods.get(key ?? "")?.definition.name;
  const registry = new FontRegistry({
    defaultFont: nameOf(config.defaultFont),
    fallbackFont: config.fallbackFonts.flatMap((key) => nameOf(key) ?? []),
    onWarning,
  });
  // The images of a font that the config spells out can only be beside the config.
  const textures = (): Textures[] => [
    ...Array.from(mods.values(), (mod) => mod.textures),
    findTextures(config.folder),
  ];
  for (const [key, { definition }] of mods)
    registry.alias(key, registry.register(withImages(new Font(definition), textures)));
  return {
    registry,
    keys: [...mods.keys()],
    textures,
  };
}
