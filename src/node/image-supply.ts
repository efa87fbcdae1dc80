// Hands the core a mod's pixels and Node's compressor, so that its font can be drawn inline.

import { deflateSync } from "node:zlib";
import { SignfontError } from "../core/base/errors.js";
import { onceEach } from "../core/base/problems.js";
import type { Font } from "../core/font.js";
import { pixelsOfImage } from "../preview/image.js";
import { lazy } from "../portable/lazy.js";
import type { Warn } from "../portable/messages.js";
import { readTexture, type Textures } from "./textures.js";

export function withImages(font: Font, textures: () => readonly Textures[], onWarning?: Warn): Font {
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
  if (onWarning !== undefined) font.prepared.warn = onceEach(onWarning);
  return font;
}
