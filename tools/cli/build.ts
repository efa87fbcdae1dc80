// The commands that write mods: build, make-textures, make-lua, mod and pack.

import { SignfontError } from "../../src/core/base/errors.js";
import { statOf } from "../../src/node/files.js";
import { abridge, howToSee } from "../../src/portable/messages.js";
import type { BuildResult, SourceOptions } from "../../src/portable/options.js";
import { buildEntries } from "../commands/build-config.js";
import { buildMod } from "../commands/build.js";
import { makeLua } from "../commands/make-lua.js";
import { makeTextures } from "../commands/make-textures.js";
import { writeGameMod } from "../commands/mod.js";
import { note, print, runInterruptible, warn } from "./terminal.js";

export type BuildFlags = Omit<SourceOptions, "source" | "chars"> & { chars?: string[]; config?: string };

export interface PackFlags {
  config?: string;
  out: string;
  force?: boolean;
  single?: boolean;
}

const DEFAULT_CONFIG = "signfont.json";

const MOST_SCRIPTS = 12;

function leftScriptsNote(
  { taken, left }: BuildResult["scripts"],
  options: SourceOptions,
  isAlone: boolean,
): string {
  const names = left.map((script) => (taken.includes(script) ? `more ${script}` : script));
  const { chars = [options.charsFrom ?? []].flat().length > 0 ? [] : "auto" } = options;
  const sets = left.length > MOST_SCRIPTS ? "all" : [chars, left].flat().join();
  return `Left out: ${abridge(names, MOST_SCRIPTS)}. To add them: ${isAlone ? `--chars ${sets}` : `"chars": "${sets}"`}`;
}

async function buildOne(options: SourceOptions, isAlone = false): Promise<void> {
  const { name, out, size, definition, available, scripts } = await runInterruptible((watcher) =>
    buildMod({ ...options, ...watcher }),
  );
  note(
    `Built "${name}": ${Object.keys(definition.widths).length} glyphs at ${size} px, from ${available} characters.`,
  );
  // An inline font is mostly a fallback, which no player chooses.
  if (isAlone && definition.inline !== true) {
    const { advice, settings } = howToSee(name);
    note(advice);
    for (const line of settings.split("\n")) note(`  ${line}`);
  }
  if (scripts.taken.length > 0) note(`Scripts taken: ${abridge(scripts.taken, MOST_SCRIPTS)}.`);
  if (scripts.left.length > 0) note(leftScriptsNote(scripts, options, isAlone));
  print(out);
}

export async function build(files: string[], { config, chars, ...flags }: BuildFlags): Promise<void> {
  if (files.length > 0 && config === undefined)
    return buildOne({ ...flags, source: files, chars: chars?.join(",") }, true);
  if (config === undefined && statOf(DEFAULT_CONFIG) === undefined) {
    throw new SignfontError(
      "BAD_OPTION",
      `Name a font file to build, or a config with --config. There is no ${DEFAULT_CONFIG} here.`,
    );
  }
  if (files.length > 0 || chars !== undefined || Object.keys(flags).some((flag) => flag !== "force")) {
    throw new SignfontError(
      "BAD_OPTION",
      "A build from a config takes no font file, and no option but --force. Put them in the config.",
    );
  }
  await buildEntries(config ?? DEFAULT_CONFIG, flags.force, (options) => buildOne(options), warn);
}

export async function textures(options: SourceOptions & { name: string }): Promise<void> {
  const count = await runInterruptible((watcher) => makeTextures(".", options, watcher));
  note(`Wrote ${count} glyphs. Next: signfont make-lua ${options.name}`);
  print("textures");
}

export async function lua(name: string): Promise<void> {
  print(await runInterruptible((watcher) => makeLua(".", name, watcher)));
}

export async function mod({ out, force }: { out: string; force?: boolean }): Promise<void> {
  await runInterruptible(({ onWarning, signal }) => writeGameMod(out, { force, onWarning, signal }));
  print(out);
}

export async function pack({ config, out, force, single }: PackFlags): Promise<void> {
  if (config === undefined && statOf(DEFAULT_CONFIG) === undefined)
    throw new SignfontError(
      "BAD_OPTION",
      `Name the pack's config with --config. There is no ${DEFAULT_CONFIG} here.`,
    );
  const { writePack } = await import("../commands/pack.js");
  await runInterruptible(({ onWarning, signal }) =>
    writePack(config ?? DEFAULT_CONFIG, out, { force, single, onWarning, signal }),
  );
  print(out);
}
