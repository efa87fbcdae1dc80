// Reads what a folder says that signfont wrote in it.
//
// A mod without a signfont.sum has checksums at the end of its init.lua, but none of its textures.

import { join } from "node:path";
import type { FontDefinition } from "../../src/core/font/definition.js";
import { glyphFile, sheetFile } from "../../src/core/font/file-names.js";
import { findEntry, readTextFile, statOf } from "../../src/node/files.js";
import { readFontJson } from "../../src/node/font-json.js";
import { DATA_FILE } from "../../src/portable/limits.js";
import {
  digest,
  isInsideMod,
  type ModRecord,
  NO_CHECKSUM,
  parseRecord,
  RECORD_FILE,
} from "../../src/portable/record.js";

const SEAL_HEADING = "\n-- Written by signfont, which replaces a file only while it has this checksum:\n";
const SEAL_LINE = /^-- (\S+) ([\da-f]{16})$/gm;
const SEALED_RECIPE = "(source)";

/** Gives "" where there is no such file. */
export function textIn(folder: string, file: string): string {
  const path = findEntry(folder, file);
  return path !== undefined && statOf(path)?.isFile() === true ? readTextFile(path, DATA_FILE) : "";
}

/** A glyph that the mod's author has added to a font of sheets is in none of them. */
export function imageFilesOf({ name, widths, sheets }: FontDefinition): string[] {
  const { runs = [], columns = 1, rows = 1 } = sheets ?? {};
  const single = new Set(Object.keys(widths).map(Number));
  let tiles = 0;
  for (let at = 0; at < runs.length; tiles += runs[at + 1], at += 2)
    for (let step = 0; step < runs[at + 1]; step++) single.delete(runs[at] + step);
  return [
    ...Array.from({ length: Math.ceil(tiles / (columns * rows)) }, (_, sheet) => sheetFile(name, sheet)),
    ...Array.from(single, (code) => glyphFile(name, code)),
  ];
}

export function definitionIn(folder: string): FontDefinition | undefined {
  try {
    return readFontJson(join(folder, "font.json"));
  } catch {
    return undefined; // It is gone or broken, so its textures count as the author's own.
  }
}

function readSeal(folder: string): ModRecord | undefined {
  const lua = textIn(folder, "init.lua");
  const sums = new Map(Array.from(lua.matchAll(SEAL_LINE), ([, path, sum]) => [path, sum]));
  if (!sums.has("init.lua")) return undefined;
  const unsealed = lua.replace(SEAL_HEADING, "").replace(SEAL_LINE, "");
  if (sums.get("init.lua") === digest(unsealed.trim())) sums.set("init.lua", digest(lua.trim()));
  const recipe = sums.get(SEALED_RECIPE);
  for (const path of sums.keys()) if (!isInsideMod(path)) sums.delete(path);
  if (recipe === undefined) return { kind: "font_api", sums };

  const definition = definitionIn(folder);
  for (const file of definition === undefined ? [] : imageFilesOf(definition))
    sums.set(`textures/${file}`, NO_CHECKSUM);
  const font =
    /^title = Font: (.*), \d+ px$/m.exec(textIn(folder, "mod.conf"))?.[1] ??
    /^The glyphs of this mod are drawn from (.*)\.$/m.exec(textIn(folder, "license.txt"))?.[1];
  return { kind: "font", name: definition?.name, font, recipe, sums };
}

export function readRecord(folder: string): ModRecord | undefined {
  return parseRecord(textIn(folder, RECORD_FILE)) ?? readSeal(folder);
}
