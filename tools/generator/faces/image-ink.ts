// The ink of an image in which glyphs are drawn.

import { SignfontError } from "../../../src/core/base/errors.js";
import { commonest } from "../../../src/portable/commonest.js";
import { checkImageSize } from "../../../src/portable/png-header.js";
import type { Image } from "../../../src/preview/image.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Bitmap } from "../raster/bitmap.js";
import { sharp } from "../raster/sharp.js";
import { isTga, readTga, tgaSize } from "./tga.js";

/** Reads no more than the image's header. */
export async function sizeOfImage(bytes: Buffer, file: string): Promise<Pick<Image, "width" | "height">> {
  if (bytes.toString("latin1", 0, 4) === "DDS ")
    throw new SignfontError(
      "BAD_FONT_FILE",
      `${file} is a DDS image. Export the font with PNG or TGA pages.`,
    );
  const { width, height } = isTga(bytes)
    ? tgaSize(bytes, file)
    : await parseWithLibrary(file, () => sharp()(bytes, { limitInputPixels: false }).metadata());
  checkImageSize(file, width, height);
  return { width, height };
}

export async function readImage(bytes: Buffer, file: string): Promise<Image> {
  if (isTga(bytes)) return readTga(bytes, file);
  const size = await sizeOfImage(bytes, file);
  const image = sharp()(bytes, { limitInputPixels: false });
  return {
    ...size,
    data: await parseWithLibrary(file, () => image.toColourspace("srgb").ensureAlpha().raw().toBuffer()),
  };
}

export function lightAt(rgba: Uint8Array, pixel: number): number {
  return Math.round((2 * rgba[4 * pixel] + 5 * rgba[4 * pixel + 1] + rgba[4 * pixel + 2]) / 8);
}

/** How much of each pixel is ink: its alpha where the image has a clear ground, else its contrast with the ground. */
export function inkOf(rgba: Uint8Array): Uint8Array {
  const ink = new Uint8Array(rgba.length / 4);
  const counts = new Array<number>(256).fill(0);
  let clear = false;
  for (let at = 0; at < ink.length; at++) {
    ink[at] = lightAt(rgba, at);
    counts[ink[at]]++;
    clear ||= rgba[4 * at + 3] === 0;
  }
  if (clear) return ink.map((_, at) => rgba[4 * at + 3]);
  const ground = counts.indexOf(Math.max(...counts));
  const strongest = Math.max(1, ...counts.map((count, light) => (count > 0 ? Math.abs(light - ground) : 0)));
  return ink.map((light) => Math.round((255 * Math.abs(light - ground)) / strongest));
}

/** In an image that has no clear pixel, makes those of the commonest colour clear. */
export function withoutGround(rgba: Uint8Array): Uint8Array {
  if (rgba.some((value, at) => at % 4 === 3 && value === 0)) return rgba;
  const pixels = new Uint32Array(Uint8Array.from(rgba).buffer);
  const ground = commonest(Array.from(pixels));
  return new Uint8Array(pixels.map((pixel) => (pixel === ground ? 0 : pixel)).buffer);
}

/** Gives the row of their cells on which most of these glyphs stand. Their tops count from the cell's. */
export function commonBaseline(cells: readonly Bitmap[]): number | undefined {
  return commonest(cells.filter(({ height }) => height > 0).map(({ height, top }) => height - top));
}
