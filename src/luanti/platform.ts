// Strings as Lua has them: bytes. The Lua build puts this file in the place of src/core/base/platform.ts.

import { utf8ToCodePoints } from "../core/base/utf8.js";

export type Text = string;

export function toCodePoints(text: Text): number[] {
  const bytes: number[] = [];
  let highest = 0;
  for (const at of $range(1, text.length)) {
    const byte = string.byte(text, at);
    bytes[at - 1] = byte;
    highest = Math.max(highest, byte);
  }
  return highest < 0x80 ? bytes : utf8ToCodePoints(bytes);
}

function encode(code: number): string {
  if (code < 0x80) return string.char(code);
  let tail = "";
  let rest = code;
  // Each further byte leaves the first one a bit less.
  let room = 0x40;
  while (rest >= room) {
    tail = string.char(0x80 + (rest % 0x40)) + tail;
    rest = Math.floor(rest / 0x40);
    room /= 2;
  }
  return string.char(0x100 - 2 * room + rest) + tail;
}

export function fromCodePoints(codes: readonly number[]): string {
  return table.concat(codes.map((code) => encode(code)));
}

const BEYOND_ASCII = `[${string.char(0x80)}-${string.char(0xff)}]`;

export function isAscii(text: string): boolean {
  const [found]: unknown[] = string.find(text, BEYOND_ASCII);
  return found === undefined;
}
