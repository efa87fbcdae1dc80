// `signfont build`: checks the options, converts the font in a process of its own, and installs the mod.

import { type FontDefinition, glyphFile, sheetFile } from "../../src/core/definition.js";
import { SignfontError } from "../../src/core/errors.js";
import { findEntry, FONT_FILE, readBytes } from "../../src/node/files.js";
import { readFontJson } from "../../src/node/font-mod.js";
import {
  type BuildOptions,
  type BuildResult,
  modSuffix,
  type SourceOptions,
  type Watcher,
} from "../../src/node/options.js";
import { digest, installMod } from "../disk/mod.js";
import type { Converted } from "./convert.js";
import { isolated } from "./isolate.js";

export async function checkOptions(options: SourceOptions): Promise<SourceOptions> {
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]: [string, unknown]) => value !== undefined),
  );
  const problem = (await import("../../src/node/schema.js")).shapeProblem("source", given)?.cause;
  if (problem !== undefined)
    throw new SignfontError("BAD_OPTION", `${problem}${problem.endsWith("?") ? "" : "."}`);
  if (options.source.length === 0)
    throw new SignfontError("BAD_OPTION", "source is empty. Name a font file.");
  return options;
}

/** Changes with anything that changes the built font, but not with where the files lie. */
export function recipeFor(options: SourceOptions): string {
  const { source, charsFrom = [], out: _out, force: _force, ...rest } = options;
  const settings = Object.entries<unknown>(rest).filter(([, value]) => value !== undefined);
  const contents = [source, charsFrom].flat().map((file) => digest(readBytes(file, FONT_FILE)));
  return digest(JSON.stringify([settings.sort(([a], [b]) => (a < b ? -1 : 1)), contents]));
}

/** The textures of the font that a folder holds. A glyph that its author added is not in font.json. */
function earlierTextures(folder: string): string[] {
  const json = findEntry(folder, "font.json");
  if (json === undefined) return [];
  let definition: FontDefinition;
  try {
    definition = readFontJson(json);
  } catch {
    return []; // It is being replaced by force, and says nothing that can be trusted.
  }
  return texturesOf(definition).map((file) => `textures/${file}`);
}

function texturesOf({ name, widths, sheets }: FontDefinition): string[] {
  const codes = Object.keys(widths).map(Number);
  if (sheets === undefined) return codes.map((code) => glyphFile(name, code));
  const count = Math.ceil(codes.length / (sheets.columns * sheets.rows));
  return Array.from({ length: count }, (_, sheet) => sheetFile(name, sheet));
}

export function convertFont(options: SourceOptions, watcher: Watcher): Promise<Converted> {
  return isolated("convert", () => checkOptions(options), watcher);
}

export async function buildMod({
  onWarning,
  onProgress,
  signal,
  ...options
}: BuildOptions): Promise<BuildResult> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    onWarning?.(message);
  };
  const { definition, files, size, missing } = await convertFont(options, {
    onWarning: warn,
    onProgress,
    signal,
  });
  const out = options.out ?? `font_${modSuffix(definition.name)}`;
  const recipe = recipeFor({ ...options, name: definition.name });
  const earlier = (): string[] => earlierTextures(out);
  await installMod(out, {
    files,
    recipe,
    earlier,
    needsApi: true,
    force: options.force,
    onWarning: warn,
    signal,
  });
  return { name: definition.name, out, size, definition, missing, warnings };
}
