import { describe, expect, test } from "vitest";
import { colorize, FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf, drawn, fontOf } from "../support/invented.js";

const span = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
const ascii = fontOf(ASCII);
const capitals = fontOf(`${span(0x41, 0x5a)}0123456789 `);

describe("stand-ins", () => {
  const letters = (span(0xa0, 0x24f) + span(0x1ea0, 0x1ef9)).match(/\p{L}/gu);

  test.each([
    ["ASCII", ascii],
    ["capitals", capitals],
  ])("a font of only %s shows every Latin letter", (_, font) => {
    expect(letters.length).toBeGreaterThan(480);
    expect(letters.filter((letter) => !/^[^□ ]+$/.test(drawn(font, letter)))).toEqual([]);
  });

  test("an ASCII font shows the signs of Latin-1, quotes, dashes and spaces", () => {
    expect(drawn(ascii, span(0xa0, 0xbf) + span(0x2000, 0x2015) + span(0x2018, 0x201f))).not.toContain("□");
    expect(drawn(ascii, "Ææ©½«ß—’…€\u202fŁđ≠")).toBe("AEae(C)1/2\"ss-'...EUR Ld!=");
  });

  test("Greek and Cyrillic lose accents and change case, but keep their script", () => {
    expect(drawn(fontOf("ΑΣЕЙИ"), "άςёй")).toBe("ΑΣЕЙ");
    expect(drawn(ascii, "αжאب日")).toBe("□□□□□");
  });

  test("what is drawn by a stand-in is still reported missing", () => {
    expect(ascii.layout("é日é", 99, 8).missing).toEqual([0xe9, 0x65e5]);
  });
});

describe("combining marks", () => {
  test("become the precomposed glyph, or the nearest one that the font has", () => {
    expect(drawn(fontOf("eệ"), "e\u0302\u0323e\u0323\u0302ê\u0323")).toBe("ệệệ");
    expect(drawn(fontOf("eê"), "ệe\u0323\u0302")).toBe("êê");
    expect(drawn(fontOf("한하"), "한하".normalize("NFD"))).toBe("한하");
    expect(drawn(fontOf("É"), "e\u0301")).toBe("É");
  });

  test("else sit on their base without an advance, else are dropped", () => {
    const font = fontOf("qx", { widths: { 113: 8, 0x301: 0 }, offsets: { 0x301: -1 } });
    expect(font.layout("q\u0301x", 99, 8, { halign: "left" }).glyphs.map(({ x }) => x)).toEqual([0, 3, 8]);
    expect(drawn(font, "\u0303q\u0303x")).toBe("qx");
  });

  test("stack clear of each other", () => {
    const rows = { inkTops: { 0xe01: 8, 0xe34: 5, 0xe48: 5 }, inkBottoms: { 0xe01: 13, 0xe34: 7, 0xe48: 7 } };
    const font = fontOf("กิ่", { height: 16, baseline: 13, ...rows });
    expect(font.layout("กิ่", 99, 16).glyphs.map(({ y }) => y)).toEqual([0, 0, -3]);
  });

  test("a Thai tone mark goes above the ring of sara am", () => {
    expect(drawn(fontOf("น้ำํา"), "น้ำ")).toBe("น\u0e4d\u0e49า");
  });

  test("are never parted from their base by wrapping or an ellipsis", () => {
    const font = fontOf("q\u0301…");
    expect(drawn(font, "q\u0301q\u0301q\u0301", { wrap: true }, 8)).toBe("q\u0301q\u0301\nq\u0301");
    expect(drawn(font, "q\u0301q\u0301q\u0301", { ellipsis: true }, 8)).toBe("q\u0301…");
  });

  test.each(["👨‍👩‍👧‍👦", "👍🏽", "🇩🇪", "❤️", "🏴\u{e0067}\u{e0062}\u{e007f}"])("%s costs one box", (emoji) => {
    expect(drawn(ascii, `a${emoji}${emoji}b`)).toBe("a□□b");
  });
});

