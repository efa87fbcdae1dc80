// Bytes to text, however an editor saved them. Every text file that signfont reads comes through here.

import type Iconv from "iconv-lite";
import { SignfontError } from "../core/base/errors.js";
import { onDemand } from "./host.js";
import type { Warn } from "./messages.js";

export interface Decoding {
  /** For files that are neither Unicode nor Windows-1252. A byte order mark overrules it. */
  readonly encoding?: string;
  readonly onWarning?: Warn;
}

export const iconv = onDemand<typeof Iconv>("iconv-lite");

const MARKS: [hex: string, encoding: string][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** UTF-16 without a mark: spaces, line ends and Latin leave a zero in every other byte, and text has none. */
function guessUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < Math.max(1, head.length / 32) || Math.min(...zeros) * 4 > Math.max(...zeros))
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function isUtf8(bytes: Buffer): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Damaged UTF-8 still has more whole sequences than broken ones; a code page has next to none. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const high = bytes.toString("utf8").replace(/[\0-\x7f]+/g, "");
  return high.replaceAll("\ufffd", "").length * 2 >= high.length;
}

/** Line ends become "\n". The Ctrl-Z with which Windows may end a text is dropped. */
export function decodeText(bytes: Buffer, name: string, { encoding, onWarning }: Decoding = {}): string {
  if (encoding !== undefined && !iconv().encodingExists(encoding)) {
    const examples = "utf-8, utf-16le, windows-1251, koi8-r or shift_jis";
    throw new SignfontError(
      "BAD_ENCODING",
      `The encoding "${String(encoding)}" is unknown. Use one such as ${examples}.`,
    );
  }
  const head = bytes.toString("hex", 0, 4);
  let chosen = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? encoding ?? guessUtf16(bytes);
  if (chosen === undefined && !isUtf8(bytes)) {
    if (isMostlyUtf8(bytes)) {
      onWarning?.(`${name} is UTF-8 with broken characters in it. Each is read as U+FFFD.`);
    } else {
      chosen = "windows-1252";
      onWarning?.(
        `${name} is not UTF-8, so it is read as Windows-1252. If that is wrong, give its encoding.`,
      );
    }
  }
  const text =
    chosen === undefined || chosen === "utf-8" ? bytes.toString("utf8") : iconv().decode(bytes, chosen);
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\x1a\s*$/, "")
    .replace(/\r{1,2}\n|\r/g, "\n");
}
