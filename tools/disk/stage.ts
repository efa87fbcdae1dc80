// Changes a folder whole or not at all: everything is written aside, then its top entries are moved into
// place. The folder itself stays, since it may be a shell's working directory, a link or a repository.

import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { ioError, statOf } from "../../src/node/files.js";
import type { Files } from "../files/font-mod.js";

export interface Change {
  /** By path from the folder, with "/". */
  readonly write: Files;
  readonly remove?: ReadonlySet<string>;
  readonly signal?: AbortSignal;
}

const FILES_BETWEEN_PAUSES = 256;

const exists = (path: string): boolean => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The game passes over folders that start with a dot, so it never takes a stage for a mod. */
const stagePrefix = (folder: string): string => `.${basename(folder)}.signfont-`;

/** Beside the folder where that is writable and on the same disk, else inside it. */
function stageParent(folder: string): string {
  const parent = dirname(folder);
  if (!exists(folder)) return parent;
  try {
    fs.accessSync(parent, fs.constants.W_OK);
    return fs.statSync(parent).dev === fs.statSync(folder).dev ? parent : folder;
  } catch {
    return folder;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Puts back what a stage had taken out of the folder, unless it got all of its own in. */
function rollBack(stage: string, folder: string): void {
  const [old, fresh] = [join(stage, "old"), join(stage, "new")];
  if (!exists(old) || !exists(fresh)) return;
  for (const name of fs.readdirSync(old)) {
    fs.rmSync(join(folder, name), { recursive: true, force: true });
    fs.renameSync(join(old, name), join(folder, name));
  }
}

function realFolder(folder: string): string {
  return statOf(folder) === undefined ? resolve(folder) : fs.realpathSync(folder);
}

/** Clears up after a process that was killed outright. */
export function recover(path: string): void {
  try {
    const folder = realFolder(path);
    const parent = stageParent(folder);
    const prefix = stagePrefix(folder);
    for (const name of statOf(parent)?.isDirectory() === true ? fs.readdirSync(parent) : []) {
      if (!name.startsWith(prefix) || isRunning(parseInt(name.slice(prefix.length)))) continue;
      rollBack(join(parent, name), folder);
      fs.rmSync(join(parent, name), { recursive: true, force: true });
    }
  } catch (error) {
    throw ioError("write", path, error);
  }
}

/** Copies what a subfolder holds beside the files that are written or removed. */
function carryOver(folder: string, fresh: string, path: string, { write, remove }: Change): void {
  if (statOf(join(folder, path))?.isDirectory() !== true) return;
  fs.mkdirSync(join(fresh, path), { recursive: true });
  for (const name of fs.readdirSync(join(folder, path))) {
    const inner = `${path}/${name}`;
    if (write.has(inner) || remove?.has(inner) === true) continue;
    const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true, force: false };
    fs.cpSync(join(folder, inner), join(fresh, inner), options);
  }
}

async function fill(folder: string, fresh: string, change: Change): Promise<void> {
  const subfolders = new Set([...change.write.keys(), ...(change.remove ?? [])].map((path) => dirname(path)));
  for (const subfolder of subfolders) fs.mkdirSync(join(fresh, subfolder), { recursive: true });
  let written = 0;
  for (const [path, bytes] of change.write) {
    fs.writeFileSync(join(fresh, path), bytes);
    // Ctrl-C is only heard between turns of the event loop.
    if (++written % FILES_BETWEEN_PAUSES === 0) await setImmediate();
    change.signal?.throwIfAborted();
  }
  subfolders.delete(".");
  for (const subfolder of subfolders) carryOver(folder, fresh, subfolder, change);
}

/** Has no pause in it, so no handler of a signal runs between its steps. */
function swap(stage: string, folder: string): void {
  const fresh = join(stage, "new");
  if (!exists(folder)) return fs.renameSync(fresh, folder);
  fs.mkdirSync(join(stage, "old"));
  for (const name of fs.readdirSync(fresh)) {
    if (exists(join(folder, name))) fs.renameSync(join(folder, name), join(stage, "old", name));
    fs.renameSync(join(fresh, name), join(folder, name));
  }
  fs.rmdirSync(fresh);
}

export async function changeFolder(path: string, change: Change): Promise<void> {
  recover(path);
  let stage: string | undefined;
  const folder = realFolder(path);
  try {
    if (statOf(folder)?.isDirectory() === false) throw Object.assign(new Error(), { code: "EEXIST" });
    fs.mkdirSync(dirname(folder), { recursive: true });
    stage = fs.mkdtempSync(join(stageParent(folder), `${stagePrefix(folder)}${process.pid}-`));
    await fill(folder, join(stage, "new"), change);
    swap(stage, folder);
  } catch (error) {
    // If this fails too the stage stays, and the next run tries again.
    if (stage !== undefined) rollBack(stage, folder);
    if (stage !== undefined) fs.rmSync(stage, { recursive: true, force: true });
    throw change.signal?.aborted === true ? error : ioError("write", path, error);
  }
  fs.rmSync(stage, { recursive: true, force: true });
}

/** One file, whole or not at all. */
export function writeWhole(path: string, bytes: Buffer | string): void {
  const stats = statOf(path);
  const target = stats?.isFile() === true ? fs.realpathSync(path) : path;
  const aside = join(dirname(target), `.signfont-${process.pid}`);
  try {
    // A device or a pipe, such as /dev/stdout, is written to, not replaced.
    if (stats !== undefined && !stats.isFile()) return fs.writeFileSync(path, bytes);
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(aside, bytes);
    fs.renameSync(aside, target);
  } catch (error) {
    if (statOf(aside) !== undefined) fs.rmSync(aside);
    throw ioError("write", path, error);
  }
}
