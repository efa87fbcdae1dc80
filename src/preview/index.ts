// The entry point "signfont/preview". Every name here is a promise to the programs that import it.

import { zlibSync } from "fflate";
import { checkObject, wrongType } from "../core/base/arguments.js";
import { SignfontError } from "../core/base/errors.js";
import { Font } from "../core/font.js";
import type { PreparedFont } from "../core/font/prepared.js";
import { drawImage, type DrawOptions } from "./draw.js";
import { evaluateTexture, INLINE_PNG, inlineBytes, remembering } from "./evaluate.js";
import { createImage, type Image, pixelsOfImage } from "./image.js";
import { imageOfPng } from "./png.js";

export type { DrawOptions };

/** The bytes of PNG files, by their names. */
export type Pngs =
  ReadonlyMap<string, Uint8Array | ArrayBuffer> | Readonly<Record<string, Uint8Array | ArrayBuffer>>;

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** A Uint8ClampedArray of red, green, blue and alpha, row by row, as `ImageData` takes it. */
  readonly data: ReturnType<typeof Uint8ClampedArray.of>;
}

/** The names of the files that a texture string draws, each once. */
export function listImages(texture: string): string[] {
  const files = new Set<string>();
  evaluateTexture(texture, (file) => {
    if (!file.startsWith(INLINE_PNG)) files.add(file);
    return createImage(1, 1);
  });
  return [...files];
}

function readImage(pngs: ReadonlyMap<string, unknown>, file: string): Image {
  if (file.startsWith(INLINE_PNG)) return imageOfPng(inlineBytes(file), "The [png: part");
  const png = pngs.get(file);
  if (png === undefined)
    throw new SignfontError(
      "MISSING_TEXTURE",
      `${file} is not among the PNGs. Pass each file that listImages names.`,
    );
  if (png instanceof ArrayBuffer) return imageOfPng(new Uint8Array(png), file);
  if (png instanceof Uint8Array) return imageOfPng(png, file);
  throw wrongType("BAD_IMAGE", file, "a Uint8Array or an ArrayBuffer", png);
}

function byName(pngs: Pngs): ReadonlyMap<string, unknown> {
  checkObject("BAD_OPTION", "The PNGs", pngs);
  return pngs instanceof Map ? (pngs as Map<string, unknown>) : new Map(Object.entries(pngs));
}

/** The pixels of a texture string, as the client composes them from these files. */
export function drawPixels(texture: string, pngs: Pngs = {}, options: DrawOptions = {}): Pixels {
  const files = byName(pngs);
  const { width, height, data } = drawImage(
    texture,
    remembering((file) => readImage(files, file)),
    options,
  );
  return { width, height, data: new Uint8ClampedArray(data) };
}

/** A font that has images already keeps those for the files that are not given. */
function copyWith(files: ReadonlyMap<string, unknown>, { definition, images, warn }: PreparedFont): Font {
  const font = new Font(definition);
  font.prepared.warn = warn;
  font.prepared.images = {
    compress: (bytes) => zlibSync(bytes),
    read: (file) => {
      const own = files.has(file) ? pixelsOfImage(readImage(files, file)) : images?.read(file);
      if (own !== undefined || definition.inline !== true) return own;
      throw new SignfontError(
        "MISSING_TEXTURE",
        `${file} is not among the PNGs. Pass withImages every PNG of the font "${definition.name}".`,
      );
    },
  };
  return font;
}

/** Gives a copy of a font that can be drawn inline, since it and its fallbacks read their images from these files. */
export function withImages(font: Font, pngs: Pngs): Font {
  if (!(font instanceof Font)) throw wrongType("BAD_FONT", "The font", "a Font", font);
  const files = byName(pngs);
  const copy = copyWith(files, font.prepared);
  copy.prepared.fallbacks = font.prepared.fallbacks.map((each) => copyWith(files, each).prepared);
  return copy;
}
