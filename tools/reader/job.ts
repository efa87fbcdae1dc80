// A generator's job whose files are on disk.

import { basename, dirname } from "node:path";
import {
  filesOfFolder,
  findEntry,
  licensesBeside,
  namesFamily,
  readBytes,
  statOf,
} from "../../src/node/files.js";
import { IMAGE_FILE } from "../../src/portable/limits.js";
import type { SourceOptions } from "../../src/portable/options.js";
import { type Job, paced } from "../generator/job.js";
import { findInstalled } from "./installed.js";
import type { Report } from "./messages.js";

export function diskJob(options: SourceOptions, send: (report: Report) => void): Job {
  const job: Job = {
    options,
    sources: [options.source].flat(),
    locate: (source) => (namesFamily(source) ? findInstalled(source, job) : { file: source }),
    list: filesOfFolder,
    licensesBeside,
    read(file, limit) {
      // A BMFont made on Windows may spell its pages in another letter case.
      return readBytes(
        limit === IMAGE_FILE && statOf(file) === undefined
          ? (findEntry(dirname(file), basename(file).toLowerCase()) ?? file)
          : file,
        limit,
      );
    },
    reading: (file) => send({ type: "reading", file }),
    warn: (message) => send({ type: "warning", message }),
    progress: paced((done, total) => send({ type: "progress", done, total })),
  };
  return job;
}
