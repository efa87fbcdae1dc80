// Runs one build at a time, each in a worker of its own, so that no font can hold up or bring down the page.

import { unzipSync } from "fflate";
import { lazy } from "../../../src/portable/lazy.js";
import { MAX_SILENCE_MS } from "../../../src/portable/limits.js";
import { subjectOf } from "../../../src/portable/messages.js";
import type { Parts, Report, Request } from "../../worker/messages.js";
import { fromBase64 } from "./dom.js";

export class Builder {
  private readonly unpacked: () => { parts: Parts; script: string };
  private worker: Worker | undefined;
  private watchdog: number | undefined;

  /** `zip` is the worker's files, in base 64. */
  constructor(zip: string) {
    this.unpacked = lazy(() => {
      const parts = unzipSync(fromBase64(zip)) as Parts;
      return {
        parts,
        script: URL.createObjectURL(new Blob([parts["worker.js"]], { type: "text/javascript" })),
      };
    });
  }

  /** Ends any earlier build. The last report is a result or a failure. */
  start(request: Omit<Request, "parts">, onReport: (report: Report) => void): void {
    this.stop();
    const { parts, script } = this.unpacked();
    const worker = (this.worker = new Worker(script));
    const fail = (what: string): void => {
      const message = `${subjectOf(request.options.source)} ${what}. It is probably damaged; download or export it again.`;
      hear({ type: "failure", message });
    };
    const watch = (): void => {
      clearTimeout(this.watchdog);
      this.watchdog = window.setTimeout(
        () => fail(`hung the font reader for ${MAX_SILENCE_MS / 1000} seconds`),
        MAX_SILENCE_MS,
      );
    };
    const hear = (report: Report): void => {
      if (worker !== this.worker) return;
      if (report.type === "result" || report.type === "failure") this.stop();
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
  }

  stop(): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
  }
}
