import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeTexture } from "../../src/core/index.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { errorOf } from "../support/invented.js";
import { runs } from "../support/runs.js";

const row = (...pixels) => ({ width: pixels.length, height: 1, data: Buffer.from(pixels.join(""), "hex") });
const IMAGES = {
  "ink.png": row("000000ff", "00000080"),
  "red.png": row("ff0000ff"),
  "haze.png": row("0000ff80"),
};
const source = (file) => IMAGES[file] ?? IMAGES["red.png"];
const pixels = (texture) =>
  Buffer.from(evaluateTexture(texture, source).data).toString("hex").match(/.{8}/g).join(" ");

test.each([
  ["[combine:3x1:-1,0=ink.png:2,0=red.png:9,9=red.png", "00000080 00000000 ff0000ff"],
  ["ink.png^[colorize:lime", "00ff00ff 00ff00ff"],
  ["ink.png^[colorize:lime:alpha", "00ff00ff 00ff0080"],
  ["ink.png^[colorize:#ffffff80", "808080bf 80808080"],
  ["ink.png^[colorize:white:51", "333333ff 33333399"],
  ["ink.png^[opacity:128", "00000080 00000040"],
  ["red.png^[multiply:#808080", "800000ff"],
  ["ink.png^[resize:4x1", "000000ff 000000ff 00000080 00000080"],
  ["ink.png^[sheet:2x1:1,0", "00000080"],
  ["red.png^haze.png", "7f0080ff"],
  ["haze.png^haze.png", "0000ff9f"],
  ["ink.png^red.png", "ff0000ff ff0000ff"],
  ["ink.png^(red.png)", "ff0000ff 00000080"],
  [
    `[combine:1x1:0,0=${escapeTexture(`[combine:1x1:0,0=${escapeTexture("ink.png^[colorize:blue")}`)}`,
    "0000ffff",
  ],
])("%s is %s", (texture, expected) => {
  expect(pixels(texture)).toBe(expected);
  expect(pixels("ink.png")).toBe("000000ff 00000080");
});

test.each([
  ["red.png^[brighten", "UNSUPPORTED_MODIFIER", /\[brighten/],
  ["", "BAD_TEXTURE", /no image/],
  ["(red.png", "BAD_TEXTURE", /parentheses/],
  ["[combine:0x1", "BAD_TEXTURE", /size/],
  ["[combine:1x1:red.png", "BAD_TEXTURE", /x,y=/],
  ["[colorize:red", "BAD_TEXTURE", /needs an image/],
  ["red.png^[sheet:2x2:2,0", "BAD_TEXTURE", /tile/],
  ["[combine:23000x23000", "LIMIT", /image size limit/],
  ["[combine:4000x4000" + "^([combine:4000x4000)".repeat(50), "LIMIT", /pixels drawn/],
  ["(".repeat(9999) + "red.png" + ")".repeat(9999), "LIMIT", /nesting/],
  ["a".repeat(2 ** 22 + 1), "LIMIT", /length/],
])("bad string %# is refused", (texture, code, message) => {
  expect(() => evaluateTexture(texture, source)).toThrow(errorOf(code, message));
});

test("any string is drawn or refused by name", () => {
  const tokens = [
    "[combine:4x4",
    ":1,-1=",
    "ink.png",
    "^",
    "(",
    ")",
    "\\",
    ":",
    "[sheet:3x3:1,1",
    "[resize:3x2",
    "[colorize:red",
    "[opacity:",
    "9",
    "x",
  ];
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 9 }), (parts) => {
      try {
        const { width, height, data } = evaluateTexture(parts.join(""), source);
        outcomes.add(data.length === width * height * 4 ? "image" : "broken image");
      } catch (error) {
        outcomes.add(error.name);
      }
    }),
    runs(1000),
  );
  expect(outcomes).toEqual(new Set(["image", "SignfontError"]));
});
