// A stage is a hidden folder in which a change to a folder is prepared. While one is alive it is also that
// folder's lock, and one that a killed command left behind is rolled back.

import { accessSync, constants, mkdirSync, mkdtempSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SignfontError } from "../../src/core/base/errors.js";
import { ioError, statOf } from "../../src/node/files.js";
import { MAX_WAIT_MS } from "../../src/portable/limits.js";
import { entryAt, removeTree } from "./moves.js";
import { rollBack } from "./swap.js";

const MAX_PAUSE_MS = 60;

/** The game passes over folders that start with a dot, so it never takes a stage for a mod. */
const stagePrefix = (folder: string): string => `.${basename(folder)}.signfont-`;

/** Stages lie beside the folder where that is writable and on the same disk, else inside it. */
function stageParent(folder: string): string {
  const parent = dirname(folder);
  if (entryAt(folder) === undefined) return parent;
  try {
    accessSync(parent, constants.W_OK);
    return statSync(parent).dev === statSync(folder).dev ? parent : folder;
  } catch {
    return folder;
  }
}

function isAlive(stage: string, prefix: string): boolean {
  const pid = parseInt(basename(stage).slice(prefix.length));
  // In a container every run may have the same process number.
  if (pid === process.pid) return (entryAt(stage)?.mtimeMs ?? 0) >= performance.timeOrigin - 1;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Gives a new stage once no other command has one for this folder. */
async function openStage(
  folder: string,
  signal: AbortSignal | undefined,
): Promise<{ stage: string; dead: string[] }> {
  const prefix = stagePrefix(folder);
  for (const end = Date.now() + MAX_WAIT_MS; ; await sleep(Math.random() * MAX_PAUSE_MS)) {
    signal?.throwIfAborted();
    const parent = stageParent(folder);
    // Each command makes its stage before it looks for others, so two can never both see none.
    const stage = mkdtempSync(join(parent, `${prefix}${process.pid}-`));
    const others = readdirSync(parent)
      .filter((name) => name.startsWith(prefix) && name !== basename(stage))
      .map((name) => join(parent, name));
    const rival = others.find((other) => isAlive(other, prefix));
    if (rival === undefined) return { stage, dead: others };
    await removeTree(stage);
    if (Date.now() < end) continue;
    throw new SignfontError(
      "IO",
      `Another signfont is writing ${folder}. Wait for it; if none is running, remove ${rival}.`,
    );
  }
}

/** Runs `work` as the only writer of a folder. If it throws, the folder is put back as it was. */
export async function withStage<T>(
  path: string,
  signal: AbortSignal | undefined,
  work: (folder: string, stage: string) => Promise<T>,
): Promise<T> {
  try {
    const folder = statOf(path) === undefined ? resolve(path) : realpathSync(path);
    if (entryAt(folder)?.isDirectory() === false) throw Object.assign(new Error(), { code: "EEXIST" });
    mkdirSync(dirname(folder), { recursive: true });
    const { stage, dead } = await openStage(folder, signal);
    try {
      for (const other of dead) {
        rollBack(other, folder);
        await removeTree(other);
      }
      return await work(folder, stage);
    } finally {
      // A swap that is complete leaves nothing to roll back. If this fails the stage stays, for the next run.
      rollBack(stage, folder);
      await removeTree(stage);
    }
  } catch (error) {
    const isSystemError = typeof (error as NodeJS.ErrnoException | undefined)?.code === "string";
    throw isSystemError && signal?.aborted !== true ? ioError("write", path, error) : error;
  }
}
