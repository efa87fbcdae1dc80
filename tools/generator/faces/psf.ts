// PC Screen Fonts, which the Linux console uses, in both their versions.

import { Buffer } from "buffer";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { codePageNamed, NO_CHARACTER } from "../characters/code-pages.js";
import { damaged } from "../font-errors.js";
import { type Bitmap, fromBits, readyRasterizer } from "../raster/bitmap.js";
import { bitmapFace, type Face } from "./face.js";
import { commonBaseline } from "./image-ink.js";

const VERSION_1 = "3604";
const VERSION_2 = "72b54a86";

export function isPsf(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 2) === VERSION_1 || bytes.toString("hex", 0, 4) === VERSION_2;
}

function readHeader(bytes: Buffer) {
  if (bytes.toString("hex", 0, 2) === VERSION_1) {
    const mode = bytes.readUInt8(2);
    const height = bytes.readUInt8(3);
    return {
      start: 4,
      hasTable: (mode & 6) !== 0,
      count: mode & 1 ? 512 : 256,
      glyphBytes: height,
      height,
      width: 8,
      isWide: true,
    };
  }
  const [start, flags, count, glyphBytes, height, width] = [8, 12, 16, 20, 24, 28].map((at) =>
    bytes.readUInt32LE(at),
  );
  return { start, hasTable: (flags & 1) !== 0, count, glyphBytes, height, width, isWide: false };
}

/** The table lists each glyph's characters, then any sequences that it draws, which are left out here. */
function readTable(table: Buffer, isWide: boolean): number[][] {
  const entries = isWide ? table.toString("utf16le").split("\uffff") : table.toString("latin1").split("\xff");
  return entries.map((entry) =>
    toCodePoints(isWide ? entry.split("\ufffe")[0] : Buffer.from(entry.split("\xfe")[0], "latin1")),
  );
}

export function openPsf(bytes: Buffer, file: string): Face {
  const { start, hasTable, count, glyphBytes, height, width, isWide } = readHeader(bytes);
  const pitch = Math.ceil(width / 8);
  const end = start + count * glyphBytes;
  if (width * height === 0 || glyphBytes < pitch * height) throw damaged(file, "its glyphs have no size");
  if (end > bytes.length)
    throw damaged(file, `it is cut short, with ${bytes.length} bytes of at least ${end}`);

  const lists = hasTable
    ? readTable(bytes.subarray(end), isWide)
    : (codePageNamed("cp437") ?? []).map((code) => [code]);
  const glyphs = new Map(
    lists.slice(0, count).flatMap((codes, glyph) => codes.map((code) => [code, glyph] as const)),
  );
  glyphs.delete(NO_CHARACTER);
  const cell = (glyph: number, top: number): Bitmap =>
    fromBits(bytes.subarray(start + glyph * glyphBytes), pitch, {
      left: 0,
      top,
      width,
      height,
      advance: width,
    });
  const ascent = commonBaseline([...glyphs.values()].map((glyph) => cell(glyph, 0))) ?? height;
  const names = { family: "", style: "", copyright: "", license: "" };
  const rasterizer = readyRasterizer({ ascent, descent: height - ascent }, (glyph) => cell(glyph, ascent));
  return { ...bitmapFace(height, names), file, format: "PSF", glyphs, rasterizer };
}
