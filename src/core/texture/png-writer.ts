// Wraps rows of palette indices as a PNG file. Neither the game nor pngjs can write one with a palette.

import { byteCount, type Bytes, crc32, joinBytes, toBytes } from "../base/bytes.js";
import { toCodePoints } from "../base/platform.js";

export interface IndexedImage {
  readonly width: number;
  readonly height: number;
  /** Bits a pixel: 1, 2, 4 or 8. */
  readonly depth: number;
  /** 0xRRGGBBAA for each index. Without a palette the pixels are 8-bit RGBA. */
  readonly palette: readonly number[] | undefined;
  /** Whether they are grey and alpha instead. */
  readonly isGrey?: boolean;
  /** Each row after a filter byte of 0, all of it compressed as zlib. */
  readonly compressed: Bytes;
}

const SIGNATURE = toBytes([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const PALETTE = 3;
const GREY_AND_ALPHA = 4;
const RGBA = 6;

function bigEndian(value: number): number[] {
  return [
    Math.floor(value / 0x1000000),
    Math.floor(value / 0x10000) % 256,
    Math.floor(value / 0x100) % 256,
    value % 256,
  ];
}

function chunk(type: string, data: Bytes): Bytes {
  const body = joinBytes([toBytes(toCodePoints(type)), data]);
  return joinBytes([toBytes(bigEndian(byteCount(data))), body, toBytes(bigEndian(crc32(body)))]);
}

/** The chunk IEND, which holds nothing but its name and checksum. */
const END = toBytes([0, 0, 0, 0, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82]);

export function writePng({ width, height, depth, palette, isGrey, compressed }: IndexedImage): Bytes {
  const header = [
    ...bigEndian(width),
    ...bigEndian(height),
    depth,
    palette !== undefined ? PALETTE : isGrey === true ? GREY_AND_ALPHA : RGBA,
    0,
    0,
    0,
  ];
  const parts = [SIGNATURE, chunk("IHDR", toBytes(header))];
  if (palette !== undefined) {
    const colors: number[] = [];
    const alphas: number[] = [];
    for (const color of palette) {
      const [red, green, blue, alpha] = bigEndian(color);
      colors.push(red, green, blue);
      alphas.push(alpha);
    }
    // The indices past the end of this list are opaque.
    while (alphas.length > 1 && alphas[alphas.length - 1] === 255) alphas.pop();
    parts.push(chunk("PLTE", toBytes(colors)), chunk("tRNS", toBytes(alphas)));
  }
  parts.push(chunk("IDAT", compressed), END);
  return joinBytes(parts);
}
