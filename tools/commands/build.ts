// `signfont build`: checks the options, converts the font in a process of its own, and installs the mod.

import {
  type BuildOptions,
  type BuildResult,
  modSuffix,
  type SourceOptions,
  type Watcher,
} from "../../src/node/options.js";
import { installMod } from "../disk/mod.js";
import type { Converted } from "../generator/convert.js";
import { runInReader } from "../reader/run.js";
import { checkOptions, recipeFor } from "./source-options.js";

export function convertFont(options: SourceOptions, watcher: Watcher): Promise<Converted> {
  return runInReader("convert", () => checkOptions(options), watcher);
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
  const watcher = { onWarning: warn, onProgress, signal };
  const { definition, files, size, missing, identity } = await convertFont(options, watcher);
  const { name } = definition;
  const out = options.out ?? `font_${modSuffix(name)}`;
  const recipe = recipeFor({ ...options, name });
  const claim = { kind: "font", name, recipe, isNamed: options.name !== undefined, ...identity } as const;
  await installMod(out, { ...watcher, claim, files, isComplete: true, needsApi: true, force: options.force });
  return { name, out, size, definition, missing, warnings };
}
