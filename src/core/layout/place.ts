// From lines to the position of every glyph's image.

import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Color } from "../style/color.js";
import type { Settings } from "../style/style.js";
import type { Cluster, Line } from "../text/cluster.js";
import { gapBetween } from "./measure.js";
import { leftToRight } from "./reorder.js";
import type { Stack } from "./stack.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Shift {
  readonly x: number;
  /** Takes the place of `x` for the lines that stand at the right edge, since others may stand at the left. */
  readonly xAtRight: number;
  readonly y: number;
}

export const NO_SHIFT: Shift = { x: 0, xAtRight: 0, y: 0 };

/** A text's lines in a texture of this size. */
export interface Block extends Size {
  readonly stack: Stack;
  /** Whether the line limit or an ellipsis took text away. */
  readonly cut: boolean;
  readonly hasSpans: boolean;
  /** Whole pixels by which the lines are moved from where they are aligned, to keep their ink in the texture. */
  readonly shift: Shift;
}

/** Takes placements one at a time, so that drawing a sign builds no list of them. */
export interface GlyphSink {
  add(glyph: Glyph, x: number, y: number, color: Color | undefined): void;
  /** The same for a plain line that is in view, in one call: each glyph follows the last one's advance. */
  addRow?(clusters: readonly Cluster[], x: number, y: number): void;
}

/** @compiled */
export function touches(texture: Size, glyph: Glyph, x: number, y: number): boolean {
  return x < texture.width && y < texture.height && x + glyph.width > 0 && y + glyph.height > 0;
}

function standsAtRight(line: Line, { halign }: Settings): boolean {
  return halign === "right" || halign === (line.level === 1 ? "start" : "end");
}

export function lineLeft({ width, shift }: Block, line: Line, settings: Settings): number {
  if (standsAtRight(line, settings)) return shift.xAtRight + width - settings.padding - line.width;
  return shift.x + (settings.halign === "center" ? (width - line.width) / 2 : settings.padding);
}

/** The top of the first line, above its margin. */
export function blockTop(block: Block, { valign, padding }: Settings): number {
  if (valign === "top") return block.shift.y + padding;
  const spare = block.height - block.stack.height;
  return block.shift.y + (valign === "bottom" ? spare - padding : spare / 2);
}

/** `y` is the top of the glyphs' cell. */
export function placeLine(line: Line, x: number, y: number, letterSpacing: number, sink: GlyphSink): void {
  const clusters = line.level === undefined ? line.clusters : leftToRight(line.clusters, line.level);
  let pen = x;
  let previous: Cluster | undefined;
  for (const cluster of clusters) {
    pen += gapBetween(previous, cluster, letterSpacing);
    const glyph = cluster.glyph;
    const color = cluster.shaped === undefined ? undefined : cluster.shaped.unit.color;
    if (glyph.image !== "") sink.add(glyph, Math.floor(pen + glyph.left), Math.floor(y + glyph.top), color);
    if (cluster.attached !== undefined) {
      for (const part of cluster.attached) {
        if (part.glyph.image === "") continue;
        const left = pen + part.x + part.glyph.left;
        sink.add(part.glyph, Math.floor(left), Math.floor(y + part.y + part.glyph.top), color);
      }
    }
    pen += cluster.advance;
    previous = cluster;
  }
}

/** The lines that stand at the right edge go to `sinkAtRight`. */
export function placeBlock(
  font: PreparedFont,
  block: Block,
  settings: Settings,
  usualSink: GlyphSink,
  sinkAtRight = usualSink,
): void {
  const top = blockTop(block, settings) + (font.definition.marginTop ?? 0);
  const height = font.definition.height;
  const effects = (settings.outline ?? settings.shadow) === undefined ? 0 : 2;
  const pitch = font.linePitch();
  // Marks, outlines and a taller fallback reach out of the cell, but never this far.
  const { lines, boxes } = block.stack;
  let reach = 2 * height + font.lineHeight() + 2;
  if (boxes !== undefined) for (const fallback of font.fallbacks) reach += 2 * fallback.definition.height;
  for (let at = 0; at < lines.length; at++) {
    const y = top + (boxes === undefined ? at * pitch : boxes[at].top + boxes[at].drop);
    const line = lines[at];
    const sink = standsAtRight(line, settings) ? sinkAtRight : usualSink;
    const row = Math.floor(y);
    if (line.plain && sink.addRow !== undefined) {
      if (row < block.height + effects && row + height + effects > 0)
        sink.addRow(line.clusters, lineLeft(block, line, settings), row);
    } else if (y > -reach && y < block.height + reach) {
      placeLine(line, lineLeft(block, line, settings), y, settings.letterSpacing, sink);
    }
  }
}
