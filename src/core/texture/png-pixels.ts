// From strips of pixels to a PNG of as few bits as its colours need.

import { type Bytes, joinBytes, toBytes, zeroBytes } from "../base/bytes.js";
import { mayPause } from "../base/pause.js";
import type { ImageSupply } from "../font/images.js";
import type { CodeMap } from "../unicode/packed.js";
import type { Strip } from "./canvas.js";
import { writePng } from "./png-writer.js";

const BIT_VALUES = [1, 2, 4, 8, 16, 32, 64, 128];
const MAX_PALETTE = 256;

interface Palette {
  readonly colors: number[];
  readonly indices: CodeMap<number>;
}

/** Adds a strip's colours, and stops once they are more than a palette holds. */
function addColors({ colors, indices }: Palette, { values }: Strip): void {
  for (let at = 0, last = colors[0]; at < values.length && colors.length <= MAX_PALETTE; at++) {
    const value = values[at];
    if (value !== last && indices[value] === undefined) {
      indices[value] = colors.length;
      colors.push(value);
    }
    last = value;
  }
}

/** The bytes of a row, with its filter byte. */
function pitchOf(width: number, depth: number): number {
  return 1 + Math.ceil((width * depth) / 8);
}

/** Adds each drawn pixel's index to the byte that holds it. */
function packIndices(
  { width, top, bottom, places, values }: Strip,
  { indices }: Palette,
  depth: number,
): number[] {
  const pitch = pitchOf(width, depth);
  const bytes: number[] = [];
  for (let at = 0; at < pitch * (bottom - top); at++) bytes[at] = 0;
  for (let at = 0; at < places.length; at++) {
    const row = Math.floor(places[at] / width);
    const bit = (places[at] - row * width) * depth;
    bytes[row * pitch + 1 + Math.floor(bit / 8)] +=
      (indices[values[at]] ?? 0) * BIT_VALUES[8 - depth - (bit % 8)];
  }
  return bytes;
}

/** Packs whole pixels, for the rare texture of more colours than a palette holds. */
function packColors({ width, top, bottom, places, values }: Strip, ground: number): number[] {
  const drawn: CodeMap<number> = {};
  for (let at = 0; at < places.length; at++) drawn[places[at]] = values[at];
  const bytes: number[] = [];
  for (let place = 0; place < width * (bottom - top); place++) {
    if (place % width === 0) {
      bytes.push(0);
      mayPause();
    }
    const value = drawn[place] ?? ground;
    for (let scale = 0x1000000; scale >= 1; scale /= 256) bytes.push(Math.floor(value / scale) % 256);
  }
  return bytes;
}

/** The strips follow each other without a gap. The rows above and below them get the colour 0 of the palette. */
export function encodeStrips(
  strips: readonly Strip[],
  width: number,
  height: number,
  ground: number,
  supply: Pick<ImageSupply, "compress">,
): Bytes {
  const palette: Palette = { colors: [ground], indices: { [ground]: 0 } };
  for (const strip of strips) addColors(palette, strip);
  let depth = 1;
  while (depth < 8 && palette.colors.length > 2 ** depth) depth *= 2;
  if (palette.colors.length > MAX_PALETTE) depth = 32;

  const pitch = pitchOf(width, depth);
  const [top, bottom] = strips.length === 0 ? [0, 0] : [strips[0].top, strips[strips.length - 1].bottom];
  const rows = [zeroBytes(pitch * top)];
  for (const strip of strips) {
    rows.push(toBytes(depth === 32 ? packColors(strip, ground) : packIndices(strip, palette, depth)));
    mayPause();
  }
  rows.push(zeroBytes(pitch * (height - bottom)));
  const image = {
    width,
    height,
    depth: Math.min(8, depth),
    palette: depth === 32 ? undefined : palette.colors,
  };
  return writePng({ ...image, compressed: supply.compress(joinBytes(rows)) });
}
