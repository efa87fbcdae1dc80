// The one error class. Its message is all that a user sees, so it names the thing, the cause and the way out.

import type { Complain, ErrorCode } from "./problems.js";

export class SignfontError extends Error {
  override readonly name = "SignfontError";

  constructor(
    /** Stable across releases, unlike the message. */
    readonly code: ErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

export const throwProblem: Complain = (code, message) => {
  throw new SignfontError(code, message);
};

export function refuseNewerFormat(subject: string, format: unknown, known: number): void {
  if (typeof format !== "number" || !(format > known)) return;
  const cause = `is of format ${format}, newer than the format ${known} that this signfont reads`;
  throw new SignfontError("NEWER_FORMAT", `${subject} ${cause}. Update signfont.`);
}
