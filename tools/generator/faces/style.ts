// What a face is called, and how far it is from its family's Regular.

import { packSfnt, type Tables } from "./sfnt.js";
import { Shaper } from "./shaper.js";

export const REGULAR_WEIGHT = 400;
export const SUBFAMILY_NAME = 2;
const REGULAR_WIDTH = 5;

const WEIGHT_WORDS: Record<string, number | undefined> = { thin: 100, extralight: 200, light: 300 };
/** Thin fonts often state 250 or 275, since Windows smears lighter ones. */
const LIGHTEST_TRUSTED = 300;

export interface FaceStyle {
  readonly family: string;
  readonly style: string;
  readonly weight: number;
  /** It is 0 for a Regular, and grows with each difference from that. */
  readonly irregularity: number;
}

/** The tables that `styleOf` reads. */
export const STYLE_TABLES = ["name", "OS/2", "fvar"];

/** `weight` is for a variable font, whose own tables tell only of its default. */
export function styleOf(tables: Tables, weight?: number): FaceStyle {
  const names = new Shaper(packSfnt(tables, (tag) => tag === "name"));
  const os2 = tables.get("OS/2");
  const hasOs2 = os2 !== undefined && os2.length >= 64;
  const stated = hasOs2 ? os2.readUInt16BE(4) : REGULAR_WEIGHT;
  const style = names.name(17, SUBFAMILY_NAME);
  // A variable font, and the static ones cut from it, may have the weight of its default in the family's name.
  const family = names.name(16, 1).replace(/ (\w+)$/, (suffix, word: string) => {
    // "Archivo Black" is a family's true name, so a heavy word counts only where the font varies.
    const named = word === "Black" && weight !== undefined ? 900 : WEIGHT_WORDS[word.toLowerCase()];
    const actual = weight ?? stated;
    const isWrong = named !== undefined && Math.abs(actual - named) >= 100 && actual >= LIGHTEST_TRUSTED;
    return isWrong ? "" : suffix;
  });
  const isItalic = /italic|oblique/i.test(style) || (hasOs2 && (os2.readUInt16BE(62) & 1) === 1);
  const offWidth = hasOs2 ? Math.abs(os2.readUInt16BE(6) - REGULAR_WIDTH) : 0;
  const offWeight = tables.has("fvar") ? 0.5 : Math.abs(stated - REGULAR_WEIGHT) / 100;
  return {
    family,
    style,
    weight: weight ?? stated,
    irregularity: offWeight + 2 * offWidth + (isItalic ? 10 : 0),
  };
}
