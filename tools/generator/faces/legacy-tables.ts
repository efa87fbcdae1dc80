// The tables of older fonts that the WebAssembly build of HarfBuzz leaves out: symbol and Macintosh
// character maps, and `kern`.

import { Buffer } from "buffer";
import { iconv } from "../../../src/portable/decode-text.js";

const SYMBOL_PAGE = 0xf000;

/** Codes and their glyphs, from a subtable of format 0 or 6. */
function byteMap(table: Buffer): [code: number, glyph: number][] {
  const format = table.readUInt16BE(0);
  if (format === 0) return Array.from({ length: 256 }, (_, code) => [code, table[6 + code]]);
  if (format !== 6) return [];
  return Array.from({ length: table.readUInt16BE(8) }, (_, at) => [
    table.readUInt16BE(6) + at,
    table.readUInt16BE(10 + 2 * at),
  ]);
}

/** Adds to what HarfBuzz found. */
export function completeCharacterMap(cmap: Buffer, glyphs: Map<number, number>): Map<number, number> {
  const subtables = Array.from({ length: cmap.readUInt16BE(2) }, (_, at) => ({
    platform: cmap.readUInt16BE(4 + 8 * at),
    encoding: cmap.readUInt16BE(6 + 8 * at),
    table: cmap.subarray(cmap.readUInt32BE(8 + 8 * at)),
  }));
  // HarfBuzz would take Macintosh codes for Unicode.
  if (subtables.every(({ platform }) => platform === 1)) glyphs.clear();
  for (const { platform, encoding, table } of subtables.reverse()) {
    const isMacRoman = platform === 1 && encoding === 0;
    if (glyphs.size > 0 || !(isMacRoman || platform === 0 || (platform === 3 && encoding <= 1))) continue;
    for (const [code, glyph] of byteMap(table)) {
      if (glyph > 0)
        glyphs.set(isMacRoman ? iconv().decode(Buffer.of(code), "macintosh").charCodeAt(0) : code, glyph);
    }
  }
  // A symbol font keeps at U+F0xx what is typed as U+00xx.
  if (subtables.some(({ platform, encoding }) => platform === 3 && encoding === 0)) {
    for (let code = 0x20; code <= 0xff; code++) {
      const glyph = glyphs.get(code) ?? glyphs.get(SYMBOL_PAGE + code);
      if (glyph !== undefined) glyphs.set(code, glyph);
    }
  }
  return glyphs;
}

/** Font units by `left * 65536 + right` glyph, from the horizontal subtables of format 0. */
export function readKernTable(kern: Buffer): Map<number, number> {
  const pairs = new Map<number, number>();
  const count = kern.length >= 4 && kern.readUInt16BE(0) === 0 ? kern.readUInt16BE(2) : 0;
  for (let table = 0, start = 4; table < count && start + 14 <= kern.length; table++) {
    if (kern[start + 4] !== 0) break;
    // Its stated length overflows in a large table, so the number of pairs is trusted instead.
    const end = Math.min(kern.length, start + 14 + 6 * kern.readUInt16BE(start + 6));
    for (let at = start + 14; at + 6 <= end && (kern[start + 5] & 7) === 1; at += 6) {
      pairs.set(kern.readUInt32BE(at), kern.readInt16BE(at + 4));
    }
    start = end;
  }
  return pairs;
}
