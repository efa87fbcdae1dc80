// The sets that `--chars` names: ranges, a few handy sets, and Unicode's scripts.

import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import { describe } from "../../../src/core/base/problems.js";
import { Kind } from "../../../src/core/unicode/classes.js";
import { kindOf, SPACE } from "../../../src/core/unicode/properties.js";
import { lazy } from "../../../src/portable/lazy.js";
import { looseKey } from "../../../src/portable/loose.js";
import { onDemand } from "../../../src/portable/host.js";
import type { SourceOptions } from "../../../src/portable/options.js";
import { codePageNamed } from "./code-pages.js";

const aliases = onDemand<Map<string, Map<string, string>>>("unicode-property-value-aliases-ecmascript");

export type Test = (code: number) => boolean;

export interface CharacterSet {
  readonly name: string;
  readonly has: Test;
  /** The characters of which a font must have one. Punctuation that scripts share does not count. */
  readonly needs: Test;
  /** Where it is a list of characters that were each asked for, rather than "what the font has of". */
  readonly codes?: () => number[];
  /** For an item such as "no-hangul": the characters that it takes out of the other sets. */
  readonly excludes?: Test;
}

const matching =
  (pattern: RegExp): Test =>
  (code) =>
    pattern.test(String.fromCodePoint(code));
const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
export const isLetter = matching(/\p{L}/u);
export const isAssigned = matching(/[^\p{Cn}\p{Cs}]/u);

export const isPrivateUse = matching(/\p{Co}/u);

const ACCENTS = "[\\u0300-\\u036f]";
/** Dashes, quotes, the ellipsis, the euro, and the arrows of signposts. */
const SIGNS =
  "\\u2010-\\u2015\\u2018-\\u201f\\u2026\\u2039\\u203a\\u20ac\\u2190-\\u2199\\u21b0-\\u21b3\\u21d0-\\u21d5";
/** Its letters beyond Latin-1. */
const VIETNAMESE =
  "[\\u0102\\u0103\\u0110\\u0111\\u0128\\u0129\\u0168\\u0169\\u01a0\\u01a1\\u01af\\u01b0\\u1ea0-\\u1ef9]";
export const isDefault = matching(new RegExp(`[ -~\\xa0-\\u017f\\u0370-\\u04ff${SIGNS}]|${ACCENTS}`, "u"));
const isLatin = matching(new RegExp(`[ -~\\xa0-\\u024f\\u1e00-\\u1eff${SIGNS}]|${ACCENTS}`, "u"));

function named(name: string, has: Test, needs = has, codes?: () => number[]): [string, CharacterSet] {
  return [looseKey(name), { name: name.toLowerCase(), has, needs, codes }];
}

const SCRIPTS = lazy(() =>
  [...new Set(aliases().get("Script")?.values())].flatMap((script) => {
    try {
      const own = matching(new RegExp(`\\p{Script=${script}}`, "u"));
      return [
        named(
          script,
          matching(new RegExp(`\\p{Script_Extensions=${script}}|\\p{Script=${script}}`, "u")),
          own,
        ),
      ];
    } catch {
      return []; // A script that is newer than this Node.
    }
  }),
);

/** It stands for what a build takes without `--chars`, which select.ts works out. */
const AUTO = "auto";

const BASIC_SETS = new Map([
  named("default", isDefault),
  named(
    AUTO,
    () => false,
    () => true,
  ),
  named("all", () => true),
  named("icons", isPrivateUse),
  named(
    "ascii",
    (code) => code < 0x7f,
    (code) => code > SPACE && code < 0x7f,
    () => range(SPACE, 0x7e),
  ),
  named("latin", isLatin, matching(/[A-Za-z]/)),
  named(
    "vietnamese",
    matching(new RegExp(`${VIETNAMESE}|[ -~\\xc0-\\xff\\u20ab]|${ACCENTS}`, "u")),
    matching(new RegExp(VIETNAMESE, "u")),
  ),
  // Their extensions would bring in Latin's accents and punctuation.
  named("greek", matching(/[\p{Script=Greek}\u0370-\u03ff]/u), matching(/\p{Script=Greek}/u)),
  named("cyrillic", matching(/[\p{Script=Cyrillic}\u0400-\u052f]/u)),
]);

const LONGEST_NAME_WORDS = 3;

