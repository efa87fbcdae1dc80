// An inline texture has the pixels of the `[combine` that it stands for.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { colorize, Font, FontRegistry } from "../../src/core/index.js";
import { renderLine, renderText } from "../../src/core/render.js";
import { readPng } from "../../src/core/texture/png-reader.js";
import { decodePng } from "../../src/node/png.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { pixelsOfImage } from "../../src/preview/image.js";
import { loadFont } from "../../tools/node.js";
import { built } from "../support/built.js";
import { DEJAVU, DEJAVU_ITALIC } from "../support/fonts.js";
import { anyStyle, codesOf, errorOf, fontOf } from "../support/invented.js";
import { kindsMod, PNG_KINDS } from "../support/pngs.js";
import { ROOT, scratch, signfont, snapshot } from "../support/scratch.js";

const kinds = kindsMod();
const [soft, packed, hidden] = await Promise.all([
  built(DEJAVU_ITALIC, { name: "soft", chars: "ascii", antialias: true, size: 12 }),
  built(DEJAVU, { name: "packed", chars: "greek,U+5D0-5D3", sheets: true }),
  built(DEJAVU, { name: "hidden", chars: "ascii", inline: true }),
]);
const folders = [join(ROOT, "fonts/dejavu_mono"), soft.out, packed.out, kinds];
const images = imageSource(folders.map((folder) => findTextures(folder)));
const fonts = new FontRegistry({ fallbackFont: "packed" });
for (const folder of folders) fonts.register(await loadFont(folder));

/** The colour of a pixel without alpha is nobody's concern. */
const visible = ({ data }) =>
  Buffer.from(data.map((value, at) => (data[at - (at % 4) + 3] === 0 ? 0 : value))).toString("hex");
const pixelsOf = (texture, source = images) => visible(evaluateTexture(texture, source));
const pngOf = (texture) => Buffer.from(texture.split("^[png:")[1], "base64");

test("for any font, text and style", () => {
  const text = fc
    .array(fc.constantFrom(..."abcdefghi אβ\n", "\x1b(c@red)", "\x1b(c@#0f08)", "\x1b(c@#fff)"), {
      maxLength: 14,
    })
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.constantFrom("dejavu_mono", "soft", "kinds"), text, anyStyle, (name, given, style) => {
      const font = fonts.get(name);
      const drawable = given.replaceAll(" ", name === "kinds" ? "" : " ");
      const render = (inline) => font.render(drawable, 40, 24, { ...style, ellipsis: false, inline });
      expect(render(true)).toMatch(/^\[combine:\d+x\d+\^\[png:[\w+/]+=*$/);
      expect(pixelsOf(render(true))).toBe(pixelsOf(render(false)));
    }),
  );
});

test.each([
  ["dejavu_mono", {}, 1],
  ["dejavu_mono", { fill: "red" }, 1],
  ["dejavu_mono", { outline: "red", shadow: "blue" }, 2],
  ["soft", {}, 8],
])("%s in %j takes %i bits a pixel", (name, style, depth) => {
  expect(pngOf(fonts.get(name).render("Hamburg", 80, 20, { ...style, inline: true }))[24]).toBe(depth);
});

test("more colours than a palette holds are written whole", () => {
  const font = fonts.get("soft");
  const text = ["red", "blue", "gold", "teal"].map((color) => colorize(color, "Hamburgefonts")).join("\n");
  const texture = font.render(text, 110, 70, { inline: true });
  expect([pngOf(texture)[25], pixelsOf(texture)]).toEqual([6, pixelsOf(font.render(text, 110, 70))]);
});

test("a texture that is drawn in many strips has no seams", () => {
  // Each letter is a solid block, and the lines meet the edges of the strips in every way.
  const font = fontOf("a", { height: 4, lineSpacing: 3 });
  const block = { width: 4, height: 4, data: new Uint8Array(64).map((_, at) => (at % 4 === 3 ? 255 : 0)) };
  font.prepared.images = { read: () => pixelsOfImage(block), compress: deflateSync };
  const render = (inline) =>
    font.render("a\n".repeat(9), 4096, 80, { outline: "navy", shadow: "red", inline });
  expect(pixelsOf(render(true)) === pixelsOf(render(false), () => block)).toBe(true);
});

