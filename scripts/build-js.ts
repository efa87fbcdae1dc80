// Bundles the library, the command line and the playground's page. Node takes longer to load their many small
// modules than to build a font with them.

import { chmodSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";

const FOR_NODE: BuildOptions = {
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  target: "node20.9",
};

// Splitting puts what the entry points share into files of its own, so that there is one `Font` and one `SignfontError`.
await build({
  ...FOR_NODE,
  entryPoints: { index: "src/core/index.ts", node: "tools/node.ts", preview: "src/preview/index.ts" },
  outdir: "dist/lib",
  splitting: true,
  sourcemap: true,
});
await build({ ...FOR_NODE, entryPoints: ["tools/cli/main.ts"], outdir: "dist/cli", splitting: true });
await build({ ...FOR_NODE, entryPoints: ["tools/reader/main.ts"], outdir: "dist/reader" });
chmodSync("dist/cli/main.js", 0o755);

await build({
  entryPoints: [
    "tools/playground/page/main.ts",
    "tools/playground/page/style.css",
    "tools/playground/page/index.html",
  ],
  loader: { ".html": "copy" },
  outdir: "dist/playground",
  bundle: true,
  minify: true,
  target: "es2022",
});
