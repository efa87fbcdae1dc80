// The commands that write mods: build, make-textures, make-lua and mod.

import { SignfontError } from "../../src/core/errors.js";
import { statOf } from "../../src/node/files.js";
import type { SourceOptions } from "../../src/node/options.js";
import { buildMod } from "../build/build.js";
import { writeGameMod } from "../build/game-mod.js";
import { makeLua, makeTextures } from "../build/legacy.js";
import { note, print, warn, watched } from "./terminal.js";

export type BuildFlags = Omit<SourceOptions, "source" | "chars"> & { chars?: string[]; config?: string };

const DEFAULT_CONFIG = "signfont.json";

async function buildOne(options: SourceOptions): Promise<void> {
  const { name, out, size, definition } = await watched((watcher) => buildMod({ ...options, ...watcher }));
  note(`Built "${name}": ${Object.keys(definition.widths).length} glyphs at ${size} px.`);
  print(out);
}

async function buildConfig(path: string, force: boolean | undefined): Promise<void> {
  const { entries } = (await import("../../src/node/config.js")).readConfig(path, warn);
  const sources = entries.flatMap((entry) => (entry.kind === "source" ? entry.options : []));
  if (sources.length === 0) warn(`No font of ${path} has a source, so there is nothing to build.`);
  const twice = sources.find(({ out }, at) => sources.findIndex((other) => other.out === out) < at);
  if (twice !== undefined) {
    throw new SignfontError(
      "BAD_CONFIG",
      `${path} builds two fonts into ${twice.out}. Give one another name or "out".`,
    );
  }
  for (const options of sources) {
    await buildOne({ ...options, force: force ?? options.force }).catch((error: unknown) => {
      if (!(error instanceof SignfontError) || !["BAD_OPTION", "BAD_ENCODING"].includes(error.code))
        throw error;
      throw new SignfontError("BAD_CONFIG", `${path}, font "${options.name}": ${error.message}`);
    });
  }
}

export async function build(files: string[], { config, chars, ...flags }: BuildFlags): Promise<void> {
  if (files.length > 0 && config === undefined)
    return buildOne({ ...flags, source: files, chars: chars?.join(",") });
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
  return buildConfig(config ?? DEFAULT_CONFIG, flags.force);
}

export async function textures(options: SourceOptions & { name: string }): Promise<void> {
  const count = await watched((watcher) => makeTextures(".", options, watcher));
  note(`Wrote ${count} glyphs. Next: signfont make-lua ${options.name}`);
  print("textures");
}

export async function lua(name: string): Promise<void> {
  print(await watched(() => makeLua(".", name, warn)));
}

export async function mod({ out, force }: { out: string; force?: boolean }): Promise<void> {
  await watched(({ onWarning, signal }) => writeGameMod(out, { force, onWarning, signal }));
  print(out);
}
