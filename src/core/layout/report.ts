// What `layout()` tells a caller: the same lines and placements that the texture string is made from.

import { fromCodePoints } from "../platform.js";
import type { Settings } from "../style.js";
import { isBlank } from "../text/cluster.js";
import type { Typeface } from "../typeface.js";
import type { CodeMap } from "../unicode/packed.js";
import type { Block } from "./block.js";
import { blockTop, type GlyphSink, lineLeft, placeLine, touches } from "./place.js";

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
  direction: "ltr" | "rtl";
  /** This line's part of `Layout.glyphs`, from left to right. */
  glyphs: PlacedGlyph[];
}

export interface Layout {
  /** The texture's size, which `fit` may have enlarged. */
  width: number;
  height: number;
  lines: LayoutLine[];
  /** The glyphs that the texture shows: none that is blank or wholly outside it. */
  glyphs: PlacedGlyph[];
  /** Characters of these lines that neither the font nor its fallback has, each once. */
  missing: number[];
  /** Whether any text is left out, or reaches past an edge. */
  truncated: boolean;
}

export function reportBlock(face: Typeface, block: Block, settings: Settings): Layout {
  const { width, height } = block;
  const layout: Layout = { width, height, lines: [], glyphs: [], missing: [], truncated: block.cut };
  const seen: CodeMap<boolean> = {};
  const top = blockTop(face, block, settings);
  for (let at = 0; at < block.lines.length; at++) {
    const line = block.lines[at];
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
    const sink: GlyphSink = {
      add(glyph, x, y, span) {
        if (!touches(block, glyph, x, y)) return;
        const { codePoint, font, image, advance } = glyph;
        const placed = { codePoint, font, image, x, y, advance, color: (span ?? settings.color)?.text };
        glyphs.push(placed);
        layout.glyphs.push(placed);
      },
    };
    const left = lineLeft(block, line, settings);
    const lineTop = top + at * face.linePitch();
    placeLine(line, left, lineTop + (face.definition.marginTop ?? 0), settings.letterSpacing, sink);

    const outside =
      left < 0 || left + line.width > width || lineTop < 0 || lineTop + face.lineHeight() > height;
    if (outside && !isBlank(line.clusters)) layout.truncated = true;
    layout.lines.push({
      text: fromCodePoints(source),
      x: Math.floor(left),
      y: Math.floor(lineTop),
      width: line.width,
      direction: line.level === 1 ? "rtl" : "ltr",
      glyphs,
    });
  }
  return layout;
}
