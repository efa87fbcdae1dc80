// The errors that blame a font file. Only a fault in its bytes may do that: not a lack of memory, nor a bug.

import { SignfontError } from "../../src/core/base/errors.js";
import { explained } from "../../src/portable/failures.js";
import { MAX_GLYPHS, MAX_TOTAL_PIXELS } from "../../src/portable/limits.js";
import { messageOf } from "../../src/portable/messages.js";

export function damaged(file: string, cause: string): SignfontError {
  return new SignfontError("BAD_FONT_FILE", `${file} is damaged: ${cause}. Download or export it again.`);
}

export function colorOnly(file: string): SignfontError {
  const wayOut = "Use a one-colour font such as Noto Emoji or Unifont";
  return new SignfontError(
    "BAD_FONT_FILE",
    `${file} has only colour glyphs, and signs are drawn in ink. ${wayOut}.`,
  );
}

export function checkVolume(subject: string, glyphs: number, pixels: number): void {
  if (glyphs <= MAX_GLYPHS && pixels <= MAX_TOTAL_PIXELS) return;
  const limit =
    glyphs > MAX_GLYPHS ? `glyph count limit of ${MAX_GLYPHS}` : `total pixel limit of ${MAX_TOTAL_PIXELS}`;
  throw new SignfontError(
    "LIMIT",
    `${subject} would pass the ${limit}. Choose fewer characters or a smaller size.`,
  );
}

/** Runs one call in which a library parses the file, and takes its refusal for the file's fault. */
export async function parseWithLibrary<T>(file: string, parse: () => T | Promise<T>): Promise<T> {
  try {
    return await parse();
  } catch (error) {
    throw explained(error) ?? damaged(file, messageOf(error));
  }
}

/** Runs signfont's own reading of a file's tables, in which only a read past their end is the file's fault. */
export async function readTables<T>(file: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const isPastEnd = error instanceof RangeError && /offset|bounds/i.test(error.message);
    throw isPastEnd ? damaged(file, "a table points past its end") : error;
  }
}
