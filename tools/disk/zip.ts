// Writes a modpack as a zip with one folder in it. Unpacked, it is what signfont writes as a folder.

import { unzipSync, zipSync } from "fflate";
import type { Files } from "../../src/node/file-map.js";
import type { Warn } from "../../src/node/messages.js";
import { writeOutput } from "./file.js";
import { checksum, formatRecord, RECORD_FILE } from "./record.js";

/** A zip holds local time, so this gives the same bytes everywhere. */
const NO_DATE = new Date(2000, 0, 1);

const recordOf = (files: Files): Buffer =>
  formatRecord({
    kind: "pack",
    sums: new Map(Array.from(files, ([path, bytes]) => [path, checksum(path, bytes)])),
  });

/** Whether a zip holds just the files that its record lists, as they were. */
function isUntouchedPack(zip: Buffer): boolean {
  try {
    const entries = Object.entries(unzipSync(zip));
    const files = new Map(
      entries.map(([path, bytes]) => [path.slice(path.indexOf("/") + 1), Buffer.from(bytes)]),
    );
    const record = files.get(RECORD_FILE);
    files.delete(RECORD_FILE);
    return record?.equals(recordOf(files)) === true;
  } catch {
    return false;
  }
}

export function writeZip(out: string, folder: string, files: Files, onWarning: Warn): void {
  const entries = [...files, [RECORD_FILE, recordOf(files)] as const].map(
    ([path, bytes]) => [`${folder}/${path}`, bytes] as const,
  );
  const bytes = Buffer.from(zipSync(Object.fromEntries(entries), { mtime: NO_DATE }));
  writeOutput(out, { bytes, isOurs: isUntouchedPack, onWarning });
}
