// Reading from disk, with every failure as one line that names the file and the way out.

import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { SignfontError } from "../core/base/errors.js";
import { decodeText, type Decoding } from "../portable/decode-text.js";
import { DATA_FILE, overLimit, type SizeLimit } from "../portable/limits.js";
import { messageOf } from "../portable/messages.js";

/** A download keeps its fonts at most this many folders down. */
const DOWNLOAD_DEPTH = 3;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder. Check the path",
  EISDIR: "it is a folder. Name a file in it",
  ENOTDIR: "a part of its path is a file, not a folder. Check the path",
  EEXIST: "a file is in the way. Choose another path",
  EACCES: "permission is denied. Change the permissions, or choose another path",
  EPERM: "permission is denied. Change the permissions, or choose another path",
  EROFS: "the disk is read-only. Choose another path",
  ENOSPC: "the disk is full. Free some space, or choose another path",
  EDQUOT: "the disk quota is used up. Free some space, or choose another path",
  EFBIG: "the system's file size limit is reached. Raise it, or choose another path",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
};

export function ioError(verb: "read" | "write", path: string, error: unknown): SignfontError {
  if (error instanceof SignfontError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new SignfontError("IO", `Cannot ${verb} ${path}: ${cause}.`, { cause: error });
}

/** Nothing where the path leads nowhere. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function readBytes(path: string, limit: SizeLimit): Buffer {
  try {
    const stats = statSync(path);
    if (stats.size > limit.bytes * (limit.slack ?? 1)) throw overLimit(path, limit);
    // A device or a pipe has no size to check, and may have no end.
    if (!stats.isFile() && !stats.isDirectory())
      throw new Error("it is not a regular file. Save it to one first");
    return readFileSync(path);
  } catch (error) {
    throw ioError("read", path, error);
  }
}

/** The files below a folder, as sorted paths from it. Hidden ones and folders that start with "_" are left out, as the game leaves them. */
export function listFiles(folder: string, depth: number): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "node_modules");
  } catch (error) {
    throw ioError("read", folder, error);
  }
  return names.sort().flatMap((name) => {
    if (/\.(png|lua)$/i.test(name) || statOf(join(folder, name))?.isDirectory() !== true) return [name];
    return depth === 0 || name.startsWith("_")
      ? []
      : listFiles(join(folder, name), depth - 1).map((inner) => join(name, inner));
  });
}

/** Gives the paths of the files in and below a folder, or nothing where it is no folder. */
export function filesOfFolder(folder: string): string[] | undefined {
  if (statOf(folder)?.isDirectory() !== true) return undefined;
  return listFiles(folder, DOWNLOAD_DEPTH).map((name) => join(folder, name));
}

/** The path of a folder's entry whatever the case of its letters, if it is there. */
export function findEntry(folder: string, name: string): string | undefined {
  if (statOf(join(folder, name)) !== undefined) return join(folder, name);
  if (statOf(folder)?.isDirectory() !== true) return undefined;
  try {
    const found = readdirSync(folder).find((entry) => entry.toLowerCase() === name);
    return found === undefined ? undefined : join(folder, found);
  } catch (error) {
    throw ioError("read", folder, error);
  }
}

export function readTextFile(path: string, limit: SizeLimit, decoding?: Decoding): string {
  return decodeText(readBytes(path, limit), path, decoding);
}

/** A font file mostly names its licence without the text, which lies beside it or in its npm package. */
export function licensesBeside(source: string): string[] {
  const npmPackage = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(source)?.[0];
  const path =
    findEntry(dirname(source), "ofl.txt") ??
    (npmPackage && (findEntry(npmPackage, "license_font") ?? findEntry(npmPackage, "license")));
  return path === undefined || statOf(path)?.isFile() !== true ? [] : [readTextFile(path, DATA_FILE).trim()];
}

/** Whether a source is the name of an installed font: no path, no file's ending, and no file in that folder. */
export function namesFamily(source: string, folder = ""): boolean {
  return !/[\\/]|\.[a-z]\w{1,4}$|^\s*$/i.test(source) && statOf(join(folder, source)) === undefined;
}
