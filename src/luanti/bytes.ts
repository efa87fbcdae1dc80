// Binary data as Lua has it: strings. The Lua build puts this file in the place of src/core/base/bytes.ts.

export type Bytes = string;

/** The engine has had LuaJIT's bit library since 5.5, also under plain Lua. */
interface Bits {
  band(this: void, a: number, b: number): number;
  bxor(this: void, a: number, b: number): number;
  rshift(this: void, a: number, count: number): number;
}

/** Lua passes only so many values to a function at once. */
const MOST_ARGUMENTS = 2048;

export function toBytes(values: readonly number[]): Bytes {
  const count = values.length;
  const parts: string[] = [];
  for (let at = 0; at < count; at += MOST_ARGUMENTS) {
    parts.push(string.char(...unpack(values as number[], at + 1, Math.min(count, at + MOST_ARGUMENTS))));
  }
  return table.concat(parts);
}

export function byteCount(bytes: Bytes): number {
  return bytes.length;
}

export function zeroBytes(count: number): Bytes {
  return string.rep("\0", count);
}

export function joinBytes(parts: readonly Bytes[]): Bytes {
  return table.concat(parts as string[]);
}

export function sliceBytes(bytes: Bytes, start: number, end: number): Bytes {
  return string.sub(bytes, start + 1, end);
}

export function byteAt(bytes: Bytes, at: number): number {
  return string.byte(bytes, at + 1);
}

export function toBase64(bytes: Bytes): string {
  // The engine leaves out the padding, which other readers of the string may need.
  const digits = minetest.encode_base64(bytes);
  return digits + string.rep("=", (4 - (digits.length % 4)) % 4);
}

const CRC_POLYNOMIAL = 0xedb88320;
const crcTable: number[] = [];

export function crc32(bytes: Bytes): number {
  const { band, bxor, rshift } = rawget(_G as ModTable, "bit") as Bits;
  for (let byte = crcTable.length; byte < 256; byte++) {
    let entry = byte;
    for (let step = 0; step < 8; step++) entry = bxor(rshift(entry, 1), band(entry, 1) * CRC_POLYNOMIAL);
    crcTable[byte] = entry;
  }
  let crc = -1;
  for (const at of $range(1, bytes.length))
    crc = bxor(crcTable[band(bxor(crc, string.byte(bytes, at)), 0xff)], rshift(crc, 8));
  return bxor(crc, -1) % 2 ** 32;
}
