// This package's dependencies and its own files. Dependencies load on first use, since starting is much of a command's time.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { installError, memoryError } from "./failures.js";
import { lazy } from "./lazy.js";

const require = createRequire(import.meta.url);

/** Loading through `require` also spares sharp's ESM entry, which Node 20.9 cannot parse. */
export function onDemand<Module>(name: string): () => Module {
  return lazy(() => {
    try {
      return require(name) as Module;
    } catch (error) {
      throw memoryError(error) ?? installError(name, error);
    }
  });
}

/** Gives a path inside this package, the same from its source and from dist/. */
export function packagePath(...parts: string[]): string {
  return join(dirname(require.resolve("signfont/package.json")), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
