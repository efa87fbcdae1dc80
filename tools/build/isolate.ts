// Runs a task on font files in a process of its own. FreeType is native and old: a font can crash or hang
// it, and that must end in a message, not take the caller along.

import { fork } from "node:child_process";
import { SignfontError } from "../../src/core/errors.js";
import { messageOf, packagePath } from "../../src/node/files.js";
import type { SourceOptions, Watcher } from "../../src/node/options.js";
import type { Report, Request, Tasks } from "./worker.js";

/** Longer than the whole build of a sound CJK font, so that a slow machine is not taken for a hang. */
const SILENCE_MS = 30_000;

/** `prepare` gives the options, and runs while the process starts. */
export function isolated<Task extends keyof Tasks>(
  task: Task,
  prepare: () => SourceOptions | Promise<SourceOptions>,
  { onWarning, onProgress, signal }: Watcher,
  silenceMs = SILENCE_MS,
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  signal?.throwIfAborted();
  const child = fork(packagePath("dist", "reader", "worker.js"), {
    execArgv: process.execArgv.filter((flag) => flag.startsWith("--max-old-space-size=")),
    // Node takes a tenth of a second to read certificates, and the reader uses no network.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    serialization: "advanced",
    // A library's own complaints and a crash's dump are not for users.
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  let watchdog: NodeJS.Timeout | undefined;
  let abort = (): void => undefined;

  const outcome = new Promise<unknown>((resolve, reject) => {
    let file = "The font";
    const fail = (what: string): void => {
      const wayOut = "It is probably damaged: download it again, or try --rasterizer outline";
      reject(new SignfontError("BAD_FONT_FILE", `${file} ${what}. ${wayOut}.`));
    };
    watchdog = setTimeout(() => fail(`hung the font reader for ${silenceMs / 1000} seconds`), silenceMs);
    abort = () => reject(signal?.reason as Error);
    signal?.addEventListener("abort", abort);
    child.on("error", (error) =>
      reject(new SignfontError("IO", `Cannot start the font reader: ${messageOf(error)}.`)),
    );
    child.on("close", (code, killedBy) =>
      fail(`crashed the font reader (${killedBy ?? `exit ${String(code)}`})`),
    );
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
    Promise.resolve()
      .then(prepare)
      .then((options) => {
        file = [options.source].flat()[0];
        // If the process is gone by now, "close" says why.
        child.send({ task, options } satisfies Request, () => undefined);
      }, reject);
  });
  return outcome.finally(() => {
    clearTimeout(watchdog);
    signal?.removeEventListener("abort", abort);
    child.kill("SIGKILL");
  }) as Promise<Awaited<ReturnType<Tasks[Task]>>>;
}
