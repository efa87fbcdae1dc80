// "signfont/preview", and what drawTexture takes its images from.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import dejavu from "../../fonts/dejavu/index.mjs";
import { Font, FontRegistry } from "../../src/core/index.js";
import { decodePng } from "../../src/node/png.js";
import { drawPixels, listImages } from "../../src/preview/index.js";
import { drawTexture, loadConfig, loadFont } from "../../tools/node.js";
import { errorOf, fontOf } from "../support/invented.js";
import { colorsOf, flatPng } from "../support/pictures.js";
import { PNG_KINDS } from "../support/pngs.js";
import { ROOT, scratch } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";

const font = await loadFont("dejavu");
const STYLE = { color: "gold", outline: "navy" };

test("drawPixels gives drawTexture's pixels, from the files that listImages names", async () => {
  const options = { scale: 2, background: "white" };
  for (const [inline, files] of [
    [false, ["font_dejavu_0048.png", "font_dejavu_0069.png"]],
    [true, []],
  ]) {
    const texture = font.render("HiH", 30, 18, { ...STYLE, inline });
    expect(listImages(texture)).toEqual(files);
    const pngs = files.map((file) => [file, readFileSync(join(ROOT, "fonts/dejavu/textures", file))]);
    const { width, height, data } = decodePng(await drawTexture(texture, "dejavu", options), "");
    const asBuffers = pngs.map(([file, png]) => [file, Uint8Array.from(png).buffer]);
    for (const given of [new Map(pngs), Object.fromEntries(asBuffers)])
      expect(drawPixels(texture, given, options)).toEqual({
        width,
        height,
        data: new Uint8ClampedArray(data),
      });
  }
});

test.each(Object.entries(PNG_KINDS))("drawPixels reads a PNG of the kind %s", (_, png) => {
  expect(colorsOf(drawPixels("a.png", { "a.png": png }))).toEqual(colorsOf(decodePng(png, "")));
});

test.each([
  [{}, "MISSING_TEXTURE"],
  [{ "a.png": "text" }, "BAD_IMAGE"],
  [{ "a.png": Buffer.from("<!doctype html><title>Not found</title>") }, "BAD_IMAGE"],
  [{ "a.png": flatPng(0xff0000ff).subarray(0, 50) }, "BAD_IMAGE"],
  [{ "a.png": flatPng(0xff0000ff).fill(0x70, 16, 24) }, "LIMIT"],
])("drawPixels names the file that it cannot use (%#)", (pngs, code) => {
  expect(() => drawPixels("a.png", pngs)).toThrow(errorOf(code, /a\.png/));
});

test("drawTexture takes a loaded font, a bundled one, or a list that has folders too", async () => {
  const texture = font.render("Hi", 20, 18, STYLE);
  const expected = await drawTexture(texture, "dejavu");
  for (const fonts of [font, new Font(dejavu), ["dejavu_mono", font]])
    expect(await drawTexture(texture, fonts)).toEqual(expected);
  await expect(drawTexture(texture, [fontOf("H"), new FontRegistry()])).rejects.toThrow(
    errorOf("MISSING_TEXTURE"),
  );
  await expect(drawTexture(texture, dejavu)).rejects.toThrow(errorOf("BAD_OPTION", /a Font, a FontRegistry/));
});

test("drawTexture draws a config that was never built, from its registry or from a font with its fallback", async () => {
  const config = { fallbackFont: "b", fonts: { a: { source: "a.bdf" }, b: { source: "b.bdf" } } };
  const folder = scratch({
    "signfont.json": JSON.stringify(config),
    "a.bdf": bdfOf([], 65),
    "b.bdf": bdfOf([], 66),
  });
  const fonts = await loadConfig(join(folder, "signfont.json"));
  const inkOf = async (text, from) =>
    colorsOf(decodePng(await drawTexture(fonts.get("a").render(text, 20, 20), from), ""))["000000ff"];
  const one = await inkOf("A", fonts);
  expect([one > 0, await inkOf("AB", fonts), await inkOf("AB", fonts.get("a"))]).toEqual([
    true,
    2 * one,
    2 * one,
  ]);
});
