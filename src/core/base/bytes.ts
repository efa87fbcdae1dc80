// Binary data as JavaScript has it. The Lua build puts src/luanti/bytes.ts in this file's place.

/** Binary data. In Lua it is a string, so the core only ever hands it to the functions here. */
export type Bytes = Uint8Array;

export function toBytes(values: readonly number[]): Bytes {
  return new Uint8Array(values);
}

export function byteCount(bytes: Bytes): number {
  return bytes.length;
}

export function zeroBytes(count: number): Bytes {
  return new Uint8Array(count);
}

export function sliceBytes(bytes: Bytes, start: number, end: number): Bytes {
  return bytes.subarray(start, end);
}

export function byteAt(bytes: Bytes, at: number): number {
  return bytes[at];
}

export function toBase64(bytes: Bytes): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return btoa(text);
}

export function joinBytes(parts: readonly Bytes[]): Bytes {
  let length = 0;
  for (const part of parts) length += part.length;
  const joined = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

const CRC_POLYNOMIAL = 0xedb88320;
const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc % 2 === 0 ? 0 : CRC_POLYNOMIAL);
  return crc;
});

export function crc32(bytes: Bytes): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
