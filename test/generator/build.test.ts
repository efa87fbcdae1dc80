import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { glyphFile } from "../../src/core/font/file-names.js";
import { Font, FontRegistry } from "../../src/core/index.js";
import { readConfig } from "../../src/node/config.js";
import { openFontMod } from "../../src/node/font-mod.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { drawShaped } from "../../tools/generator/bitmaps/shaped.js";
import { sizeFace } from "../../tools/generator/bitmaps/sizing.js";
import { openSource } from "../../tools/generator/faces/open.js";
import { packSfnt } from "../../tools/generator/faces/sfnt.js";
import { Shaper } from "../../tools/generator/faces/shaper.js";
import { diskJob } from "../../tools/reader/job.js";
import { built, inkOf, islandsOf, rowsOf } from "../support/built.js";
import { DEJAVU, DEJAVU_ITALIC, DEJAVU_MONO, INTER, NOTO_ARABIC, UNIFONT } from "../support/fonts.js";
import { codesOf, errorOf } from "../support/invented.js";
import { ROOT, scratch, snapshot } from "../support/scratch.js";
import { bdfOf, remapped, tablesOf } from "../support/sfnt.js";

describe("a font mod", () => {
  test("has the line that its source states, or the margins and default that its options give", async () => {
    const measures = ({ font }) => [
      font.height,
      font.marginTop,
      font.marginBottom,
      font.getHeight(),
      font.default,
    ];
    const hex = Buffer.from("0041:" + "18".repeat(16));
    const deep = bdfOf([], 65)
      .replace("CHARS 1", "CHARS 2")
      .replace(
        "ENDFONT",
        "STARTCHAR y\nENCODING 166\nSWIDTH 500 0\nDWIDTH 4 0\nBBX 1 9 0 -3\nBITMAP\n" +
          "80\n".repeat(9) +
          "ENDCHAR\nENDFONT",
      );
    expect(measures(await built(Buffer.from(deep)))).toEqual([9, -3, -2, 4, undefined]);
    expect(measures(await built(hex, { marginTop: 2, marginBottom: -1, default: false }))).toEqual([
      16,
      2,
      -1,
      17,
      false,
    ]);
  });

  test("is complete, the same each time, and names no path", async () => {
    const first = await built(DEJAVU, { chars: "U+41" });
    const second = await built(DEJAVU, { chars: "U+41" });
    const files = snapshot(first.out);
    const textures = [0, 32, 65].map((code) => join("textures", glyphFile("dejavu_sans", code)));
    expect(Object.keys(files)).toEqual([
      "LICENSE.txt",
      "font.json",
      "index.d.mts",
      "index.mjs",
      "init.lua",
      "mod.conf",
      "screenshot.png",
      ...textures,
    ]);
    expect(snapshot(second.out)).toEqual(files);
    expect(Object.values(files).join()).not.toContain("node_modules");
    expect([first.size, files["LICENSE.txt"], files["mod.conf"]]).toEqual([
      16,
      expect.stringContaining("Bitstream"),
      expect.stringContaining("optional_depends = font_api, signfont"),
    ]);
  });

  test("says the same in its module, its JSON and its Lua", async () => {
    const { out, definition } = await built(DEJAVU_ITALIC, {
      kerning: true,
      lineSpacing: -1,
    });
    const module = await import(pathToFileURL(join(out, "index.mjs")).href);
    expect([module.default, JSON.parse(readFileSync(join(out, "font.json"), "utf8"))]).toEqual([
      definition,
      definition,
    ]);
    expect(module.register(new FontRegistry())).toBeInstanceOf(Font);
    expect({
      ...openFontMod(scratch({ "init.lua": readFileSync(join(out, "init.lua")) })).definition,
      format: 1,
    }).toEqual(definition);
  });

  test.each(["freetype", "outline"])(
    "from %s has black glyphs of one height, with no ink cut",
    async (rasterizer) => {
      const { definition, images, font, picture } = await built(DEJAVU_ITALIC, { size: 20, rasterizer });
      for (const [code, advance] of Object.entries(definition.widths)) {
        const { width, height, data } = images(glyphFile(definition.name, Number(code)));
        expect([width, height]).toEqual([
          advance + (definition.overhangs[code] ?? 0) - (definition.offsets[code] ?? 0),
          definition.height,
        ]);
        expect(data.every((value, at) => value === 0 || (at % 4 === 3 && value === 255))).toBe(true);
      }
      // DejaVu Serif's ascent and descent are 18.6 and 4.7 pixels here.
      expect([font.getHeight(), definition.offsets[0x6a] < 0, definition.overhangs[0x66] > 0]).toEqual([
        24,
        true,
        true,
      ]);
      expect(islandsOf(picture("j", { padding: 6 }))).toBe(2);
    },
  );

  test("has soft edges only on request, and both rasterizers agree on them", async () => {
    const options = { chars: "ascii", antialias: true, hinting: "none", size: 24 };
    const one = await built(DEJAVU, options);
    const other = await built(DEJAVU, { ...options, rasterizer: "outline" });
    expect([one.definition.antialias, one.font.getWidth("Sign")]).toEqual([
      true,
      other.font.getWidth("Sign"),
    ]);
    expect(one.picture("Sign", { color: "red" }).join()).toContain("+");
    expect(inkOf(one.picture("Sign")) / inkOf(other.picture("Sign"))).toBeCloseTo(1, 1);
  });

  test("from a monospace source has equal widths, marks included, and no kerning", async () => {
    const { definition, font, warnings } = await built(DEJAVU_MONO, {
      chars: "default,U+0300-0303",
      kerning: true,
      hinting: "light",
    });
    expect([new Set(Object.values(definition.widths)), definition.kerning]).toEqual([
      new Set([10]),
      undefined,
    ]);
    expect([font.getWidth("q\u0301"), warnings]).toEqual([10, [expect.stringContaining("monospace")]]);
  });

  test.each([false, true])("in sheets draws what single files draw (antialias %s)", async (antialias) => {
    const options = { chars: "latin", antialias };
    const single = await built(DEJAVU_ITALIC, options);
    const packed = await built(DEJAVU_ITALIC, { ...options, sheets: true });
    const text = "fjord Œuvre ǅ Việt ☃";
    expect(packed.picture(text)).toEqual(single.picture(text));
    expect(findTextures(packed.out).size).toBeLessThan(8);
  });
});

