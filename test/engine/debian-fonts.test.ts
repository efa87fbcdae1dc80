// Kinds of font that only Debian's packages have.

import { expect, test } from "vitest";
import { built, islandsOf } from "../support/built.js";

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
