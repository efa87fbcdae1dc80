// What a playground page is given of each font.

import type { FontDefinition } from "../../src/core/font/definition.js";

/** RGBA, deflated, in base 64. A browser would decode a PNG only in its own time, and not to the exact values. */
export type PackedImage = [width: number, height: number, pixels: string];

export interface PageFont {
  readonly definition: FontDefinition;
  /** What `loadFont` takes to load it: a bundled name, or its path from where the page was made. */
  readonly source: string;
  readonly license: string;
  /** By file name in lower case. A font that the page has made itself has PNGs. */
  readonly images: Record<string, PackedImage | Uint8Array | undefined>;
}
