// Names the cause of an error that signfont did not throw itself: the machine, the installation, or a bug.

import { SignfontError } from "../core/base/errors.js";
import { messageOf } from "./messages.js";

const OUT_OF_MEMORY =
  /out of memory|(could not|cannot|failed to) (allocate|reserve)|allocation failed|ENOMEM|\bOOM\b/i;
const NOT_LOADED = /MODULE_NOT_FOUND|ERR_DLOPEN_FAILED|Cannot find (module|package)|ENOENT.*\.wasm/;

function detailsOf(error: unknown): string {
  return error instanceof Error
    ? `${(error as NodeJS.ErrnoException).code ?? ""} ${error.message}`
    : String(error);
}

/** Gives nothing where the error is not about memory. */
export function memoryError(error: unknown): SignfontError | undefined {
  if (!OUT_OF_MEMORY.test(detailsOf(error))) return undefined;
  const wayOut = "Raise the memory limit (such as ulimit -v), or choose fewer characters";
  return new SignfontError("LIMIT", `signfont ran out of memory (${messageOf(error)}). ${wayOut}.`, {
    cause: error,
  });
}

export function installError(module: string, error: unknown): SignfontError {
  const message = `${module} does not load here (${messageOf(error)}). Install signfont again on this machine.`;
  return new SignfontError("BAD_INSTALL", message, { cause: error });
}

/** Gives nothing where neither signfont's own checks nor the machine explain the error. */
export function explained(error: unknown): SignfontError | undefined {
  if (error instanceof SignfontError) return error;
  if (NOT_LOADED.test(detailsOf(error))) return installError("A module that signfont needs", error);
  return memoryError(error);
}

export function toSignfontError(error: unknown): SignfontError {
  const message = `${messageOf(error)}. This is a bug in signfont; please report it.`;
  return explained(error) ?? new SignfontError("INTERNAL", message, { cause: error });
}
