// The one rule of who owns a file. A file is signfont's while it has the checksum that the mod records; any
// other is its author's, and is kept, or set aside, or stops the command.

import { join, resolve } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import type { Files } from "../../src/portable/file-map.js";
import { readBytes, statOf } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/portable/limits.js";
import { isSignfontPng, tryDecodePng } from "../../src/node/png.js";
import { entryAt } from "./moves.js";
import { checksum, type ModRecord, NO_CHECKSUM } from "../../src/portable/record.js";
import type { Change } from "./swap.js";

/** The author's own files, where a command has taken them into what it makes. */
export interface Authored {
  /** These are written in the place of signfont's, and stay the author's. */
  readonly files: Files;
  /** The checksums of the present files whose pixels those carry on, by path. */
  readonly carried: ReadonlyMap<string, string>;
  /** The present files that are not carried on whole. */
  readonly aside: readonly string[];
}

export interface Delivery {
  readonly files: Files;
  readonly authored?: Authored;
  /** Whether the recorded files that are not among them are no longer wanted. */
  readonly isComplete: boolean;
  /** Sets the author's files aside where they would otherwise be kept or stop the command. */
  readonly force?: boolean;
}

export interface Plan extends Change {
  /** The author's files that are in the way, and go where the game does not load them. */
  readonly aside: string[];
  /** The author's files that stay in the place of signfont's. */
  readonly kept: string[];
  readonly sums: Map<string, string>;
}

/** A mod works with its author's version of these. */
const DESCRIPTIVE_FILES =
  /^(mod(pack)?\.conf|\.cdb\.json|LICENSE\.txt|README\.md|screenshot\.png|locale\/.*)$/;
/** Authors draw and edit these as their way of working, so an edit stands while signfont's version stays the same. */
const WORKING_FILES = /^(textures|glyphs)\/|^font_.*\.lua$/;

/** Gives nothing where the path is free. */
function presentBytes(folder: string, path: string): Buffer | undefined {
  const full = join(folder, path);
  if (entryAt(full) === undefined) return undefined;
  if (statOf(full)?.isFile() === true) return readBytes(full, FONT_FILE);
  throw new SignfontError(
    "WOULD_OVERWRITE",
    `${full} is a folder or a broken link, and signfont has a file of that name. Move it away.`,
  );
}

function checkSubfolders(folder: string, files: Files): void {
  for (const subfolder of new Set(Array.from(files.keys(), (path) => path.slice(0, path.indexOf("/") + 1)))) {
    const full = resolve(folder, subfolder);
    if (entryAt(full) === undefined || statOf(full)?.isDirectory() === true) continue;
    const cause = "is a file or a broken link, and signfont needs a folder of that name";
    throw new SignfontError(
      "WOULD_OVERWRITE",
      `${join(folder, subfolder.slice(0, -1))} ${cause}. Move it away.`,
    );
  }
}

/** What becomes of a texture that has no checksum: its pixels and its encoding are all that tell. */
function judgeByPixels(path: string, present: Buffer, fresh: Buffer): "replace" | "keep" | "aside" {
  const [theirs, ours] = [present, fresh].map((png) => tryDecodePng(png));
  if (theirs === undefined || theirs.width !== ours?.width || theirs.height !== ours.height) return "aside";
  if (Buffer.compare(theirs.data, ours.data) === 0) return isSignfontPng(present) ? "replace" : "aside";
  // Sheets were written by another encoder, so there the encoding tells nothing.
  return isSignfontPng(present) || path.includes("_sheet") ? "aside" : "keep";
}

export function planChange(folder: string, record: ModRecord | undefined, delivery: Delivery): Plan {
  const { authored, isComplete, force = false } = delivery;
  const files = new Map([...delivery.files, ...(authored?.files ?? [])]);
  const replaceable = new Map([...(record?.sums ?? []), ...(authored?.carried ?? [])]);
  const plan: Plan = {
    moves: [],
    remove: [],
    write: new Map(),
    aside: [...(authored?.aside ?? [])],
    kept: [],
    sums: new Map(record?.sums),
  };
  checkSubfolders(folder, files);
  const isNew = entryAt(folder) === undefined;
  for (const [path, bytes] of files) {
    const sum = checksum(path, bytes);
    const recorded = replaceable.get(path);
    const own = delivery.files.get(path);
    if (own === undefined) plan.sums.delete(path);
    else plan.sums.set(path, own === bytes ? sum : checksum(path, own));
    if (own !== undefined && own !== bytes) plan.kept.push(path);
    const present = isNew || plan.aside.includes(path) ? undefined : presentBytes(folder, path);
    if (present?.equals(bytes) === true) continue;
    let fate: "write" | "replace" | "keep" | "aside";
    if (present === undefined) fate = "write";
    else if ([sum, recorded].includes(checksum(path, present))) fate = "replace";
    else if (force) fate = "aside";
    else if (recorded === NO_CHECKSUM) fate = judgeByPixels(path, present, bytes);
    else if (WORKING_FILES.test(path)) fate = recorded === sum ? "keep" : "aside";
    else if (DESCRIPTIVE_FILES.test(path)) fate = "keep";
    else {
      const cause =
        recorded === undefined ? "was not written by signfont" : "was edited since signfont wrote it";
      const wayOut = "Choose another folder, or give --force to set it aside";
      throw new SignfontError("WOULD_OVERWRITE", `${join(folder, path)} ${cause}. ${wayOut}.`);
    }
    if (fate === "keep") plan.kept.push(path);
    else plan.write.set(path, bytes);
    if (fate === "replace") plan.remove.push(path);
    if (fate === "aside") plan.aside.push(path);
  }

  for (const [path, recorded] of isComplete ? replaceable : []) {
    if (files.has(path)) continue;
    plan.sums.delete(path);
    if (statOf(join(folder, path))?.isFile() !== true || plan.aside.includes(path)) continue;
    const isOurs = checksum(path, readBytes(join(folder, path), FONT_FILE)) === recorded;
    (isOurs ? plan.remove : plan.aside).push(path);
  }
  return plan;
}
