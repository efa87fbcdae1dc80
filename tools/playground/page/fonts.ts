// The fonts that the page holds, and their images, each unpacked when it is first drawn.

import { inflateSync, zlibSync } from "fflate";
import { SignfontError } from "../../../src/core/base/errors.js";
import type { Font } from "../../../src/core/font.js";
import type { ImageSupply } from "../../../src/core/font/images.js";
import { FontRegistry } from "../../../src/core/registry.js";
import { INLINE_PNG, inlineBytes } from "../../../src/preview/evaluate.js";
import { type Image, pixelsOfImage } from "../../../src/preview/image.js";
import { imageOfPng } from "../../../src/preview/png.js";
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
  if (file.startsWith(INLINE_PNG)) return imageOfPng(inlineBytes(file), "The [png: part");
  let image = unpacked.get(file);
  if (image !== undefined) return image;
  const packed = packedImage(file);
  if (packed === undefined) throw new SignfontError("MISSING_TEXTURE", `The font's mod has no ${file}.`);
  image =
    packed instanceof Uint8Array
      ? imageOfPng(packed, file)
      : { width: packed[0], height: packed[1], data: inflateSync(fromBase64(packed[2])) };
  if (unpacked.size >= MAX_UNPACKED) unpacked.clear();
  unpacked.set(file, image);
  return image;
}
