// Fonts as people download them come out whole: with their own scripts, all their subsets, and their licence.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built, inkOf } from "../support/built.js";
import { DEJAVU_MONO, fontsource, inPackage } from "../support/fonts.js";
import { agreement } from "../support/harfbuzz.js";
import { codesOf } from "../support/invented.js";
import { scratch } from "../support/scratch.js";

const filesOf = (name, pattern) =>
  readdirSync(inPackage(`@fontsource/${name}/files`))
    .filter((file) => pattern.test(file))
    .map((file) => inPackage(`@fontsource/${name}/files/${file}`));
const lacking = ({ font }, text) => codesOf(text).filter((code) => !(code in font.widths));
const POPPINS = inPackage("@fontsource/poppins");

describe("a folder", () => {
  test("gives its Regular in all its subsets, with its own script and one copy of its licence", async () => {
    const font = await built(POPPINS);
    expect([font.identity.font, lacking(font, "Łódźनमस्ते।"), font.definition.sheets]).toEqual([
      "Poppins Regular",
      [],
      undefined,
    ]);
    expect(font.warnings).toEqual([
      expect.stringMatching(/^poppins-latin-400-normal is taken.*latin-700-normal/),
    ]);
    expect(font.warnings[0]).not.toContain("devanagari");
    expect(String(font.files.get("LICENSE.txt")).match(/PERMISSION & CONDITIONS/g)).toHaveLength(1);
  });

  test("gives the subsets whose character maps are of format 12", async () => {
    const font = await built(inPackage("@fontsource/noto-sans-ethiopic"), { chars: "U+41,U+1200" });
    expect(lacking(font, "Aሀ")).toEqual([]);
  });

  test.each([
    [700, "Poppins Bold"],
    ["200", "Poppins ExtraLight"],
  ])("takes --face %j for a weight", async (face, style) => {
    const { identity, warnings } = await built(POPPINS, { face, chars: "U+41" });
    expect([identity.font.replace(" Regular", ""), warnings]).toEqual([style, []]);
  });

  test("takes a number for a place in its list where it is one, and says so if it is a weight too", async () => {
    const { warnings } = await built(inPackage("@fontsource/roboto"), { face: 100, chars: "U+41" });
    expect(warnings).toEqual([
      expect.stringMatching(/taken as a place.*write --face roboto-latin-100-normal\.$/),
    ]);
  });

  test("tells which scripts it takes and leaves, by names that add them", async () => {
    const options = { hinting: "none", face: "regular" };
    const { scripts } = await built(inPackage("@fontsource/roboto"), options);
    expect([scripts.taken.sort(), scripts.left[0]]).toEqual([["cyrillic", "greek", "latin"], "vietnamese"]);
    const more = await built(inPackage("@fontsource/roboto"), { ...options, chars: `auto,${scripts.left}` });
    expect([more.scripts.left, lacking(more, "Việt Nam ơi")]).toEqual([[], []]);
  });

  test("gives another style by its name, also in all its subsets", async () => {
    const font = await built(POPPINS, { face: "bold", chars: "U+41,U+141" });
    expect([font.identity.font, lacking(font, "AŁ"), font.warnings]).toEqual(["Poppins Bold", [], []]);
  });
});

test("sources that mix the styles of a family draw a warning, and those of two families none", async () => {
  const warningsOf = async (sources) => (await built(sources, { chars: "U+41" })).warnings;
  expect(await warningsOf(filesOf("poppins", /latin-[14]00.*woff2/))).toEqual([
    expect.stringMatching(/4 styles of one family.*Poppins Thin Italic/),
  ]);
  expect(await warningsOf([...filesOf("poppins", /latin-700-normal.woff2/), DEJAVU_MONO])).toEqual([]);
});

test("a font in many subsets gets its own script, packed, with one warning", async () => {
  const font = await built(filesOf("black-han-sans", /400-normal.woff2/), { hinting: "none" });
  expect([lacking(font, "다감A"), font.files.size < 50]).toEqual([[], true]);
  expect(font.warnings).toEqual([expect.stringMatching(/packed into a few images.*stock font_api.*--chars/)]);
});

test("a font for Europe keeps the default set, though it has other scripts", async () => {
  expect(lacking(await built(DEJAVU_MONO, { hinting: "none" }), "aЖλبա")).toEqual(codesOf("بա"));
});

test("letters whose ink comes only by substitution are drawn, and Nastaliq as HarfBuzz does", async () => {
  const source = fontsource("noto-nastaliq-urdu", "arabic");
  const words = ["پاکستان", "بین", "کمیٹی"];
  const font = await built(source, {
    chars: codesOf(words.join(""))
      .map((code) => `U+${code.toString(16)}`)
      .join(),
    size: 32,
  });
  expect([font.missing, inkOf(font.picture("ب")) > 20]).toEqual([[], true]);
  expect((await agreement(font, source, words)).wrong).toEqual([]);
});

test("a ligature forms across a base, from a glyph that the font gives no class", async () => {
  const source = fontsource("noto-serif-myanmar", "myanmar");
  const font = await built(source, { chars: "U+1015,U+103C,U+102F", size: 32 });
  expect(await agreement(font, source, ["ပြု"])).toEqual({ words: 1, share: 1, wrong: [] });
});

test.each([
  ["U+628,U+622", "بآ", "با\u0653"],
  ["U+628,U+627,U+653", "با\u0653", "بآ"],
])("an Arabic font with %s joins a letter that is typed the other way", async (chars, had, typed) => {
  const { picture } = await built(fontsource("noto-sans-arabic", "arabic"), { chars });
  expect(picture(typed)).toEqual(picture(had));
});

test("a text of decomposed Korean asks for its syllables, and lacks nothing", async () => {
  const charsFrom = join(scratch({ "a.txt": "한글".normalize("NFD") }), "a.txt");
  const font = await built(inPackage("@fontsource/black-han-sans"), { charsFrom });
  expect([font.missing, lacking(font, "한글")]).toEqual([[], []]);
});

describe("a licence", () => {
  const LOBSTER = fontsource("lobster");

  test.each([
    ["in its npm package", () => LOBSTER, /Lobster Project Authors[^]*PERMISSION & CONDITIONS/],
    [
      "beside it",
      () =>
        join(
          scratch({ "a.woff2": readFileSync(LOBSTER), "ofl.TXT": "Own PERMISSION & CONDITIONS" }),
          "a.woff2",
        ),
      /Own PERMISSION & CONDITIONS\n$/,
    ],
    [
      "nowhere",
      () => readFileSync(LOBSTER),
      /SIL OPEN FONT LICENSE Version 1.1[^]*OTHER DEALINGS IN THE FONT SOFTWARE/,
    ],
  ])("whose text is %s is written out", async (_, source, text) => {
    expect(String((await built(source(), { chars: "U+41" })).files.get("LICENSE.txt"))).toMatch(text);
  });

  test("that reserves a name draws a warning, until the font has another", async () => {
    const warningsOf = async (name) => (await built(LOBSTER, { chars: "U+41", name })).warnings;
    expect([await warningsOf(undefined), await warningsOf("harbour")]).toEqual([
      [expect.stringMatching(/reserves the name "Lobster".*another name/)],
      [],
    ]);
  });
});
