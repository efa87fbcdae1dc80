// Which scripts a font was made for, beside those of the default set.

import { type CharacterSet, coverageOf, isScriptName, parseSets } from "./sets.js";

const COMMON_SCRIPTS = "Han Hangul Hiragana Katakana Arabic Hebrew Thai Devanagari Armenian Georgian".split(
  " ",
);
const EUROPEAN = ["latin", "greek", "cyrillic"];
/** Fewer characters than this are only symbols that belong to a script. */
const LEAST_OF_SCRIPT = 24;
/** Unicode counts East Asia's spaces and full-width punctuation to no script. */
const WIDE_SIGNS = "U+3000-303F,U+FF01-FF65,U+FFE0-FFE6";

/** Gives a count of one script's characters. For a few scripts that is much quicker than `coverageOf`. */
function counter(codes: readonly number[]): (script: string) => number {
  const text = codes.map((code) => String.fromCodePoint(code)).join("");
  return (script) => Array.from(text.replace(new RegExp(`\\P{Script=${script}}+`, "gu"), "")).length;
}

/** Gives those of the widely used scripts that these characters cover. */
export function commonScriptsOf(codes: readonly number[]): string[] {
  const count = counter(codes);
  return COMMON_SCRIPTS.filter((script) => count(script) >= LEAST_OF_SCRIPT).map((script) =>
    script.toLowerCase(),
  );
}

/** Such a font, as DejaVu is one, has other scripts only in passing. */
function isForEurope(codes: readonly number[]): boolean {
  const count = counter(codes);
  const [latin, greek, cyrillic] = ["Latin", "Greek", "Cyrillic"].map(count);
  return (
    Math.min(greek, cyrillic) >= LEAST_OF_SCRIPT &&
    ["Han", "Hangul", "Arabic"].every((script) => count(script) < latin + greek + cyrillic)
  );
}

/** A font gets all its scripts, unless it is one for Europe. Then it gets only those that its family is called after. */
export function ownScriptsOf(codes: readonly number[], family: string): CharacterSet[] {
  const words = family.toLowerCase().split(" ");
  const isEuropean = isForEurope(codes);
  if (isEuropean && !words.some(isScriptName)) return [];
  const scripts = [...coverageOf(codes)]
    .filter(([script, count]) => count >= LEAST_OF_SCRIPT && !EUROPEAN.includes(script))
    .map(([script]) => script)
    .filter((script) => !isEuropean || words.includes(script));
  const isEastAsian = scripts.some((script) => ["han", "hangul", "hiragana"].includes(script));
  return scripts.length === 0 ? [] : parseSets([...scripts, ...(isEastAsian ? [WIDE_SIGNS] : [])].join());
}
