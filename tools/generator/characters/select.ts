// Which characters a build takes: set names, ranges and text files, against what the faces have.

import { SignfontError } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { Kind } from "../../../src/core/unicode/classes.js";
import { isLineEnd, kindOf, SOFT_HYPHEN, SPACE } from "../../../src/core/unicode/properties.js";
import { abridge, subjectOf } from "../../../src/portable/messages.js";
import type { Job } from "../job.js";
import { NO_CHARACTER } from "./code-pages.js";
import { commonScriptsOf, ownScriptsOf } from "./own-scripts.js";
import {
  type CharacterSet,
  coverageOf,
  isAssigned,
  isAutomatic,
  isDefault,
  isLetter,
  isPrivateUse,
  parseSets,
  type Test,
} from "./sets.js";
import { readTexts } from "./texts.js";

/** What the choice of characters needs to know of a face. */
export interface Repertoire {
  readonly file: string;
  readonly family: string;
  readonly format: string;
  /** Glyph numbers by code point. */
  readonly glyphs: ReadonlyMap<number, number>;
  readonly sequences?: ReadonlyMap<string, number>;
}

export const GRID_FORMAT = "grid image";
export const BMFONT_FORMAT = "BMFont";
export const PICTURES_FORMAT = "folder of pictures";

/** Whether its maker has listed each of its characters, and so wants them all, and knows which they are. */
const isListed = ({ format }: Repertoire): boolean => format === GRID_FORMAT || format === PICTURES_FORMAT;

export const codesOfSequence = (key: string): number[] =>
  key.split("-").map((digits) => parseInt(digits, 16));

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
  const files = subjectOf(faces.map(({ file }) => file));
  const scripts = [...coverageOf(faces.flatMap(({ glyphs }) => [...glyphs.keys()])).keys()];
  const covers =
    scripts.length > 0
      ? `It covers: ${abridge(scripts, 20)}`
      : 'It covers no script; the set "all" takes what it has';
  return new SignfontError("NO_CHARACTERS", `${files} has none of the characters in ${what}. ${covers}.`);
}

const LEAST_ALPHABET = 20;
const CASE_DISTANCE = 0x20;
const FIRST_PRIVATE_USE = 0xe000;

/** `had` is what all the files of one family have. Gives its own scripts, unless it is to have all its characters. */
function addedToDefault(
  faces: readonly Repertoire[],
  had: number[],
  withOwnScripts: boolean,
  job: Job,
): CharacterSet[] | "all" {
  const subject = subjectOf(faces.map(({ file }) => file));
  const usual = had.filter((code) => isDefault(code));
  if (isListed(faces[0]) || isMostlyIcons(had) || had.length === usual.length) return "all";
  if (usual.filter((code) => isLetter(code)).length < LEAST_ALPHABET) {
    job.warn(
      `${subject} has no Latin, Greek or Cyrillic alphabet, so all its ${had.length} characters are taken.`,
    );
    return "all";
  }
  const own = withOwnScripts ? ownScriptsOf(had, faces[0].family) : [];
  // Whoever made a BMFont has chosen its characters.
  if (own.length === 0 && faces[0].format === BMFONT_FORMAT) return "all";
  if (own.length === 0 && usual.length < had.length / 2) {
    const scripts = commonScriptsOf(had);
    const some = scripts.length === 0 ? "" : `--chars default,${scripts.slice(0, 4).join(",")} or `;
    job.warn(
      `${subject} has ${had.length} characters, and the default set takes ${usual.length}. For more: ${some}--chars all`,
    );
  }
  return own;
}

/** A web font comes as many files, so the choice is made for each family as a whole. */
function selectByDefault(
  faces: readonly Repertoire[],
  had: number[][],
  withOwnScripts: boolean,
  job: Job,
): Selection {
  const families = faces.map(({ family, file }) => family || file);
  const choices = new Map(
    Array.from(new Set(families), (family) => {
      const isKin = (_: unknown, at: number): boolean => families[at] === family;
      return [
        family,
        addedToDefault(faces.filter(isKin), [...new Set(had.filter(isKin).flat())], withOwnScripts, job),
      ];
    }),
  );
  const wanted = had.map((codes, at) => {
    const sets = choices.get(families[at]) ?? [];
    return sets === "all"
      ? codes
      : codes.filter((code) => isDefault(code) || sets.some((set) => set.has(code)));
  });
  return {
    wanted,
    asked: [],
    hasOwnScripts: [...choices.values()].some((sets) => sets !== "all" && sets.length > 0),
  };
}

export function isMostlyIcons(codes: readonly number[]): boolean {
  return codes.filter((code) => code >= FIRST_PRIVATE_USE && isPrivateUse(code)).length > codes.length / 2;
}

