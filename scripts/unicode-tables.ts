// Writes src/core/unicode/generated/ from the Unicode Character Database and its list of confusable characters,
// any-ascii and color-name.
//
//   npm run tables [-- UCD_FOLDER]      default: Debian's unicode-data

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import anyAscii from "any-ascii";
import colorNames from "color-name";
import { MAX_CODE_POINT } from "../src/core/base/limits.js";
import { scriptOf } from "../src/core/text/scripts.js";
import { Bidi, Break, Indic, Joining, Kind } from "../src/core/unicode/classes.js";
import { PAGE_SIZE } from "../src/core/unicode/packed.js";
import { packNumbers, toUnsigned } from "../tools/generator/packing.js";
import { armsOf, rectanglesOf } from "./shapes.js";
import { findTwins } from "./twins.js";

const ucd = process.argv[2] ?? "/usr/share/unicode";
const read = (file: string): string => readFileSync(join(ucd, file), "utf8");
const hex = (digits: string): number => parseInt(digits, 16);
const codesOf = (text: string): number[] => Array.from(text, (char) => char.codePointAt(0) ?? 0);

function rows(text: string): string[][] {
  const lines = text.split("\n").map((line) => line.split("#")[0].trim());
  return lines.filter((line) => line !== "").map((line) => line.split(";").map((field) => field.trim()));
}

/** A property by code point. `only` picks one out of a file that holds several. */
function property(file: string, only?: string): string[] {
  const values: string[] = new Array<string>(MAX_CODE_POINT + 1).fill("");
  for (const [range, value] of rows(read(file).replaceAll("# @missing:", ""))) {
    const [first, last = first] = range.split("..").map(hex);
    if (only === undefined || value === only) values.fill(value, first, last + 1);
  }
  return values;
}

function packRanges(valueOf: (code: number) => number): string {
  const numbers: number[] = [];
  let start = 0;
  for (let code = 0; code <= MAX_CODE_POINT; code++) {
    const value = valueOf(code);
    if (value === numbers.at(-1)) continue;
    numbers.push(code - start, value);
    start = code;
  }
  return packNumbers(numbers);
}

function packPage(lists: [number, number[]][]): string {
  const numbers: number[] = [];
  let lastKey = 0;
  let lastValue = 0;
  for (const [key, list] of lists.sort((a, b) => a[0] - b[0])) {
    numbers.push(key - lastKey, list.length);
    lastKey = key;
    for (const value of list) {
      const step = value - lastValue;
      numbers.push(toUnsigned(step));
      lastValue = value;
    }
  }
  return packNumbers(numbers);
}

function packLists(lists: Iterable<[number, number[]]>): Record<number, string> {
  const all = [...lists];
  const pageOf = ([code]: [number, number[]]): number => Math.floor(code / PAGE_SIZE);
  const pages = [...new Set(all.map(pageOf))];
  return Object.fromEntries(
    pages.map((page) => [page, packPage(all.filter((list) => pageOf(list) === page))]),
  );
}

const characters = rows(read("UnicodeData.txt")).map((fields) => ({
  code: hex(fields[0]),
  name: fields[1],
  tag: /<(\w+)>/.exec(fields[5])?.[1],
  parts: (fields[5].replace(/<\w+>/, "").match(/\w+/g) ?? []).map(hex),
  otherCase: fields[12] === "" ? fields[13] : fields[12],
}));
const category = property("extracted/DerivedGeneralCategory.txt");
const script = property("Scripts.txt");
const grapheme = property("auxiliary/GraphemeBreakProperty.txt");
const ignorable = property("DerivedCoreProperties.txt", "Default_Ignorable_Code_Point");
const pictograph = property("emoji/emoji-data.txt", "Extended_Pictographic");
const skinTone = property("emoji/emoji-data.txt", "Emoji_Modifier");
const lineBreak = property("LineBreak.txt");
const eastAsianWidth = property("EastAsianWidth.txt");
const syllabic = property("IndicSyllabicCategory.txt");
const positional = property("IndicPositionalCategory.txt");
const bidiClass = property("extracted/DerivedBidiClass.txt");
const joiningType = property("extracted/DerivedJoiningType.txt");
const combiningClass = property("extracted/DerivedCombiningClass.txt");

function kindOf(code: number): Kind {
  if (category[code] === "Cc" || ignorable[code] !== "") return Kind.Invisible;
  if (category[code] === "Cf" && grapheme[code] === "Control") return Kind.Invisible;
  if (skinTone[code] !== "") return Kind.SkinTone;
  if (category[code] === "Mn" || category[code] === "Me") return Kind.Mark;
  if (["L", "V", "T"].includes(grapheme[code])) return Kind.Jamo;
  if (grapheme[code] === "Prepend") return Kind.Prefix;
  if (category[code] === "Mc" || ["Extend", "SpacingMark"].includes(grapheme[code])) {
    return Kind.SpacingMark;
  }
  if (grapheme[code] === "Regional_Indicator") return Kind.FlagLetter;
  return pictograph[code] === "" ? Kind.Base : Kind.Pictograph;
}

