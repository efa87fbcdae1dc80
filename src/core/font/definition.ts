// What describes a font, and what makes a description valid.

import { MAX_CODE_POINT, MAX_SIDE, MAX_STRETCH } from "../base/limits.js";
import { describe, isWithin } from "../base/problems.js";
import { isTablesList, type PackedTables } from "./tables.js";

/** Pixels by code point. */
export type PixelMap = Record<number, number>;

/** Adds pixels between any character of the first string and any of the second. */
export type KerningGroup = readonly [left: string, right: string, pixels: number];

/** Glyphs packed as the tiles of `font_<name>_sheet<N>.png`, row by row, sheet after sheet. */
export interface Sheets {
  readonly columns: number;
  readonly rows: number;
  /** Ascending pairs of first code point and count. The glyphs take the tiles in this order. */
  readonly runs: readonly number[];
}

export interface FontDefinition {
  /** The version of the font.json that this came from. */
  format?: number;
  name: string;
  /** @internal The name in its images' files, where a pack registers a mod's font under a config's key. */
  imageName?: string;
  /** Of every glyph's image. */
  height: number;
  /** Advances. Entry 0 is the glyph of unknown characters. */
  widths: PixelMap;
  marginTop?: number;
  marginBottom?: number;
  lineSpacing?: number;
  /** True asks to be the default font, false asks not to be. */
  default?: boolean;
  /** Rows of the image above the baseline. */
  baseline?: number;
  /** Whether the images have soft edges. */
  antialias?: boolean;
  /** Where an image starts, from the pen; for a combining mark, from its anchor on the base. */
  offsets?: PixelMap;
  /** How far an image reaches past its advance. */
  overhangs?: PixelMap;
  /** Glyphs without ink, which strings leave out. */
  blanks?: readonly number[];
  /** First row with ink, of the glyphs that marks must keep clear of. */
  inkTops?: PixelMap;
  /** First row below the ink of the same glyphs. */
  inkBottoms?: PixelMap;
  /** Groups of glyphs with one box around their ink: its left, top, right and bottom, then their code points. */
  inkBoxes?: readonly (readonly number[])[];
  kerning?: readonly KerningGroup[];
  sheets?: Sheets;
  /** Whether its images are kept from players, so that it is always drawn inline. */
  inline?: boolean;
  /** Whether its images have two pixels for each one of the layout. Its measures are the layout's, and may be halves. */
  fine?: boolean;
  /** How many times wider than their design the glyphs were drawn. */
  stretch?: number;
  /** Glyphs that keep their own colours. */
  pictures?: readonly number[];
  /**
   * The glyph of each emoji that is several characters, or that is ink unless a picture is asked for. A key is its code
   * points in hex, with "-" between them, and without joiners and variation selectors.
   */
  sequences?: Readonly<Record<string, number | undefined>>;
  /** The shaping tables of each source font that has any. Only signfont's generator writes these. */
  shaping?: readonly PackedTables[];
}

/** The newest `format` that this signfont reads. A font is written in the oldest that holds it. */
export const FONT_FORMAT = 3;

/** The pixels of a fine font's images for each one of the layout, across and down. */
export const FINE = 2;

/** The numbers of a group of `inkBoxes` that come before its code points. */
export const BOX_SIDES = 4;

type Unchecked<T> = { [Key in keyof T]?: unknown };

const NAME_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
const MAX_NAME_LENGTH = 100;
const METRIC_KEYS = ["marginTop", "marginBottom", "lineSpacing", "baseline"] as const;
const SIGNED_MAPS = ["offsets", "overhangs", "inkTops", "inkBottoms"] as const;

/** The keys that change how a font is drawn, beside the three that it must have. */
export const OPTIONAL_KEYS = [
  ...METRIC_KEYS,
  ...SIGNED_MAPS,
  "imageName",
  "antialias",
  "inline",
  "fine",
  "stretch",
  "pictures",
  "sequences",
  "blanks",
  "inkBoxes",
  "kerning",
  "sheets",
  "shaping",
];

export const DEFINITION_KEYS = ["format", "name", "height", "widths", "default", ...OPTIONAL_KEYS];

export function nameProblem(name: unknown): string | undefined {
  let legal = typeof name === "string" && name !== "" && name.length <= MAX_NAME_LENGTH;
  if (legal) for (const char of name as string) legal = legal && NAME_CHARACTERS.includes(char);
  if (legal) return undefined;
  return `the name must be 1 to ${MAX_NAME_LENGTH} of a-z, A-Z, 0-9, "_", "." and "-", not ${describe(name)}`;
}

