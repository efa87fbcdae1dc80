// Fonts of pictures in colour: from a folder of them, or from a grid image.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { colorize, FontRegistry } from "../../src/core/index.js";
import { decodePng, encodePng } from "../../src/node/png.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { blit, createImage } from "../../src/preview/image.js";
import { recipeFor } from "../../tools/commands/recipe.js";
import { built } from "../support/built.js";
import { DEJAVU } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { colorsOf, flatPng, flatSvg } from "../support/pictures.js";
import { scratch } from "../support/scratch.js";

const SCOTLAND = "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}";
/** Each picture is of one colour, whose red is its place in this list. */
const EMOJI = {
  "👍": "1f44d.png",
  "👍🏽": "emoji_u1f44d_1f3fd.png",
  "🇩🇪": "1F1E9-1F1EA.PNG",
  "1️⃣": "31-20e3.png",
  "👩‍❤️‍👨": "1f469-200d-2764-fe0f-200d-1f468.png",
  "🏴": "1f3f4.png",
  [SCOTLAND]: "1f3f4-e0067-e0062-e0073-e0063-e0074-e007f.png",
  "↗️": "2197.png",
  "©️": "a9.png",
  "🌡️": "1f321-fe0f.png",
  "⚡️": "26a1.png",
  "\ue000": "U+E000.png",
};
const colorOf = (text) => `${(16 + Object.keys(EMOJI).indexOf(text)).toString(16)}8040ff`;
const folder = scratch({
  ...Object.fromEntries(
    Object.entries(EMOJI).map(([text, file]) => [file, flatPng(parseInt(colorOf(text), 16))]),
  ),
  "LICENSE-GRAPHICS": "Free for all.",
});
const [icons, letters, arrows] = await Promise.all([
  built(folder, { name: "icons" }),
  built(DEJAVU, { name: "letters", chars: "ascii,U+26A1", size: 12 }),
  built(DEJAVU, { name: "arrows", chars: "U+2197", size: 12 }),
]);
const images = imageSource([icons, letters, arrows].map(({ out }) => findTextures(out)));
const fonts = new FontRegistry({ fallbackFont: ["icons", "arrows"] });
const [, , font] = [icons, arrows, letters].map((each) => fonts.register(each.font));
const shown = (text, style = {}, from = font) =>
  colorsOf(evaluateTexture(from.render(text, 60, 20, style), images));
const fontsOf = (text) =>
  font
    .layout(text, 99, 20)
    .glyphs.map((glyph) => glyph.font)
    .join();

describe("an emoji", () => {
  test.each(Object.keys(EMOJI))("%j is one picture", (text) => {
    expect([shown(text), font.getWidth(text)]).toEqual([{ [colorOf(text)]: 64 }, 9]);
  });

  test("is found without its selector, in a right-to-left line, and beside its like", () => {
    expect(shown("👩‍❤‍👨1⃣", { direction: "rtl" })).toEqual({ [colorOf("👩‍❤️‍👨")]: 64, [colorOf("1️⃣")]: 64 });
    expect(shown("🇩🇪🇩🇪")).toEqual({ [colorOf("🇩🇪")]: 128 });
  });

  test("without a picture of its own shows its parts, or its base without the tone", () => {
    expect([shown("👍🏿"), shown("👍‍🏴")]).toEqual([
      { [colorOf("👍")]: 64 },
      { [colorOf("👍")]: 64, [colorOf("🏴")]: 64 },
    ]);
  });

  test("that is text by default stays ink, unless it would be a box", () => {
    expect(["↗", "©", "1", "🌡"].map(fontsOf)).toEqual([
      "arrows",
      "letters,letters,letters",
      "letters",
      "icons",
    ]);
    expect(shown("↗", {}, fonts.get("icons"))).toEqual({ [colorOf("↗️")]: 64 });
  });

  test("is the font's own ink unless a selector asks for the picture, and the reverse", () => {
    const other = new FontRegistry({ fallbackFont: "letters" });
    const [, inColor] = [letters, icons].map((each) => other.register(each.font));
    expect(["⚡", "⚡\ufe0f"].map(fontsOf)).toEqual(["letters", "icons"]);
    expect(["⚡", "⚡\ufe0e"].map((text) => inColor.layout(text, 99, 20).glyphs[0].font)).toEqual([
      "icons",
      "letters",
    ]);
  });

  test("keeps its tone in the layout's text", () => {
    expect(font.layout("👍🏽", 99, 20).lines[0].text).toBe("👍🏽");
  });
});

describe.each([false, true])("with inline %s, a picture", (inline) => {
  test("keeps its colours beside coloured text, in a span, and as the font's own", () => {
    const text = `l👍${colorize("#00f", "l👍")}`;
    expect(Object.keys(shown(text, { color: "#f00", inline })).sort()).toEqual([
      "0000ffff",
      colorOf("👍"),
      "ff0000ff",
    ]);
    expect(shown("l👍", { color: "#f00", inline })[colorOf("👍")]).toBe(64);
    expect(shown("👍", { color: "#f00", inline }, fonts.get("icons"))).toEqual({ [colorOf("👍")]: 64 });
  });

  test("takes the outline and the shadow", () => {
    expect(shown("👍", { outline: "#f00", inline })).toEqual({ [colorOf("👍")]: 64, ff0000ff: 36 });
    expect(shown("👍", { shadow: "#00f", inline })).toEqual({ [colorOf("👍")]: 64, "0000ffff": 15 });
  });
});

