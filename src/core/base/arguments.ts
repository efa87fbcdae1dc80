// Checks the types of what a program passes, since one written in JavaScript can pass anything.

import { SignfontError } from "./errors.js";
import { describe, type ErrorCode } from "./problems.js";

export function wrongType(code: ErrorCode, subject: string, expected: string, value: unknown): SignfontError {
  return new SignfontError(code, `${subject} must be ${expected}, not ${describe(value)}.`);
}

export function checkString(code: ErrorCode, subject: string, value: unknown): string {
  if (typeof value !== "string") throw wrongType(code, subject, "a string", value);
  return value;
}

export function checkObject<T>(code: ErrorCode, subject: string, value: T): T {
  if (typeof value !== "object" || value === null) throw wrongType(code, subject, "an object", value);
  return value;
}

export function checkCallback(subject: string, value: unknown): void {
  if (value !== undefined && value !== null && typeof value !== "function")
    throw wrongType("BAD_OPTION", subject, "a function", value);
}
