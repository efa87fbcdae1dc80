// What a PNG's first bytes tell, and the bounds on an image's size.

import { SignfontError } from "../core/base/errors.js";
import { MAX_SIDE } from "../core/base/limits.js";
import { checkPixels } from "../preview/image.js";

export function isPng(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 8) === "89504e470d0a1a0a";
}

export function checkImageSize(name: string, width: number, height: number): void {
  if (Math.max(width, height) > MAX_SIDE) {
    const limit = `the image side limit of ${MAX_SIDE} pixels`;
    throw new SignfontError(
      "LIMIT",
      `${name} is ${width}x${height}, which passes ${limit}. Make it smaller.`,
    );
  }
  checkPixels(name, width, height);
}

/** From the header alone, so that a huge image is refused before it is unpacked. */
export function pngSize(bytes: Buffer, name: string): { width: number; height: number } {
  if (!isPng(bytes) || bytes.length < 24 || bytes.readUInt32BE(16) * bytes.readUInt32BE(20) === 0) {
    throw new SignfontError("BAD_IMAGE", `${name} is not a PNG image. Save it as one.`);
  }
  const size = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  checkImageSize(name, size.width, size.height);
  return size;
}
