// How the core is handed a font's pixels, since it reads no file itself.

import type { Bytes } from "../base/bytes.js";

/** A pixel is 0xRRGGBBAA. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** The memory that it takes, where that is less than four bytes a pixel. */
  readonly bytes?: number;
  readonly at: (x: number, y: number) => number;
}

export interface ImageSupply {
  /** Gives nothing for a file that cannot be read. */
  readonly read: (file: string) => Pixels | undefined;
  /** Compresses as zlib. */
  readonly compress: (bytes: Bytes) => Bytes;
}

/** A glyph's place in a sheet. */
export interface Tile {
  readonly file: string;
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
}
