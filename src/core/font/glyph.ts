// One image of a font, with what layout needs to know of it.

import type { CodeMap } from "../unicode/packed.js";
import type { Ink } from "./ink.js";
import type { FontLine } from "./line.js";

export interface Glyph {
  readonly codePoint: number;
  readonly font: string;
  /** The fallback font, where that supplies the glyph. */
  readonly lender: FontLine | undefined;
  /** What follows "x,y=" in a texture string; "" for a glyph without ink. */
  readonly image: string;
  readonly advance: number;
  /** The image's box, from the pen and the top of the line's cell. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Whether `left` was stated, which for a mark means that it counts from an anchor. */
  readonly anchored: boolean;
  /** Absent from a glyph without ink. */
  readonly ink: Ink | undefined;
  /** The rows that marks keep clear of. */
  readonly inkTop: number | undefined;
  readonly inkBottom: number | undefined;
  /** Pixels to add before each glyph that may follow. */
  readonly kerning: CodeMap<number> | undefined;
}