describe("right to left", () => {
  const font = fontOf(`${ASCII}אבגד`);

  test.each([
    ["ab אבג 12 cd", {}, "ab 12 גבא cd"],
    ["אב (ג) ab!", {}, "!ab (ג) בא"],
    ["ab!", { direction: "rtl" }, "!ab"],
    ["אב!", { direction: "ltr" }, "בא!"],
    ["aא\u200eב", {}, "aאב"],
    ["a\u202ebc\u202cd", {}, "acbd"],
  ])("%j in %j is drawn as %j", (text, style, expected) => {
    expect(drawn(font, text, style)).toBe(expected);
  });

  test("lines are broken before they are reordered, and an ellipsis is at their end", () => {
    expect(drawn(font, "אב גד", { wrap: true }, 12)).toBe("בא\nדג");
    expect(drawn(font, "אבגדאב", { ellipsis: true }, 20)).toBe("...בא");
  });

  test("start and end follow each paragraph", () => {
    const lefts = (halign) => font.layout("a\nא", 20, 99, { halign }).lines.map(({ x }) => x);
    expect([lefts("start"), lefts("end")]).toEqual([
      [0, 16],
      [16, 0],
    ]);
  });

  test("colours follow their characters", () => {
    const { glyphs } = font.layout(`${colorize("red", "א")}בג`, 99, 8);
    expect(glyphs.map(({ color }) => color)).toEqual([undefined, undefined, "red"]);
  });
});

describe("Arabic", () => {
  const font = fontOf(` ${span(0x621, 0x652)}پگی${span(0xfb50, 0xfbff)}${span(0xfe80, 0xfefc)}`);

  test.each([
    ["بيت", "\ufe91\ufef4\ufe96"],
    ["دار", "\ufea9\ufe8d\ufead"],
    ["سلام", "\ufeb3\ufefc\ufee1"],
    ["لأ", "\ufef7"],
    ["لا\u0654", "\ufef7"],
    ["پگی", "\ufb58\ufb95\ufbfd"],
    ["ب\u200cب", "\ufe8f\ufe8f"],
    ["ب\u200d", "\ufe91"],
    ["بـ", "\ufe91ـ"],
  ])("%s joins", (word, forms) => {
    expect([...drawn(font, word)].reverse().join("")).toBe(forms);
  });

  test("joins across a vowel, and letter spacing does not tear it", () => {
    expect(drawn(font, "بَب")).toBe("\ufe90\ufe91\u064e");
    expect(font.getWidth("بب", { letterSpacing: 3 })).toBe(8);
  });

  test("a font without the forms shows the plain letters", () => {
    expect(drawn(fontOf("لاب"), "بلا")).toBe("الب");
  });
});

describe("a fallback font", () => {
  const own = fontOf("ae", { baseline: 6 });
  const fonts = new FontRegistry({ fallbackFont: "big" });
  const font = fonts.register(own);
  fonts.register(definitionOf("aé日", { name: "big", height: 16, baseline: 14, antialias: true }));

  test("supplies what the font lacks, on its baseline, before stand-ins", () => {
    const { glyphs, missing } = font.layout("aé日è", 99, 16);
    expect(glyphs.map(({ image, y }) => [image, y])).toEqual([
      ["font_t_0061.png", 8],
      ["font_big_00e9.png", 0],
      ["font_big_65e5.png", 0],
      ["font_t_0065.png", 8],
    ]);
    expect(missing).toEqual([0xe8]);
  });

  test("changes neither the strings that do not need it nor the Font that was passed in", () => {
    expect(font.render("a", 9, 8, { color: "red" })).toBe(own.render("a", 9, 8, { color: "red" }));
    expect(font.render("日", 9, 8, { color: "red" })).toMatch(/red:alpha$/);
    expect(drawn(own, "日")).toBe("□");
  });
});

test("a vowel sign that is drawn in its letter's cell does not advance, and one of a proportional font does", () => {
  const widthWith = (space) =>
    fontOf("का ", { widths: { 0x20: space }, offsets: { 0x93e: -2 } }).getWidth("का");
  expect([widthWith(4), widthWith(2)]).toEqual([4, 8]);
});
