// Packs numbers into the strings that src/core/unicode/packed.ts reads.

import { LAST_DIGIT, MORE_DIGITS } from "../../src/core/unicode/packed.js";

export function packNumbers(numbers: readonly number[]): string {
  let packed = "";
  for (let rest of numbers) {
    for (; rest >= 32; rest = Math.floor(rest / 32)) packed += String.fromCharCode(MORE_DIGITS + (rest % 32));
    packed += String.fromCharCode(LAST_DIGIT + rest);
  }
  return packed;
}

export const toUnsigned = (number: number): number => (number >= 0 ? 2 * number : -2 * number - 1);

export function packSigned(numbers: readonly number[]): string {
  return packNumbers(numbers.map(toUnsigned));
}
