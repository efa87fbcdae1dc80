// What the two kinds of texture string share. Each writer stops at the last glyph that fits the byte limit.

import type { Color } from "../style/color.js";
import type { GlyphSink, Size } from "../layout/place.js";

export interface TextureWriter extends GlyphSink {
  /** Whether a glyph was left out for lack of bytes; known once it is finished. */
  readonly full: boolean;
  finish(): string;
}

export function combineHead({ width, height }: Size): string {
  return `[combine:${width}x${height}`;
}

/** Gives black ink a colour, and keeps soft edges soft. */
export function paint(color: Color | undefined, soft: boolean): string {
  if (color === undefined) return "";
  // The client makes every inked pixel opaque unless the ratio is "alpha".
  const colorize = soft ? `^[colorize:${color.opaque}:alpha` : `^[colorize:${color.opaque}`;
  // A colour's own alpha would only blend it with the black.
  return color.alpha === 255 ? colorize : `${colorize}^[opacity:${color.alpha}`;
}
