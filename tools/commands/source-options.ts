// Checks a build's options, and sums them up so that a built mod can be told to be up to date.

import { basename } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { filesOfFolder, namesFamily, readBytes } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/node/limits.js";
import type { SourceOptions } from "../../src/node/options.js";
import { digest } from "../disk/record.js";
import { endingRank } from "../generator/faces/endings.js";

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

function contentOf(source: string): string {
  // A picture's name says which character it is.
  const files = filesOfFolder(source)
    ?.filter((file) => endingRank(file) >= 0 || /\.(png|svg|tga)$/i.test(file))
    .map((file) => `${basename(file)} ${digest(readBytes(file, FONT_FILE))}`);
  return digest(files?.join("\n") ?? (namesFamily(source) ? source : readBytes(source, FONT_FILE)));
}

/** The recipe changes with anything that changes the built font, but not with where the files lie. */
export function recipeFor(options: SourceOptions): string {
  const { source, charsFrom = [], out: _out, force: _force, ...rest } = options;
  const settings = Object.entries<unknown>(rest).filter(([, value]) => value !== undefined);
  const contents = [source, charsFrom].flat().map((file) => contentOf(file));
  return digest(JSON.stringify([settings.sort(([a], [b]) => (a < b ? -1 : 1)), contents]));
}
