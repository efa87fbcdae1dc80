// One image of a font, with what layout needs to know of it.

import type { CodeMap } from "../unicode/packed.js";
import type { FontBase } from "./base.js";
import type { Tile } from "./images.js";
import type { Box, Ink } from "./ink.js";

export interface Glyph {
  readonly codePoint: number;
  readonly font: string;
  /** The fallback font, where that supplies the glyph. */
  readonly fallbackFont: FontBase | undefined;
  /** What follows "x,y=" in a texture string; "" for a glyph without ink. */
  readonly image: string;
  /** Its place in a sheet, if it is in one. */
  readonly tile: Tile | undefined;
  /** Whether its font is inline, so that players do not have its image. */
  readonly isPrivate: boolean;
  /** Whether it keeps its own colours. */
  readonly isPicture: boolean;
  /** Whether it has no image of its font, and is drawn from its geometry; see shapes.ts. */
  readonly isShape?: boolean;
  /** The columns of its image for each one of its box, and the same for its rows. */
  readonly density: number;
  readonly rowDensity: number;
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
  /** Whether ink is known to leave its advance or its font's line. */
  readonly overhangs: boolean;
  /** The rows that marks keep clear of. */
  readonly inkTop: number | undefined;
  readonly inkBottom: number | undefined;
  /** Pixels to add before each glyph that may follow. */
  readonly kerning: CodeMap<number> | undefined;
}

export const isFine = ({ density, rowDensity }: Glyph): boolean => density > 1 || rowDensity > 1;
export const isResized = ({ density, rowDensity }: Glyph): boolean => density !== 1 || rowDensity !== 1;

/** Gives a glyph that is `x` times as wide and `y` times as tall, with its top where it was. */
export function scaleGlyph(glyph: Glyph, x: number, y: number): Glyph {
  if (x === 1 && y === 1) return glyph;
  const { ink, inkTop, inkBottom } = glyph;
  const scaled = (box: Box): Box => ({
    left: x * box.left,
    top: y * box.top,
    right: x * box.right,
    bottom: y * box.bottom,
  });
  return {
    ...glyph,
    density: glyph.density / x,
    rowDensity: glyph.rowDensity / y,
    advance: x * glyph.advance,
    left: x * glyph.left,
    width: x * glyph.width,
    height: y * glyph.height,
    ink: ink === undefined ? undefined : { ...ink, outer: scaled(ink.outer), known: scaled(ink.known) },
    inkTop: inkTop === undefined ? undefined : y * inkTop,
    inkBottom: inkBottom === undefined ? undefined : y * inkBottom,
  };
}

export function kerningBetween(left: Glyph, right: Glyph): number {
  if (left.kerning === undefined || left.font !== right.font) return 0;
  return (
    ((left.kerning[right.codePoint] ?? 0) * (left.fallbackFont?.density() ?? left.density)) / left.density
  );
}
