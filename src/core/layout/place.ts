// From lines to the position of every glyph's image.

import type { Color } from "../color.js";
import type { Settings } from "../style.js";
import type { Cluster, Line } from "../text/cluster.js";
import type { Glyph, Typeface } from "../typeface.js";
import type { Block, Size } from "./block.js";
import { gapBetween } from "./measure.js";
import { leftToRight } from "./reorder.js";

/** Takes placements one at a time, so that drawing a sign builds no list of them. */
export interface GlyphSink {
  add(glyph: Glyph, x: number, y: number, color: Color | undefined): void;
  /** The same for a plain line that is in view, in one call: each glyph follows the last one's advance. */
  addRow?(clusters: readonly Cluster[], x: number, y: number): void;
}

export function touches(texture: Size, glyph: Glyph, x: number, y: number): boolean {
  return x < texture.width && y < texture.height && x + glyph.width > 0 && y + glyph.height > 0;
}

export function lineLeft(block: Block, line: Line, { halign, padding }: Settings): number {
  if (halign === "center") return (block.width - line.width) / 2;
  const left = halign === "left" || halign === (line.level === 1 ? "end" : "start");
  return left ? padding : block.width - padding - line.width;
}

/** The top of the first line, above its margin. */
export function blockTop(face: Typeface, block: Block, { valign, padding }: Settings): number {
  if (valign === "top") return padding;
  const spare = block.height - face.blockHeight(block.lines.length);
  return valign === "bottom" ? spare - padding : spare / 2;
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

export function placeBlock(face: Typeface, block: Block, settings: Settings, sink: GlyphSink): void {
  const top = blockTop(face, block, settings) + (face.definition.marginTop ?? 0);
  const height = face.definition.height;
  const pitch = face.linePitch();
  // Marks, outlines and a taller fallback reach out of the cell, but never this far.
  const reach = 2 * (height + (face.fallback?.definition.height ?? 0)) + face.lineHeight() + 2;
  for (let at = 0; at < block.lines.length; at++) {
    const y = top + at * pitch;
    const line = block.lines[at];
    const row = Math.floor(y);
    if (line.plain && sink.addRow !== undefined) {
      if (row < block.height && row + height > 0)
        sink.addRow(line.clusters, lineLeft(block, line, settings), row);
    } else if (y > -reach && y < block.height + reach) {
      placeLine(line, lineLeft(block, line, settings), y, settings.letterSpacing, sink);
    }
  }
}
