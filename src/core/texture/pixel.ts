// What the client does to one pixel, 0xRRGGBBAA, so that an inline texture equals the string that it stands for.

import type { Color } from "../style/color.js";

export function mix(from: number, to: number, ratio: number): number {
  return Math.floor(from + ((to - from) * ratio) / 255 + 0.5);
}

function mixColors(from: number, to: number, ratio: number): number {
  let rgb = 0;
  for (let scale = 0x10000; scale >= 1; scale /= 256)
    rgb += scale * mix(Math.floor(from / scale) % 256, Math.floor(to / scale) % 256, ratio);
  return rgb;
}

/** Where both pixels are half transparent, the client's alpha is less than the usual blend gives. */
export function blendAlpha(under: number, over: number): number {
  return under + Math.floor(((255 - under) * over * over) / (255 * 255));
}

export function blend(under: number, over: number): number {
  const alpha = over % 256;
  if (alpha === 255 || under % 256 === 0) return over;
  return (
    mixColors(Math.floor(under / 256), Math.floor(over / 256), alpha) * 256 + blendAlpha(under % 256, alpha)
  );
}

/** How a layer's ink gets its colour. */
export interface Paint {
  readonly color: Color | undefined;
  /** "soft" keeps the ink's alpha and "hard" drops it. "mixed" is font_api's way, which blends the colour with the ink. */
  readonly mode: "soft" | "hard" | "mixed";
}

/** Gives the modifiers that apply a paint. */
export function paintModifiers({ color, mode }: Paint): string {
  if (color === undefined) return "";
  if (mode === "mixed") return `^[colorize:${color.text}`;
  // The client makes every inked pixel opaque unless the ratio is "alpha".
  const colorize = mode === "soft" ? `^[colorize:${color.opaque}:alpha` : `^[colorize:${color.opaque}`;
  // A colour's own alpha would only blend it with the black.
  return color.alpha === 255 ? colorize : `${colorize}^[opacity:${color.alpha}`;
}

/** Gives what those modifiers make of a pixel. */
export function paintPixel({ color, mode }: Paint, pixel: number): number {
  if (color === undefined) return pixel;
  const { rgb, alpha } = color;
  if (mode === "mixed")
    return mixColors(Math.floor(pixel / 256), rgb, alpha) * 256 + mix(pixel % 256, alpha, alpha);
  return rgb * 256 + (mode === "soft" ? Math.floor(((pixel % 256) * alpha) / 255) : alpha);
}
