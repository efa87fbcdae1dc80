// Says why the reader's process ended without an answer.

import { SignfontError } from "../../src/core/base/errors.js";
import { explained, installError, toSignfontError } from "../../src/portable/failures.js";

/** Native code ends like this when a font leads it astray. Windows gives exit codes from here on instead. */
const CRASH_SIGNALS = ["SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL", "SIGABRT"];
const FIRST_WINDOWS_CRASH = 0xc0000000;

export function fontBrokeReader(file: string, what: string): SignfontError {
  const wayOut = "It is probably damaged: download it again, or try --rasterizer outline";
  return new SignfontError("BAD_FONT_FILE", `${file} ${what}. ${wayOut}.`);
}

/** `file` is the font that it was reading, if it got that far. `output` is the start of its standard error. */
export function causeOfDeath(
  code: number | null,
  signal: string | null,
  file: string | undefined,
  output: string,
): SignfontError {
  const lines = output.split("\n").map((line) => line.replace(/^#\s*/, "").trim());
  const known = lines.map((line) => explained(line)).find((error) => error !== undefined);
  if (known !== undefined) return known;
  const how = signal ?? `exit ${String(code)}`;
  const crashed = CRASH_SIGNALS.includes(signal ?? "") || (code ?? 0) >= FIRST_WINDOWS_CRASH;
  if (crashed && file !== undefined) return fontBrokeReader(file, `crashed the font reader (${how})`);
  if (signal !== null && !crashed) {
    const wayOut = "If the machine is short of memory, choose fewer characters or a smaller size";
    return new SignfontError("LIMIT", `The system ended the font reader (${how}). ${wayOut}.`);
  }
  const said = lines.find((line) => /^\w*Error\b/.test(line)) ?? how;
  return file === undefined
    ? installError("The font reader", said)
    : toSignfontError(`The font reader ended (${said})`);
}
