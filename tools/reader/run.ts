// Runs a task on font files in a process of its own. FreeType is native and old: a font can crash or hang
// it, and that must end in a message, not take the caller along.

import { SignfontError } from "../../src/core/base/errors.js";
import { installError } from "../../src/portable/failures.js";
import { MAX_SILENCE_MS } from "../../src/portable/limits.js";
import { messageOf } from "../../src/portable/messages.js";
import type { SourceOptions, Watcher } from "../../src/portable/options.js";
import { causeOfDeath, fontBrokeReader } from "./death.js";
import type { Report, Request, Results } from "./messages.js";
import { startReader } from "./start.js";

const MAX_OUTPUT = 16384;

interface Extras extends Watcher, Pick<Request, "edits"> {
  readonly check?: (options: SourceOptions) => Promise<void>;
}

/**
 * Checking the options takes as long as a third of a small build, so the reader starts on them meanwhile. Its result
 * counts only once `check` has passed.
 */
export function runInReader<Task extends keyof Results>(
  task: Task,
  options: SourceOptions,
  { onWarning, onProgress, signal, check, edits }: Extras,
  silenceMs = MAX_SILENCE_MS,
): Promise<Results[Task]> {
  signal?.throwIfAborted();
  const child = startReader();
  let watchdog: NodeJS.Timeout | undefined;
  let abort = (): void => undefined;

  const outcome = new Promise<unknown>((resolve, reject) => {
    let file: string | undefined;
    let output = "";
    watchdog = setTimeout(() => {
      const what = `hung the font reader for ${silenceMs / 1000} seconds`;
      reject(
        file === undefined
          ? installError("The font reader", "it does not answer")
          : fontBrokeReader(file, what),
      );
    }, silenceMs);
    abort = () => reject(signal?.reason as Error);
    signal?.addEventListener("abort", abort);
    child.stderr?.on("data", (chunk) => (output = (output + String(chunk)).slice(0, MAX_OUTPUT)));
    child.on("error", (error) =>
      reject(new SignfontError("IO", `Cannot start the font reader: ${messageOf(error)}.`)),
    );
    child.on("close", (code, killedBy) => reject(causeOfDeath(code, killedBy, file, output)));
    child.on("message", (report: Report) => {
      watchdog?.refresh();
      try {
        if (report.type === "reading") file = report.file;
        else if (report.type === "warning") onWarning?.(report.message);
        else if (report.type === "progress") onProgress?.(report.done, report.total);
        else if (report.type === "failure") reject(new SignfontError(report.code, report.message));
        else resolve(report.value);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
    });
    // If the process is gone by now, "close" says why.
    if (child.connected) child.send({ task, options, edits } satisfies Request, () => undefined);
  });
  // A failure of the reader waits for the check, whose message is the better one.
  outcome.catch(() => undefined);
  return Promise.resolve(check?.(options))
    .then(() => outcome)
    .finally(() => {
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", abort);
      child.kill("SIGKILL");
    }) as Promise<Results[Task]>;
}
