// From a drawing to a texture string that carries its own pixels, as a PNG of as few bits as its colours need.

import { joinBytes, toBase64, toBytes, zeroBytes } from "../base/bytes.js";
import { MAX_INLINE_BAND, MAX_INLINE_PIXELS, MAX_INLINE_WORK, MAX_KEPT_CANVAS } from "../base/limits.js";
import type { Glyph } from "../font/glyph.js";
import type { ImageSupply } from "../font/images.js";
import type { PreparedFont } from "../font/prepared.js";
import type { CodeMap } from "../unicode/packed.js";
import { type Band, Canvas, composeLayers, stampOn } from "./canvas.js";
import { combineHead, type Drawing, type Written } from "./drawing.js";
import { writePng } from "./png-writer.js";
import { type Stamp, stampOf } from "./stamps.js";

const BIT_VALUES = [1, 2, 4, 8, 16, 32, 64, 128];
const MAX_PALETTE = 256;
/** Bytes do not follow the number of glyphs exactly, so a string that was too long is cut a little more. */
const CUT_MARGIN = 0.95;
/** An outline and a shadow reach this far from their glyph. */
const EFFECT_REACH = 2;

/** The bytes of the rows that are being packed. They are reused, like the canvas. */
let rows: number[] = [];

/** Packs whole pixels, for the rare texture of more colours than a palette holds. */
function packColors({ pixels }: Canvas, { width, top, bottom }: Band, ground: number, bytes: number[]): void {
  for (let place = 0; place < width * (bottom - top); place++) {
    const start = 4 * place + 1 + Math.floor(place / width);
    let value = pixels[place] === 0 ? ground : pixels[place];
    for (let channel = 3; channel >= 0; channel--, value = Math.floor(value / 256))
      bytes[start + channel] = value % 256;
  }
}

/** Adds each drawn pixel's index to the byte that holds it. @compiled */
function packIndices(
  { places, pixels, count }: Canvas,
  width: number,
  indices: CodeMap<number>,
  depth: number,
  bytes: number[],
): void {
  const pitch = 1 + Math.ceil((width * depth) / 8);
  for (let at = 0; at < count; at++) {
    const place = places[at];
    const row = Math.floor(place / width);
    const bit = (place - row * width) * depth;
    bytes[row * pitch + 1 + Math.floor(bit / 8)] +=
      (indices[pixels[place]] ?? 0) * BIT_VALUES[8 - depth - (bit % 8)];
  }
}

/** Gives the colours of a canvas after its ground, and stops once they are more than a palette holds. @compiled */
function paletteOf(
  { places, pixels, count }: Canvas,
  ground: number,
): { palette: number[]; indices: CodeMap<number> } {
  const palette = [ground];
  const indices: CodeMap<number> = { [ground]: 0 };
  for (let at = 0, last = ground; at < count && palette.length <= MAX_PALETTE; at++) {
    const value = pixels[places[at]];
    if (value !== last && indices[value] === undefined) {
      indices[value] = palette.length;
      palette.push(value);
    }
    last = value;
  }
  return { palette, indices };
}

/** @compiled */
function clear(bytes: number[], length: number): void {
  for (let at = 0; at < length; at++) bytes[at] = 0;
}

function encode(canvas: Canvas, band: Band, height: number, ground: number, supply: ImageSupply): string {
  const { width } = band;
  const { palette, indices } = paletteOf(canvas, ground);
  let depth = 1;
  while (depth < 8 && palette.length > 2 ** depth) depth *= 2;
  if (palette.length > MAX_PALETTE) depth = 32;

  const pitch = 1 + Math.ceil((width * depth) / 8);
  const length = pitch * (band.bottom - band.top);
  const bytes = rows;
  if (length > MAX_KEPT_CANVAS) rows = [];
  clear(bytes, length);
  if (depth === 32) packColors(canvas, band, ground, bytes);
  else packIndices(canvas, width, indices, depth, bytes);
  const raw = joinBytes([
    zeroBytes(pitch * band.top),
    toBytes(bytes, length),
    zeroBytes(pitch * (height - band.bottom)),
  ]);
  const image = { width, height, depth: Math.min(8, depth), palette: depth === 32 ? undefined : palette };
  return toBase64(writePng({ ...image, compressed: supply.compress(raw) }));
}

/** Gives nothing where an image cannot be read, or the texture is too large to draw in a server step. */
export function writeInline(font: PreparedFont, drawing: Drawing): Written | undefined {
  const { size, settings, glyphs, ys } = drawing;
  const { fill, outline, shadow, maxBytes } = settings;
  const supply = font.images ?? font.fallbacks.find(({ images }) => images !== undefined)?.images;
  if (supply === undefined || size.width * size.height > MAX_INLINE_PIXELS) return undefined;

  const copies = 1 + (outline === undefined ? 0 : 8) + (shadow === undefined ? 0 : 1);
  const stamps: Stamp[] = [];
  let [top, bottom, work] = [size.height, 0, 0];
  while (stamps.length < drawing.count && work <= MAX_INLINE_WORK) {
    const y = ys[stamps.length];
    const stamp = stampOf(font, glyphs[stamps.length]);
    if (stamp === undefined) return undefined;
    stamps.push(stamp);
    top = Math.min(top, y - EFFECT_REACH);
    bottom = Math.max(bottom, y + stamp.height + EFFECT_REACH);
    work += (copies * stamp.pixels.length) / 3;
  }
  // The rows without ink are zeros, which stand for the ground only in a palette.
  const isWhole = fill !== undefined || stamps.length === 0;
  const band = {
    width: size.width,
    top: isWhole ? 0 : Math.max(0, top),
    bottom: isWhole ? size.height : Math.min(size.height, bottom),
  };
  if (band.width * (band.bottom - band.top) > MAX_INLINE_BAND) return undefined;

  const ground = fill === undefined ? 0 : fill.rgb * 256 + fill.alpha;
  for (let count = stamps.length; ;) {
    const png = encode(
      composeLayers(drawing, stamps, count, band, ground),
      band,
      size.height,
      ground,
      supply,
    );
    const texture = `${combineHead(size)}^[png:${png}`;
    if (texture.length <= maxBytes) return { texture, full: count < drawing.count };
    if (count === 0) return { texture: combineHead(size), full: true };
    // Where the PNG's own frame is most of the bytes, only halving ends soon.
    const share = (CUT_MARGIN * maxBytes) / texture.length;
    count = Math.floor(count * (count === stamps.length ? share : Math.min(share, 0.75)));
  }
}

/** Gives a glyph that players do not have as one that carries its own image, to be a part of a `[combine`. */
export function withOwnImage(font: PreparedFont, glyph: Glyph): Glyph {
  const stamp = glyph.isPrivate ? stampOf(font, glyph) : undefined;
  const supply = (glyph.lender ?? font).images;
  if (stamp === undefined || supply === undefined) return glyph;
  const band = { width: stamp.width, top: 0, bottom: stamp.height };
  const canvas = new Canvas();
  canvas.reset(stamp.width * stamp.height);
  stampOn(canvas, band, stamp, 0, 0);
  return { ...glyph, image: `[png\\:${encode(canvas, band, stamp.height, 0, supply)}` };
}
