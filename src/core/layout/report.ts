// What `layout()` tells a caller: the same lines and placements that the texture string is made from.

import { fromCodePoints } from "../base/platform.js";
import { type DisplayLayout, isTruncated, missingOf } from "./display.js";
import {
  blockTop,
  lineLeft,
  movePlacement,
  type PlacedBlock,
  placeLineAt,
  type Size,
  touches,
} from "./place.js";
import { boxOf } from "./stack.js";

export interface PlacedGlyph {
  /** Of the glyph that is drawn: a stand-in's, a presentation form's, or 0. */
  codePoint: number;
  /** The name of the font that supplies it. */
  font: string;
  /** What follows "x,y=" in the texture string. */
  image: string;
  /** The top left corner of its image. */
  x: number;
  y: number;
  advance: number;
  /** Its span's colour, else the style's. A picture has none. */
  color: string | undefined;
}

export interface LayoutLine {
  /** In reading order, without invisible characters, and with any added hyphen or ellipsis. */
  text: string;
  /** The line's box, margins included. */
  x: number;
  y: number;
  width: number;
  height: number;
  direction: "ltr" | "rtl";
  /** This line's part of `Layout.glyphs`, from left to right. */
  glyphs: PlacedGlyph[];
}

export interface Layout {
  /** The size of the text's box, which `fit` or a display may have enlarged. */
  width: number;
  height: number;
  /** The texture's pixels for each one of this layout: 2 where `fine` takes effect, else 1. */
  scale: number;
  lines: LayoutLine[];
  /** The glyphs that the texture shows: none that is wholly outside it, or among the font's `blanks`. */
  glyphs: PlacedGlyph[];
  /** Characters of these lines that neither the font nor its fallback has, each once. */
  missing: number[];
  /** Whether any text is left out, or any of its ink reaches past an edge. */
  truncated: boolean;
  /** Whether the texture has half-transparent pixels, which an entity shows only with `use_texture_alpha`. */
  translucent: boolean;
}

function reportLine(texture: Size, placed: PlacedBlock, at: number): LayoutLine {
  const { block, scale } = placed;
  const { clusters, width, level } = block.stack.lines[at];
  const glyphs = placeLineAt(block, at)
    .map((each) => movePlacement(each, placed))
    .filter(({ glyph, x, y }) => touches(texture, glyph, x, y))
    .map(({ glyph: { codePoint, font, image, advance }, x, y, color }) => ({
      codePoint,
      font,
      image,
      x,
      y,
      advance,
      color: color?.text,
    }));
  const box = boxOf(block.font, block.stack, at);
  return {
    text: fromCodePoints(clusters.flatMap(({ code, marks }) => [code, ...marks])),
    x: placed.x + scale * Math.floor(lineLeft(block, at)),
    y: placed.y + scale * Math.floor(blockTop(block) + box.top),
    width: scale * width,
    height: scale * box.height,
    direction: level === 1 ? "rtl" : "ltr",
    glyphs,
  };
}

export function reportLayout(layout: DisplayLayout, scale: number, translucent: boolean): Layout {
  const { blocks, width, height } = layout;
  const lines = blocks.flatMap((placed) =>
    placed.block.stack.lines.map((_, at) => reportLine(layout, placed, at)),
  );
  const glyphs = lines.flatMap((line) => line.glyphs);
  return {
    width,
    height,
    scale,
    lines,
    glyphs,
    missing: missingOf(layout),
    truncated: isTruncated(layout),
    translucent,
  };
}
