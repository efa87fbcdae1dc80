import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import luaparse from "luaparse";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { parseSets } from "../../tools/generator/characters/sets.js";
import { openHex } from "../../tools/generator/faces/hex.js";
import { packSfnt } from "../../tools/generator/faces/sfnt.js";
import { Shaper } from "../../tools/generator/faces/shaper.js";
import { built, inkOf } from "../support/built.js";
import { DEJAVU, DEJAVU_MONO, INTER, PRESS_START, SILKSCREEN, UNIFONT } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { snapshot } from "../support/scratch.js";
import { flatPng } from "../support/pictures.js";
import { bdfOf, collectionOf, remapped, tablesOf } from "../support/sfnt.js";
import { runs } from "../support/runs.js";

const TINY_A = [".#..", "###.", "#.#.", "...."];
const HEX_A = "0041:0000000018242442427E424242420000";

describe("outline fonts", () => {
  test("a collection's face is chosen by number or name", async () => {
    const collection = await collectionOf(DEJAVU, DEJAVU_MONO);
    const nameOf = async (options) => (await built(collection, { chars: "U+41", ...options })).name;
    expect([
      await nameOf({}),
      await nameOf({ face: 1 }),
      await nameOf({ face: "sans mono", rasterizer: "outline" }),
    ]).toEqual(["dejavu_sans", "dejavu_sans_mono", "dejavu_sans_mono"]);
    await expect(nameOf({ face: 2 })).rejects.toThrow(
      errorOf("BAD_OPTION", /It has 0 \(DejaVu Sans Book\), 1 /),
    );
  });

  test("a variable font takes a named instance or any axis value", async () => {
    const weigh = async (options) =>
      inkOf((await built(INTER, { chars: "ascii", size: 48, ...options })).picture("Hamburg"));
    const inks = [
      await weigh({ instance: "thin" }),
      await weigh({}),
      await weigh({ axes: { wght: 550 } }),
      await weigh({ instance: "Bold" }),
    ];
    expect(inks.slice(1).map((ink, at) => ink > 1.1 * inks[at])).toEqual([true, true, true]);
    expect((await weigh({ axes: { wght: 700 } })) / inks[3]).toBeCloseTo(1, 1);
    await expect(weigh({ axes: { wght: 5 } })).rejects.toThrow(errorOf("BAD_OPTION", /wght 100 to 900/));
    await expect(weigh({ instance: "Wide" })).rejects.toThrow(errorOf("BAD_OPTION", /It has Thin, /));
  });

  test("a symbol-encoded font is typed with plain letters", async () => {
    const symbol = await remapped(DEJAVU, (code) => (code < 0x7f ? 0xf000 + code : undefined), 0);
    expect((await built(symbol)).picture("Abc")).toEqual(
      (await built(DEJAVU, { chars: "ascii" })).picture("Abc"),
    );
  });

  test("a font with only a Macintosh character map is read", async () => {
    const tables = await tablesOf(DEJAVU);
    const glyphs = new Shaper(packSfnt(tables)).characterMap();
    const ids = Buffer.alloc(256);
    ids[0x8e] = glyphs.get(0xe9);
    tables.set(
      "cmap",
      Buffer.concat([Buffer.from("0000000100010000" + "0000000c" + "000001060000", "hex"), ids]),
    );
    expect((await built(packSfnt(tables))).picture("é")).toEqual(
      (await built(DEJAVU, { chars: "U+E9" })).picture("é"),
    );
  });

  test("a colour-only font is refused by name", async () => {
    const tables = (await tablesOf(DEJAVU)).set("CBDT", Buffer.alloc(8));
    await expect(built(packSfnt(tables, (tag) => tag !== "glyf"))).rejects.toThrow(
      errorOf("BAD_FONT_FILE", /only colour glyphs/),
    );
  });
});

describe("pixel fonts", () => {
  test.each([
    ["Press Start 2P", PRESS_START, 8],
    ["Silkscreen", SILKSCREEN, 8],
    ["Unifont", UNIFONT, 16],
  ])("%s finds its size and is exact", async (_, source, size) => {
    const plain = await built(source, { chars: "ascii", name: "t" });
    const outlined = await built(source, { chars: "ascii", rasterizer: "outline" });
    const doubled = await built(source, { chars: "ascii", name: "t", size: 2 * size });
    expect([plain.size, outlined.size, plain.warnings, doubled.warnings]).toEqual([size, size, [], []]);
    expect(outlined.picture("Rag&8")).toEqual(plain.picture("Rag&8"));
    expect(inkOf(doubled.picture("Rag&8"))).toBe(4 * inkOf(plain.picture("Rag&8")));
  });

  test("a size that blurs one draws a warning", async () => {
    expect((await built(PRESS_START, { size: 11, name: "t" })).warnings).toEqual([
      expect.stringMatching(/size 11 will blur.* 8, 16 or 24/),
    ]);
  });
});

