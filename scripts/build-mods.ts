// Builds the game's mods, and the files that every pack has.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { drawIcons } from "./build-icons.js";
import { compileLua } from "./build-lua.js";
import { buildMeshes } from "./build-meshes.js";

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
mkdirSync("dist/font_api/models");
for (const [file, mesh] of buildMeshes()) writeFileSync(`dist/font_api/models/${file}`, mesh);
