// `signfont build`: checks the options, converts the font in a process of its own, and installs the mod.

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
import { withOwnGlyphs } from "./own-glyphs.js";
import { recipeFor } from "./recipe.js";

export function convertFont(options: SourceOptions, watcher: Watcher): Promise<Converted> {
  return runInReader("convert", options, { ...watcher, check: checkOptions });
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
  const { size, missing, available, identity, ...built } = await convertFont(options, watcher);
  const { name } = built.definition;
  const out = options.out ?? fontModName(name);
  const { definition, files } = withOwnGlyphs(out, built, options.force === true, watcher.onWarning);
  const recipe = recipeFor({ ...options, name });
  const claim = { kind: "font", name, recipe, isNamed: options.name !== undefined, ...identity } as const;
  await installMod(out, { ...watcher, claim, files, isComplete: true, needsApi: true, force: options.force });
  const warnings = [...gathered];
  for (const message of warnings) onWarning?.(message);
  return { name, out, size, definition, missing, available, warnings };
}