/** Warns where a build was meant to have the Latin alphabet and has not, as with one subset of a web font. */
export function warnOfMissingAlphabet(
  faces: readonly Repertoire[],
  drawn: ReadonlyMap<number, unknown>,
  job: Job,
): void {
  const letters = toCodePoints("abcdefghijklmnopqrstuvwxyz");
  const sets = job.options.chars === undefined ? [] : parseSets(job.options.chars);
  const isMeant =
    (isAutomatic(job.options) || sets.some((set) => set.codes === undefined && set.has(letters[0]))) &&
    !sets.some(({ excludes }) => excludes?.(letters[0]) === true);
  const found = letters.filter((code) => drawn.has(code) || drawn.has(code - CASE_DISTANCE)).length;
  // Whoever builds a font of a few characters knows what is in it.
  if (!isMeant || found >= LEAST_ALPHABET || drawn.size < LEAST_ALPHABET / 2 || isListed(faces[0])) return;
  const wayOut =
    "Name a font that has them before it, such as a web font's latin file, or use this one as a fallback";
  job.warn(`${subjectOf(job.sources)} has no letters a to z. ${wayOut}.`);
}

export interface Selection {
  /** For each face, what it has of the wanted characters, alone or in a sequence. */
  readonly wanted: number[][];
  /** The characters that were asked for one by one. */
  readonly asked: number[];
  /** Whether a font has brought scripts beyond the default set without being asked to. */
  readonly hasOwnScripts?: boolean;
}

/** `withOwnScripts` says whether a build without options may take more than the default set. */
export function selectCharacters(faces: readonly Repertoire[], withOwnScripts: boolean, job: Job): Selection {
  const had = faces.map(({ glyphs, sequences = new Map<string, number>(), format }) =>
    [...new Set([...glyphs.keys(), ...[...sequences.keys()].flatMap(codesOfSequence)])]
      .filter((code) => isDrawable(code) || (code === 0 && format === GRID_FORMAT))
      .sort((a, b) => a - b),
  );
  const sets = job.options.chars === undefined ? [] : parseSets(job.options.chars);
  const texts = readTexts(job);
  if (had.every((codes) => codes.every((code) => code === SPACE))) throw noneOf(faces, "Unicode");
  const automatic = isAutomatic(job.options) ? selectByDefault(faces, had, withOwnScripts, job) : undefined;
  if (automatic !== undefined && sets.length + texts.length === 0) return automatic;

  const asked = new Set<number>();
  for (const set of sets) {
    if (!had.some((codes) => codes.some((code) => set.needs(code)))) throw noneOf(faces, `"${set.name}"`);
    for (const code of set.codes?.() ?? []) if (code !== NO_CHARACTER && isAssigned(code)) asked.add(code);
  }
  const inTexts = new Set<number>();
  const hadAnywhere = new Set(texts.length > 0 ? had.flat() : []);
  for (const { file, text } of texts) {
    const [typed, composed] = [text, text.normalize("NFC")].map((each) => new Set(toCodePoints(each)));
    const used = [...typed, ...composed];
    if (!used.some((code) => code !== SPACE && hadAnywhere.has(code))) throw noneOf(faces, file);
    for (const code of used) inTexts.add(code);
    // What was typed in parts is drawn if the font has either the whole or the parts.
    const hasParts = (code: number): boolean =>
      toCodePoints(String.fromCodePoint(code).normalize("NFD")).every((part) => hadAnywhere.has(part));
    for (const code of composed) if (typed.has(code) || !hasParts(code)) asked.add(code);
  }
  // A placeholder mostly stands for a number or a player's name.
  const needsAscii = texts.some(({ hasPlaceholder }) => hasPlaceholder);
  const isWanted: Test = (code) =>
    code === SPACE ||
    (needsAscii && code < 0x7f) ||
    asked.has(code) ||
    inTexts.has(code) ||
    sets.some((set) => set.has(code));
  const isExcluded: Test = (code) => sets.some(({ excludes }) => excludes?.(code) === true);
  const wanted = had.map((codes, at) => {
    const chosen = new Set(automatic?.wanted[at]);
    return codes.filter((code) => (chosen.has(code) || isWanted(code)) && !isExcluded(code));
  });
  if (wanted.every((codes) => codes.every((code) => code === SPACE)) && !asked.has(SPACE)) {
    throw noneOf(faces, `"${job.options.chars ?? ""}"`);
  }
  return {
    ...automatic,
    wanted,
    asked: [...asked].filter((code) => isDrawable(code) && !isExcluded(code)).sort((a, b) => a - b),
  };
}
