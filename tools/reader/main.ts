// The process in which font files are read. run.ts starts it, and outlives it if a font brings it down.

import { toSignfontError } from "../../src/portable/failures.js";
import { convert, convertToTextures } from "../generator/convert.js";
import { inspect } from "../generator/inspect.js";
import type { Job } from "../generator/job.js";
import { diskJob } from "./job.js";
import type { Report, Request, Results } from "./messages.js";

const TASKS: { [Task in keyof Results]: (job: Job) => Promise<Results[Task]> } = {
  convert,
  convertToTextures,
  inspect,
};

function send(report: Report): void {
  process.send?.(report);
}

async function run({ task, options, edits }: Request): Promise<void> {
  try {
    send({ type: "result", value: await TASKS[task]({ ...diskJob(options, send), edits }) });
  } catch (error) {
    const { code, message } = toSignfontError(error);
    send({ type: "failure", code, message });
  }
}

process.on("message", (request: Request) => void run(request));
process.on("disconnect", () => process.exit());
