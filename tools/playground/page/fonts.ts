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
import { byId, fromBase64 } from "./dom.js";

const given = JSON.parse(byId("fonts", HTMLScriptElement).text) as PageFont[];
export let pageFonts = given;

const MAX_UNPACKED = 300;
const unpacked = new Map<string, Image>();
const registries = new Map<string, FontRegistry>();

const supply: ImageSupply = {
  compress: (bytes) => zlibSync(bytes),
  read: (file) => (packedImage(file) === undefined ? undefined : pixelsOfImage(imageOf(file))),
};

/** A font that the page has made comes first, and takes the place of the last one, and of any other of its name. */
export function setMadeFont(font: PageFont): void {
  const name = font.definition.name.toLowerCase();
  pageFonts = [font, ...given.filter(({ definition }) => definition.name.toLowerCase() !== name)];
  unpacked.clear();
  registries.clear();
}

function packedImage(file: string): PackedImage | Uint8Array | undefined {
  return pageFonts.map(({ images }) => images[file.toLowerCase()]).find((each) => each !== undefined);
}

function imageOfPng(png: Uint8Array): Image {
  const pixels = readPng(png, unzlibSync, MAX_IMAGE_PIXELS) as Pixels;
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
  if (file.startsWith(INLINE_PNG)) return imageOfPng(inlineBytes(file));
  let image = unpacked.get(file);
  if (image !== undefined) return image;
  const packed = packedImage(file);
  if (packed === undefined) throw new SignfontError("MISSING_TEXTURE", `The font's mod has no ${file}.`);
  image =
    packed instanceof Uint8Array
      ? imageOfPng(packed)
      : { width: packed[0], height: packed[1], data: inflateSync(fromBase64(packed[2])) };
  if (unpacked.size >= MAX_UNPACKED) unpacked.clear();
  unpacked.set(file, image);
  return image;
}
