// `signfont build`: checks the options, converts the font in a process of its own, and installs the mod.

import type { Edits } from "../../src/portable/edits.js";
import {
  type BuildOptions,
  type BuildResult,
  fontModName,
  type SourceOptions,
  type Watcher,
} from "../../src/portable/options.js";
import { installMod } from "../disk/mod.js";
import { checkOptions } from "../generator/check-options.js";
import type { Converted } from "../generator/convert.js";
import { runInReader } from "../reader/run.js";
import { findEdits, placeEdits } from "./edits.js";
import { recipeFor } from "./recipe.js";

export function convertFont(options: SourceOptions, watcher: Watcher, edits?: Edits): Promise<Converted> {
  return runInReader("convert", options, { ...watcher, check: checkOptions, edits });
}

export async function buildMod({
  onWarning,
  onProgress,
  signal,
  ...options
}: BuildOptions): Promise<BuildResult> {
  // Warnings wait for the end, since those about a font that is then not built would only bury the error.
  const gathered = new Set<string>();
  const watcher = { onWarning: (message: string) => void gathered.add(message), onProgress, signal };
  // Where the font's own name gives its folder, the edits there are found only after a first conversion.
  const plain = options.out === undefined ? await convertFont(options, watcher) : undefined;
  const out = options.out ?? fontModName(plain?.definition.name ?? "");
  const given = plain?.definition.name ?? options.name;
  const found = options.force === true ? undefined : await findEdits(out, options, given, watcher.onWarning);
  const converted = (found === undefined ? plain : undefined) ?? (await convertFont(options, watcher, found));
  const { definition, files, size, missing, available, scripts, identity, designs } = converted;
  const { name } = definition;
  const { loss, ...authored } = placeEdits(found, converted);
  const explainAside = (folder: string): string =>
    loss === undefined
      ? `The glyphs that you edited in a sheet now have files of their own. Your sheet is in ${folder}.`
      : `${loss}. They are set aside in ${folder}. To have them back, build as before and copy them into ${out} again.`;
  const origin = { name, recipe: recipeFor({ ...options, name }), designs: designs.join("; ") };
  await installMod(out, {
    ...watcher,
    claim: { kind: "font", isNamed: options.name !== undefined, ...origin, ...identity },
    files,
    authored,
    explainAside,
    isComplete: true,
    needsApi: true,
    force: options.force,
  });
  const warnings = [...gathered];
  for (const message of warnings) onWarning?.(message);
  return { name, out, size, definition, missing, available, scripts, warnings };
}
