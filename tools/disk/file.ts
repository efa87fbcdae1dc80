// Writes a single file, such as a picture, whole or not at all. It follows the rule of mods: only signfont's own
// work is replaced, and anything else is set aside.

import { mkdirSync, readFileSync, realpathSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { ioError, statOf } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/portable/limits.js";
import type { Warn } from "../../src/portable/messages.js";
import { entryAt, move } from "./moves.js";

export interface Output {
  readonly bytes: Buffer;
  /** Whether these bytes are an earlier output of the same kind, as signfont wrote it. */
  readonly isOurs: (present: Buffer) => boolean;
  /** The files that the command reads, which its output must not take the place of. */
  readonly inputs?: Iterable<string>;
  readonly onWarning: Warn;
}

/** An unset variable in a script gives "", which the system would take for the current folder. */
export function checkOutputPath(path: string): void {
  if (path.trim() === "")
    throw new SignfontError(
      "BAD_OPTION",
      'The path to write to is empty. Name one; the current folder is ".".',
    );
}

function freeBackup(path: string): string {
  let number = 1;
  while (entryAt(`${path}.${number}.bak`) !== undefined) number++;
  return `${path}.${number}.bak`;
}

export function writeOutput(path: string, { bytes, isOurs, inputs = [], onWarning }: Output): void {
  checkOutputPath(path);
  const stats = statOf(path);
  const target = stats?.isFile() === true ? realpathSync(path) : path;
  const part = join(dirname(target), `.signfont-${process.pid}.part`);
  try {
    // A device or a pipe, such as /dev/stdout, is written to, not replaced.
    if (stats !== undefined && !stats.isFile()) return writeFileSync(path, bytes);
    if (
      stats !== undefined &&
      [...inputs].some((input) => statOf(input) !== undefined && realpathSync(input) === target)
    )
      throw new SignfontError(
        "WOULD_OVERWRITE",
        `${path} is a file that this command reads. Write to another path.`,
      );
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(part, bytes);
    if (
      stats !== undefined &&
      stats.size > 0 &&
      (stats.size > FONT_FILE.bytes || !isOurs(readFileSync(target)))
    ) {
      const backup = freeBackup(target);
      move(target, backup);
      onWarning(`Moved ${path} to ${backup}, since signfont cannot tell that it is its own work.`);
    }
    move(part, target);
  } catch (error) {
    if (entryAt(part) !== undefined) unlinkSync(part);
    throw ioError("write", path, error);
  }
}
