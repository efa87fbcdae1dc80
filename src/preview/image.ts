// Images, and the client's ways of putting one on another.

import { SignfontError } from "../core/base/errors.js";
import type { Pixels } from "../core/font/images.js";
import { blendAlpha, mix } from "../core/texture/pixel.js";

export interface Image {
  readonly width: number;
  readonly height: number;
  /** RGBA, row by row, not premultiplied. */
  readonly data: Uint8Array;
}

export const MAX_IMAGE_PIXELS = 32 * 1024 * 1024;

export function checkPixels(subject: string, width: number, height: number): void {
  if (width * height > MAX_IMAGE_PIXELS) {
    const limit = `the image size limit of ${MAX_IMAGE_PIXELS} pixels`;
    throw new SignfontError(
      "LIMIT",
      `${subject} is ${width}x${height}, which passes ${limit}. Make it smaller.`,
    );
  }
}

export function createImage(width: number, height: number): Image {
  checkPixels("The preview", width, height);
  return { width, height, data: new Uint8Array(width * height * 4) };
}

/** Draws `source` with its corner at x, y. Where both are half transparent this is not the usual blend. */
export function blit(target: Image, source: Image, x: number, y: number): void {
  const { data } = target;
  const left = Math.max(0, x);
  const right = Math.min(target.width, x + source.width);
  for (let row = Math.max(0, y); row < Math.min(target.height, y + source.height); row++) {
    let from = ((row - y) * source.width + left - x) * 4;
    for (
      let to = (row * target.width + left) * 4, end = to + (right - left) * 4;
      to < end;
      to += 4, from += 4
    ) {
      const alpha = source.data[from + 3];
      if (alpha === 0) continue;
      const under = data[to + 3];
      const ratio = under === 0 ? 255 : alpha;
      for (let channel = 0; channel < 3; channel++) {
        data[to + channel] = mix(data[to + channel], source.data[from + channel], ratio);
      }
      data[to + 3] = under === 0 ? alpha : blendAlpha(under, alpha);
    }
  }
}

/** The source index for each target index. The client sums its steps in single precision, and so must this. */
function samples(from: number, to: number): number[] {
  const whole = to % from === 0;
  const step = Math.fround(whole ? from / to : to > 1 ? (from - 1) / (to - 1) : 0);
  const indices: number[] = [];
  for (let at = whole ? 0 : 0.5; indices.length < to; at = Math.fround(at + step)) {
    indices.push(Math.min(from - 1, Math.floor(at)));
  }
  return indices;
}

/** Each pixel as one number, to move it whole. */
function wordsOf({ data }: Image): Uint32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

function sample(source: Image, columns: readonly number[], rows: readonly number[]): Image {
  const image = createImage(columns.length, rows.length);
  const from = wordsOf(source);
  const to = wordsOf(image);
  let at = 0;
  for (const row of rows) for (const column of columns) to[at++] = from[row * source.width + column];
  return image;
}

/** As the client's `[resize`. */
export function resize(source: Image, width: number, height: number): Image {
  return sample(source, samples(source.width, width), samples(source.height, height));
}

/** Each pixel becomes an exact square. */
export function enlarge(source: Image, scale: number): Image {
  checkPixels("The preview", source.width * scale, source.height * scale);
  const indices = (count: number): number[] =>
    Array.from({ length: count * scale }, (_, at) => Math.floor(at / scale));
  return scale === 1 ? source : sample(source, indices(source.width), indices(source.height));
}

/** The image over an opaque ground of 0xRRGGBB. */
export function onGround(source: Image, rgb: number): Image {
  const image = createImage(source.width, source.height);
  image.data.set([rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff, 255]);
  const pixels = wordsOf(image);
  pixels.fill(pixels[0]);
  blit(image, source, 0, 0);
  return image;
}

/** Gives an image as the core takes it. */
export function pixelsOfImage({ width, height, data }: Image): Pixels {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return { width, height, at: (x, y) => view.getUint32(4 * (y * width + x)) };
}
