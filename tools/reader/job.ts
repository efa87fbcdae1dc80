// A generator's job whose files are on disk.

import { SignfontError } from "../../src/core/base/errors.js";
import { readBytes, statOf } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/node/limits.js";
import type { SourceOptions } from "../../src/node/options.js";
import type { Job } from "../generator/job.js";
import type { Report } from "./messages.js";

const PROGRESS_INTERVAL_MS = 100;

export function diskJob(options: SourceOptions, send: (report: Report) => void): Job {
  let reported = 0;
  return {
    options,
    sources: [options.source].flat(),
    read(file, limit) {
      if (limit === FONT_FILE && statOf(file)?.isDirectory() === true)
        throw new SignfontError("BAD_FONT_FILE", `${file} is a folder, not a font. Name a font file in it.`);
      return readBytes(file, limit);
    },
    reading: (file) => send({ type: "reading", file }),
    warn: (message) => send({ type: "warning", message }),
    progress(done, total) {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      send({ type: "progress", done, total });
    },
  };
}
