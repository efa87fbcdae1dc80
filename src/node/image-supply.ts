// Hands the core a mod's pixels and Node's compressor, so that its font can be drawn inline.

import { deflateSync } from "node:zlib";
import { SignfontError } from "../core/base/errors.js";
import { onceEach } from "../core/base/problems.js";
import type { Font } from "../core/font.js";
import type { ImageSupply } from "../core/font/images.js";
import { pixelsOfImage } from "../preview/image.js";
import { lazy } from "../portable/lazy.js";
import type { Warn } from "../portable/messages.js";
import { BUNDLED_FONTS, texturesOfMod } from "./font-mod.js";
import { readTexture, type Textures } from "./textures.js";

const texturesBySupply = new WeakMap<ImageSupply, () => readonly Textures[]>();

export function withTextures(font: Font, textures: () => readonly Textures[], onWarning?: Warn): Font {
  const collections = lazy(textures);
  font.prepared.images = {
    compress: (bytes) => deflateSync(bytes),
    read: (file) => {
      try {
        return pixelsOfImage(readTexture(collections(), file));
      } catch (error) {
        if (error instanceof SignfontError) return undefined;
        throw error;
      }
    },
  };
  texturesBySupply.set(font.prepared.images, collections);
  if (onWarning !== undefined) font.prepared.warn = onceEach(onWarning);
  return font;
}

/** Gives the images of a font and of its fallbacks: those that it was loaded with, or else those of a bundled font. */
export function texturesOfFont({ prepared }: Font): Textures[] {
  return [prepared, ...prepared.fallbacks].flatMap(({ images, definition }) => {
    if (images !== undefined) return texturesBySupply.get(images)?.() ?? [];
    return BUNDLED_FONTS.includes(definition.name) ? texturesOfMod(definition.name) : [];
  });
}
