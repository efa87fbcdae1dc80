// Runs each build in a worker of its own, so that no font can hold up or bring down the page.

import { unzipSync } from "fflate";
import { lazy } from "../../../src/portable/lazy.js";
import { MAX_SILENCE_MS } from "../../../src/portable/limits.js";
import { subjectOf } from "../../../src/portable/messages.js";
import type { Parts, Report, Request } from "../../worker/messages.js";
import { fromBase64 } from "./dom.js";

/** Starts a build, whose last report is a result or a failure. Gives a function that ends it. */
export type StartBuild = (request: Omit<Request, "parts">, onReport: (report: Report) => void) => () => void;

/** `zip` is the worker's files, in base 64. */
export function builderOf(zip: string): StartBuild {
  const unpacked = lazy(() => {
    const parts = unzipSync(fromBase64(zip)) as Parts;
    return {
      parts,
      script: URL.createObjectURL(new Blob([parts["worker.js"]], { type: "text/javascript" })),
    };
  });
  return (request, onReport) => {
    const { parts, script } = unpacked();
    const worker = new Worker(script);
    let watchdog: number | undefined;
    let isStopped = false;
    const stop = (): void => {
      isStopped = true;
      clearTimeout(watchdog);
      worker.terminate();
    };
    const fail = (what: string): void => {
      const subject = subjectOf(request.files.map(({ name }) => name));
      hear({
        type: "failure",
        message: `${subject} ${what}. It is probably damaged; download or export it again.`,
      });
    };
    const watch = (): void => {
      clearTimeout(watchdog);
      watchdog = window.setTimeout(
        () => fail(`hung the font reader for ${MAX_SILENCE_MS / 1000} seconds`),
        MAX_SILENCE_MS,
      );
    };
    const hear = (report: Report): void => {
      if (isStopped) return;
      if (report.type === "result" || report.type === "failure") stop();
      else watch();
      onReport(report);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Report>) => hear(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail("crashed the font reader");
    });
    worker.postMessage({ ...request, parts } satisfies Request);
    watch();
    return stop;
  };
}
