// The shape and size of real glyphs: --stretch, resized fallbacks, and pictures on a squeezed display.

import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { built, inkOf } from "../support/built.js";
import { DEJAVU, PRESS_START } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { notoOf } from "../support/languages.js";
import { flatPng } from "../support/pictures.js";
import { scratch } from "../support/scratch.js";

/** Gives the sides of the box around the pixels that pass `isCounted`. */
function boxOf({ width, data }, isCounted = (at) => data[at + 3] > 0) {
  const places = [...Array(data.length / 4).keys()].filter((at) => isCounted(4 * at));
  const side = (values) => Math.max(...values) - Math.min(...values) + 1;
  return [side(places.map((at) => at % width)), side(places.map((at) => Math.floor(at / width)))];
}

function behind(main, fallback) {
  const fonts = new FontRegistry({ fallbackFont: fallback.name });
  fonts.register(fallback.font);
  const files = [main, fallback].map(
    (each) => new Map(Array.from(each.files, ([path, bytes]) => [basename(path), bytes])),
  );
  return { font: fonts.register(main.font), draw: (texture) => evaluateTexture(texture, imageSource(files)) };
}

describe("--stretch", () => {
  const placesOf = ({ font }, text) => font.layout(text, 999, 99, { halign: "left" }).glyphs;

  test.each([
    [
      "FreeType's letters and kerning",
      DEJAVU,
      { chars: "ascii", kerning: true, hinting: "none" },
      "AVATAR To",
    ],
    ["the outline rasterizer", DEJAVU, { chars: "ascii", rasterizer: "outline" }, "Harbour"],
    ["marks", DEJAVU, { chars: "U+71,U+78,U+301" }, "qq\u0301x\u0301"],
    ["shaping", notoOf("devanagari"), { chars: "devanagari" }, "किताबें स्वागत"],
  ])("widens %s", async (_, source, options, text) => {
    const [plain, wide] = await Promise.all(
      [1, 2].map((stretch) => built(source, { ...options, size: 40, stretch })),
    );
    expect([plain.definition.stretch, wide.definition.stretch]).toEqual([undefined, 2]);
    const doubled = placesOf(plain, text);
    expect(placesOf(wide, text).map(({ x }, at) => Math.abs(x - 2 * doubled[at].x) <= 8)).toEqual(
      doubled.map(() => true),
    );
    expect(inkOf(wide.picture(text)) / inkOf(plain.picture(text))).toSatisfy(
      (ratio) => ratio > 1.75 && ratio < 2.25,
    );
    expect(wide.font.getHeight()).toBe(plain.font.getHeight());
  });

  test("repeats the columns of a pixel font, and warns of a fraction", async () => {
    const [plain, wide, uneven] = await Promise.all(
      [1, 2, 1.5].map((stretch) => built(PRESS_START, { chars: "ascii", stretch })),
    );
    expect(wide.picture("Hi?")).toEqual(plain.picture("Hi?").map((row) => row.replace(/./g, "$&$&")));
    expect([wide, uneven].map(({ warnings }) => warnings.join().includes("uneven"))).toEqual([false, true]);
  });

  test.each([0, -2, 0.5, 5, NaN, "2"])("refuses %j", async (stretch) => {
    await expect(built(DEJAVU, { stretch })).rejects.toEqual(errorOf("BAD_OPTION", /stretch/));
  });
});

describe("a square picture of 16 px", async () => {
  const icon = await built(scratch({ "1f600.png": flatPng(0xff0000ff, 32) }), {
    name: "icon",
    size: 16,
    fine: true,
  });
  const isRed =
    ({ data }) =>
    (at) =>
      data[at] === 255 && data[at + 3] > 0;

  test.each([
    [8, PRESS_START],
    [16, DEJAVU],
    [32, DEJAVU],
  ])("is %i px beside a font of that size, and shows whole", async (size, source) => {
    const { font, draw } = behind(await built(source, { chars: "ascii", size }), icon);
    const { width, height } = font.measure("a😀");
    const image = draw(font.render("a😀", width, height));
    // A picture that starts between two pixels gains a column.
    expect(boxOf(image, isRed(image))).toEqual([expect.toBeOneOf([size, size + 1]), size]);
  });

  test.each([1, 2])(
    "is square on a squeezed sign with stretch %i, however full its line is",
    async (stretch) => {
      const { font, draw } = behind(await built(DEJAVU, { chars: "ascii", stretch }), icon);
      for (const inline of [false, true])
        for (let letters = 0; letters < 14; letters++) {
          const sign = {
            size: { x: 1.2, y: 1 },
            lines: 3,
            aspectRatio: 0.5,
            keepShape: true,
            fit: true,
            inline,
          };
          const image = draw(displayTexture(font, `${"n".repeat(letters)}😀`, sign));
          const [width, height] = boxOf(image, isRed(image));
          expect((1.2 * width) / image.width / (height / image.height)).toSatisfy(
            (shape) => shape > 0.85 && shape < 1.15,
          );
        }
    },
  );
});

test("a shaped fallback beside a font of twice its size is its fine texture", async () => {
  const hindi = await built(notoOf("devanagari"), { chars: "devanagari", fine: true });
  const [small, large] = await Promise.all(
    [16, 32].map(async (size) => behind(await built(DEJAVU, { chars: "ascii", size }), hindi)),
  );
  const fine = small.draw(small.font.render("किताबें", 99, 50, { fine: true }));
  const doubled = large.draw(large.font.render("किताबें", 198, 100));
  expect(boxOf(doubled)).toEqual(boxOf(fine));
});