test("rebuilding the bundled fonts changes no pixel or metric", async () => {
  const { entries } = readConfig(join(ROOT, "fonts/signfont.json"));
  expect(entries.map(({ key }) => key)).toEqual(["dejavu", "dejavu_mono"]);
  for (const {
    options: { source, out, ...options },
  } of entries) {
    const fresh = await built(source, options);
    const shipped = findTextures(out);
    const pixels = (images) => [...shipped.keys()].map((file) => rowsOf(images(file)).join("/"));
    expect(pixels(fresh.images)).toEqual(pixels(imageSource([shipped])));
    const texts = (folder) =>
      Object.entries(snapshot(folder))
        .map(([path, text]) => [path, path.endsWith(".png") ? "" : text])
        .filter(([path]) => path !== "signfont.sum");
    expect(texts(fresh.out)).toEqual(texts(out));
  }
});

describe.each([
  ["DejaVu", DEJAVU, {}, [10, 12, 16]],
  ["Inter", INTER, {}, [10, 12, 16]],
  ["Inter without hinting", INTER, { rasterizer: "outline" }, [12, 16]],
])("%s", (_, source, options, sizes) => {
  test.each(sizes)("loses no stroke or dot at %i px", async (size) => {
    const { picture } = await built(source, { size, chars: "ascii", ...options });
    expect(
      [..."EFHLTZnmuw4-.:;!"].map((char) => `${char}${islandsOf(picture(char, { padding: 2 }))}`).join(" "),
    ).toBe("E1 F1 H1 L1 T1 Z1 n1 m1 u1 w1 41 -1 .1 :2 ;2 !2");
  });
});

