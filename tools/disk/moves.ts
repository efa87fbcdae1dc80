// Moving and removing files, on every system.
//
// Nothing here calls cpSync or rmSync, which crash some versions of Node on Windows under a path such as C:\José.

import { constants, copyFileSync, lstatSync, mkdirSync, renameSync, type Stats, unlinkSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join } from "node:path";

/** On Windows a virus scanner or an indexer holds a new file for a moment, and these errors pass. */
const PASSING_ERRORS = ["EPERM", "EBUSY", "EACCES"];
const RETRIES = 8;
const FIRST_PAUSE_MS = 10;

/** Gives what the path itself is, without following a link; nothing where there is no such entry. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Makes the target's folder where it is missing. It blocks while it retries, so that no signal handler runs in between. */
export function move(from: string, to: string): void {
  for (let retry = 0; ; retry++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "EXDEV") return copyAcross(from, to);
      if (retry === RETRIES) throw error;
      if (code === "ENOENT" && entryAt(from) !== undefined) mkdirSync(dirname(to), { recursive: true });
      else if (!PASSING_ERRORS.includes(code)) throw error;
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FIRST_PAUSE_MS * 2 ** retry);
    }
  }
}

/** A folder of a mod may be a link to another disk. The copy gets its name only once it is whole. */
function copyAcross(from: string, to: string): void {
  const copy = join(dirname(to), `.signfont-${process.pid}`);
  try {
    copyFileSync(from, copy, constants.COPYFILE_EXCL);
    move(copy, to);
  } finally {
    if (entryAt(copy) !== undefined) unlinkSync(copy);
  }
  unlinkSync(from);
}

export function removeTree(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: RETRIES });
}
