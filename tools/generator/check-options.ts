// Checks a build's options against the schema, which is loaded only now, since that takes long.

import { SignfontError } from "../../src/core/base/errors.js";
import type { SourceOptions } from "../../src/portable/options.js";

export async function checkOptions(options: SourceOptions): Promise<void> {
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]: [string, unknown]) => value !== undefined),
  );
  const problem = (await import("../../src/portable/schema.js")).shapeProblem("source", given)?.cause;
  if (problem !== undefined)
    throw new SignfontError("BAD_OPTION", `${problem}${problem.endsWith("?") ? "" : "."}`);
  if (options.source.length === 0)
    throw new SignfontError("BAD_OPTION", "source is empty. Name a font file.");
}
