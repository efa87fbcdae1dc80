// What a playground page is given of each font.

import type { FontDefinition } from "../../src/core/font/definition.js";

export interface PageFont {
  readonly definition: FontDefinition;
  /** What `loadFont` takes to load it: a bundled name, or its path from where the page was made. */
  readonly source: string;
  readonly license: string;
  /** Its PNGs by file name. Those that come with the page are in base 64. */
  readonly images: Record<string, string | Uint8Array>;
}
