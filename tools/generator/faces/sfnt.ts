// The containers of OpenType tables: TTF and OTF, collections, WOFF and WOFF2. Each face comes out as its
// tables, so that FreeType, HarfBuzz and opentype.js are all given the same plain, whole font.

import { Buffer } from "buffer";
import { MAX_FACES, overLimit, UNPACKED_FONT, UNPACKED_WOFF2 } from "../../../src/portable/limits.js";
import { host, onDemand } from "../../../src/portable/host.js";
import { damaged, parseWithLibrary } from "../font-errors.js";

export type Tables = Map<string, Buffer>;

const wawoff2 = onDemand<{ decompress: (bytes: Buffer) => Promise<Uint8Array> }>("wawoff2");

const tagAt = (bytes: Buffer, at: number): string => bytes.toString("latin1", at, at + 4);

export function isSfnt(bytes: Buffer): boolean {
  return ["\0\x01\0\0", "OTTO", "true", "ttcf", "wOFF", "wOF2"].includes(tagAt(bytes, 0));
}

function slice(bytes: Buffer, start: number, length: number, file: string): Buffer {
  if (start + length > bytes.length) {
    throw damaged(file, `it is cut short, with ${bytes.length} bytes of at least ${start + length}`);
  }
  return bytes.subarray(start, start + length);
}

function entries(bytes: Buffer, start: number, count: number, size: number, file: string): Buffer[] {
  const all = slice(bytes, start, count * size, file);
  return Array.from({ length: count }, (_, at) => all.subarray(at * size, (at + 1) * size));
}

function readDirectory(bytes: Buffer, start: number, file: string): Tables {
  const count = slice(bytes, start, 12, file).readUInt16BE(4);
  return new Map(
    entries(bytes, start + 12, count, 16, file).map((entry) => [
      tagAt(entry, 0),
      slice(bytes, entry.readUInt32BE(8), entry.readUInt32BE(12), file),
    ]),
  );
}

function readWoff(bytes: Buffer, file: string): Tables {
  const directory = entries(bytes, 44, slice(bytes, 0, 44, file).readUInt16BE(12), 20, file);
  const unpacked = directory.reduce((sum, entry) => sum + entry.readUInt32BE(12), 0);
  if (unpacked > UNPACKED_FONT.bytes) throw overLimit(file, UNPACKED_FONT);
  return new Map(
    directory.map((entry) => {
      const stored = slice(bytes, entry.readUInt32BE(4), entry.readUInt32BE(8), file);
      const length = entry.readUInt32BE(12);
      const table = stored.length < length ? host().inflate(stored, "zlib", length) : stored;
      if (table === undefined) throw damaged(file, "a table is longer than it says");
      return [tagAt(entry, 0), Buffer.from(table.buffer, table.byteOffset, table.length)];
    }),
  );
}

async function unpackWoff2(bytes: Buffer, file: string): Promise<Buffer> {
  const header = slice(bytes, 0, 48, file);
  if (header.readUInt32BE(16) > UNPACKED_WOFF2.bytes) throw overLimit(file, UNPACKED_WOFF2);
  slice(bytes, 0, header.readUInt32BE(8), file);
  const { decompress } = wawoff2();
  // A copy, since the decoder uses the same memory for the next file.
  return Buffer.from(await parseWithLibrary(file, () => decompress(bytes)));
}

export async function readFaces(packed: Buffer, file: string): Promise<{ format: string; faces: Tables[] }> {
  const wrapper = tagAt(packed, 0);
  if (wrapper === "wOFF")
    return { format: "WOFF", faces: [await parseWithLibrary(file, () => readWoff(packed, file))] };
  const bytes = wrapper === "wOF2" ? await unpackWoff2(packed, file) : packed;
  const kind = tagAt(bytes, 0);
  const format = wrapper === "wOF2" ? "WOFF2" : kind === "ttcf" ? "TTC" : kind === "OTTO" ? "OTF" : "TTF";
  if (kind !== "ttcf") return { format, faces: [readDirectory(bytes, 0, file)] };
  const count = slice(bytes, 0, 12, file).readUInt32BE(8);
  if (count === 0 || count > MAX_FACES) throw damaged(file, `it claims to hold ${count} faces`);
  return {
    format,
    faces: entries(bytes, 12, count, 4, file).map((at) => readDirectory(bytes, at.readUInt32BE(), file)),
  };
}

/** A font file of the tables that `keep` accepts. No reader here checks sums, so there are none. */
export function packSfnt(tables: Tables, keep: (tag: string) => boolean = () => true): Buffer {
  const kept = [...tables].filter(([tag]) => keep(tag)).sort(([a], [b]) => (a < b ? -1 : 1));
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  let offset = 12 + 16 * kept.length;
  const bytes = Buffer.alloc(kept.reduce((sum, [, table]) => sum + padded(table.length), offset));
  bytes.write(tables.has("CFF ") || tables.has("CFF2") ? "OTTO" : "\0\x01\0\0", "latin1");
  bytes.writeUInt16BE(kept.length, 4);
  kept.forEach(([tag, table], at) => {
    bytes.write(tag, 12 + 16 * at, "latin1");
    bytes.writeUInt32BE(offset, 20 + 16 * at);
    bytes.writeUInt32BE(table.length, 24 + 16 * at);
    table.copy(bytes, offset);
    offset += padded(table.length);
  });
  return bytes;
}

/** opentype.js throws on much of what the other tables can hold, and none of them shapes an outline. */
const OUTLINE_TABLES = /^(glyf|loca|CFF |CFF2|head|hhea|hmtx|maxp|cmap|name|post|fvar|gvar|avar)$/;
/** opentype.js insists on these three, so it is given empty ones. */
const EMPTY_TABLES: [string, Buffer][] = [
  ["cmap", Buffer.from("00000001" + "0003000a0000000c" + "000c0000000000100000000000000000", "hex")],
  ["name", Buffer.from("000000000006", "hex")],
  ["post", Buffer.from("0003".padEnd(64, "0"), "hex")],
];

/** Gives the font as the outline rasterizer needs it. */
export function packOutlines(tables: Tables): Buffer {
  return packSfnt(new Map([...tables, ...EMPTY_TABLES]), (tag) => OUTLINE_TABLES.test(tag));
}
