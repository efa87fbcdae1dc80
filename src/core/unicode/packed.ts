// Reads the generated tables. Each is a string of numbers, unpacked when it is first asked for.
//
// A number is base 32, lowest digit first: characters from "]" up are digits with more to come, and
// characters from "(" up are last digits. Neither range needs an escape in JavaScript or Lua.

import { toCodePoints } from "../base/platform.js";

export const LAST_DIGIT = 40;
export const MORE_DIGITS = 93;

export const PAGE_SIZE = 256;

export type CodeMap<T> = Record<number, T | undefined>;

function unpackNumbers(packed: string): number[] {
  const numbers: number[] = [];
  let count = 0;
  let value = 0;
  let scale = 1;
  for (const digit of toCodePoints(packed)) {
    if (digit >= MORE_DIGITS) {
      value += (digit - MORE_DIGITS) * scale;
      scale *= 32;
    } else {
      numbers[count] = value + (digit - LAST_DIGIT) * scale;
      count++;
      value = 0;
      scale = 1;
    }
  }
  return numbers;
}

function toSigned(number: number): number {
  return number % 2 === 0 ? number / 2 : -(number + 1) / 2;
}

/** Here even numbers stand for 0 and up, and odd ones for -1 and down. */
export function unpackSigned(packed: string): number[] {
  const numbers = unpackNumbers(packed);
  for (let at = 0; at < numbers.length; at++) numbers[at] = toSigned(numbers[at]);
  return numbers;
}

/** The index of the last start that is not above `code`, or 0. */
export function findRange(starts: readonly number[], code: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (starts[middle] <= code) low = middle;
    else high = middle - 1;
  }
  return low;
}

const REMEMBERED_BELOW = 0x3100;

/** A value for every code point, from pairs of (distance to the next range's start, its value). */
export function rangeTable<T extends number>(packed: string): (code: number) => T {
  const starts: number[] = [];
  const values: T[] = [];
  const remembered: CodeMap<T> = {};
  // Han and Hangul are too many to remember, but each is one range.
  let last = 0;
  return (code) => {
    let value = remembered[code];
    if (value !== undefined) return value;
    if (starts.length === 0) {
      const numbers = unpackNumbers(packed);
      let start = 0;
      for (let at = 0; at < numbers.length; at += 2) {
        start += numbers[at];
        starts.push(start);
        values.push(numbers[at + 1] as T);
      }
    }
    if (last + 1 >= starts.length || code < starts[last] || code >= starts[last + 1])
      last = findRange(starts, code);
    value = values[last];
    if (code < REMEMBERED_BELOW) remembered[code] = value;
    return value;
  };
}

/** From (distance to the next key, count, signed steps from value to value). */
function unpackLists(packed: string): CodeMap<number[]> {
  const numbers = unpackNumbers(packed);
  const end = numbers.length;
  const lists: CodeMap<number[]> = {};
  let key = 0;
  let value = 0;
  for (let at = 0; at < end; at += 2 + numbers[at + 1]) {
    const list: number[] = [];
    for (let item = 0; item < numbers[at + 1]; item++) {
      value += toSigned(numbers[at + 2 + item]);
      list[item] = value;
    }
    key += numbers[at];
    lists[key] = list;
  }
  return lists;
}

/** Lists by code point, packed a page at a time: all of them at once would hold up a server step. */
export function listTable(pages: CodeMap<string>): (code: number) => number[] | undefined {
  const unpacked: CodeMap<CodeMap<number[]>> = {};
  return (code) => {
    const page = Math.floor(code / PAGE_SIZE);
    const packed = pages[page];
    return packed === undefined ? undefined : (unpacked[page] ??= unpackLists(packed))[code];
  };
}
