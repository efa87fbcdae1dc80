// Inline fonts without Node's file system.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { Font, FontRegistry } from "../../src/core/index.js";
import { findTextures } from "../../src/node/textures.js";
import { drawPixels, withImages } from "../../src/preview/index.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { DEJAVU } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { scratch } from "../support/scratch.js";

const build = (name, chars, more) =>
  buildFont({ source: DEJAVU, name, chars, inline: true, out: join(scratch(), `font_${name}`), ...more });
const latin = await build("Latin", "ascii");
const greek = await build("greek", "greek", { sheets: true });
const pngs = Object.fromEntries(
  [latin, greek]
    .flatMap(({ out }) => [...findTextures(out).values()])
    .map((path) => [basename(path), readFileSync(path)]),
);
function behind(first, second) {
  const fonts = new FontRegistry({ fallbackFont: "greek" });
  fonts.register(second);
  return fonts.register(first);
}
const pixelsOf = (font) => drawPixels(font.render("Aβ", 30, 20));

test("a font and its fallback in sheets draw what they draw in Node, whether they are joined before or after", async () => {
  const expected = pixelsOf(behind(await loadFont(latin.out), await loadFont(greek.out)));
  const buffers = new Map(Object.entries(pngs).map(([file, png]) => [file, new Uint8Array(png).buffer]));
  expect(pixelsOf(withImages(behind(latin.definition, greek.definition), pngs))).toEqual(expected);
  expect(
    pixelsOf(behind(...[latin, greek].map(({ definition }) => withImages(new Font(definition), buffers)))),
  ).toEqual(expected);
});

test("the font that was passed stays without images, and its error names withImages", () => {
  const font = new Font(latin.definition);
  withImages(font, pngs);
  expect(() => pixelsOf(font)).toThrow(errorOf("MISSING_TEXTURE", /withImages/));
});

test.each([
  [{}, "MISSING_TEXTURE"],
  [{ "font_Latin_0041.png": new Uint8Array(9) }, "BAD_IMAGE"],
])("a file that is missing or damaged is named: %#", (given, code) => {
  expect(() => pixelsOf(withImages(new Font(latin.definition), given))).toThrow(
    errorOf(code, /font_Latin_0041.png/),
  );
});