/** The classes that act as another does. All that are not named here or in `Break` act as AL. */
const SAME_BREAKS: Record<string, Break | undefined> = {
  ...Object.fromEntries(["H2", "H3", "JL", "JV", "JT"].map((name) => [name, Break.Hangul])),
  EB: Break.ID,
  EM: Break.ID,
  CJ: Break.NS,
};

function breakOf(code: number): Break {
  const name = lineBreak[code];
  if (code === 0x09 || (category[code] === "Zs" && name !== "GL")) return Break.SP;
  if (name === "OP" && /^[FWH]$/.test(eastAsianWidth[code])) return Break.WideOP;
  return SAME_BREAKS[name] ?? (name in Break ? Break[name as keyof typeof Break] : Break.AL);
}

const INDIC_CATEGORIES: [Indic, RegExp][] = [
  [Indic.Reph, /^Consonant_Preceding_Repha$/],
  [Indic.Medial, /^Consonant_Medial$/],
  [
    Indic.Modifier,
    /^(Bindu|Visarga|Gemination_Mark|Syllable_Modifier|Cantillation_Mark|Register_Shifter|Consonant_(Killer|Succeeding_Repha))$/,
  ],
  [Indic.Consonant, /^(Consonant|Vowel_Independent|Number$)/],
  [Indic.Nukta, /^(Nukta|Tone_Mark)$/],
  [Indic.Virama, /^(Virama|Invisible_Stacker)$/],
  [Indic.Joiner, /^Joiner$/],
  [Indic.NonJoiner, /^Non_Joiner$/],
];

function indicOf(code: number): Indic {
  if (scriptOf(code) === undefined && code !== 0x200c && code !== 0x200d) return Indic.Other;
  if (!/^(Vowel_Dependent|Pure_Killer)$/.test(syllabic[code]))
    return INDIC_CATEGORIES.find(([, names]) => names.test(syllabic[code]))?.[0] ?? Indic.Other;
  // Of a vowel in several parts the left one is split off, and the last of the others counts.
  const place = positional[code];
  if (place === "Left") return Indic.LeftVowel;
  return place.includes("Right")
    ? Indic.RightVowel
    : place.includes("Bottom")
      ? Indic.BottomVowel
      : Indic.TopVowel;
}

const BIDI_DEFAULTS: Record<string, string | undefined> = {
  Left_To_Right: "L",
  Right_To_Left: "R",
  Arabic_Letter: "AL",
  European_Terminator: "ET",
};
const bidiOf = (code: number): Bidi =>
  Bidi[(BIDI_DEFAULTS[bidiClass[code]] ?? bidiClass[code]) as keyof typeof Bidi];

function joiningOf(code: number): Joining {
  if (code < 0x600 || code > 0x8ff) return Joining.None;
  if (joiningType[code] === "R") return Joining.Right;
  return joiningType[code] === "D" || joiningType[code] === "C" ? Joining.Dual : Joining.None;
}

// Without its stroke "≠" would say the opposite, so those signs are never taken apart.
const NEGATION = 0x338;
const decompositions = new Map(
  characters
    .filter(({ tag, parts }) => tag === undefined && parts.length > 0 && !parts.includes(NEGATION))
    .map(({ code, parts }) => [code, parts]),
);

const compositions = new Map<number, number[]>();
for (const [code, parts] of decompositions) {
  if (parts.length === 2) compositions.set(parts[0], [...(compositions.get(parts[0]) ?? []), parts[1], code]);
}

/** Where any-ascii has nothing, or something that reads worse on a sign. */
const PREFERRED: Record<string, string | undefined> = {
  "«": '"',
  "»": '"',
  "‹": "'",
  "›": "'",
  "¤": "*",
  "↑": "^",
  "↓": "v",
  "↔": "<->",
  "⇐": "<=",
  "⇒": "=>",
  "×": "x",
  "·": ".",
  "°": "o",
  "−": "-",
  "≠": "!=",
  "≤": "<=",
  "≥": ">=",
  "←": "<-",
  "→": "->",
  Ƹ: "E",
  ƹ: "e",
  Ɂ: "7",
  ɂ: "7",
};

function isSign(code: number): boolean {
  return code < 0x300 || (code >= 0x2010 && code <= 0x205e) || (code >= 0x20a0 && code <= 0x20cf);
}

