// The fonts that the page holds, and their images, each unpacked when it is first drawn.

import { inflateSync, unzlibSync, zlibSync } from "fflate";
import { SignfontError } from "../../../src/core/base/errors.js";
import type { Font } from "../../../src/core/font.js";
import type { ImageSupply, Pixels } from "../../../src/core/font/images.js";
import { FontRegistry } from "../../../src/core/registry.js";
import { readPng } from "../../../src/core/texture/png-reader.js";
import { INLINE_PNG, inlineBytes } from "../../../src/preview/evaluate.js";
import { createImage, type Image, MAX_IMAGE_PIXELS, pixelsOfImage } from "../../../src/preview/image.js";
import type { PackedImage, PageFont } from "../data.js";
import { byId } from "./dom.js";

export const pageFonts = JSON.parse(byId("fonts", HTMLScriptElement).text) as PageFont[];

const MAX_UNPACKED = 300;
const unpacked = new Map<string, Image>();
const registries = new Map<string, FontRegistry>();

const supply: ImageSupply = {
  compress: (bytes) => zlibSync(bytes),
  read: (file) => (packedImage(file) === undefined ? undefined : pixelsOfImage(imageOf(file))),
};

function packedImage(file: string): PackedImage | undefined {
  return pageFonts.map(({ images }) => images[file.toLowerCase()]).find((each) => each !== undefined);
}

function inlineImage(part: string): Image {
  const pixels = readPng(inlineBytes(part), unzlibSync, MAX_IMAGE_PIXELS) as Pixels;
  const image = createImage(pixels.width, pixels.height);
  const view = new DataView(image.data.buffer);
  for (let at = 0; at < image.width * image.height; at++)
    view.setUint32(4 * at, pixels.at(at % image.width, Math.floor(at / image.width)));
  return image;
}

export function fontNamed(name: string, fallback: string): Font {
  let registry = registries.get(fallback);
  if (registry === undefined) {
    registry = new FontRegistry({ fallbackFont: fallback === "" ? undefined : fallback });
    for (const { definition } of pageFonts) {
      // The page shows the string that the game would make.
      Object.assign(registry.register(definition).prepared, { images: supply, prefersInline: true });
    }
    registries.set(fallback, registry);
  }
  return registry.get(name);
}

export function imageOf(file: string): Image {
  if (file.startsWith(INLINE_PNG)) return inlineImage(file);
  let image = unpacked.get(file);
  if (image !== undefined) return image;
  const packed = packedImage(file);
  if (packed === undefined) throw new SignfontError("MISSING_TEXTURE", `The font's mod has no ${file}.`);
  const [width, height, pixels] = packed;
  image = { width, height, data: inflateSync(Uint8Array.from(atob(pixels), (char) => char.charCodeAt(0))) };
  if (unpacked.size >= MAX_UNPACKED) unpacked.clear();
  unpacked.set(file, image);
  return image;
}
