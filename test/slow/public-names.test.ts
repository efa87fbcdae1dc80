// These lists are promises. Add to them; never take from them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as dejavu from "../../fonts/dejavu/index.mjs";
import * as mono from "../../fonts/dejavu_mono/index.mjs";
import * as core from "../../src/core/index.js";
import * as preview from "../../src/preview/index.js";
import * as node from "../../tools/node.js";
import { ROOT, signfont } from "../support/scratch.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const namesOf = (module) => Object.keys(module).sort().join(" ");
const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name).join(" ");

test("the entry points export these names", () => {
  expect(namesOf(JSON.parse(read("package.json")).exports)).toBe(
    ". ./font_api ./fonts/dejavu ./fonts/dejavu_mono ./node ./package.json ./preview ./signfont.schema.json",
  );
  expect(namesOf(core)).toBe(
    "Font FontRegistry SignfontError colorize decodeUtf8 displayTexture escapeFormspec escapeTexture expandCodes",
  );
  expect(namesOf(node)).toBe("buildConfig buildFont drawTexture loadConfig loadFont");
  expect(namesOf(preview)).toBe("drawPixels listImages withImages");
  expect([namesOf(dejavu), namesOf(mono)]).toEqual(["default register", "default register"]);
});

test("the declarations have these types and members", () => {
  const typesOf = (path) =>
    read(path)
      .match(/(?<=type \{)[^}]*|(?<=type )\w+/g)
      .join(",")
      .match(/\w+/g);
  expect(typesOf("dist/types/src/core/index.d.ts").sort().join(" ")).toBe(
    "Direction Display ErrorCode FontDefinition HAlign Layout LayoutLine PlacedGlyph RegistryOptions Size Style Table TableCell TableColumn Text VAlign",
  );
  expect(/export type \{(.*)\}/.exec(read("dist/types/tools/node.d.ts"))[1].trim()).toBe(
    "BuildOptions, BuildResult, DrawOptions, LoadOptions",
  );
  const MEMBER = /^ {4}(?:readonly |get )?(?!private|constructor)(\w+)[(:]/gm;
  expect(matches(read("dist/types/src/core/font.d.ts"), MEMBER)).toBe(
    "name height widths marginTop marginBottom lineSpacing default fixedWidth getCharWidth getWidth getHeight measure missing render layout makeLineTexture makeTextTexture",
  );
  expect(matches(read("dist/types/src/core/registry.d.ts"), MEMBER)).toBe(
    "names defaultFontName register get",
  );
});

const FLAGS = {
  build:
    "config name size out chars chars-from encoding fine stretch antialias hinting rasterizer sheets no-sheets inline kerning face instance axes cell grid-chars monospace keep-colors ink margin-top margin-bottom line-spacing default no-default force",
  render:
    "file table encoding font fallback config width height lines halign valign color wrap ellipsis fit padding letter-spacing tab-size outline shadow fill direction max-bytes inline fine json png scale background",
  draw: "font png scale background",
  info: "face chars-from encoding json",
  "make-textures": "",
  "make-lua": "",
  mod: "out force",
  pack: "config out single force",
  playground: "font out",
};

test("the command line has these commands and flags, and the manual names each", () => {
  expect(matches(signfont(["--help"]).stdout, /^ {2}([a-z][\w-]+)/gm)).toBe(
    `${Object.keys(FLAGS).join(" ")} help`,
  );
  for (const [command, flags] of Object.entries(FLAGS)) {
    expect(matches(signfont([command, "--help"]).stdout, /^ {2}--([\w-]+)/gm)).toBe(flags);
    expect(flags.split(" ").filter((flag) => !read("docs/command-line.md").includes(`--${flag}`))).toEqual(
      [],
    );
  }
});

test('"signfont" bundles for a browser, from the core alone', async () => {
  const stdin = { contents: 'export * from "signfont";', resolveDir: ROOT };
  const { metafile } = await build({
    stdin,
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
    absWorkingDir: ROOT,
  });
  const files = Object.keys(metafile.inputs).filter((path) => path !== "<stdin>");
  const sources = files.flatMap((path) => JSON.parse(read(`${path}.map`)).sources);
  expect([sources.length > 50, sources.filter((path) => !path.startsWith("../../src/core/"))]).toEqual([
    true,
    [],
  ]);
  expect(files.length).toBeLessThan(8);
});
