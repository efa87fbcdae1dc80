// PNG files to images and back.

import type { PNG } from "pngjs";
import { SignfontError } from "../core/base/errors.js";
import type { Image } from "../preview/image.js";
import { messageOf } from "../portable/messages.js";
import { onDemand } from "./modules.js";
import { pngSize } from "../portable/png-header.js";

const pngjs = onDemand<{ PNG: typeof PNG }>("pngjs");

export function decodePng(bytes: Buffer, name: string): Image {
  pngSize(bytes, name);
  // The game reads a PNG with bytes after its end; pngjs does not.
  const end = bytes.lastIndexOf("IEND");
  const { sync } = pngjs().PNG;
  try {
    const { width, height, data } = sync.read(end < 0 ? bytes : bytes.subarray(0, end + 8));
    return { width, height, data };
  } catch (error) {
    throw new SignfontError("BAD_IMAGE", `${name} is a damaged PNG (${messageOf(error)}). Save it again.`);
  }
}

/** `channels` is 4 for RGBA, 2 for grey and alpha. */
export function encodePng({ width, height, data }: Image, channels: 2 | 4 = 4): Buffer {
  const colorType = channels === 4 ? 6 : 4;
  // It reads only these three fields, and a real PNG object would start a stream for each image.
  const png = {
    width,
    height,
    data: Buffer.from(data.buffer, data.byteOffset, data.length),
  } as unknown as PNG;
  return pngjs().PNG.sync.write(png, {
    colorType,
    inputColorType: colorType,
    filterType: 0,
    deflateStrategy: 0,
    deflateLevel: 6,
    deflateChunkSize: 4096,
  });
}

/** Gives nothing for bytes that are no whole PNG. */
export function tryDecodePng(bytes: Buffer): Image | undefined {
  try {
    return decodePng(bytes, "");
  } catch (error) {
    if (error instanceof SignfontError && error.code !== "BAD_INSTALL") return undefined;
    throw error;
  }
}

/** Whether the bytes are exactly what `encodePng` makes of their pixels. No image editor writes those. */
export function isSignfontPng(bytes: Buffer): boolean {
  const image = tryDecodePng(bytes);
  if (image === undefined) return false;
  const greyAndAlpha = { ...image, data: image.data.filter((_, at) => at % 4 >= 2) };
  return encodePng(image).equals(bytes) || encodePng(greyAndAlpha, 2).equals(bytes);
}
