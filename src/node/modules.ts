// Node as the generator's host, and this package's own files.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { deflateSync, gunzipSync, inflateSync } from "node:zlib";
import { installError, memoryError } from "../portable/failures.js";
import { onDemand as fromHost, setHost } from "../portable/host.js";

const require = createRequire(import.meta.url);

setHost({
  // Loading through `require` also spares sharp's ESM entry, which Node 20.9 cannot parse.
  load(name) {
    try {
      return require(name) as unknown;
    } catch (error) {
      throw memoryError(error) ?? installError(name, error);
    }
  },
  // Options come with small images, for which zlib's usual buffer would take longer to make than to fill.
  deflate: (bytes, options) => deflateSync(bytes, options && { ...options, chunkSize: 256 }),
  inflate(bytes, format, most) {
    try {
      return (format === "gzip" ? gunzipSync : inflateSync)(bytes, { maxOutputLength: most });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
      throw error;
    }
  },
  sha256: (content) => createHash("sha256").update(content).digest("hex"),
});

/** For the code that runs only on Node, which so has its host set. */
export const onDemand = fromHost;

/** Gives a path inside this package, the same from its source and from dist/. */
export function packagePath(...parts: string[]): string {
  return join(dirname(require.resolve("signfont/package.json")), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
