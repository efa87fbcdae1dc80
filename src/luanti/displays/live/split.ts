// A text that is taken apart, so that some of its glyphs can be shown as a ground and the others one by one.

import type { Rendered } from "../../../core/render.js";

export interface SplitGlyph {
  /** Two glyphs with one key look the same, and stand at the same place. */
  readonly key: string;
  /** The box of its image, in the pixels of the texture. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Whether the texture's edge cuts it off. A square is never cut, so such a glyph must be in the ground. */
  readonly isCut: boolean;
}

export interface Split<Glyph extends SplitGlyph = SplitGlyph> {
  readonly width: number;
  readonly height: number;
  /** Two texts with one key differ only in their glyphs. */
  readonly key: string;
  /** Whether a colour or an image lies behind the glyphs. */
  readonly isFilled: boolean;
  readonly glyphs: readonly Glyph[];
  /** Gives the whole texture, with only these of its glyphs. */
  writeGround(glyphs: readonly Glyph[]): string;
  /** Gives a square texture that has one glyph, with the corner of its image at `x` and `y`. */
  writeSquare(glyph: Glyph, side: number, x: number, y: number): string;
}

/** A texture for an entity. */
export interface Splittable extends Rendered {
  /** Only a text that is drawn for a live display has this. It gives nothing where the text cannot be taken apart. */
  readonly split?: (this: void) => Split | undefined;
  /** About how much memory that function keeps. */
  readonly splitBytes?: number;
}