describe("a folder of pictures", () => {
  const SVG = flatSvg("#123456");
  const colorsIn = ({ font: own, images: source }, text, style) =>
    colorsOf(evaluateTexture(own.render(text, 99, 40, style), source));

  test("gives a font of format 3 at its pixel art's own size, with its licence, and no warning", () => {
    expect([icons.definition.format, icons.size, icons.warnings]).toEqual([3, 8, []]);
    expect(String(icons.files.get("LICENSE.txt"))).toContain("Free for all.");
  });

  test.each([
    ["an SVG", { "e000.svg": SVG }, {}, 256],
    [
      "an SVG in UTF-16",
      { "e000.svg": Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${SVG}`, "utf16le") },
      {},
      256,
    ],
    ["a large PNG", { "e000.png": flatPng(0x123456ff, 128, 64) }, {}, 512],
    ["a fine SVG", { "e000.svg": SVG }, { fine: true, sheets: true }, 1024],
    ["a half-clear PNG", { "e000.png": flatPng(0x12345690) }, {}, 64],
  ])("draws %s whole, with hard edges", async (_, files, options, area) => {
    expect(colorsIn(await built(scratch(files), options), "\ue000", { fine: true })).toEqual({
      "123456ff": area,
    });
  });

  test("keeps soft edges with antialias", async () => {
    const soft = await built(scratch({ "e000.png": flatPng(0x12345690) }), { antialias: true });
    expect([colorsIn(soft, "\ue000"), soft.font.layout("\ue000", 9, 9).translucent]).toEqual([
      { 12345690: 64 },
      true,
    ]);
  });

  test("has 224 colours at most, among which the flat ones are exact", async () => {
    const shades = createImage(24, 24);
    shades.data.forEach((_, at) => (shades.data[at] = at % 4 === 3 ? 255 : (at * at) % 251));
    const many = await built(scratch({ "e000.png": encodePng(shades), "e001.png": flatPng(0x123456ff, 24) }));
    const colors = colorsIn(many, "\ue000\ue001");
    expect([Object.keys(colors).length, colors["123456ff"] >= 576]).toEqual([224, true]);
  });

  test("goes with a font file, and gives only the characters that are asked for", async () => {
    const both = await built([DEJAVU, folder], { chars: "U+41,U+1F44D,U+1F3FD,U+2197", size: 8 });
    expect([Object.keys(both.definition.sequences).sort(), both.missing]).toEqual([
      ["1f44d-1f3fd", "2197"],
      [],
    ]);
    expect(Object.keys(colorsIn(both, "A↗👍🏽", { color: "#f00" })).sort()).toEqual([
      colorOf("👍🏽"),
      "ff0000ff",
    ]);
  });

  test("names the files that it leaves out", async () => {
    const files = Object.fromEntries(
      ["e000", "U+E000", "sword", "41-42", "110000"].map((name) => [`${name}.svg`, SVG]),
    );
    expect((await built(scratch(files), { ink: true })).warnings).toEqual([
      expect.stringMatching(/left out 110000.svg, 41-42.svg, sword.svg\. Name each picture/),
      expect.stringMatching(/left out e000.svg, since other files show the same/),
    ]);
  });

  test.each([
    [{ "sword.svg": SVG }, "BAD_FONT_FILE", /no font file, and no picture that is named/],
    [{ "e000.svg": "<svg" }, "BAD_FONT_FILE", /e000\.svg/],
    [{ "e000.png": "no image" }, "BAD_IMAGE", /e000\.png is not a PNG/],
  ])("refuses %j", async (files, code, message) => {
    await expect(built(scratch(files))).rejects.toEqual(errorOf(code, message));
  });

  test("is built again once a picture changes", () => {
    const source = scratch({ "e000.svg": SVG });
    const before = recipeFor({ source });
    writeFileSync(join(source, "e000.svg"), flatSvg("red"));
    expect(recipeFor({ source })).not.toBe(before);
  });
});

test.each([
  ["clear", 0],
  ["opaque", 0xffffffff],
])("a grid image on a %s ground keeps its colours where that is asked for", async (_, ground) => {
  const grid = decodePng(flatPng(ground, 16, 8), "");
  blit(grid, decodePng(flatPng(0x112233ff, 3), ""), 2, 2);
  blit(grid, decodePng(flatPng(0xcc0000ff, 4), ""), 10, 1);
  const colorsWith = async (keepColors) => {
    const { font: own, images: source } = await built(encodePng(grid), {
      cell: "8x8",
      gridChars: "AB",
      keepColors,
    });
    return colorsOf(evaluateTexture(own.render("AB", 20, 9, { color: "#00f" }), source));
  };
  expect([await colorsWith(true), await colorsWith(false)]).toEqual([
    { "112233ff": 9, cc0000ff: 16 },
    { "0000ffff": 25 },
  ]);
});

describe("a folder of icons in one colour", () => {
  const icons = () => scratch({ "e000.png": flatPng(0x102030ff, 16), "2665.svg": flatSvg("#102030") });

  test("gives ordinary glyphs with ink, which take the text's colour", async () => {
    const { font, images, definition, warnings } = await built(icons(), { ink: true });
    const colors = colorsOf(evaluateTexture(font.render("\ue000♥", 40, 16, { color: "red" }), images));
    expect([colors, definition.format, 0x2665 in definition.widths, warnings]).toEqual([
      { ff0000ff: 512 },
      1,
      true,
      [],
    ]);
  });

  test("is told of ink without it, also where keepColors is false", async () => {
    expect((await built(icons(), { keepColors: false })).warnings).toEqual([
      expect.stringMatching(/keepColors: false is ignored.*ink: true/),
      expect.stringMatching(/have one colour.*--ink/),
    ]);
  });
});