describe("bitmap fonts", () => {
  test.each([
    ["plain", (text) => Buffer.from(text)],
    ["gzipped", (text) => gzipSync(text)],
    ["UTF-16 with CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("BDF and .hex are read %s", async (_, save) => {
    expect((await built(save(bdfOf([], 65)))).picture("A")).toEqual(TINY_A);
    expect((await built(save(`# A\n${HEX_A.toLowerCase()}\n`))).picture("A").slice(4, 10)).toEqual([
      "...##...",
      "..#..#..",
      "..#..#..",
      ".#....#.",
      ".#....#.",
      ".######.",
    ]);
  });

  test.each([
    ["KOI8", "R", 0xe1, "А"],
    ["ISO8859", "2", 0xa3, "Ł"],
    ["microsoft", "cp1251", 0xc6, "Ж"],
    ["JISX0208.1983", "0", 0x2422, "あ"],
  ])("the code page %s-%s is mapped", async (registry, encoding, code, char) => {
    const bdf = bdfOf([`CHARSET_REGISTRY "${registry}"`, `CHARSET_ENCODING "${encoding}"`], code);
    const { font, picture } = await built(Buffer.from(bdf));
    expect([char.codePointAt(0) in font.widths, picture(char)]).toEqual([true, TINY_A]);
  });

  test("an unknown code page and a bad .hex line are refused by name", async () => {
    const bdf = bdfOf(['CHARSET_REGISTRY "Mule"', 'CHARSET_ENCODING "7"'], 65);
    await expect(built(Buffer.from(bdf))).rejects.toThrow(errorOf("BAD_FONT_FILE", /code page Mule-7/));
    await expect(built(Buffer.from(`${HEX_A}\n0042:00`))).rejects.toThrow(errorOf("BAD_FONT_FILE", /line 2/));
  });

  test("a whole multiple of the size enlarges, and any other is put right with a warning", async () => {
    const bdf = Buffer.from(bdfOf([], 65));
    expect((await built(bdf, { size: 8 })).picture("A").slice(0, 3)).toEqual([
      "..##....",
      "..##....",
      "######..",
    ]);
    expect(await built(bdf, { size: 5 })).toMatchObject({
      size: 4,
      warnings: [expect.stringContaining("would blur")],
    });
  });
});

describe("a grid image", () => {
  const ROWS = [".#...#..", "###..#..", "#.#..#..", "........"];
  const imageOf = (ink, ground) => {
    const data = Buffer.from([...ROWS.join("")].flatMap((char) => (char === "#" ? ink : ground)));
    return sharp(data, { raw: { width: 8, height: 4, channels: 4 } })
      .png()
      .toBuffer();
  };

  test.each([
    ["black on clear", [0, 0, 0, 255], [0, 0, 0, 0]],
    ["white on clear", [255, 255, 255, 255], [0, 0, 0, 0]],
    ["black on white", [0, 0, 0, 255], [255, 255, 255, 255]],
    ["yellow on blue", [255, 255, 0, 255], [0, 0, 128, 255]],
  ])("in %s becomes a proportional font", async (_, ink, ground) => {
    const { picture } = await built(await imageOf(ink, ground), { cell: "4x4", gridChars: "Aı" });
    expect(picture("ıA")).toEqual(["#..#..", "#.###.", "#.#.#.", "......"]);
  });

  test("becomes a fixed-width font on request, and says what it needs", async () => {
    const image = await imageOf([0, 0, 0, 255], [0, 0, 0, 0]);
    const { font, picture } = await built(image, { cell: "4x4", chars: "0x41-0x42", monospace: true });
    expect([font.fixedWidth, picture("AB")]).toEqual([4, ROWS]);
    await expect(built(image)).rejects.toThrow(errorOf("BAD_OPTION", /8x4.*--cell/));
    await expect(built(image, { cell: "3x4", gridChars: "A" })).rejects.toThrow(
      errorOf("BAD_OPTION", /evenly/),
    );
    await expect(built(image, { cell: "4x4", gridChars: "ABC" })).rejects.toThrow(
      errorOf("BAD_OPTION", /2 cells/),
    );
  });
});

test("a font's own name and licence stay text", async () => {
  const hostile = `]] --]] ""); os.exit() */ </script> \x1b[2J\u2028depends = evil`;
  const { out, name } = await built(
    Buffer.from(bdfOf([`FAMILY_NAME """""""${hostile}"`, `COPYRIGHT "${hostile}"`], 65)),
  );
  const files = snapshot(out);
  expect(name).toMatch(/^[a-z\d_]+$/);
  expect(luaparse.parse(files["init.lua"]).body.map(({ type }) => type)).toEqual([
    "IfStatement",
    "CallStatement",
  ]);
  expect(files["init.lua"] + files["index.mjs"] + files["font.json"]).not.toContain("exit()");
  expect(readFileSync(join(out, "mod.conf"), "utf8").match(/^\w+ = \w/gm)).toEqual([
    "name = f",
    "title = F",
    "description = T",
    "optional_depends = f",
  ]);
  expect(files["LICENSE.txt"]).toContain("os.exit()");
});

test.each([
  [
    "a character set",
    ["U+", "0x", "41", "ffffff", "-", ",", "latin", " ", "(", "\\p{L}", "__proto__"],
    (text) => parseSets(text),
  ],
  [
    "a .hex file",
    [HEX_A, "\n", "0042:", "ff".repeat(16), "#", ":", " ", "110000:", "g"],
    (text) => openHex(text, "a.hex"),
  ],
])("%s of any text is read or refused by name", (_, tokens, parse) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 6 }), (parts) => {
      try {
        outcomes.add(typeof parse(parts.join("")));
      } catch (error) {
        outcomes.add(error.name);
      }
    }),
    runs(400),
  );
  expect(outcomes).toEqual(new Set(["object", "SignfontError"]));
});

