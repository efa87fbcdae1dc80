// Strings as JavaScript has them. The Lua build puts src/luanti/platform.ts in this file's place.

import { utf8ToCodePoints, REPLACEMENT } from "./utf8.js";

/** A string, or its UTF-8 bytes. */
export type Text = string | Uint8Array;

export function toCodePoints(text: Text): number[] {
  if (typeof text !== "string") return utf8ToCodePoints(text);
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? REPLACEMENT;
    if (code > 0xffff) at++;
    codes.push(code >= 0xd800 && code <= 0xdfff ? REPLACEMENT : code);
  }
  return codes;
}

export function fromCodePoints(codes: readonly number[]): string {
  let text = "";
  for (const code of codes) text += String.fromCodePoint(code);
  return text;
}
