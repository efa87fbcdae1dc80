// How the shared code reports bad input. The library throws; the game must not, so it logs and carries on.

import { Cache } from "./cache.js";

export type ErrorCode =
  | "BAD_FONT"
  | "DUPLICATE_FONT"
  | "NO_FONT"
  | "BAD_TEXT"
  | "BAD_SIZE"
  | "BAD_STYLE"
  | "BAD_COLOR"
  | "TEXTURE_TOO_LONG"
  | "BAD_TEXTURE"
  | "UNSUPPORTED_MODIFIER"
  | "MISSING_TEXTURE"
  | "BAD_FONT_FILE"
  | "BAD_FONT_MOD"
  | "BAD_IMAGE"
  | "BAD_CONFIG"
  | "BAD_OPTION"
  | "BAD_ENCODING"
  | "NO_CHARACTERS"
  | "NEWER_FORMAT"
  | "WOULD_OVERWRITE"
  | "LIMIT"
  | "IO"
  | "BAD_INSTALL"
  | "INTERNAL";

/** Where this returns, its caller goes on with a safe value. */
export type Complain = (code: ErrorCode, message: string) => void;

const MAX_QUOTED = 40;

/** A value of any type as a short piece of a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return `"${value.length > MAX_QUOTED ? `${value.substring(0, MAX_QUOTED)}...` : value}"`;
  }
  if (typeof value === "number" || typeof value === "boolean") return `${value}`;
  return value === undefined || value === null ? "nothing" : `a value of type ${typeof value}`;
}

/** Whether the value is a number from `min` to `max`. NaN is not. */
export function isWithin(value: unknown, min: number, max: number): value is number {
  return typeof value === "number" && value >= min && value <= max;
}

const MAX_REMEMBERED = 512;

/** Passes each message on once. It forgets the oldest when it is full, so that changing messages cannot fill the memory. */
export function onceEach(say: (message: string) => void): (message: string) => void {
  const said = new Cache<true>(MAX_REMEMBERED);
  return (message) => {
    if (said.get(message) === true) return;
    said.set(message, true, 1);
    say(message);
  };
}
