// What `layout()` tells a caller: the same lines and placements that the texture string is made from.

import { fromCodePoints } from "../base/platform.js";
import type { Settings } from "../style/style.js";
import type { PreparedFont } from "../font/prepared.js";
import type { CodeMap } from "../unicode/packed.js";
import { InkMeter, type Reach } from "./edges.js";
import { type Block, blockTop, type GlyphSink, lineLeft, placeLine, touches } from "./place.js";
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
  /** Its span's colour, else the style's. */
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
  /** The texture's size, which `fit` or a display may have enlarged. */
  width: number;
  height: number;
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

/** Ink that the font has not measured counts as cut only where the line's own box leaves the texture too. */
function isCut(ink: Reach, boxStart: number, boxSide: number, side: number): boolean {
  if (ink.cutAtStart || ink.cutAtEnd) return true;
  return (boxStart < 0 && ink.start < 0) || (boxStart + boxSide > side && ink.end > side);
}

export function reportBlock(
  font: PreparedFont,
  block: Block,
  settings: Settings,
  translucent: boolean,
): Layout {
  const { width, height } = block;
  const layout: Layout = {
    width,
    height,
    lines: [],
    glyphs: [],
    missing: [],
    truncated: block.cut,
    translucent,
  };
  const seen: CodeMap<boolean> = {};
  const top = blockTop(block, settings);
  for (let at = 0; at < block.stack.lines.length; at++) {
    const line = block.stack.lines[at];
    const source: number[] = [];
    for (const { code, shaped } of line.clusters) {
      source.push(code, ...(shaped?.unit.marks ?? []));
      if (shaped?.ligated !== undefined) source.push(shaped.ligated.code, ...shaped.ligated.marks);
      for (const missing of shaped?.missing ?? []) {
        if (seen[missing] === undefined) layout.missing.push(missing);
        seen[missing] = true;
      }
    }

    const glyphs: PlacedGlyph[] = [];
    const meter = new InkMeter();
    const sink: GlyphSink = {
      add(glyph, x, y, span) {
        meter.add(glyph, x, y);
        if (!touches(block, glyph, x, y)) return;
        const { codePoint, font, image, advance } = glyph;
        const placed = { codePoint, font, image, x, y, advance, color: (span ?? settings.color)?.text };
        glyphs.push(placed);
        layout.glyphs.push(placed);
      },
    };
    const left = lineLeft(block, line, settings);
    const box = boxOf(font, block.stack, at);
    const lineTop = top + box.top;
    placeLine(
      line,
      left,
      lineTop + box.drop + (font.definition.marginTop ?? 0),
      settings.letterSpacing,
      sink,
    );

    layout.truncated =
      layout.truncated ||
      isCut(meter.across(block, settings), left, line.width, width) ||
      isCut(meter.down(block, settings), lineTop, box.height, height);
    layout.lines.push({
      text: fromCodePoints(source),
      x: Math.floor(left),
      y: Math.floor(lineTop),
      width: line.width,
      height: box.height,
      direction: line.level === 1 ? "rtl" : "ltr",
      glyphs,
    });
  }
  return layout;
}
