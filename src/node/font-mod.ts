// A font mod on disk to its fonts: from font.json, else from its Lua read as data, else from its PNGs.

import { basename, join, resolve } from "node:path";
import { definitionProblem, FONT_FORMAT, type FontDefinition, OPTIONAL_KEYS } from "../core/definition.js";
import { refuseNewerFormat, SignfontError } from "../core/errors.js";
import { findEntry, listFiles, messageOf, packagePath, statOf, type Warn } from "./files.js";
import { JsonFile, valueOf } from "./json.js";
import { looseKey, looseScalar } from "./loose.js";
import { findRegistrations, type Registration } from "./lua-data.js";
import { glyphFiles, measureTextures } from "./measure-textures.js";
import type { LoadOptions } from "./options.js";
import { DATA_FILE, readText } from "./text-file.js";
import { findTextures, type Textures } from "./textures.js";

export interface FontMod {
  readonly definition: FontDefinition;
  readonly textures: Textures;
}

export const BUNDLED_FONTS = ["dejavu", "dejavu_mono"];

const KEYS = new Map(
  ["format", "name", "height", "widths", "default", ...OPTIONAL_KEYS].map((key) => [looseKey(key), key]),
);

/** A folder of that name comes before a bundled font. */
export function fontFolder(folderOrName: string, base = ""): string {
  const folder = base === "" ? folderOrName : resolve(base, folderOrName);
  const stats = statOf(folder);
  if (stats?.isDirectory() === true) return folder;
  if (BUNDLED_FONTS.includes(folderOrName)) return packagePath("fonts", folderOrName);
  const cause =
    stats === undefined
      ? `does not exist. Name a font mod's folder, or one of ${BUNDLED_FONTS.join(", ")}`
      : 'is a file, not a font mod\'s folder. Make a mod of a font file with "signfont build"';
  throw new SignfontError("BAD_FONT_MOD", `${folder} ${cause}.`);
}

/** Leaves out the keys that a mod keeps for itself. */
function knownFields(fields: object): Partial<FontDefinition> {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([written, value]: [string, unknown]) => {
      const key = KEYS.get(looseKey(written));
      if (key === undefined || value === undefined || value === null) return [];
      return [[key, key === "name" ? value : looseScalar(value)]];
    }),
  );
}

function checked(fields: Partial<FontDefinition>, file: string): FontDefinition {
  const problem = definitionProblem(fields);
  if (problem !== undefined)
    throw new SignfontError("BAD_FONT_MOD", `${file} is not a valid font: ${problem}.`);
  return fields as FontDefinition;
}

export function readFontJson(path: string): FontDefinition {
  const fields = knownFields(valueOf(new JsonFile(path, "BAD_FONT_MOD").root) as object);
  const format: unknown = fields.format ?? FONT_FORMAT;
  refuseNewerFormat(path, format, FONT_FORMAT);
  if (format !== FONT_FORMAT)
    throw new SignfontError("BAD_FONT_MOD", `${path} is not a valid font: format must be 1.`);
  return checked(fields, path);
}

function registrationsIn(folder: string, onWarning: Warn | undefined): (Registration & { file: string })[] {
  const files = listFiles(folder, 2).filter((file) => /\.lua$/i.test(file));
  files.sort((a, b) => Number(b.toLowerCase() === "init.lua") - Number(a.toLowerCase() === "init.lua"));
  return files.flatMap((name) => {
    const file = join(folder, name);
    const lua = readText(file, DATA_FILE);
    try {
      return lua.includes("register_font") ? findRegistrations(lua).map((found) => ({ ...found, file })) : [];
    } catch (error) {
      onWarning?.(`${file} is not valid Lua (${messageOf(error)}), so the font is measured from its PNGs.`);
      return [];
    }
  });
}

function readFromLua(
  folder: string,
  textures: ReadonlyMap<string, string>,
  options: LoadOptions,
): FontDefinition {
  const registrations = registrationsIn(folder, options.onWarning);
  const named = registrations.flatMap(({ name }) => name ?? []);
  // File names keep the case of the font's name, which the index of textures has lost.
  const drawn = glyphFiles(textures).map(({ font, path }) => basename(path).slice(5, 5 + font.length));
  const names = named.length > 0 ? named : drawn;
  const wanted = [options.name, basename(resolve(folder)).replace(/^font_/, "")];
  const name = wanted.find((each) => each !== undefined && names.includes(each)) ?? names.at(0);
  if (name === undefined) {
    const lacks = "no font.json, no register_font call and no textures/font_NAME_XXXX.png";
    throw new SignfontError(
      "BAD_FONT_MOD",
      `${folder} is not a font mod: it has ${lacks}. Name the mod's own folder.`,
    );
  }

  const registration = registrations.find((each) => each.name === name) ?? registrations.at(0);
  const written = registration?.fields ?? {};
  const fields = { ...knownFields(written), name };
  const computed = Object.keys(written).filter(
    (key) => written[key] === undefined && /margin|spacing/i.test(key),
  );
  if (computed.length > 0) {
    options.onWarning?.(
      `${registration?.file ?? folder} computes ${computed.join(" and ")}; 0 is used instead.`,
    );
  }
  if (fields.widths === undefined || fields.height === undefined || Array.isArray(fields.widths)) {
    const { height, widths } = measureTextures(name, textures, folder);
    fields.height ??= height;
    if (fields.widths === undefined || Array.isArray(fields.widths)) fields.widths = widths;
  }
  return checked(fields, registration?.file ?? folder);
}

export function readFontMod(folder: string, options: LoadOptions = {}): FontMod {
  const textures = findTextures(folder);
  const json = findEntry(folder, "font.json");
  const definition = json === undefined ? readFromLua(folder, textures, options) : readFontJson(json);
  const miscased = glyphFiles(textures).find(({ path }) => /[A-Z][^_]*$/.test(basename(path)));
  if (miscased !== undefined) {
    const wayOut = `"signfont make-lua ${definition.name}" renames such files`;
    options.onWarning?.(`The game will not find ${miscased.path}, since it asks in lower case; ${wayOut}.`);
  }
  return { definition, textures };
}

/** The text of a mod's licence file, or "". */
export function readLicense(folder: string): string {
  const paths = ["license.txt", "license", "license.md", "licence.txt", "copying"].flatMap(
    (file) => findEntry(folder, file) ?? [],
  );
  const path = paths.find((each) => statOf(each)?.isFile() === true);
  return path === undefined ? "" : readText(path, DATA_FILE).trim();
}