function isTable(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isWhole(value: unknown, min: number, max: number): value is number {
  return isWithin(value, min, max) && value % 1 === 0;
}

function mapProblem(key: string, map: unknown, min: number): string | undefined {
  if (!isTable(map)) return `${key} must map code points to pixels, not be ${describe(map)}`;
  const entries = map as Record<string, unknown>;
  for (const code in entries) {
    if (!isWhole(Number(code), 0, MAX_CODE_POINT)) {
      return `${key} has the key ${describe(code)}, which is not a code point; write 65 for "A"`;
    }
    if (!isWithin(entries[code], min, MAX_SIDE)) {
      return `${key}[${code}] must be a number from ${min} to ${MAX_SIDE}, not ${describe(entries[code])}`;
    }
  }
  return undefined;
}

function isListOf(list: unknown, isItem: (item: unknown) => boolean): list is unknown[] {
  if (!Array.isArray(list)) return false;
  for (const item of list as unknown[]) if (!isItem(item)) return false;
  return true;
}

function isCode(value: unknown): boolean {
  return isWhole(value, 0, MAX_CODE_POINT);
}

function isKerningGroup(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const [left, right, pixels] = value as unknown[];
  return typeof left === "string" && typeof right === "string" && isWithin(pixels, -MAX_SIDE, MAX_SIDE);
}

function isInkGroup(value: unknown): boolean {
  if (!Array.isArray(value) || value.length <= BOX_SIDES) return false;
  return (value as unknown[]).every((item, at) =>
    at < BOX_SIDES ? isWithin(item, 0, MAX_CODE_POINT) : isCode(item),
  );
}

function isSheets(value: unknown): boolean {
  if (!isTable(value)) return false;
  const { columns, rows, runs } = value as Unchecked<Sheets>;
  return (
    isWhole(columns, 1, MAX_SIDE) &&
    isWhole(rows, 1, MAX_SIDE) &&
    isListOf(runs, isCode) &&
    runs.length % 2 === 0
  );
}

function additionsProblem(font: Unchecked<FontDefinition>): string | undefined {
  const badName = font.imageName === undefined ? undefined : nameProblem(font.imageName);
  if (badName !== undefined) return `in imageName, ${badName}`;
  for (const key of METRIC_KEYS) {
    if (font[key] !== undefined && !isWithin(font[key], -MAX_SIDE, MAX_SIDE)) {
      return `${key} must be a number of pixels, not ${describe(font[key])}`;
    }
  }
  for (const key of ["default", "antialias", "inline", "fine"] as const) {
    if (font[key] !== undefined && typeof font[key] !== "boolean") {
      return `${key} must be true or false, not ${describe(font[key])}`;
    }
  }
  if (!isWithin(font.stretch ?? 1, 1, MAX_STRETCH))
    return `stretch must be a number from 1 to ${MAX_STRETCH}, not ${describe(font.stretch)}`;
  for (const key of SIGNED_MAPS) {
    const problem = font[key] === undefined ? undefined : mapProblem(key, font[key], -MAX_SIDE);
    if (problem !== undefined) return problem;
  }
  for (const key of ["blanks", "pictures"] as const) {
    if (font[key] !== undefined && !isListOf(font[key], isCode))
      return `${key} must be a list of code points`;
  }
  if (
    font.sequences !== undefined &&
    !(isTable(font.sequences) && isListOf(Object.values(font.sequences), isCode))
  ) {
    return "sequences must give a code point for each sequence";
  }
  if (font.inkBoxes !== undefined && !isListOf(font.inkBoxes, isInkGroup)) {
    return "inkBoxes must be a list of [left, top, right, bottom, code points...]";
  }
  if (font.kerning !== undefined && !isListOf(font.kerning, isKerningGroup)) {
    return "kerning must be a list of [left characters, right characters, pixels]";
  }
  if (font.shaping !== undefined && typeof font.shaping !== "function" && !isTablesList(font.shaping)) {
    return "shaping must be a list of tables, as signfont writes them";
  }
  if (font.sheets !== undefined && !isSheets(font.sheets)) {
    return "sheets must hold columns, rows and runs of [first code point, count]";
  }
  return undefined;
}

/** What is wrong with a definition, if anything. */
export function definitionProblem(definition: unknown): string | undefined {
  if (!isTable(definition))
    return `a definition holds name, height and widths; this is ${describe(definition)}`;
  const font = definition as Unchecked<FontDefinition>;
  const problem = nameProblem(font.name) ?? mapProblem("widths", font.widths, 0);
  if (problem !== undefined) return problem;
  if (!isWithin(font.height, 1, MAX_SIDE)) {
    return `height must be a number from 1 to ${MAX_SIDE}, not ${describe(font.height)}`;
  }
  if ((font.widths as Partial<PixelMap>)[0] === undefined) {
    return "widths needs an entry for 0, the glyph of unknown characters";
  }
  return additionsProblem(font);
}

/** The one advance of a fixed-width font. Glyphs of no width, such as combining marks, do not count. */
export function fixedWidthOf(widths: PixelMap): number | undefined {
  let fixed: number | undefined;
  const entries = widths as Record<string, number>;
  for (const code in entries) {
    const width = entries[code];
    if (width > 0) {
      if (fixed !== undefined && width !== fixed) return undefined;
      fixed = width;
    }
  }
  return fixed;
}
