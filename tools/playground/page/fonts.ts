// The fonts that the page holds, and their images, each unpacked when it is first drawn.

import { inflateSync } from "fflate";
import { SignfontError } from "../../../src/core/base/errors.js";
import type { Font } from "../../../src/core/font.js";
import { FontRegistry } from "../../../src/core/registry.js";
import type { Image } from "../../../src/preview/image.js";
import type { PageFont } from "../data.js";
import { byId } from "./dom.js";

export const pageFonts = JSON.parse(byId("fonts", HTMLScriptElement).text) as PageFont[];

const MAX_UNPACKED = 300;
const unpacked = new Map<string, Image>();
const registries = new Map<string, FontRegistry>();

export function fontNamed(name: string, fallback: string): Font {
  let registry = registries.get(fallback);
  if (registry === undefined) {
    registry = new FontRegistry({ fallbackFont: fallback === "" ? undefined : fallback });
    for (const { definition } of pageFonts) registry.register(definition);
    registries.set(fallback, registry);
  }
  return registry.get(name);
}

export function imageOf(file: string): Image {
  let image = unpacked.get(file);
  if (image !== undefined) return image;
  const packed = pageFonts.map(({ images }) => images[file.toLowerCase()]).find((each) => each !== undefined);
  if (packed === undefined) throw new SignfontError("MISSING_TEXTURE", `The font's mod has no ${file}.`);
  const [width, height, pixels] = packed;
  image = { width, height, data: inflateSync(Uint8Array.from(atob(pixels), (char) => char.charCodeAt(0))) };
  if (unpacked.size >= MAX_UNPACKED) unpacked.clear();
  unpacked.set(file, image);
  return image;
}
