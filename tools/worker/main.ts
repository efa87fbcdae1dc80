// The worker in which the page builds a font. The page ends it after one build, or to cancel that.

import { toSignfontError } from "../../src/portable/failures.js";
import { startHost } from "./host.js";
import type { Report, Request } from "./messages.js";
import { inPageWords } from "./page-words.js";

const send = (report: Report): void => self.postMessage(report);

async function run(request: Request): Promise<void> {
  try {
    await startHost(request);
    // HarfBuzz looks for its WebAssembly as soon as it is imported, so the host comes first.
    const { makeFont } = await import("./make.js");
    send({ type: "result", made: await makeFont(request, send) });
  } catch (error) {
    send({ type: "failure", message: inPageWords(toSignfontError(error).message) });
  }
}

self.addEventListener("message", ({ data }: MessageEvent<Request>) => void run(data));
