// The glyphs that a font's maker has redrawn or added, as a command hands them to the generator.

import type { Image } from "../preview/image.js";

/** Its lengths are in the pixels of its image. */
export interface Edit {
  readonly code: number;
  /** Of its file, within the mod. */
  readonly path: string;
  readonly image: Image;
  /** From the pen to the image's first column. It is absent for a mark that is to be centred on its letter. */
  readonly left: number | undefined;
  readonly advance: number;
  /** Whether it is cut from a sheet that its maker has changed somewhere, and so may be no edit at all. */
  readonly isTile: boolean;
  /** The checksum of the image that the last build drew for it. */
  readonly replaces: string | undefined;
}

export interface Edits {
  readonly glyphs: readonly Edit[];
  /** The rows of the last build's images. It is absent where the mod does not say. */
  readonly rows?: { readonly height: number; readonly baseline: number; readonly antialias?: boolean };
  /** What the last build was drawn from; see `designOf`. */
  readonly designs: readonly string[];
  /** Whether `designs` has only the first of the sources. */
  readonly knowsFirstOnly: boolean;
  /** Whether the last build had just the same sources and options. */
  readonly isSameRecipe: boolean;
}

/** Names what gives a source's glyphs their size and weight. An edit suits only the design that it was drawn for. */
export function designOf(title: string, pixels: number, stretch = 1): string {
  return `${title.replaceAll(";", ",")} at ${Number(pixels.toFixed(1))} px${stretch === 1 ? "" : ` with stretch ${stretch}`}`;
}
