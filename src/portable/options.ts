// The options and results of "signfont/node", which name no type of Node's so that they need no @types/node.
// A build's options come from a program, the command line or a config; signfont.schema.json checks them.

import type { FontDefinition } from "../core/font/definition.js";

/** What may be set on any font, whatever its glyphs. */
export interface Adjustments {
  marginTop?: number;
  marginBottom?: number;
  lineSpacing?: number;
  /** True asks to be the default font, false asks not to be. */
  default?: boolean;
}

export const HINTINGS = ["auto", "font", "full", "light", "none"] as const;
export const RASTERIZERS = ["freetype", "outline"] as const;

export interface SourceOptions extends Adjustments {
  /** Font files, folders of pictures, or names of installed fonts. Each character comes from the first that has it. */
  source: string | string[];
  /** Default: the family's name, made legal. */
  name?: string;
  /** Pixels to the em. Default: a pixel font's own size, else 16. */
  size?: number;
  /** The mod's own folder. Default `font_<name>`. */
  out?: string;
  /** A comma list of set names and ranges, such as "latin,U+0400-04FF". */
  chars?: string;
  /** Text files, translations or folders of them, whose characters are wanted. */
  charsFrom?: string | string[];
  /** Of those files, where it is neither Unicode nor Windows-1252. */
  encoding?: string;
  /** Draws two pixels for each one of the layout. Such a font needs signfont's font_api. */
  fine?: boolean;
  /** Draws the glyphs this many times wider, from 1 to 4, for signs that squeeze them. */
  stretch?: number;
  /** Soft edges. */
  antialias?: boolean;
  hinting?: (typeof HINTINGS)[number];
  rasterizer?: (typeof RASTERIZERS)[number];
  /** Packs the glyphs into a few images. Such a font needs signfont's font_api. */
  sheets?: boolean;
  /** Keeps the images from players; the font is then always drawn inline. It needs signfont's font_api. */
  inline?: boolean;
  kerning?: boolean;
  /** The face of a collection, by number or name. */
  face?: number | string;
  /** A named instance of a variable font. */
  instance?: string;
  /** Axis values of a variable font, such as `{ wght: 650 }`. */
  axes?: Record<string, number>;
  /** For an image: the size of one cell, such as "8x12". */
  cell?: string;
  /** For an image: its characters, row by row. Default: `chars` or `charsFrom`, in their order. */
  gridChars?: string;
  /** For an image: each glyph keeps its whole cell. */
  monospace?: boolean;
  /** For an image or a BMFont: the glyphs keep their colours. */
  keepColors?: boolean;
  /** For a folder of pictures: they become ordinary glyphs, which take the colour of the text. */
  ink?: boolean;
  /** Replaces files that signfont did not write, or that were edited since. */
  force?: boolean;
}

export interface Watcher {
  onWarning?: (message: string) => void;
  /** Called about ten times a second while a stage of a long build goes on. */
  onProgress?: (done: number, total: number) => void;
  /** Ends the build, leaving the earlier one whole. */
  signal?: AbortSignal;
}

export interface BuildOptions extends SourceOptions, Watcher {}

export interface BuildResult {
  readonly name: string;
  /** The mod's folder. */
  readonly out: string;
  /** Pixels to the em, as given or as found. */
  readonly size: number;
  readonly definition: FontDefinition;
  /** The characters that were asked for by range or text, and that no source has. */
  readonly missing: number[];
  /** @internal How many characters the sources have. */
  readonly available: number;
  /** @internal The scripts of the sources that are taken, and those that are left out in whole or in part. */
  readonly scripts: { readonly taken: string[]; readonly left: string[] };
  readonly warnings: string[];
}

export interface LoadOptions {
  /** Which font, where a mod has several. Default: the one its folder is named after, else the first. */
  name?: string;
  onWarning?: (message: string) => void;
}

/** Mod names allow fewer characters than font names. */
export function modSuffix(fontName: string): string {
  return fontName.toLowerCase().replace(/[^a-z\d_]/g, "_");
}

export const fontModName = (fontName: string): string => `font_${modSuffix(fontName)}`;

const MAX_NAME_LENGTH = 60;

/** Gives "my_tavern" for "My Tavern", and "" for a text without Latin letters or digits. */
export function legalName(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_")
    .slice(0, MAX_NAME_LENGTH)
    .replace(/^_|_$/g, "");
}
