// Reads a Truevision TGA, which is what BMFont exports by default. sharp does not read it, and the packages that do
// either refuse some of its kinds or are far larger than signfont.

import { checkImageSize } from "../../../src/portable/png-header.js";
import { createImage, type Image } from "../../../src/preview/image.js";
import { damaged } from "../font-errors.js";

type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

const HEADER_BYTES = 18;
/** The image types. A compressed one has 8 added. */
const WITH_PALETTE = 1;
const GREY = 3;
const COMPRESSED = 8;
/** The bits of the header's last byte. */
const ALPHA_DEPTH = 0x0f;
const FROM_RIGHT = 0x10;
const FROM_TOP = 0x20;

/** A TGA has no mark of its own, only a header that makes sense. */
export function isTga(bytes: Buffer): boolean {
  return /^.[\0\x01][\x01-\x03\x09-\x0b]/s.test(bytes.toString("latin1", 0, 3));
}

/** A colour of two bytes has five bits for each channel, and a last bit that some programs use for alpha. */
function colorOf(bytes: Buffer, hasAlphaBit: boolean): Rgba {
  if (bytes.length > 2) return [bytes[2], bytes[1], bytes[0], bytes.at(3) ?? 255];
  const bits = bytes.readUInt16LE();
  const channel = (shift: number): number => Math.round((((bits >> shift) & 31) * 255) / 31);
  return [channel(10), channel(5), channel(0), hasAlphaBit && bits < 0x8000 ? 0 : 255];
}

export function tgaSize(bytes: Buffer, file: string): Pick<Image, "width" | "height"> {
  if (bytes.length < HEADER_BYTES) throw damaged(file, "it ends too soon");
  return { width: bytes.readUInt16LE(12), height: bytes.readUInt16LE(14) };
}

export function readTga(bytes: Buffer, file: string): Image {
  let position = 0;
  const take = (count: number): Buffer => {
    if (position + count > bytes.length) throw damaged(file, "it ends too soon");
    return bytes.subarray(position, (position += count));
  };
  const header = take(HEADER_BYTES);
  const type = header[2] % COMPRESSED;
  const flags = header[17];
  const { width, height } = tgaSize(bytes, file);
  checkImageSize(file, width, height);
  const sizeOf = (depth: number, depths: readonly number[]): number => {
    if (!depths.includes(depth)) throw damaged(file, `a TGA of its type cannot have ${depth} bits a pixel`);
    return Math.ceil(depth / 8);
  };
  const colorSize = (depth: number): number => sizeOf(depth, [15, 16, 24, 32]);
  const hasAlphaBit = (flags & ALPHA_DEPTH) > 0;

  // The image's description is of no use here.
  take(header[0]);
  const palette: (Rgba | undefined)[] = [];
  for (let entry = 0; entry < header[1] * header.readUInt16LE(5); entry++)
    palette[header.readUInt16LE(3) + entry] = colorOf(take(colorSize(header[7])), hasAlphaBit);

  const size = type === WITH_PALETTE || type === GREY ? sizeOf(header[16], [8, 16]) : colorSize(header[16]);
  const nextPixel = (): Rgba => {
    const value = take(size);
    if (type === GREY) return [value[0], value[0], value[0], value.at(1) ?? 255];
    const color = type === WITH_PALETTE ? palette[value.readUIntLE(0, size)] : colorOf(value, hasAlphaBit);
    if (color === undefined) throw damaged(file, "a pixel is not in its palette");
    return color;
  };

  const image = createImage(width, height);
  for (let at = 0; at < width * height;) {
    // A compressed image is made of packets, each either a list of pixels or one pixel that repeats.
    const packet = header[2] > COMPRESSED ? take(1)[0] : 0;
    const repeated = packet >= 0x80 ? nextPixel() : undefined;
    for (const end = Math.min(width * height, at + (packet % 0x80) + 1); at < end; at++) {
      const x = flags & FROM_RIGHT ? width - 1 - (at % width) : at % width;
      const y = flags & FROM_TOP ? Math.floor(at / width) : height - 1 - Math.floor(at / width);
      image.data.set(repeated ?? nextPixel(), 4 * (y * width + x));
    }
  }
  // The header does not tell whether alpha is in use: BMFont fills it without saying so, and others leave it all 0.
  if (image.data.every((value, at) => at % 4 < 3 || value === 0) && image.data.some((value) => value > 0))
    for (let at = 3; at < image.data.length; at += 4) image.data[at] = 255;
  return image;
}
