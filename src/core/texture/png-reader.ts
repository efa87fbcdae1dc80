// Reads a PNG of any kind, where there is no library to do it: in the game, and in a browser.

import { byteAt, byteCount, type Bytes, joinBytes, sliceBytes, toBytes, zeroBytes } from "../base/bytes.js";
import { fromCodePoints } from "../base/platform.js";
import type { Pixels } from "../font/images.js";
import type { CodeMap } from "../unicode/packed.js";

const SIGNATURE_BYTES = 8;
const GREY = 0;
const RGB = 2;
const PALETTE = 3;
const CHANNELS: CodeMap<number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Each pass of an interlaced image starts at this x and y, and then steps by this much across and down. */
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const NOT_INTERLACED = [[0, 0, 1, 1]];

function numberAt(bytes: Bytes, start: number, length: number): number {
  let value = 0;
  for (let at = start; at < start + length; at++) value = value * 256 + byteAt(bytes, at);
  return value;
}

/** Gives the content of the chunks by their type, with those of one type joined. */
function readChunks(png: Bytes): Record<string, Bytes | undefined> {
  const parts: Record<string, Bytes[] | undefined> = {};
  for (let at = SIGNATURE_BYTES; at + 12 <= byteCount(png); at += 12 + numberAt(png, at, 4)) {
    const type = fromCodePoints([4, 5, 6, 7].map((step) => byteAt(png, at + step)));
    if (type === "IEND") break;
    (parts[type] ??= []).push(sliceBytes(png, at + 8, at + 8 + numberAt(png, at, 4)));
  }
  const chunks: Record<string, Bytes | undefined> = {};
  for (const type in parts) chunks[type] = joinBytes(parts[type] ?? []);
  return chunks;
}

/** Gives what a filter expects a byte to be, from the bytes to its left, above it, and above the left one. */
function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter < 4) return filter === 1 ? left : filter === 2 ? above : Math.floor((left + above) / 2);
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

/** `step` is the bytes of a pixel. A row without a filter, as in signfont's own images, is only cut out. */
function unfilter(data: Bytes, start: number, count: number, length: number, step: number): Bytes[] {
  const rows: Bytes[] = [];
  let above = zeroBytes(length);
  for (let at = start; rows.length < count; at += length + 1) {
    const filter = byteAt(data, at);
    if (filter === 0) {
      above = sliceBytes(data, at + 1, at + 1 + length);
    } else {
      const row: number[] = [];
      for (let x = 0; x < length; x++) {
        const expected = predict(
          filter,
          x < step ? 0 : row[x - step],
          byteAt(above, x),
          x < step ? 0 : byteAt(above, x - step),
        );
        row[x] = (byteAt(data, at + 1 + x) + expected) % 256;
      }
      above = toBytes(row);
    }
    rows.push(above);
  }
  return rows;
}

/** Gives the function that makes a pixel of the samples in a row. */
function pixelReader(
  colorType: number,
  depth: number,
  palette: Bytes,
  transparent: Bytes,
): (row: Bytes, x: number) => number {
  const levels = 2 ** depth;
  const sample = (row: Bytes, index: number): number => {
    if (depth >= 8) return numberAt(row, (index * depth) / 8, depth / 8);
    const bit = index * depth;
    return Math.floor(byteAt(row, Math.floor(bit / 8)) / 2 ** (8 - depth - (bit % 8))) % levels;
  };
  if (colorType === PALETTE) {
    const colors: CodeMap<number> = {};
    for (let index = 0; 3 * index + 3 <= byteCount(palette); index++)
      colors[index] =
        numberAt(palette, 3 * index, 3) * 256 +
        (index < byteCount(transparent) ? byteAt(transparent, index) : 255);
    return (row, x) => colors[sample(row, x)] ?? 0;
  }
  const channels = CHANNELS[colorType] ?? 1;
  const colorChannels = channels < 3 ? 1 : 3;
  const toByte = (value: number): number =>
    depth === 16 ? Math.floor(value / 256) : (value * 255) / (levels - 1);
  return (row, x) => {
    let rgb = 0;
    let isKeyed = byteCount(transparent) === 2 * colorChannels;
    for (let channel = 0; channel < 3; channel++) {
      const own = channel % colorChannels;
      const value = sample(row, x * channels + own);
      isKeyed = isKeyed && value === numberAt(transparent, 2 * own, 2);
      rgb = rgb * 256 + toByte(value);
    }
    if (colorType === GREY || colorType === RGB) return rgb * 256 + (isKeyed ? 0 : 255);
    return rgb * 256 + toByte(sample(row, x * channels + colorChannels));
  };
}

/** Gives the function that finds a pixel in the rows of its pass. */
function pixelFinder(
  layouts: readonly number[][],
  passes: readonly Bytes[][],
  pixel: ReturnType<typeof pixelReader>,
): Pixels["at"] {
  if (layouts === NOT_INTERLACED) return (x, y) => pixel(passes[0][y], x);
  return (x, y) => {
    const pass = layouts.findIndex(([left, top, across, down]) => x % across === left && y % down === top);
    return pixel(passes[pass][Math.floor(y / layouts[pass][3])], Math.floor(x / layouts[pass][2]));
  };
}

/** Gives nothing for what is no whole PNG, or is larger than `maxPixels`. `decompress` unpacks zlib, and may throw. */
export function readPng(
  png: Bytes,
  decompress: (bytes: Bytes) => Bytes,
  maxPixels: number,
): Pixels | undefined {
  const { IHDR: header, IDAT: compressed, PLTE: palette, tRNS: transparent } = readChunks(png);
  if (header === undefined || byteCount(header) !== 13 || compressed === undefined) return undefined;
  const width = numberAt(header, 0, 4);
  const height = numberAt(header, 4, 4);
  const depth = byteAt(header, 8);
  const colorType = byteAt(header, 9);
  const bits = depth * (CHANNELS[colorType] ?? 0);
  if (bits === 0 || 16 % depth !== 0 || width * height === 0 || width * height > maxPixels) return undefined;

  const data = decompress(compressed);
  const layouts = byteAt(header, 12) === 0 ? NOT_INTERLACED : INTERLACED;
  const passes: Bytes[][] = [];
  let start = 0;
  for (const [left, top, across, down] of layouts) {
    const length = Math.ceil((Math.ceil((width - left) / across) * bits) / 8);
    const count = length > 0 ? Math.ceil((height - top) / down) : 0;
    if (start + count * (length + 1) > byteCount(data)) return undefined;
    passes.push(unfilter(data, start, count, length, Math.ceil(bits / 8)));
    start += count * (length + 1);
  }
  const pixel = pixelReader(colorType, depth, palette ?? zeroBytes(0), transparent ?? zeroBytes(0));
  return { width, height, bytes: byteCount(data), at: pixelFinder(layouts, passes, pixel) };
}
