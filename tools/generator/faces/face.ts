// One face of a font file, whatever its kind: what it says of itself, and how its glyphs are drawn.

import type { Rasterizer } from "../raster/bitmap.js";
import type { Axis, Shaper } from "./shaper.js";

export interface Names {
  readonly family: string;
  readonly style: string;
  readonly copyright: string;
  readonly license: string;
}

export interface Face extends Names {
  readonly file: string;
  readonly format: string;
  /** From 100 to 900, where the file says. */
  readonly weight?: number;
  /** The values of a variable font's axes, such as "wght=400". */
  readonly variation?: string;
  /** The names of all faces of the file. */
  readonly faces: readonly string[];
  /** For a download, which may have many files of each style: the name of one face of each, by the style's, in order of weight. */
  readonly styles?: readonly (readonly [style: string, face: string])[];
  readonly instances: readonly string[];
  readonly axes: readonly Axis[];
  /** The sizes that it has bitmaps for. */
  readonly strikes: readonly number[];
  /** Whether it has outlines. */
  readonly scalable: boolean;
  /** Whether it has colour glyphs, which are not drawn. */
  readonly colored: boolean;
  /** Whether it has hinting instructions that its designer wrote. */
  readonly instructed: boolean;
  /** Glyph numbers by code point. */
  readonly glyphs: ReadonlyMap<number, number>;
  /** Glyph numbers by the key of an emoji that is not drawn as just its own character. */
  readonly sequences?: ReadonlyMap<string, number>;
  /** The size that pictures were drawn at, where they all have one. */
  readonly ownSize?: number;
  readonly shaper?: Shaper;
  /** An OpenType face as a plain font file. */
  readonly sfnt?: Buffer;
  /** The kerning of a bitmap font, in its own pixels. */
  readonly kerning?: readonly (readonly [left: number, right: number, pixels: number])[];
  rasterizer(): Promise<Rasterizer>;
}

/** The rest of a face that is only bitmaps of one size. */
export function bitmapFace(
  size: number,
  names: Names,
): Omit<Face, "file" | "format" | "glyphs" | "rasterizer"> {
  const faces = [`${names.family} ${names.style}`.trim()];
  return {
    ...names,
    faces,
    instances: [],
    axes: [],
    strikes: [size],
    scalable: false,
    colored: false,
    instructed: false,
  };
}
