// A texture string as an image to look at: enlarged, and on a ground.

import { checkObject } from "../core/base/arguments.js";
import { SignfontError, throwProblem } from "../core/base/errors.js";
import { describe, isWithin } from "../core/base/problems.js";
import { checkColor } from "../core/style/style.js";
import { evaluateTexture, type ImageSource } from "./evaluate.js";
import { enlarge, type Image, onGround } from "./image.js";

export interface DrawOptions {
  /** Each pixel becomes a square of this side. Default 1. */
  scale?: number;
  /** An opaque ground colour. Default none: transparent. */
  background?: string;
}

const MAX_SCALE = 64;

export function drawImage(texture: string, source: ImageSource, options: DrawOptions): Image {
  const { scale = 1, background } = checkObject("BAD_OPTION", "The options", options);
  if (!isWithin(scale, 1, MAX_SCALE) || !Number.isInteger(scale)) {
    throw new SignfontError(
      "BAD_OPTION",
      `scale must be a whole number from 1 to ${MAX_SCALE}, not ${describe(scale)}.`,
    );
  }
  const ground = checkColor("background", background, throwProblem);
  const image = evaluateTexture(texture, source);
  return enlarge(ground === undefined ? image : onGround(image, ground.rgb), scale);
}
