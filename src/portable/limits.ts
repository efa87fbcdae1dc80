// The bounds of files and builds. docs/limits.md lists them for users; the core's are in core/base/limits.ts.

import { SignfontError } from "../core/base/errors.js";
import { MAX_TEXT_BYTES } from "../core/base/limits.js";

const MIB = 1024 * 1024;

export interface SizeLimit {
  readonly name: string;
  readonly bytes: number;
  /** A file may be this many times the limit, where the limit is on what the file decodes to. */
  readonly slack?: number;
}

export const FONT_FILE: SizeLimit = { name: "font file size", bytes: 256 * MIB };
/** As a string in memory such a font may take twice this. */
export const TEXT_FONT: SizeLimit = { name: "BDF and .hex size", bytes: 64 * MIB };
export const UNPACKED_FONT: SizeLimit = { name: "unpacked font size", bytes: 256 * MIB };
/** This is the decoder's own bound, which holds even where the header understates the size. */
export const UNPACKED_WOFF2: SizeLimit = { name: "unpacked WOFF2 size", bytes: 30 * MIB };
export const IMAGE_FILE: SizeLimit = { name: "image file size", bytes: 64 * MIB };
export const DATA_FILE: SizeLimit = { name: "data file size", bytes: 16 * MIB };
/** In UTF-32 a text of the longest allowed length is four times as many bytes. */
export const TEXT_FILE: SizeLimit = { name: "text length", bytes: MAX_TEXT_BYTES, slack: 4 };

export const MAX_FACES = 1000;
/** The pages of a BMFont that hold a glyph are all in memory at once, at four bytes a pixel. */
export const MAX_PAGE_PIXELS = 64 * MIB;
export const MAX_GLYPHS = 131072;
export const MAX_GLYPH_SIDE = 8192;
export const MAX_TOTAL_PIXELS = 256 * MIB;

/** This is longer than the whole build of a sound CJK font, so that a slow machine is not taken for a hang. */
export const MAX_SILENCE_MS = 30_000;
/** A command waits this long for another one to finish writing the same folder. */
export const MAX_WAIT_MS = 10_000;

export function overLimit(subject: string, limit: SizeLimit): SignfontError {
  const size = `${limit.bytes / MIB} MiB`;
  return new SignfontError(
    "LIMIT",
    `${subject} passes the ${limit.name} limit of ${size}. Use a smaller one.`,
  );
}
