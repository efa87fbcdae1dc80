// Whatever has no effect is named, and whatever has the wrong type gives a SignfontError.

import sharp from "sharp";
import { expect, test } from "vitest";
import {
  colorize,
  decodeUtf8,
  displayTexture,
  escapeFormspec,
  escapeTexture,
  Font,
  FontRegistry,
} from "../../src/core/index.js";
import { toAxes } from "../../tools/cli/values.js";
import { parseSets } from "../../tools/generator/characters/sets.js";
import { defaultName } from "../../tools/generator/files/name.js";
import { buildFont, drawTexture, loadConfig, loadFont } from "../../tools/node.js";
import { built } from "../support/built.js";
import { SILKSCREEN } from "../support/fonts.js";
import { definitionOf, fontOf } from "../support/invented.js";
import { signfont } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";

const BDF = Buffer.from(bdfOf([], 65));

test.each([
  [SILKSCREEN, { monospace: true }, /--monospace is ignored .* grid images/],
  [SILKSCREEN, { cell: "8x8" }, /--cell is ignored/],
  [SILKSCREEN, { gridChars: "A" }, /--grid-chars is ignored/],
  [SILKSCREEN, { face: 0 }, /--face is ignored/],
  [SILKSCREEN, { encoding: "koi8-r" }, /--encoding is ignored/],
  [SILKSCREEN, { rasterizer: "outline", hinting: "light" }, /--hinting is ignored/],
  [BDF, { hinting: "font" }, /--hinting is ignored/],
  [BDF, { rasterizer: "outline" }, /--rasterizer is ignored/],
  [BDF, { instance: "Bold" }, /--instance is ignored/],
  [BDF, { antialias: true }, /--antialias changes nothing/],
])("build option %# that does not apply is named", async (source, options, message) => {
  expect((await built(source, { chars: "U+41", ...options })).warnings).toEqual([
    expect.stringMatching(message),
  ]);
});

test("a grid's blank cells are named, but not its space", async () => {
  const pixels = Buffer.from([0, 0, 0, 255, ...Array(8).fill(0)]);
  const image = await sharp(pixels, { raw: { width: 3, height: 1, channels: 4 } })
    .png()
    .toBuffer();
  expect((await built(image, { cell: "1x1", gridChars: "a b" })).warnings).toContainEqual(
    expect.stringMatching(/blank cells for 1 of .*: U\+0062 b\.$/),
  );
});

test("flags of render that need another are named", () => {
  const { stderr } = signfont(
    "render a --scale 2 --background red --wrap --fit --ellipsis --fine --encoding gbk".split(" "),
  );
  expect(
    stderr
      .match(/--\w+(?= is ignored)/g)
      .sort()
      .join(" "),
  ).toBe("--background --ellipsis --encoding --fine --fit --scale --wrap");
});

test("lists read the same with spaces for commas, as PowerShell hands them over", () => {
  const names = (chars) => parseSets(chars).map(({ name }) => name);
  expect(names("latin greek U+20 - 7E old italic han")).toEqual(names("latin,greek,U+20-7E,old_italic,han"));
  expect(toAxes("wght=650 slnt = -5")).toEqual({ wght: 650, slnt: -5 });
});

test("a font whose names have no Latin letters gets a name of its own", async () => {
  const nameOf = (family) => defaultName({ family, file: "字体.ttf" });
  expect([await nameOf("Шрифт"), await nameOf("")]).toEqual(["shrift", "ziti"]);
});

test("no argument of a wrong type gives another error than a SignfontError", async () => {
  const font = fontOf("a");
  const display = { size: { x: 1, y: 1 } };
  const calls = [
    [(...args) => new Font(...args), definitionOf("a")],
    [(...args) => new FontRegistry(...args).register(font) && new FontRegistry(...args), {}],
    [(...args) => new FontRegistry().register(...args), font],
    ...["render", "layout"].map((method) => [font[method].bind(font), "a", 9, 9, {}]),
    [font.getWidth.bind(font), "a", {}],
    [font.getHeight.bind(font), 1],
    [font.getCharWidth.bind(font), 97],
    [font.makeLineTexture.bind(font), "a", 9, 0, 0],
    [font.makeTextTexture.bind(font), "a", 9, 9, 1, "left", "top", "red"],
    [displayTexture, font, "a", { ...display, columns: 2, aspectRatio: 1 }, () => {}],
    [colorize, "red", "a"],
    ...[decodeUtf8, escapeFormspec, escapeTexture].map((helper) => [helper, undefined]),
    [loadFont, "dejavu", {}],
    [(onWarning) => loadFont("dejavu", { onWarning }), undefined],
    [loadConfig, "gone.json", {}],
    [drawTexture, "[combine:1x1", "dejavu", {}],
    [
      (options) => buildFont(typeof options === "object" && options !== null ? { signal: options } : options),
      undefined,
    ],
  ];
  const strangers = [];
  let refusals = 0;
  for (const [call, ...args] of calls) {
    for (const at of args.keys()) {
      for (const odd of [undefined, null, 5, "x", true, [], [null], {}, Symbol(), 1n, () => {}]) {
        try {
          await call(...args.with(at, odd));
        } catch (error) {
          refusals++;
          if (error.name !== "SignfontError" || error.code === "INTERNAL")
            strangers.push(`${call.name} ${at}: ${error}`);
        }
      }
    }
  }
  expect([strangers, refusals > 300]).toEqual([[], true]);
});
