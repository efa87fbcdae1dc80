// Pictures of one flat colour, and what colours a texture has.

import { encodePng } from "../../src/node/png.js";
import { createImage, type Image } from "../../src/preview/image.js";

/** `color` is 0xRRGGBBAA. */
export function flatPng(color: number, width = 8, height = width): Buffer {
  const image = createImage(width, height);
  for (let at = 0; at < width * height; at++) new DataView(image.data.buffer).setUint32(4 * at, color);
  return encodePng(image);
}

export const flatSvg = (color: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><rect width="4" height="4" fill="${color}"/></svg>`;

/** Gives the number of pixels of each colour, as "rrggbbaa", but for the clear ones. */
export function colorsOf({ data }: Image): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const color of Buffer.from(data).toString("hex").match(/.{8}/g) ?? [])
    if (!color.endsWith("00")) counts[color] = (counts[color] ?? 0) + 1;
  return counts;
}
