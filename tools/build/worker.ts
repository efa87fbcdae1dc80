// The process in which font files are read. isolate.ts starts it, and outlives it if a font brings it down.

import { SignfontError } from "../../src/core/errors.js";
import type { ErrorCode } from "../../src/core/problems.js";
import { messageOf } from "../../src/node/files.js";
import type { SourceOptions } from "../../src/node/options.js";
import type { Job } from "../faces/face.js";
import { convert, convertToTextures } from "./convert.js";
import { inspect } from "./inspect.js";

const tasks = {
  convert,
  convertToTextures,
  inspect: ({ source }: SourceOptions, job: Job) => inspect([source].flat()[0], job),
};

export type Tasks = typeof tasks;

export interface Request {
  readonly task: keyof Tasks;
  readonly options: SourceOptions;
}

export type Report =
  | { type: "reading"; file: string }
  | { type: "warning"; message: string }
  | { type: "progress"; done: number; total: number }
  | { type: "failure"; code: ErrorCode; message: string }
  | { type: "result"; value: unknown };

const PROGRESS_INTERVAL_MS = 100;

function send(report: Report): void {
  process.send?.(report);
}

async function run({ task, options }: Request): Promise<void> {
  let reported = 0;
  const job: Job = {
    options,
    shared: [options.source].flat().length > 1,
    reading: (file) => send({ type: "reading", file }),
    warn: (message) => send({ type: "warning", message }),
    progress(done, total) {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      send({ type: "progress", done, total });
    },
  };
  try {
    send({ type: "result", value: await tasks[task](options, job) });
  } catch (error) {
    const files = [options.source].flat().join(", ");
    const known = error instanceof SignfontError;
    const message = known
      ? error.message
      : `${files} could not be converted: ${messageOf(error)}. Try another copy of the font.`;
    send({ type: "failure", code: known ? error.code : "BAD_FONT_FILE", message });
  }
}

process.on("message", (request: Request) => void run(request));
process.on("disconnect", () => process.exit());
