// Code pages of one byte a character, as lists of 256 code points.

import { Buffer } from "buffer";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { iconv } from "../../../src/portable/decode-text.js";
import { looseKey } from "../../../src/portable/loose.js";

/** Stands at the places where a code page has nothing to draw. */
export const NO_CHARACTER = -1;

/** DOS draws pictures in the places of the control characters. */
const DOS_PICTURES = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const DOS_HOUSE = 0x2302;

/** Gives nothing for a name that is no such code page. */
export function codePageNamed(name: string): number[] | undefined {
  const key = looseKey(name);
  if (!/^((cp|ibm|windows|iso8859|latin)\d+|koi8\w|mac\w+)$/.test(key) || !iconv().encodingExists(key))
    return undefined;
  const chars = iconv().decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), key);
  if (chars.length !== 256) return undefined;
  const codes = Array.from(chars, (char) =>
    /[\p{Cc}\ufffd]/u.test(char) ? NO_CHARACTER : char.charCodeAt(0),
  );
  if (!/^(cp|ibm)(4\d\d|7\d\d|8[56]\d)$/.test(key)) return codes;
  return codes.toSpliced(1, DOS_PICTURES.length, ...toCodePoints(DOS_PICTURES)).with(0x7f, DOS_HOUSE);
}

/** Windows' character sets: the number in a .fon, the name in a BMFont, and the code page. */
const WINDOWS_SETS = [
  [77, "MAC", "macintosh"],
  [161, "GREEK", "cp1253"],
  [162, "TURKISH", "cp1254"],
  [163, "VIETNAMESE", "cp1258"],
  [177, "HEBREW", "cp1255"],
  [178, "ARABIC", "cp1256"],
  [186, "BALTIC", "cp1257"],
  [204, "RUSSIAN", "cp1251"],
  [222, "THAI", "cp874"],
  [238, "EASTEUROPE", "cp1250"],
  [255, "OEM", "cp437"],
] as const;

export function windowsCodePage(charset: number | string): number[] {
  const set = WINDOWS_SETS.find(([number, name]) => Number(charset) === number || charset === name);
  return codePageNamed(set?.[2] ?? "cp1252") ?? [];
}
