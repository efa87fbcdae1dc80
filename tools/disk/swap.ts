// Changes a folder's files all or not at all: they are written to a stage, then moved into place. The folder
// itself stays, since it may be a shell's working directory, a link or a repository.

import { mkdirSync, readdirSync, readFileSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Files } from "../../src/portable/file-map.js";
import { entryAt, move } from "./moves.js";
import { digest } from "../../src/portable/record.js";

/** All paths count from the folder, with "/". */
export interface Change {
  /** These are moved first, within the folder. */
  readonly moves: (readonly [from: string, to: string])[];
  /** These are deleted, whether or not they are written again. */
  readonly remove: string[];
  readonly write: Files;
}

/** What a rollback needs. It is there only while the folder is being changed. */
interface Journal extends Pick<Change, "moves"> {
  readonly written: (readonly [path: string, digest: string])[];
}

const FILES_BETWEEN_PAUSES = 256;

async function fill(fresh: string, files: Files, signal: AbortSignal | undefined): Promise<void> {
  for (const subfolder of new Set(Array.from(files.keys(), (path) => dirname(path))))
    mkdirSync(join(fresh, subfolder), { recursive: true });
  let written = 0;
  for (const [path, bytes] of files) {
    writeFileSync(join(fresh, path), bytes);
    // Ctrl-C is only heard between turns of the event loop.
    if (++written % FILES_BETWEEN_PAUSES === 0) await setImmediate();
    signal?.throwIfAborted();
  }
}

export async function swapIn(
  folder: string,
  stage: string,
  change: Change,
  signal?: AbortSignal,
): Promise<void> {
  const { moves, remove, write } = change;
  await fill(join(stage, "new"), write, signal);
  // From here on there is no pause, so no handler of a signal runs between the steps.
  if (entryAt(folder) === undefined) return move(join(stage, "new"), folder);
  const journal: Journal = { moves, written: Array.from(write, ([path, bytes]) => [path, digest(bytes)]) };
  writeFileSync(join(stage, "journal.part"), JSON.stringify(journal));
  move(join(stage, "journal.part"), join(stage, "journal"));
  for (const [from, to] of moves) move(join(folder, from), join(folder, to));
  for (const path of remove) move(join(folder, path), join(stage, "old", path));
  for (const path of write.keys()) move(join(stage, "new", path), join(folder, path));
  move(join(stage, "journal"), join(stage, "done"));
  // The game takes an empty folder in a modpack for a broken mod.
  for (const subfolder of new Set(remove.map((path) => dirname(path)))) removeIfEmpty(folder, subfolder);
}

function removeIfEmpty(folder: string, subfolder: string): void {
  const path = join(folder, subfolder);
  if (subfolder === "." || entryAt(path)?.isDirectory() !== true || readdirSync(path).length > 0) return;
  rmdirSync(path);
  removeIfEmpty(folder, dirname(subfolder));
}

function putBack(from: string, to: string): void {
  if (entryAt(from)?.isDirectory() === true) {
    for (const name of readdirSync(from)) putBack(join(from, name), join(to, name));
  } else if (entryAt(from) !== undefined && entryAt(to) === undefined) {
    move(from, to);
  }
}

/** Undoes a swap that did not end. A file that was changed since then stays as it is. */
export function rollBack(stage: string, folder: string): void {
  if (entryAt(join(stage, "done")) !== undefined) return;
  const { moves, written }: Journal =
    entryAt(join(stage, "journal")) === undefined
      ? { moves: [], written: [] }
      : (JSON.parse(readFileSync(join(stage, "journal"), "utf8")) as Journal);
  for (const [path, sum] of written) {
    const target = join(folder, path);
    const wasMovedIn = entryAt(join(stage, "new", path)) === undefined && entryAt(target)?.isFile() === true;
    if (wasMovedIn && digest(readFileSync(target)) === sum) unlinkSync(target);
  }
  putBack(join(stage, "old"), folder);
  for (const [from, to] of moves.toReversed()) putBack(join(folder, to), join(folder, from));
}
