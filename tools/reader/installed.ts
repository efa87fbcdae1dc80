// Finds a font that is installed on this machine by its family's name, or by its full name.

import { closeSync, openSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type * as Levenshtein from "fastest-levenshtein";
import { SignfontError } from "../../src/core/base/errors.js";
import { memoryError } from "../../src/portable/failures.js";
import { listFiles, statOf } from "../../src/node/files.js";
import { MAX_FACES } from "../../src/portable/limits.js";
import { looseKey } from "../../src/portable/loose.js";
import { onDemand } from "../../src/node/modules.js";
import type { Tables } from "../generator/faces/sfnt.js";
import { type FaceStyle, STYLE_TABLES, styleOf } from "../generator/faces/style.js";
import type { Job } from "../generator/job.js";

const levenshtein = onDemand<typeof Levenshtein>("fastest-levenshtein");

const MAX_DEPTH = 5;
const MAX_TABLE_BYTES = 1024 * 1024;
const MAX_TABLES = 100;

export interface Installed {
  readonly file: string;
  /** Its number, where the file is a collection. */
  readonly face: number | undefined;
}

function fontFolders(): string[] {
  const {
    WINDIR = "C:\\Windows",
    LOCALAPPDATA = "",
    XDG_DATA_HOME = join(homedir(), ".local/share"),
  } = process.env;
  if (process.platform === "win32")
    return [join(LOCALAPPDATA, "Microsoft/Windows/Fonts"), join(WINDIR, "Fonts")];
  if (process.platform === "darwin")
    return [join(homedir(), "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"];
  return [
    join(XDG_DATA_HOME, "fonts"),
    join(homedir(), ".fonts"),
    "/usr/local/share/fonts",
    "/usr/share/fonts",
  ];
}

/** Reads only the few tables that name each face, since a machine may have gigabytes of fonts. */
function stylesIn(file: string): FaceStyle[] {
  const handle = openSync(file, "r");
  const read = (start: number, length: number): Buffer => {
    const bytes = Buffer.alloc(Math.min(length, MAX_TABLE_BYTES));
    return bytes.subarray(0, readSync(handle, bytes, 0, bytes.length, start));
  };
  try {
    const head = read(0, 12 + 4 * MAX_FACES);
    const isCollection = head.toString("latin1", 0, 4) === "ttcf";
    const starts = isCollection
      ? Array.from({ length: head.readUInt32BE(8) }, (_, at) => head.readUInt32BE(12 + 4 * at))
      : [0];
    return starts.map((start) => {
      const directory = read(start, 12 + 16 * MAX_TABLES);
      const tables: Tables = new Map();
      for (let at = 12; at < 12 + 16 * directory.readUInt16BE(4); at += 16) {
        const tag = directory.toString("latin1", at, at + 4);
        if (STYLE_TABLES.includes(tag))
          tables.set(tag, read(directory.readUInt32BE(at + 8), directory.readUInt32BE(at + 12)));
      }
      return styleOf(tables);
    });
  } finally {
    closeSync(handle);
  }
}

export function findInstalled(name: string, job: Pick<Job, "progress">): Installed {
  const folders = fontFolders().filter((folder) => statOf(folder)?.isDirectory() === true);
  const files = folders.flatMap((folder) =>
    listFiles(folder, MAX_DEPTH)
      .filter((file) => /\.(ttf|otf|ttc|otc)$/i.test(file))
      .map((file) => join(folder, file)),
  );
  const faces = files.flatMap((file, done) => {
    job.progress(done, files.length);
    try {
      return stylesIn(file).map((style, at, all) => ({
        ...style,
        file,
        face: all.length > 1 ? at : undefined,
      }));
    } catch (error) {
      // One unreadable font must not hide the others.
      if (memoryError(error) !== undefined) throw error;
      return [];
    }
  });
  const named = (nameOf: (face: FaceStyle) => string): typeof faces =>
    faces.filter((face) => looseKey(nameOf(face)) === looseKey(name));
  const matches = [
    ...named(({ family }) => family).sort((a, b) => a.irregularity - b.irregularity),
    ...named(({ family, style }) => family + style),
  ];
  if (matches.length > 0) return matches[0];
  const hint =
    faces.length === 0
      ? "Check the name"
      : `Did you mean "${levenshtein().closest(
          name,
          faces.map(({ family }) => family),
        )}"?`;
  throw new SignfontError(
    "IO",
    `Cannot read ${name}: there is no such file, and no installed font has that name. ${hint}${hint.endsWith("?") ? "" : "."}`,
  );
}
