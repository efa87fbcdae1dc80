// What `signfont info` tells of a font file.

import { findPixelSize } from "../bitmaps/sizing.js";
import { type Axis, blaming, type Job, type Names } from "../faces/face.js";
import { openFace } from "../faces/open.js";
import { coverageOf } from "./character-sets.js";

export interface FileInfo extends Names {
  readonly format: string;
  readonly faces: readonly string[];
  readonly instances: readonly string[];
  readonly axes: readonly Axis[];
  readonly scalable: boolean;
  /** The sizes at which it is pixel-exact; none for an ordinary outline font. */
  readonly sizes: readonly number[];
  readonly characters: number;
  /** Characters by script. */
  readonly coverage: Record<string, number>;
}

export function inspect(file: string, job: Job): Promise<FileInfo> {
  return blaming(file, job, async () => {
    const face = await openFace(file, job);
    const { format, family, style, copyright, license, faces, instances, axes, scalable, strikes, glyphs } =
      face;
    const pixelSize = await findPixelSize(face, await face.rasterizer());
    const sizes = pixelSize === undefined ? strikes : [pixelSize];
    const coverage = Object.fromEntries(coverageOf(glyphs.keys()));
    return {
      format,
      family,
      style,
      copyright,
      license,
      faces,
      instances,
      axes,
      scalable,
      sizes,
      characters: glyphs.size,
      coverage,
    };
  });
}
