// Which characters a build takes: set names, ranges and text files, against what the faces have.

import { SignfontError } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { Kind } from "../../../src/core/unicode/classes.js";
import { isLineEnd, kindOf, SOFT_HYPHEN, SPACE } from "../../../src/core/unicode/properties.js";
import { decodeText } from "../../../src/node/decode-text.js";
import { DATA_FILE } from "../../../src/node/limits.js";
import { abridge } from "../../../src/node/messages.js";
import type { Job } from "../job.js";
import { coverageOf, isAssigned, isDefault, isLetter, namesScript, parseSets, type Test } from "./sets.js";

/** What the choice of characters needs to know of a face. */
export interface Repertoire {
  readonly file: string;
  readonly family: string;
  readonly format: string;
  /** Glyph numbers by code point. */
  readonly glyphs: ReadonlyMap<number, number>;
}

export const GRID_FORMAT = "grid image";

function readTexts(job: Job): { file: string; text: string }[] {
  const { charsFrom = [], encoding } = job.options;
  const decoding = { encoding, onWarning: (message: string) => job.warn(message) };
  return [charsFrom]
    .flat()
    .map((file) => ({ file, text: decodeText(job.read(file, DATA_FILE), file, decoding) }));
}

/** The characters of a grid image, in the order in which the options name them. */
export function listedCharacters(job: Job): number[] {
  const sets = job.options.chars === undefined ? [] : parseSets(job.options.chars);
  const fromTexts = readTexts(job).flatMap(({ text }) => toCodePoints(text.replaceAll("\n", "")));
  return [...sets.flatMap((set) => set.codes?.() ?? []), ...fromTexts];
}

/** Controls and other invisible characters never get a glyph. Stock font_api draws the soft hyphen. */
function isDrawable(code: number): boolean {
  return (
    code === SOFT_HYPHEN ||
    (kindOf(code) !== Kind.Invisible && !isLineEnd(code) && (code < 0xd800 || code > 0xdfff))
  );
}

function noneOf(faces: readonly Repertoire[], what: string): SignfontError {
  const files = faces.map(({ file }) => file).join(", ");
  const scripts = [...coverageOf(faces.flatMap(({ glyphs }) => [...glyphs.keys()])).keys()];
  const covers =
    scripts.length > 0
      ? `It covers: ${abridge(scripts, 20)}`
      : 'It covers no script; the set "all" takes what it has';
  return new SignfontError("NO_CHARACTERS", `${files} has none of the characters in ${what}. ${covers}.`);
}

/** Without options: the default set, or all of a face that was made for some other script. */
function defaultCodes(face: Repertoire, had: number[], job: Job): number[] {
  if (face.format === GRID_FORMAT) return had;
  const usual = had.filter((code) => isDefault(code));
  const letters = usual.filter((code) => isLetter(code)).length;
  if (letters < 20 && had.length > usual.length) {
    job.warn(
      `${face.file} has no Latin, Greek or Cyrillic alphabet, so all its ${had.length} characters are taken.`,
    );
    return had;
  }
  // A font that is named after another script, or is mostly one, was hardly chosen for its Latin.
  const others = had.filter((code) => code > 0x52f && (code < 0x1d00 || code >= 0x2c80) && isLetter(code));
  if (others.length > 5 * letters || (others.length > 0 && namesScript(face.family))) {
    const scripts = [...coverageOf(others).keys()].filter(
      (script) => !/^(latin|greek|cyrillic)$/.test(script),
    );
    const names = scripts.slice(0, 5);
    job.warn(
      `${face.file} has more scripts than the default characters. To take them too: --chars default,${names.join(",")}`,
    );
  }
  return usual;
}

export interface Selection {
  /** For each face, what it has of the wanted characters. */
  readonly wanted: number[][];
  /** The characters that were asked for one by one. */
  readonly asked: number[];
}

export function selectCharacters(faces: readonly Repertoire[], job: Job): Selection {
  const had = faces.map(({ glyphs, format }) =>
    [...glyphs.keys()]
      .filter((code) => isDrawable(code) || (code === 0 && format === GRID_FORMAT))
      .sort((a, b) => a - b),
  );
  const sets = job.options.chars === undefined ? [] : parseSets(job.options.chars);
  const texts = readTexts(job);
  if (had.every((codes) => codes.every((code) => code === SPACE))) throw noneOf(faces, "Unicode");
  if (sets.length + texts.length === 0)
    return { wanted: faces.map((face, at) => defaultCodes(face, had[at], job)), asked: [] };

  const asked = new Set<number>();
  for (const set of sets) {
    if (!had.some((codes) => codes.some((code) => set.needs(code)))) throw noneOf(faces, `"${set.name}"`);
    for (const code of set.codes?.() ?? []) if (isAssigned(code)) asked.add(code);
  }
  const composed = new Set<number>();
  for (const { file, text } of texts) {
    const own = new Set<number>();
    for (const char of text) own.add(char.codePointAt(0) ?? SPACE);
    for (const char of text.normalize("NFC")) composed.add(char.codePointAt(0) ?? SPACE);
    const isUsed = (code: number): boolean => code !== SPACE && (own.has(code) || composed.has(code));
    if (!had.some((codes) => codes.some((code) => isUsed(code)))) throw noneOf(faces, file);
    for (const code of own) asked.add(code);
  }
  const isWanted: Test = (code) =>
    code === SPACE || asked.has(code) || composed.has(code) || sets.some((set) => set.has(code));
  const wanted = had.map((codes) => codes.filter((code) => isWanted(code)));
  if (wanted.every((codes) => codes.every((code) => code === SPACE)) && !asked.has(SPACE)) {
    throw noneOf(faces, `"${job.options.chars ?? ""}"`);
  }
  return { wanted, asked: [...asked].filter((code) => isDrawable(code)).sort((a, b) => a - b) };
}
