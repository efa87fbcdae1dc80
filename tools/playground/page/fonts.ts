// The fonts that the page holds, and their images.

import { SignfontError } from "../../../src/core/base/errors.js";
import type { Font } from "../../../src/core/font.js";
import { FontRegistry } from "../../../src/core/registry.js";
import { INLINE_PNG, inlineBytes } from "../../../src/preview/evaluate.js";
import type { Image } from "../../../src/preview/image.js";
import { withImages } from "../../../src/preview/index.js";
import { imageOfPng } from "../../../src/preview/png.js";
import type { PageFont } from "../data.js";
import { byId, fromBase64 } from "./dom.js";

const given = JSON.parse(byId("fonts", HTMLScriptElement).text) as PageFont[];
export let pageFonts = given;

const MAX_UNPACKED = 300;
const unpacked = new Map<string, Image>();
const fonts = new Map<string, Font>();
/** The PNGs of the fonts that have been used. */
const pngs = new Map<string, Uint8Array>();

/** A font that the page has made comes first, and takes the place of the last one, and of any other of its name. */
export function setMadeFont(font: PageFont): void {
  const name = font.definition.name.toLowerCase();
  pageFonts = [font, ...given.filter(({ definition }) => definition.name.toLowerCase() !== name)];
  for (const cache of [unpacked, fonts, pngs]) cache.clear();
}

export function fontNamed(name: string, fallback: string): Font {
  let font = fonts.get(`${name} ${fallback}`);
  if (font !== undefined) return font;
  const registry = new FontRegistry({ fallbackFont: fallback === "" ? undefined : fallback });
  for (const { definition, images } of pageFonts.filter((each) =>
    [name, fallback].includes(each.definition.name),
  )) {
    registry.register(definition);
    for (const [file, png] of Object.entries(images))
      pngs.set(file, typeof png === "string" ? fromBase64(png) : png);
  }
  font = withImages(registry.get(name), pngs);
  fonts.set(`${name} ${fallback}`, font);
  return font;
}

export function imageOf(file: string): Image {
  if (file.startsWith(INLINE_PNG)) return imageOfPng(inlineBytes(file), "The [png: part");
  const png = pngs.get(file);
  if (png === undefined) throw new SignfontError("MISSING_TEXTURE", `The font's mod has no ${file}.`);
  const image = unpacked.get(file) ?? imageOfPng(png, file);
  if (unpacked.size >= MAX_UNPACKED) unpacked.clear();
  unpacked.set(file, image);
  return image;
}
