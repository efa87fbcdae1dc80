// Writes a modpack as a zip, over an earlier one only if that is untouched.

import { unzipSync } from "fflate";
import type { Files } from "../../src/portable/file-map.js";
import type { Warn } from "../../src/portable/messages.js";
import { writeOutput } from "./file.js";
import { RECORD_FILE, recordOf } from "../../src/portable/record.js";
import { zipOf } from "../../src/portable/zip-bytes.js";

/** Whether a zip holds just the files that its record lists, as they were. */
function isUntouchedPack(zip: Buffer): boolean {
  try {
    const entries = Object.entries(unzipSync(zip));
    const files = new Map(
      entries.map(([path, bytes]) => [path.slice(path.indexOf("/") + 1), Buffer.from(bytes)]),
    );
    const record = files.get(RECORD_FILE);
    files.delete(RECORD_FILE);
    return record?.equals(recordOf({ kind: "pack" }, files)) === true;
  } catch {
    return false;
  }
}

export function writeZip(out: string, folder: string, files: Files, onWarning: Warn): void {
  const bytes = Buffer.from(zipOf(folder, { kind: "pack" }, files));
  writeOutput(out, { bytes, isOurs: isUntouchedPack, onWarning });
}
