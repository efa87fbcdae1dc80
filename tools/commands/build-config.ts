// `signfont build` with a config: builds each font that has a source.

import { SignfontError } from "../../src/core/base/errors.js";
import type { Warn } from "../../src/portable/messages.js";
import type { SourceOptions } from "../../src/portable/options.js";

export async function buildEntries<Result>(
  path: string,
  force: boolean | undefined,
  buildOne: (options: SourceOptions) => Promise<Result>,
  warn: Warn,
): Promise<Result[]> {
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
  const results: Result[] = [];
  for (const options of sources) {
    const result = await buildOne({ ...options, force: force ?? options.force }).catch((error: unknown) => {
      if (!(error instanceof SignfontError) || !["BAD_OPTION", "BAD_ENCODING"].includes(error.code))
        throw error;
      throw new SignfontError("BAD_CONFIG", `${path}, font "${options.name}": ${error.message}`);
    });
    results.push(result);
  }
  return results;
}
