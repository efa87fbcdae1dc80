// Small things to do with lists, for measures and for messages.

import { hexOf } from "../core/definition.js";

/** The value that occurs most often; of equals, the one that got there first. */
export function commonest<T>(values: Iterable<T>): T | undefined {
  const counts = new Map<T, number>();
  let best: T | undefined;
  let most = 0;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > most) [best, most] = [value, count];
  }
  return best;
}

/** The first few, and how many more there are. */
export function abridge(items: readonly string[], most: number): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** The first twenty, each as "U+00E9 é". */
export function listCodes(codes: readonly number[]): string {
  const label = (code: number): string => {
    const char = String.fromCodePoint(code);
    return `U+${hexOf(code).toUpperCase()}${/[\p{L}\p{N}\p{P}\p{S}]/u.test(char) ? ` ${char}` : ""}`;
  };
  return abridge(
    codes.map((code, at) => (at < 20 ? label(code) : "")),
    20,
  );
}
