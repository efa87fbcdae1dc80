// A word keeps to its font's own letters wherever that font can show them.

import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf, drawn, fontOf } from "../support/invented.js";

const ACUTE = 0x301;
const CEDILLA = 0x327;

function withFallback(font, characters, rest) {
  const fonts = new FontRegistry({ fallbackFont: "spare" });
  fonts.register(definitionOf(characters, { name: "spare", ...rest }));
  return fonts.register(font);
}

describe("a letter of the very same shape", () => {
  const mixed = (own, text) => drawn(withFallback(fontOf(own), text), text);

  test("is the font's own twin, with its accent", () => {
    expect(mixed(`${ASCII}ïëóжЖξ`, "іїёјЅό")).toBe("iïëjSó");
    expect(fontOf("iж").layout("і", 9, 9).missing).toEqual([]);
  });

  test("is not one that is merely alike, nor a Greek capital with its accent", () => {
    expect(mixed(`${ASCII}ÓжЖξΞ`, "гбανΌ")).toBe("гбανΌ");
  });

  test("is not taken by a font that lacks the letter's script", () => {
    expect([mixed(ASCII, "орех"), drawn(fontOf(ASCII), "орех")]).toEqual(["орех", "□□□□"]);
  });
});

describe("a font without accented letters", () => {
  /** Its letters stand on row 12, two above the baseline that it is taken to have. "E" starts in row 2, and the others in row 8. */
  const images = {
    compress: deflateSync,
    read: (file) => ({
      width: 4,
      height: 18,
      at: (_, y) => (y < 12 && y >= (/0045|0069/.test(file) ? 2 : 8) ? 255 : 0),
    }),
  };
  const marks = {
    height: 30,
    baseline: 20,
    offsets: { [ACUTE]: -1, [CEDILLA]: -1 },
    inkTops: { [ACUTE]: 7 },
    inkBottoms: { [ACUTE]: 10 },
    inkBoxes: [
      [0, 7, 2, 10, ACUTE],
      [0, 20, 2, 23, CEDILLA],
    ],
  };
  function cursive(own = ASCII, supply = images) {
    const font = fontOf(own, { height: 18 });
    font.prepared.images = supply;
    return withFallback(font, "éÉíç\u0301\u0327", marks);
  }
  /** Gives the row of the letter's image in which the accent's ink starts. */
  function rowOfAccent(text) {
    const [letter, accent] = cursive().layout(text, 99, 40).glyphs;
    return accent.y + (accent.codePoint === ACUTE ? 7 : 20) - letter.y;
  }

  test("keeps its letter, and takes the accent", () => {
    expect(drawn(cursive(), "éç")).toBe("e\u0301c\u0327");
  });

  test("has the accent a pixel above the letter's ink, in the place of a dot, or right below it", () => {
    expect(["é", "É", "í", "ç"].map(rowOfAccent)).toEqual([4, -2, 4, 12]);
  });

  test("has a taller line only where the accent's ink needs it", () => {
    expect(["e", "é", "É"].map((text) => cursive().layout(text, 99, 40).lines[0].height)).toEqual([
      18, 18, 20,
    ]);
  });

  test("takes whole letters where its images cannot be read, and so does a font that has an é", () => {
    expect([
      drawn(cursive(ASCII, { ...images, read: () => undefined }), "éç"),
      drawn(cursive(`${ASCII}é`), "éç"),
    ]).toEqual(["éç", "éç"]);
  });
});