function standInOf({ code, tag, parts }: (typeof characters)[number]): number[] | undefined {
  const char = String.fromCodePoint(code);
  const kind = kindOf(code);
  if (code < 0xa0 || kind === Kind.Invisible || kind === Kind.Mark || decompositions.has(code))
    return undefined;
  if (PREFERRED[char] !== undefined) return codesOf(PREFERRED[char]);
  if (category[code] === "Zs") return [0x20];
  if (category[code] === "Pd" && script[code] === "Common") return codesOf("-");
  const unmarked = parts.filter((part) => kindOf(part) !== Kind.Mark);
  if (script[code] === "Latin" || (script[code] === "Common" && isSign(code))) {
    const ascii = category[code] === "Lu" ? anyAscii(char).toUpperCase() : anyAscii(char);
    // Letters are spelt with letters alone where they can be, for fonts that have no punctuation.
    const letters = category[code].startsWith("L") ? ascii.replace(/[^a-z\d]/gi, "") : "";
    return ascii === "" ? undefined : codesOf(letters === "" ? ascii : letters);
  }
  if (tag === undefined || unmarked.every((part) => part === 0x20)) return undefined;
  // A sign may be spelt in the script that Unicode spells it in; a letter stays in its own.
  const keepsScript = script[code] === "Common" || unmarked.every((part) => script[part] === script[code]);
  // Several right-to-left letters in one place would need reordering and joining of their own.
  const isRightToLeftWord = unmarked.length > 1 && unmarked.some((part) => /^(R|AL)$/.test(bidiClass[part]));
  return keepsScript && !isRightToLeftWord ? unmarked : undefined;
}

const standIns = characters.flatMap((character): [number, number[]][] => {
  const standIn = standInOf(character);
  return standIn === undefined ? [] : [[character.code, standIn]];
});

const otherCases = characters
  .filter(({ code, otherCase }) => otherCase !== "" && script[hex(otherCase)] === script[code])
  .map(({ code, otherCase }): [number, number[]] => [code, [hex(otherCase)]]);

const brackets = rows(read("BidiBrackets.txt")).map(([code, partner, type]): [number, number[]] => {
  const closing = hex(type === "o" ? partner : code);
  return [hex(code), [decompositions.get(closing)?.[0] ?? closing, type === "o" ? 1 : 0]];
});

const arabicForms = new Map<number, number[]>();
for (const { code, tag, parts } of characters) {
  const form = ["isolated", "final", "initial", "medial"].indexOf(tag ?? "");
  if (form < 0 || parts.length !== 1) continue;
  const forms = arabicForms.get(parts[0]) ?? [0, 0, 0, 0];
  forms[form] = code;
  arabicForms.set(parts[0], forms);
}

const shapes = characters
  .filter(({ code }) => code >= 0x2500 && code < 0x25a0)
  .map(({ code, name }): [number, number[]] => [
    code,
    name.startsWith("BOX") ? armsOf(name) : rectanglesOf(name),
  ]);

const tables = {
  KINDS: packRanges(kindOf),
  BREAKS: packRanges(breakOf),
  INDIC_CATEGORIES: packRanges(indicOf),
  BIDI_CLASSES: packRanges(bidiOf),
  JOINING_TYPES: packRanges(joiningOf),
  COMBINING_CLASSES: packRanges((code) => Number(combiningClass[code]) || 0),
  COMPOSITIONS: packLists(compositions),
  DECOMPOSITIONS: packLists(decompositions),
  STAND_INS: packLists(standIns),
  OTHER_CASES: packLists(otherCases),
  TWINS: packLists(findTwins()),
  MIRRORS: packLists(rows(read("BidiMirroring.txt")).map(([code, mirror]) => [hex(code), [hex(mirror)]])),
  BRACKETS: packLists(brackets),
  ARABIC_FORMS: packLists(arabicForms),
  SHAPES: packLists(shapes),
};

function declare(name: string, packed: string | Record<number, string>): string {
  if (typeof packed === "string") return `export const ${name}: string = "${packed}";`;
  const pages = Object.entries(packed).map(([page, lists]) => `  ${page}: "${lists}",\n`);
  return `export const ${name}: Record<number, string | undefined> = {\n${pages.join("")}};`;
}

function write(file: string, source: string, lines: string[]): void {
  const header = `// Written by scripts/unicode-tables.ts from ${source}. See NOTICE.md.\n\n`;
  writeFileSync(
    new URL(`../src/core/unicode/generated/${file}`, import.meta.url),
    `${header}${lines.join("\n")}\n`,
  );
}

const version = /\d+\.\d+\.\d+/.exec(read("Scripts.txt"))?.[0] ?? "";
write(
  "tables.ts",
  `Unicode ${version} and any-ascii`,
  Object.entries(tables).map(([name, packed]) => declare(name, packed)),
);
write("colors.ts", "color-name", [
  "export const NAMED_COLORS: Record<string, number | undefined> = {",
  ...Object.entries(colorNames).map(([name, rgb]) => `  ${name}: 0x${Buffer.from(rgb).toString("hex")},`),
  "};",
]);
