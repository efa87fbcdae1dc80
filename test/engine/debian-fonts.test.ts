// Kinds of font that only Debian's packages have.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openWithFreeType } from "../../tools/generator/raster/freetype-module.js";
import { freetypeRasterizer } from "../../tools/generator/raster/freetype.js";
import { built, inkOf, islandsOf } from "../support/built.js";

const FONTS = "/usr/share/fonts";

test("PCF in a code page, PCF in Unicode and a TTF's strike give the same Terminus", async () => {
  const sources = [
    "X11/misc/ter-u16n_koi8-r.pcf.gz",
    "X11/misc/ter-u16n_unicode.pcf.gz",
    "truetype/terminus/TerminusTTF-4.46.0.ttf",
  ];
  const inks = [];
  for (const source of sources) {
    const { size, font, picture } = await built(`${FONTS}/${source}`);
    expect([size, font.fixedWidth]).toEqual([16, 8]);
    inks.push(picture("Sign Знак").filter((row) => row.includes("#")));
  }
  expect([inks[0].length, inks[1], inks[2]]).toEqual([13, inks[0], inks[0]]);
});

test.each(["Regular", "Thin"])("Cantarell %s, a CFF font, keeps its dots at 12 px", async (style) => {
  const { picture } = await built(`${FONTS}/opentype/cantarell/Cantarell-${style}.otf`, {
    size: 12,
    chars: "ascii",
  });
  expect([..."EHT.:"].map((char) => islandsOf(picture(char, { padding: 2 })))).toEqual([1, 1, 1, 1, 2]);
});

test("a Windows .fon gives each of its sizes, in its own character set, as FreeType draws them", async () => {
  const file = "/usr/share/wine/fonts/sserifer.fon";
  const bytes = readFileSync(file);
  for (const [index, size] of [13, 16].entries()) {
    const { name, picture } = await built(file, { size });
    const face = await openWithFreeType(bytes, file, index);
    face.selectSize(0);
    // In Windows-1251 Ж is 198, and FreeType counts glyphs from 1 at the space.
    const [theirs] = await freetypeRasterizer(face, {}).draw([198 - 31], { size, hinting: "none" });
    expect([name, inkOf(picture("Ж")), picture("Ж")[0].length]).toEqual([
      "ms_sans_serif",
      theirs.coverage.filter(Boolean).length,
      theirs.advance,
    ]);
  }
});

test.each([
  ["opentype/fonts-hosny-amiri/Amiri-Regular.ttf", "بـ مرحبا، Hi"],
  ["truetype/scheherazade/Scheherazade-Regular.ttf", "مرحبا؟ Hi"],
  ["truetype/lohit-devanagari/Lohit-Devanagari.ttf", "स्वागत है। Hi"],
])("with no flag, %s has its own script", async (file, text) => {
  const { font } = await built(`${FONTS}/${file}`);
  expect(font.layout(text, 999, 99).missing).toEqual([]);
});

test("a bare Windows .fnt is read, though its file is longer or shorter than it says", async () => {
  const library = readFileSync("/usr/share/wine/fonts/sserifer.fon");
  // The first half of the headers are the copies in the library's directory.
  const headers = [...library.toString("latin1").matchAll(/\0[\x02\x03].{4}Copyright/gs)];
  const start = headers[headers.length / 2].index;
  const stated = library.readUInt32LE(start + 2);
  const expected = (await built(library, { size: 13 })).picture("Жa");
  for (const length of [stated + 16, stated - 1])
    expect((await built(library.subarray(start, start + length))).picture("Жa")).toEqual(expected);
});
