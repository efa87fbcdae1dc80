// Shaped fonts from build to string. test/engine/harfbuzz.test.ts has the sweep over every language.

import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Action, FontTables } from "../../src/core/font/tables.js";
import { colorize, Font, FontRegistry } from "../../src/core/index.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { packSigned } from "../../tools/generator/packing.js";
import { loadFont } from "../../tools/node.js";
import { built, inkOf, islandsOf, rowsOf } from "../support/built.js";
import { DEJAVU, NOTO_ARABIC, UNIFONT } from "../support/fonts.js";
import { agreement } from "../support/harfbuzz.js";
import { ASCII, definitionOf } from "../support/invented.js";
import { notoOf } from "../support/languages.js";
import { ROOT } from "../support/scratch.js";

const HINDI = "क्षत्रिय हिन्दी राष्ट्रों";
const glyphsOf = (font, text, style = {}, width = 2000) =>
  font
    .layout(text, width, 400, { halign: "left", ...style })
    .lines.map(({ glyphs }) => glyphs.map(({ codePoint }) => codePoint));

let hindi;
beforeAll(async () => {
  hindi = await built(notoOf("Devanagari"), { chars: "devanagari" });
});

test("conjuncts, reordered vowels and reph are HarfBuzz's", async () => {
  const { share } = await agreement(hindi, notoOf("Devanagari"), [...HINDI.split(" "), "धार्मिक"]);
  expect([share, hindi.definition.format]).toEqual([1, 2]);
});

test("Kurdish letters without presentation forms join, and a vowel sits on its own letter", async () => {
  const words = ["هەموو", "مرۆڤ", "ئازاد", "دەبێت", "کەرامەت", "ماڵەکان", "ڕێگا", "نُ", "لَا"];
  const result = await agreement(await built(NOTO_ARABIC, { chars: "arabic" }), NOTO_ARABIC, words);
  expect(result).toEqual({ words: words.length, share: 1, wrong: [] });
});

test("a syllable that has lost its first consonant is still ordered", () => {
  const [[, vowel, consonant]] = glyphsOf(hindi.font, "्षि");
  expect([vowel, consonant]).toEqual(glyphsOf(hindi.font, "षि")[0]);
});

test("a headline is one stroke, even with letter spacing", () => {
  expect(islandsOf(hindi.picture("कमलनयन"))).toBe(1);
  expect(hindi.font.getWidth("कमल", { letterSpacing: 3 })).toBe(hindi.font.getWidth("कमल"));
});

test("a font for plain Latin has no tables, and stays of format 1", async () => {
  const { definition, files } = await built(DEJAVU, { chars: "ascii" });
  expect([definition.format, definition.shaping, files.has("shaping.lua")]).toEqual([1, undefined, false]);
});

test("a vowel sign of Unifont, which has no tables, gains no advance", async () => {
  const { font } = await built(UNIFONT, { chars: "devanagari" });
  expect([font.getWidth("क"), font.getWidth("का")]).toEqual([16, 16]);
});

describe("shaping holds", () => {
  test("through a fallback, and within a span", () => {
    const fonts = new FontRegistry({ fallbackFont: hindi.name });
    fonts.register(hindi.definition);
    const latin = fonts.register(definitionOf(ASCII));
    expect(glyphsOf(latin, "क्षत्रिय")).toEqual(glyphsOf(hindi.font, "क्षत्रिय"));
    const { glyphs } = hindi.font.layout(`क्ष${colorize("red", "त्रि")}य`, 200, 40);
    expect(glyphs.map(({ codePoint }) => codePoint)).toEqual(glyphsOf(hindi.font, "क्षत्रिय")[0]);
    expect(glyphs.filter(({ color }) => color === "red")).toHaveLength(2);
  });

  test("where a word is split or cut, which is never inside a syllable", () => {
    const texts = (style, width) =>
      hindi.font.layout("क्षत्रिय", width, 400, style).lines.map(({ text }) => text);
    expect(texts({ wrap: true }, 5)).toEqual(["क्ष", "त्रि", "य"]);
    const widths = Array.from({ length: 30 }, (_, at) => at + 12);
    const kept = widths.map((width) => texts({ ellipsis: true }, width)[0].replace(/[….]/g, ""));
    expect(["", "क्ष", "क्षत्रि", "क्षत्रिय"]).toEqual(expect.arrayContaining(kept));
    expect(kept).toContain("क्ष");
  });

  test("in sheets and inline, pixel for pixel", async () => {
    const sheets = await built(notoOf("Devanagari"), { chars: "devanagari", sheets: true });
    const draw = ({ font, images }, inline) =>
      rowsOf(evaluateTexture(font.render(HINDI, 160, 30, { inline }), images));
    const usual = draw(hindi, false);
    expect(inkOf(usual)).toBeGreaterThan(200);
    expect([draw(sheets, false), draw(sheets, true)]).toEqual([usual, usual]);
  });
});

test("a rule that is cut short is reported as damage, and a fault of signfont's is not", () => {
  const [tables] = hindi.definition.shaping;
  const warningsOf = (changes) => {
    const warnings = [];
    const fonts = new FontRegistry({ onWarning: (message) => warnings.push(message) });
    fonts.register({ ...hindi.definition, shaping: [{ ...tables, ...changes }] }).getWidth(HINDI);
    return warnings;
  };
  const damaged = [expect.stringContaining("are damaged")];
  expect(warningsOf({})).toEqual([]);
  expect(
    warningsOf({ lookups: tables.lookups.map(() => packSigned([Action.Adjust, 0, 0, 1, 1, 5])) }),
  ).toEqual(damaged);
  expect(warningsOf({ scripts: { dev2: { tag: "dev2", features: { half: 1 } } } })).toEqual(damaged);
  vi.spyOn(FontTables.prototype, "advanceOf").mockImplementationOnce(() => {
    throw new TypeError("a fault");
  });
  expect(() => warningsOf({})).toThrow("a fault");
});

test("a word that recurs is shaped once, and still follows its font's widths", () => {
  const font = new Font(hindi.definition);
  const [before] = glyphsOf(font, "हिन्दी");
  const lookup = vi.spyOn(FontTables.prototype, "lookup");
  font.widths[before[0]] = undefined;
  expect([glyphsOf(font, "हिन्दी"), lookup.mock.calls.length]).toEqual([[before.slice(1)], 0]);
  lookup.mockRestore();
});

// Never rebuild or edit this fixture: it stands for the files that users have.
test("a font mod of format 2 opens whole", async () => {
  const font = await loadFont(join(ROOT, "test/fixtures/format-2/font_shaped"));
  expect(font.render("क्षि", 30, 24)).toMatchInlineSnapshot(
    `"[combine:30x24:7,1=font_shaped_100224.png:11,1=font_shaped_10005a.png"`,
  );
});
