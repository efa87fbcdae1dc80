// Finds the font mod that a user names, and reads one of its fonts: from font.json, else from its Lua.

import { basename, resolve } from "node:path";
import { SignfontError } from "../core/base/errors.js";
import { describe } from "../core/base/problems.js";
import type { FontDefinition } from "../core/font/definition.js";
import { changedImages, withChangedImages } from "./edits.js";
import { filesOfFolder, findEntry, readTextFile, statOf } from "./files.js";
import { readFontJson } from "./font-json.js";
import { DATA_FILE } from "../portable/limits.js";
import { readLuaFonts } from "./lua-fonts.js";
import { glyphFiles } from "./measure-textures.js";
import { packagePath } from "./modules.js";
import type { LoadOptions } from "../portable/options.js";
import type { Warn } from "../portable/messages.js";
import { parseRecord, RECORD_FILE } from "../portable/record.js";
import { findTextures, type Textures } from "./textures.js";

export interface FontMod {
  readonly definition: FontDefinition;
  readonly textures: Textures;
}

export interface OpenedMod extends FontMod {
  readonly folder: string;
  /** The names of all the mod's fonts. */
  readonly names: readonly string[];
}

export interface Choice extends LoadOptions {
  /** The folder that a relative path counts from. */
  readonly base?: string;
  /** The font to take if the mod has one of this name, where `name` is absent. */
  readonly preferred?: string;
}

export const BUNDLED_FONTS = ["dejavu", "dejavu_mono"];

/** A reference is a folder or a bundled font, in that order, optionally followed by ":" and one of its fonts. */
function locate(reference: string, base = ""): { folder: string; name?: string } | undefined {
  const folder = base === "" ? reference : resolve(base, reference);
  if (statOf(folder)?.isDirectory() === true) return { folder };
  if (BUNDLED_FONTS.includes(reference)) return { folder: packagePath("fonts", reference) };
  const choice = statOf(folder) === undefined ? /^([^:]*(?::[\\/][^:]*)?):([\w.-]+)$/.exec(reference) : null;
  const mod = choice === null ? undefined : locate(choice[1], base);
  return mod === undefined ? undefined : { ...mod, name: choice?.[2] };
}

export function namesFontMod(reference: string): boolean {
  return locate(reference) !== undefined;
}

function findMod(reference: string, base = ""): { folder: string; name?: string } {
  const mod = locate(reference, base);
  if (mod !== undefined) return mod;
  const path = base === "" ? reference : resolve(base, reference);
  const cause =
    statOf(path) === undefined
      ? `does not exist. Name a font mod's folder, or one of ${BUNDLED_FONTS.join(", ")}`
      : 'is a file, not a font mod\'s folder. Make a mod of a font file with "signfont build"';
  throw new SignfontError("BAD_FONT_MOD", `${path} ${cause}.`);
}

export function texturesOfMod(reference: string): Textures {
  return findTextures(findMod(reference).folder);
}

function chooseName(
  folder: string,
  names: readonly string[],
  { name, preferred, onWarning }: Choice,
): string {
  if (name !== undefined && !names.includes(name)) {
    throw new SignfontError(
      "NO_FONT",
      `${folder} has no font ${describe(name)}. It has ${names.join(", ")}.`,
    );
  }
  const asked = [name, preferred].find((each) => each !== undefined && names.includes(each));
  if (asked !== undefined) return asked;
  const chosen = names.find((each) => each === basename(resolve(folder)).replace(/^font_/, "")) ?? names[0];
  if (names.length > 1) {
    const other = names.find((each) => each !== chosen) ?? "";
    onWarning?.(
      `${folder} has the fonts ${names.join(", ")}, and "${chosen}" is used. To choose, write ${folder}:${other}.`,
    );
  }
  return chosen;
}

/** A built mod's font.json has the measures of its last build, and its maker may have drawn on since. */
function withEdits(
  folder: string,
  built: FontDefinition,
  textures: ReadonlyMap<string, string>,
  warn: Warn,
): FontDefinition {
  const file = findEntry(folder, RECORD_FILE);
  const record = file === undefined ? undefined : parseRecord(readTextFile(file, DATA_FILE));
  if (record?.kind !== "font" || folder.startsWith(packagePath("fonts"))) return built;
  const images = changedImages(folder, built, textures, record, warn);
  return withChangedImages(built, images, warn);
}

export function openFontMod(reference: string, choice: Choice = {}): OpenedMod {
  const { folder, name = choice.name } = findMod(reference, choice.base);
  const textures = findTextures(folder);
  const json = findEntry(folder, "font.json");
  const stated =
    json === undefined
      ? undefined
      : withEdits(folder, readFontJson(json), textures, (message) => choice.onWarning?.(message));
  const fonts =
    stated === undefined
      ? readLuaFonts(folder, textures, choice.onWarning)
      : new Map([[stated.name, () => stated]]);
  const names = [...fonts.keys()];
  const definition = (fonts.get(chooseName(folder, names, { ...choice, name })) as () => FontDefinition)();
  const miscased = glyphFiles(textures).find(({ path }) => /[A-Z][^_]*$/.test(basename(path)));
  if (miscased !== undefined) {
    const wayOut = `"signfont make-lua ${definition.name}" renames such files`;
    choice.onWarning?.(`The game will not find ${miscased.path}, since it asks in lower case; ${wayOut}.`);
  }
  return { definition, textures, folder, names };
}

/** Gives the files of a mod that opening it may read. */
export function inputsOfMod(reference: string): string[] {
  return (filesOfFolder(findMod(reference).folder) ?? []).filter((file) =>
    /\.(json|lua|png)$|^(licen[cs]e|copying)/i.test(basename(file)),
  );
}

/** Gives the text of a mod's licence file, or "". */
export function readLicense(folder: string): string {
  const paths = ["license.txt", "license", "license.md", "licence.txt", "copying"].flatMap(
    (file) => findEntry(folder, file) ?? [],
  );
  const path = paths.find((each) => statOf(each)?.isFile() === true);
  return path === undefined ? "" : readTextFile(path, DATA_FILE).trim();
}
