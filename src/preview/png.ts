// PNG bytes to an image, with nothing but JavaScript.

import { unzlibSync } from "fflate";
import { SignfontError } from "../core/base/errors.js";
import type { Pixels } from "../core/font/images.js";
import { readPng } from "../core/texture/png-reader.js";
import { checkPixels, createImage, type Image, MAX_IMAGE_PIXELS } from "./image.js";

const HEADER_BYTES = 24;

function readPixels(png: Uint8Array, name: string): Pixels | undefined {
  if (png.length < HEADER_BYTES || String.fromCharCode(...png.subarray(1, 4)) !== "PNG") return undefined;
  const header = new DataView(png.buffer, png.byteOffset, HEADER_BYTES);
  const width = header.getUint32(16);
  const height = header.getUint32(20);
  checkPixels(name, width, height);
  // A pixel takes at most 8 bytes. Unpacking into this much room keeps a damaged file from filling the memory.
  const out = new Uint8Array(8 * (width + 1) * (height + 1));
  try {
    return readPng(png, (bytes) => unzlibSync(bytes, { out }), MAX_IMAGE_PIXELS);
  } catch {
    return undefined;
  }
}

export function imageOfPng(png: Uint8Array, name: string): Image {
  const pixels = readPixels(png, name);
  if (pixels === undefined)
    throw new SignfontError("BAD_IMAGE", `${name} is not a whole PNG image. Pass all the bytes of its file.`);
  const image = createImage(pixels.width, pixels.height);
  const view = new DataView(image.data.buffer);
  for (let at = 0; at < image.width * image.height; at++)
    view.setUint32(4 * at, pixels.at(at % image.width, Math.floor(at / image.width)));
  return image;
}
