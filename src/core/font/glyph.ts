// One image of a font, with what layout needs to know of it.

import type { CodeMap } from "../unicode/packed.js";
import type { FontBase } from "./base.js";
import type { Tile } from "./images.js";
import type { Ink } from "./ink.js";

export interface Glyph {
  readonly codePoint: number;
  readonly font: string;
  /** The fallback font, where that supplies the glyph. */
  readonly lender: FontBase | undefined;
  /** What follows "x,y=" in a texture string; "" for a glyph without ink. */
  readonly image: string;
  /** Its place in a sheet, if it is in one. */
  readonly tile: Tile | undefined;
  /** Whether its font is inline, so that players do not have its image. */
  readonly isPrivate: boolean;
  /** Whether it keeps its own colours. */
  readonly isPicture: boolean;
  /** The pixels of its image for each one of its box, across and down. */
  readonly density: number;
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

export function kerningBetween(left: Glyph, right: Glyph): number {
  if (left.kerning === undefined || left.font !== right.font) return 0;
  return left.kerning[right.codePoint] ?? 0;
}
