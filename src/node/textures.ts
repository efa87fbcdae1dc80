// The images of font mods by file name, and the preview that draws from them.

import { basename, join } from "node:path";
import { SignfontError, throwProblem } from "../core/errors.js";
import { describe, isWithin } from "../core/problems.js";
import { checkColor } from "../core/style.js";
import { evaluateTexture, type ImageSource } from "../preview/evaluate.js";
import { enlarge, type Image, onGround } from "../preview/image.js";
import { findEntry, listFiles, readBytes } from "./files.js";
import type { DrawOptions } from "./options.js";
import { decodePng, encodePng, IMAGE_FILE } from "./png.js";

/** PNGs by file name in lower case: a path on disk, or the bytes of a font that was built in memory. */
export type Textures = ReadonlyMap<string, string | Buffer>;

const MAX_SCALE = 64;

/** Those of a mod, or of a folder of loose images. */
export function findTextures(folder: string): Map<string, string> {
  const inner = findEntry(folder, "textures");
  const files = listFiles(inner ?? folder, inner === undefined ? 0 : 4).filter((file) =>
    /\.png$/i.test(file),
  );
  return new Map(files.map((file) => [basename(file).toLowerCase(), join(inner ?? folder, file)]));
}

export function imageSource(collections: readonly Textures[]): ImageSource {
  const images = new Map<string, Image>();
  return (file) => {
    let image = images.get(file);
    if (image !== undefined) return image;
    const key = file.toLowerCase();
    const found = collections.find((textures) => textures.has(key))?.get(key);
    if (found === undefined) {
      const name = file.length > 200 ? describe(file) : file;
      throw new SignfontError(
        "MISSING_TEXTURE",
        `${name} is in none of the given fonts. Add the mod that has it.`,
      );
    }
    image =
      typeof found === "string" ? decodePng(readBytes(found, IMAGE_FILE), found) : decodePng(found, file);
    images.set(file, image);
    return image;
  };
}

export function drawPng(texture: string, collections: readonly Textures[], options: DrawOptions): Buffer {
  const { scale = 1, background } = options;
  if (!isWithin(scale, 1, MAX_SCALE) || !Number.isInteger(scale)) {
    throw new SignfontError(
      "BAD_OPTION",
      `scale must be a whole number from 1 to ${MAX_SCALE}, not ${describe(scale)}.`,
    );
  }
  const ground = checkColor("background", background, throwProblem);
  const image = evaluateTexture(texture, imageSource(collections));
  return encodePng(enlarge(ground === undefined ? image : onGround(image, ground.rgb), scale));
}
