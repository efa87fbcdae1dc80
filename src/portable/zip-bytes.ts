// A mod or a modpack as a zip with one folder in it. Unpacked, it is what signfont writes as a folder.

import { zipSync } from "fflate";
import type { Files } from "./file-map.js";
import { type Origin, RECORD_FILE, recordOf } from "./record.js";

/** A zip holds local time, so this gives the same bytes everywhere. */
const NO_DATE = new Date(2000, 0, 1);

export function zipOf(folder: string, origin: Origin, files: Files): Uint8Array {
  const entries = [...files, [RECORD_FILE, recordOf(origin, files)] as const].map(
    ([path, bytes]) => [`${folder}/${path}`, bytes] as const,
  );
  return zipSync(Object.fromEntries(entries), { mtime: NO_DATE });
}