function namedSet(name: string): CharacterSet | undefined {
  const page = codePageNamed(name);
  if (page !== undefined)
    return named(
      name,
      (code) => page.includes(code),
      undefined,
      () => page,
    )[1];
  return BASIC_SETS.get(looseKey(name)) ?? new Map(SCRIPTS()).get(looseKey(name));
}

function parseSet(item: string): CharacterSet {
  const script = /^no-/i.test(item) ? new Map(SCRIPTS()).get(looseKey(item.slice(3))) : undefined;
  if (script !== undefined)
    return { name: item, has: () => false, needs: () => true, excludes: script.needs };
  const match = /^(?:U\+|0x)([\da-f]{1,6})(?:\s*(?:-|–|\.\.)\s*(?:U\+|0x)?([\da-f]{1,6}))?$/i.exec(item);
  const set = match === null ? namedSet(item) : undefined;
  if (set !== undefined) return set;
  // With a zero in front, the digits were probably meant as hex.
  const ends = match ?? /^(0|[1-9]\d*)(?:\s*(?:-|–|\.\.)\s*([1-9]\d*))?$/.exec(item);
  if (ends === null) {
    const forms = `${[...BASIC_SETS.keys()].join(", ")}, a Unicode script such as hebrew or han, a code page such as cp437, or a range such as U+0400-04FF or 32-127`;
    throw new SignfontError("BAD_OPTION", `${describe(item)} is not a character set. Use ${forms}.`);
  }
  const [first, last] = [ends[1], ends.at(2) ?? ends[1]].map((digits) =>
    parseInt(digits, match === null ? 10 : 16),
  );
  if (first > last || last > MAX_CODE_POINT) {
    throw new SignfontError(
      "BAD_OPTION",
      `${describe(item)} is not a range. Write the lower end first, and end by U+10FFFF.`,
    );
  }
  const has: Test = (code) => code >= first && code <= last;
  // A single character that is missing is reported like one from a text.
  return { name: item, has, needs: first === last ? () => true : has, codes: () => range(first, last) };
}

/** PowerShell hands a comma list over with spaces for its commas. A script's name or a range may hold spaces too. */
function splitAtSpaces(item: string): string[] {
  const words = item.replace(/\s*(-|–|\.\.)\s*/g, "$1").split(/\s+/);
  const items: string[] = [];
  for (let start = 0, end: number; start < words.length; start = end) {
    end = Math.min(words.length, start + LONGEST_NAME_WORDS);
    while (end > start + 1 && namedSet(words.slice(start, end).join(" ")) === undefined) end--;
    items.push(words.slice(start, end).join(" "));
  }
  return items;
}

export function parseSets(chars: string): CharacterSet[] {
  const items = chars.split(",").flatMap((item) => splitAtSpaces(item.trim()));
  return (items.some((item) => item !== "") ? items.filter((item) => item !== "") : [""]).map((item) =>
    parseSet(item),
  );
}

/** `word` is in lower case. */
export function isScriptName(word: string): boolean {
  return [...(aliases().get("Script")?.values() ?? [])].some((script) => script.toLowerCase() === word);
}

/** How many characters of each script there are, most first. */
export function coverageOf(codes: Iterable<number>): Map<string, number> {
  const scripts = SCRIPTS().map(([, set]) => set);
  const counts = new Map<string, number>();
  let script: CharacterSet | undefined;
  for (const code of codes) {
    if (script?.needs(code) !== true)
      script = isAssigned(code) ? scripts.find((each) => each.needs(code)) : undefined;
    if (script === undefined || ["common", "inherited", "unknown"].includes(script.name)) continue;
    counts.set(script.name, (counts.get(script.name) ?? 0) + 1);
  }
  return new Map([...counts].sort((a, b) => b[1] - a[1]));
}

export function isMark(code: number): boolean {
  return kindOf(code) === Kind.Mark;
}

/** Any other character without ink is one that its font only claims to have. */
export const isBlankByNature = matching(/[\p{Z}\p{Cf}\p{Co}\u2800]/u);

/** Whether a build chooses its characters itself, at least in part. */
export function isAutomatic({ chars, charsFrom = [] }: Pick<SourceOptions, "chars" | "charsFrom">): boolean {
  if (chars === undefined) return [charsFrom].flat().length === 0;
  const sets = parseSets(chars);
  return (
    sets.some(({ name }) => name === AUTO) ||
    (sets.every(({ excludes }) => excludes !== undefined) && [charsFrom].flat().length === 0)
  );
}
