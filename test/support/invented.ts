// Fonts without images, and random input for them.

import fc from "fast-check";
import { expect } from "vitest";
import { Font } from "../../src/core/index.js";

export const codesOf = (text) => Array.from(text, (char) => char.codePointAt(0));
export const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));

/** Every glyph is 4 by 8, unless `rest.widths` says otherwise. */
export function definitionOf(characters, rest = {}) {
  const widths = Object.fromEntries([0, ...codesOf(characters)].map((code) => [code, 4]));
  return { name: "t", height: 8, ...rest, widths: { ...widths, ...rest.widths } };
}

export const fontOf = (characters, rest) => new Font(definitionOf(characters, rest));

/** The glyphs that a text is drawn with, from left to right; glyph 0 is "□". */
export function drawn(font, text, style = {}, width = 4000) {
  const { lines } = font.layout(text, width, 4000, { halign: "left", ...style });
  const charOf = ({ codePoint }) => (codePoint === 0 ? "□" : String.fromCodePoint(codePoint));
  return lines.map(({ glyphs }) => glyphs.map(charOf).join("")).join("\n");
}

/** For `toThrow` and `toEqual`. */
export const errorOf = (code, message = /./) =>
  expect.objectContaining({ name: "SignfontError", code, message: expect.stringMatching(message) });

const LETTERS = "abcdefAVTZ019-.,!()«»…'éÉßж日本、。「」שלוםسلامبيتก한";
const MARKS = "\u0301\u0323\u05b8\u064e\u0651\u0e48\u0e34";
const OTHERS = [
  "\n",
  "\r\n",
  "\t",
  " ",
  " ",
  " ",
  "\u00ad",
  "\u200b",
  "\u00a0",
  "\u200d",
  "\u200c",
  "\u200f",
  "\u202e",
  "\u202c",
  "\u2067",
  "\u2069",
];
const HOSTILE = [
  "^[",
  ":",
  "\\",
  ";",
  "]",
  "\0",
  "\x1b",
  "\x1b(",
  "\x1bT",
  "\x1b(T@mod)",
  "\x1b(c@red)",
  "\x1b(c@#0f08)",
  "\x1b(c@#fff)",
  "\x1b(c@red^[invert:rgb)",
];
const UNKNOWN = ["½", "ǅ", "👨\u200d👩", "🇩🇪", "\u1112\u1161\u11ab", "\ufe0f", "ำ", "\u{10ffff}"];

export const anyText = fc
  .array(fc.constantFrom(...LETTERS, ...LETTERS, ...MARKS, ...OTHERS, ...HOSTILE, ...UNKNOWN), {
    maxLength: 60,
    size: "max",
  })
  .map((pieces) => pieces.join(""));

export const anyBytes = fc
  .array(
    fc.oneof(
      fc.integer({ min: 0, max: 255 }),
      fc.constantFrom(0x80, 0xbf, 0xc2, 0xe0, 0xed, 0xa0, 0xf0, 0xf4, 0x90, 0x8f, 0x41),
    ),
    { maxLength: 40 },
  )
  .map((bytes) => Uint8Array.from(bytes));

const some = (values) => fc.option(values, { nil: undefined, freq: 2 });
const small = (min, max) => fc.integer({ min, max });
const FORMS = "\ufeb3\ufeb4\ufefb\ufefc\ufee1\ufe91\ufe92";
const pixelMap = (characters, min, max) =>
  fc.record(Object.fromEntries(codesOf(characters).map((code) => [code, small(min, max)])), {
    requiredKeys: [],
  });

export const anyDefinition = fc.record({
  name: fc.constant("t"),
  height: small(5, 16),
  widths: pixelMap(` ${LETTERS}${MARKS}${FORMS}`, 2, 9).map((widths) => ({ ...widths, 0: 5 })),
  marginTop: some(small(-1, 3)),
  marginBottom: some(small(-1, 3)),
  lineSpacing: some(small(-2, 3)),
  antialias: some(fc.boolean()),
  fine: some(fc.boolean()),
  pictures: some(fc.constant([0x65e5, 0x672c])),
  sequences: some(fc.constant({ "1f1e9-1f1ea": 0x65e5, "1f468-1f469": 0x672c })),
  offsets: some(pixelMap(`af${MARKS}`, -2, 0)),
  overhangs: some(pixelMap("fT", 1, 3)),
  inkTops: some(pixelMap(`aש${MARKS}`, 0, 2)),
  inkBottoms: some(pixelMap(`aש${MARKS}`, 3, 5)),
  inkBoxes: some(
    fc.constant([
      [0, 0, 2, 5, 97, 98],
      [1, 2, 2, 3, 46],
    ]),
  ),
  blanks: some(fc.constant([32])),
  kerning: some(
    fc.constant([
      ["AT", "Va.", -1],
      ["ש1", "9ל ", 1],
    ]),
  ),
  sheets: some(fc.constant({ columns: 3, rows: 2, runs: [48, 10, 97, 26] })),
});

const anyColor = fc.constantFrom("#f00", "navy", "#11223344", "Gold#8");

const anyCellStyle = {
  halign: fc.constantFrom("left", "center", "right", "start", "end"),
  valign: fc.constantFrom("top", "middle", "bottom"),
  color: anyColor,
  fill: anyColor,
  wrap: fc.boolean(),
  scale: small(1, 4),
};
const anyCellText = fc.oneof(
  fc.tuple(anyText, small(0, 30)).map(([text, length]) => [...text].slice(0, length).join("")),
  fc.constantFrom(7, -1.5, 0.1 + 0.2, 1e15, 1 / 3, 1e-7),
);
const someOf = (keys) => fc.record(keys, { requiredKeys: [] });
const anyCell = fc.oneof(
  anyCellText,
  someOf({ ...anyCellStyle, text: anyCellText, span: small(1, 3) }),
  someOf({ image: fc.constantFrom("a.png", "a.png^(b.png", "a.png\\"), scale: small(1, 2) }),
);

export const anyTable = fc.record(
  {
    columns: fc.array(someOf({ ...anyCellStyle, width: small(0, 60), grow: fc.boolean() }), { maxLength: 4 }),
    rows: fc.array(fc.array(anyCell, { maxLength: 4 }), { maxLength: 4 }),
    gap: small(0, 9),
  },
  { requiredKeys: ["rows"] },
);

export const anyStyle = fc.record(
  {
    lines: small(0, 5),
    halign: fc.constantFrom("left", "center", "right", "start", "end"),
    valign: fc.constantFrom("top", "middle", "bottom"),
    color: anyColor,
    wrap: fc.boolean(),
    ellipsis: fc.boolean(),
    fit: fc.boolean(),
    fine: fc.boolean(),
    padding: small(0, 3),
    letterSpacing: small(-1, 3),
    tabSize: small(1, 8),
    outline: anyColor,
    shadow: anyColor,
    fill: anyColor,
    direction: fc.constantFrom("auto", "ltr", "rtl"),
  },
  { requiredKeys: [] },
);