describe("characters", () => {
  const charactersOf = ({ definition }) => String.fromCodePoint(...Object.keys(definition.widths)).slice(1);

  test("come from sets, ranges and text files, and the missing ones are reported", async () => {
    const charsFrom = join(scratch({ "a.txt": Buffer.from("\ufeffé日\r\n", "utf16le") }), "a.txt");
    const result = await built(DEJAVU, { chars: "0x41-0x42, U+0416,U+4E2D", charsFrom });
    expect([charactersOf(result), result.missing]).toEqual([" ABéЖ", [0x4e2d, 0x65e5]]);
    expect(result.warnings).toEqual([expect.stringContaining("U+4E2D 中, U+65E5 日")]);
    expect(charactersOf(await built(DEJAVU, { chars: "Hebrew" }))).toMatch(
      /^ [\p{Script=Hebrew}\p{M}\p{Private_Use}]{50,}$/u,
    );
  });

  test("by default are Latin, Greek, Cyrillic and punctuation, or all of a font that has none of those", async () => {
    const usual = charactersOf(await built(DEJAVU));
    expect([[..."AÿŒΩЖ—“…€"].every((char) => usual.includes(char)), usual.includes("א")]).toEqual([
      true,
      false,
    ]);
    expect(charactersOf(await built(NOTO_ARABIC))).toContain("ب");
  });

  test.each([
    ["greek,han", "NO_CHARACTERS", /DejaVuSans.ttf has none of the characters in "han". It covers: latin, /],
    ["ascii,U+4E00-4EFF", "NO_CHARACTERS", /U\+4E00-4EFF/],
    ["klingon", "BAD_OPTION", /not a character set/],
    ["U+50-40", "BAD_OPTION", /lower end first/],
  ])("%s is refused", async (chars, code, message) => {
    await expect(built(DEJAVU, { chars })).rejects.toThrow(errorOf(code, message));
  });

  test("of several files come each from the first that has it, on one baseline", async () => {
    const { picture, out } = await built([DEJAVU_ITALIC, UNIFONT], { chars: "U+48,U+FF28" });
    const bottom = (char) => picture(char).findLastIndex((row) => row.includes("#"));
    expect(picture("H")).toEqual((await built(DEJAVU_ITALIC, { chars: "U+48" })).picture("H"));
    expect(bottom("Ｈ")).toBe(bottom("H"));
    expect(readFileSync(join(out, "LICENSE.txt"), "utf8")).toMatch(/DejaVu[^]*Unifont/);
  });
});

test.each([
  ["GPOS", DEJAVU, "kern"],
  ["the kern table", DEJAVU, "GPOS"],
  ["a variable font", INTER, ""],
])("kerning from %s equals HarfBuzz's of the whole font", async (_, path, dropped) => {
  const tables = await tablesOf(path);
  const { font } = await built(
    packSfnt(tables, (tag) => tag !== dropped),
    { chars: "ascii", size: 31, kerning: true },
  );
  const shaper = new Shaper(packSfnt(tables));
  const pairs = ["AV", "To", "Ty", "P.", "LT", "nn", "r,", "11"];
  const expected = pairs.map((pair) => {
    const [left, right] = shaper.shape(codesOf(pair));
    return Math.round(31 * (right.x - shaper.advance(left.glyph))) + 0;
  });
  expect(pairs.map((pair) => font.getWidth(pair) - font.getWidth(pair[0]) - font.getWidth(pair[1]))).toEqual(
    expected,
  );
  expect(expected.filter((pixels) => pixels < 0).length).toBeGreaterThan(3);
});

describe.each([
  ["DejaVu", DEJAVU],
  ["Noto Sans Arabic", NOTO_ARABIC],
])("Arabic in %s", (_, path) => {
  // Each is one joined stroke, without dots.
  const WORDS = ["محمد", "سلا", "علم", "مصحه", "حلمها"];

  test("from substitutions alone is drawn as HarfBuzz shapes it", async () => {
    const sfnt = await remapped(path, (code) => (code < 0xfb00 ? code : undefined));
    const { font, picture } = await built(sfnt, { chars: "U+0621-06D2", size: 48, hinting: "none" });
    const job = diskJob({ source: path, hinting: "none" }, () => {});
    const sized = await sizeFace((await openSource(path, job))[0], 48, job);
    for (const word of [...WORDS, "بيت", "پژوهش", "مرحبا"]) {
      const whole = await drawShaped(sized, sized.face.shaper.shape(codesOf(word), ["kern"]));
      expect(Math.abs(font.getWidth(word) - whole.advance), word).toBeLessThanOrEqual(2);
      expect(inkOf(picture(word, { padding: 20 })) / whole.coverage.filter(Boolean).length, word).toBeCloseTo(
        1,
        1,
      );
    }
  });

  test.each([12, 14, 16, 20])("shows no gap at a join at %i px", async (size) => {
    const { picture } = await built(path, { chars: "U+0621-064A", size });
    expect(WORDS.map((word) => islandsOf(picture(word, { padding: 4 })))).toEqual(WORDS.map(() => 1));
  });
});
