// `npm run page`: writes out/signfont.html, the playground with the generator in it.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { BUNDLED_FONTS } from "../src/node/font-mod.js";
import { digest } from "../src/portable/record.js";
import { playgroundHtml } from "../tools/playground/html.js";
import type { Parts } from "../tools/worker/messages.js";

const OUT = "out/signfont.html";
const NATIVE = "node_modules/@julusian/freetype2";
const WOFF2 = "node_modules/wawoff2/build/decompress_binding.js";
const SHIM = "tools/worker/freetype.c";
const EXPORTS = `malloc open_face set_step render_glyph fields_of FT_Error_String FT_Set_Pixel_Sizes FT_Set_Char_Size
  FT_Select_Size FT_Get_First_Char FT_Get_Next_Char FT_Load_Glyph`;

/** Compiles the source that the native module was built from, so that both draw alike. Gives the path without its ending. */
function compileFreeType(): string {
  if (!existsSync(NATIVE)) throw new Error(`${NATIVE} is missing. Run "npm ci" without --omit=optional.`);
  const project = readFileSync(`${NATIVE}/gyp/libfreetype.gyp`, "utf8");
  const sources = Array.from(project.matchAll(/^\s*'\.\.\/(vendor\S+\.c)'/gm), ([, path]) =>
    join(NATIVE, path),
  );
  const args = [
    ...[
      "-Os",
      "-w",
      "-DFT2_BUILD_LIBRARY",
      "-DFT_CONFIG_OPTION_ERROR_STRINGS",
      `-I${NATIVE}/vendor/freetype/include`,
    ],
    // This has FreeType sum its greys as it does on 64-bit machines. Without it some differ by 1.
    "-D_M_ARM64",
    ...[
      "-sMODULARIZE",
      "-sEXPORT_NAME=createFreeType",
      "-sENVIRONMENT=worker",
      "-sFILESYSTEM=0",
      "-sALLOW_MEMORY_GROWTH",
    ],
    `-sEXPORTED_FUNCTIONS=${EXPORTS.split(/\s+/)
      .map((name) => `_${name}`)
      .join()}`,
    "-sEXPORTED_RUNTIME_METHODS=UTF8ToString",
    SHIM,
    // The first is for macOS, and ftbase.c holds the second already.
    ...sources.filter((path) => !/ft(mac|lcdfil)\.c$/.test(path)),
  ];
  const inputs = [SHIM, `${NATIVE}/package.json`].map((file) => readFileSync(file, "utf8"));
  const path = `out/freetype/${digest([...args, ...inputs].join())}`;
  mkdirSync("out/freetype", { recursive: true });
  // Debian's emscripten finds its own modules only so.
  const env = { ...process.env, NODE_PATH: "/usr/share/nodejs" };
  if (!existsSync(`${path}.js`))
    execFileSync("emcc", [...args, "-o", `${path}.js`], { stdio: "inherit", env });
  return path;
}

/** Gives the terms of each package that has a file among these. */
function licensesOf(files: readonly string[]): string[] {
  const packages = new Set(
    files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  return Array.from(packages, (folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Record<
      string,
      string
    >;
    const text = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `## ${name} (${license})\n\n${text === undefined ? "" : readFileSync(join(folder, text), "utf8").trim()}`;
  });
}

const freetype = compileFreeType();
const { outputFiles, metafile } = await build({
  entryPoints: ["tools/worker/main.ts"],
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  target: "es2022",
  // A page on disk can start only a classic worker. HarfBuzz awaits at its top, so the module runs in a function.
  format: "esm",
  banner: { js: `${readFileSync(`${freetype}.js`, "utf8")}\n(async () => {` },
  footer: { js: "})();" },
  define: { "import.meta.url": '"signfont:/"' },
  // HarfBuzz asks for these only on Node.
  external: ["module", "fs", "path", "url"],
});
const parts: Record<keyof Parts, Uint8Array> = {
  "worker.js": outputFiles[0].contents,
  "woff2.js": readFileSync(WOFF2),
  "harfbuzz.wasm": readFileSync("node_modules/harfbuzzjs/dist/harfbuzz.wasm"),
  "freetype.wasm": readFileSync(`${freetype}.wasm`),
};
const notice = [
  readFileSync("NOTICE.md", "utf8"),
  ...licensesOf([...Object.keys(metafile.inputs), WOFF2]),
].join("\n\n");
const generator = { zip: zipSync(parts, { level: 9, mtime: new Date(2000, 0, 1) }), notice };
writeFileSync(OUT, playgroundHtml(BUNDLED_FONTS, console.warn, generator));
console.log(OUT);
