// Small things to do with lists, for measures and for messages.

import { hexOf } from "./definition.js";
import { fromCodePoints } from "./platform.js";
import { standsAlone } from "./unicode/properties.js";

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

export function codeLabel(code: number): string {
  return `U+${hexOf(code).toUpperCase()}`;
}

/** The first twenty, each as "U+00E9 é". Marks and right-to-left letters would disorder the message. */
export function listCodes(codes: readonly number[]): string {
  const label = (code: number): string =>
    codeLabel(code) + (standsAlone(code) ? ` ${fromCodePoints([code])}` : "");
  return abridge(
    codes.map((code, at) => (at < 20 ? label(code) : "")),
    20,
  );
}
