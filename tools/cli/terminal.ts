// What commands share: messages on standard error, a progress bar and Ctrl-C.

import type { Watcher } from "../../src/portable/options.js";

/** A file or a font may put control characters into a message; a terminal would obey them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

export function print(result: string): void {
  process.stdout.write(`${result}\n`);
}

export class Interrupted extends Error {}

/** Runs work that writes to disk. Ctrl-C lets it clear up, and a terminal shows how far it is. */
export async function runInterruptible<T>(work: (watcher: Watcher) => Promise<T>): Promise<T> {
  const bar = process.stderr.isTTY
    ? new (await import("cli-progress")).SingleBar({ format: "{bar} {value}/{total}", clearOnComplete: true })
    : undefined;
  const started = performance.now();
  const controller = new AbortController();
  const interrupt = (): void => controller.abort(new Interrupted());
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) process.on(signal, interrupt);
  try {
    return await work({
      signal: controller.signal,
      onWarning(message) {
        bar?.stop();
        warn(message);
      },
      onProgress(done, total) {
        if (bar === undefined || performance.now() - started < 500) return;
        if (!bar.isActive) bar.start(total, done);
        bar.setTotal(total);
        bar.update(done);
      },
    });
  } catch (error) {
    // Ctrl-C reaches the font reader too, whose death may be heard of first.
    await new Promise((resolve) => setImmediate(resolve));
    throw controller.signal.aborted ? new Interrupted() : error;
  } finally {
    bar?.stop();
    for (const signal of signals) process.off(signal, interrupt);
  }
}