test("in the library the default stays the string of files, and a string that is too long is refused", () => {
  const font = fonts.get("dejavu_mono");
  expect(font.render("א", 20, 20)).toContain("sheet0.png");
  expect(() => font.render("a".repeat(40), 300, 20, { maxBytes: 600 })).toThrow(errorOf("TEXTURE_TOO_LONG"));
  expect(() => font.render("abc", 30, 20, { inline: true, maxBytes: 99 })).toThrow(
    errorOf("TEXTURE_TOO_LONG"),
  );
});

test("an image that cannot be read means the usual string and one warning", async () => {
  const warnings = [];
  const font = await loadFont(kinds, { onWarning: (message) => warnings.push(message) });
  for (const text of ["az", "za"])
    expect(font.render(text, 30, 9, { inline: true })).toBe(font.render(text, 30, 9));
  expect(warnings).toEqual([expect.stringContaining('"kinds" cannot be drawn inline')]);
});

describe("a font built with inline", () => {
  test("has no textures, is of format 2, and is always drawn inline", async () => {
    const font = await loadFont(hidden.out);
    const usual = await built(DEJAVU, { chars: "ascii" });
    expect([
      readdirSync(hidden.out).includes("textures"),
      hidden.definition.format,
      usual.definition.format,
    ]).toEqual([false, 2, 1]);
    const wanted = pixelsOf(usual.font.render("Hi", 20, 19, { halign: "left" }), usual.images);
    expect(pixelsOf(font.render("Hi", 20, 19, { halign: "left", inline: false }))).toBe(wanted);
    expect(pixelsOf(`[combine:20x19${font.makeLineTexture("Hi", 20, 0, 0)}`)).toBe(wanted);
  });

  test("never names an image that cannot be read, since players lack it too", async () => {
    const folder = scratch(Object.fromEntries(hidden.files));
    writeFileSync(join(folder, "glyphs/font_hidden_0048.png"), "damaged");
    const { prepared } = await loadFont(folder, { onWarning: () => {} });
    const problems = new Set();
    const complain = (code) => problems.add(code);
    const request = (text) => ({
      font: prepared,
      content: codesOf(text),
      style: { halign: "right" },
      complain,
    });
    const draw = (text, width) => renderText(request(text), width, 2000).texture;
    expect(draw("Hi", 20)).toBe(draw("i", 20));
    const others = [draw("Hi", 9000), renderLine(request("Hi"), 20, 0, 0)];
    expect(others.map((texture) => texture.match(/font_|\[png/g))).toEqual([["[png"], ["[png"]]);
    expect([...problems]).toEqual(["MISSING_TEXTURE"]);
  });

  test("says how to load it where it has no images", () => {
    expect(() => new Font(hidden.definition).render("Hi", 20, 20)).toThrow(
      errorOf("MISSING_TEXTURE", /loadFont/),
    );
  });
});

test.each(Object.entries(PNG_KINDS))("the core reads a PNG as pngjs does: %s", (_, png) => {
  const ours = readPng(png, inflateSync, 99);
  const theirs = pixelsOfImage(decodePng(png, ""));
  const all = ({ width, height, at }) =>
    Array.from({ length: width * height }, (__, place) => at(place % width, Math.floor(place / width))).map(
      (pixel) => (pixel % 256 === 0 ? 0 : pixel),
    );
  expect(all(ours)).toEqual(all(theirs));
  expect(readPng(png, inflateSync, 98)).toBeUndefined();
});

test("render --inline prints a string that draw takes with no font", () => {
  const cwd = scratch();
  const { stdout } = signfont(["render", "Hi", "--inline", "--png", "a.png"], { cwd });
  signfont(["draw", stdout.trim(), "--font", scratch(), "--png", "b.png"], { cwd });
  expect([stdout.includes("^[png:"), snapshot(cwd)["b.png"]]).toEqual([true, snapshot(cwd)["a.png"]]);
});
