// What `layout()` tells a caller: the same lines and placements that the texture string is made from.

import { fromCodePoints } from "../base/platform.js";
import type { Settings } from "../style/style.js";
import type { PreparedFont } from "../font/prepared.js";
import type { CodeMap } from "../unicode/packed.js";
import { losesInk } from "./edges.js";
import { type Block, blockTop, cellTop, lineLeft, placeLine, touches } from "./place.js";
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
  /** The glyphs that the texture shows: none that is blank or wholly outside it. */
  glyphs: PlacedGlyph[];
  /** Characters of these lines that neither the font nor its fallback has, each once. */
  missing: number[];
  /** Whether any text is left out, or any of its ink reaches past an edge. */
  truncated: boolean;
  /** Whether the texture has half-transparent pixels, which an entity shows only with `use_texture_alpha`. */
  translucent: boolean;
}

export function reportBlock(
  font: PreparedFont,
  block: Block,
  settings: Settings,
  { scale, translucent }: Pick<Layout, "scale" | "translucent">,
): Layout {
  const { width, height } = block;
  const layout: Layout = {
    width,
    height,
    scale,
    lines: [],
    glyphs: [],
    missing: [],
    truncated: block.cut || losesInk(font, block, settings),
    translucent,
  };
  const seen: CodeMap<boolean> = {};
  const top = blockTop(block, settings);
  for (let at = 0; at < block.stack.lines.length; at++) {
    const line = block.stack.lines[at];
    const source: number[] = [];
    for (const { code, marks, missing } of line.clusters) {
      source.push(code, ...marks);
      for (const each of missing ?? []) {
        if (seen[each] === undefined) layout.missing.push(each);
        seen[each] = true;
      }
    }

    const left = lineLeft(block, line, settings);
    const glyphs: PlacedGlyph[] = [];
    const placements = placeLine(line, left, cellTop(font, block, at, settings), settings);
    for (const { glyph, x, y, color } of placements) {
      if (!touches(block, glyph, x, y)) continue;
      const { codePoint, image, advance } = glyph;
      const placed = { codePoint, font: glyph.font, image, x, y, advance, color: color?.text };
      glyphs.push(placed);
      layout.glyphs.push(placed);
    }
    const box = boxOf(font, block.stack, at);
    layout.lines.push({
      text: fromCodePoints(source),
      x: Math.floor(left),
      y: Math.floor(top + box.top),
      width: line.width,
      height: box.height,
      direction: line.level === 1 ? "rtl" : "ltr",
      glyphs,
    });
  }
  return layout;
}
