// `signfont draw`: a texture string to a PNG file.

import type { Warn } from "../../src/portable/messages.js";
import type { DrawOptions } from "../../src/preview/draw.js";
import { isSignfontPng } from "../../src/node/png.js";
import { drawPng, type Textures } from "../../src/node/textures.js";
import { writeOutput } from "../disk/file.js";

interface PictureOptions extends DrawOptions {
  readonly png: string;
  /** The files that the command has read, beside the fonts' images. */
  readonly inputs?: readonly string[];
}

export function writePicture(
  texture: string,
  textures: readonly Textures[],
  options: PictureOptions,
  onWarning: Warn,
): void {
  // A mod's own images are inputs. The loose ones beside a config are only if the string draws them.
  const images = textures
    .flatMap((each) => [...each])
    .flatMap(([name, file]) =>
      typeof file === "string" && (name.startsWith("font_") || texture.includes(name)) ? file : [],
    );
  const inputs = [...(options.inputs ?? []), ...images];
  writeOutput(options.png, {
    bytes: drawPng(texture, textures, options),
    isOurs: isSignfontPng,
    inputs,
    onWarning,
  });
}