describe("colour fonts", () => {
  test("one with layers is drawn in ink, with a warning", async () => {
    const tables = (await tablesOf(DEJAVU)).set("COLR", Buffer.alloc(14));
    expect((await built(packSfnt(tables), { chars: "ascii" })).warnings).toEqual([
      expect.stringContaining("loses its colours"),
    ]);
  });

  test("a sound sbix font is refused for its colours", async () => {
    const tables = await tablesOf(DEJAVU);
    const glyphs = tables.get("maxp").readUInt16BE(4);
    // One strike of 16 px, in which every glyph is a PNG.
    const image = Buffer.concat([Buffer.alloc(4), Buffer.from("png "), flatPng(0xff0000ff)]);
    const head = Buffer.alloc(16 + 4 * (glyphs + 1));
    [0x10001, 1, 12, 0x100048].forEach((value, at) => head.writeUInt32BE(value, 4 * at));
    for (let at = 0; at <= glyphs; at++)
      head.writeUInt32BE(head.length - 12 + at * image.length, 16 + 4 * at);
    tables.set("sbix", Buffer.concat([head, ...Array(glyphs).fill(image)]));
    await expect(built(packSfnt(tables), { chars: "ascii" })).rejects.toThrow(
      errorOf("BAD_FONT_FILE", /only colour glyphs/),
    );
  });
});

describe("--chars", () => {
  const codesOf = async (source, chars) =>
    Object.keys((await built(source, { chars })).definition.widths).map(Number);

  test("takes decimal ranges, but not hex without its prefix", async () => {
    expect(await codesOf(DEJAVU, "65-67, 97")).toEqual([0, 32, 65, 66, 67, 97]);
    await expect(codesOf(DEJAVU, "0400-0499")).rejects.toThrow(errorOf("BAD_OPTION", /not a character set/));
  });

  test("auto and no-SCRIPT change one script of the build's own choice, and nothing else", async () => {
    const [own, less, more] = await Promise.all(
      [undefined, "auto,no-greek", "auto hebrew"].map((chars) => codesOf(DEJAVU, chars)),
    );
    const isOf = (script) => (code) =>
      new RegExp(`\\p{Script=${script}}`, "u").test(String.fromCodePoint(code));
    expect(less).toEqual(own.filter((code) => !isOf("Greek")(code)));
    expect(await codesOf(DEJAVU, "no-greek")).toEqual(less);
    expect([more, more.some(isOf("Hebrew"))]).toEqual([expect.arrayContaining(own), true]);
  });
});
