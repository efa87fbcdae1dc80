// Builds dist/: the library and command line, the font_api mod, and the playground's page.

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { cp, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { drawIcons } from "./build-icons.js";
import { compileLua } from "./build-lua.js";

await rm("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: "inherit" });

// Node takes longer to load these as many small modules than to build a font with them.
for (const [entry, outdir] of [
  ["tools/cli/main.ts", "dist/cli"],
  ["tools/reader/main.ts", "dist/reader"],
]) {
  await build({
    entryPoints: [entry],
    outdir,
    bundle: true,
    splitting: outdir === "dist/cli",
    format: "esm",
    platform: "node",
    packages: "external",
  });
}
chmodSync("dist/cli/main.js", 0o755);

await cp("src/luanti/font_api/files", "dist/font_api", { recursive: true });
await cp("LICENSE", "dist/font_api/LICENSE.txt");
await cp("NOTICE.md", "dist/font_api/NOTICE.md");
writeFileSync("dist/font_api/init.lua", compileLua("font_api"));
mkdirSync("dist/font_api/textures");
for (const [file, png] of drawIcons()) writeFileSync(`dist/font_api/textures/${file}`, png);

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
