// Builds dist/: the library and command line, the game's mods, and the playground's page.

import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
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

for (const mod of ["font_api", "signfont_signs_lib"])
  await cp(`src/luanti/${mod}/files`, `dist/${mod}`, { recursive: true });
await cp("LICENSE", "dist/font_api/LICENSE.txt");
await cp("NOTICE.md", "dist/font_api/NOTICE.md");
writeFileSync("dist/font_api/init.lua", compileLua());
await cp("src/luanti/pack", "dist/pack", { recursive: true });
const terms =
  "The code of this pack was written by an AI model, and has the licence below.\nEach font has its own, in the LICENSE.txt of its own folder.";
writeFileSync("dist/pack/LICENSE.txt", `${terms}\n\n${readFileSync("LICENSE", "utf8")}`);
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
