// From lines to the position of every glyph's image.

import { mayPause } from "../base/pause.js";
import { FINE } from "../font/definition.js";
import { type Glyph, isFine, scaleGlyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import { shapeGlyph } from "../font/shapes.js";
import type { Color } from "../style/color.js";
import { effectReach, type HAlign, type Settings } from "../style/style.js";
import type { Line } from "./measure.js";
import { leftToRight } from "./reorder.js";
import { boxOf, type Stack } from "./stack.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** No text within the limits is this wide or this tall. */
export const AMPLE = 2 ** 36;

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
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
  readonly font: PreparedFont;
  readonly settings: Settings;
  readonly stack: Stack;
  /** Whether the line limit or an ellipsis took text away. */
  readonly cut: boolean;
  readonly hasSpans: boolean;
  /** Whole pixels by which the lines are moved from where they are aligned, to keep their ink in the texture. */
  readonly shift: Shift;
}

/** A glyph's image, with its top left corner. A fine glyph may stand at half a pixel. */
export interface Placement {
  readonly glyph: Glyph;
  readonly x: number;
  readonly y: number;
  /** Its span's colour, else the style's. A picture has none. */
  readonly color: Color | undefined;
}

/** A block with the place of its corner in a texture, where it is drawn `scale` times as large. */
export interface PlacedBlock {
  readonly block: Block;
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** From the pixels of a block to those of its texture. */
export function movePlacement({ glyph, x, y, color }: Placement, placed: PlacedBlock): Placement {
  const { scale } = placed;
  return { glyph: scaleGlyph(glyph, scale, scale), x: placed.x + scale * x, y: placed.y + scale * y, color };
}

export function touches(texture: Size, glyph: Glyph, x: number, y: number): boolean {
  return x < texture.width && y < texture.height && x + glyph.width > 0 && y + glyph.height > 0;
}

export function standsAtRight(line: Line, halign: HAlign): boolean {
  return halign === "right" || halign === (line.level === 1 ? "start" : "end");
}

/** Gives how far a line stands from the left end of its room. */
export function alignLine(line: Line, room: number, halign: HAlign): number {
  if (halign === "center") return (room - line.width) / 2;
  return standsAtRight(line, halign) ? room - line.width : 0;
}

export function lineLeft({ width, shift, stack, settings: { halign, padding } }: Block, at: number): number {
  const line = stack.lines[at];
  const range = stack.boxes?.[at].range;
  if (range !== undefined)
    return (
      (range.left * width) / range.total + alignLine(line, (range.width * width) / range.total, range.halign)
    );
  const moved = standsAtRight(line, halign) ? shift.xAtRight : shift.x;
  return moved + padding + alignLine(line, width - 2 * padding, halign);
}

/** The top of the first line, above its margin. */
export function blockTop({ height, stack, shift, settings: { valign, padding } }: Block): number {
  if (valign === "top") return shift.y + padding;
  const spare = height - stack.height;
  return shift.y + (valign === "bottom" ? spare - padding : spare / 2);
}

/** `x` and `y` are the corner of the line's first cell, and `pen` and `drop` say where the glyph's own cell is. */
function placeGlyph(
  glyph: Glyph,
  x: number,
  y: number,
  pen: number,
  drop: number,
  color: Color | undefined,
): Placement {
  const { left, top } = glyph;
  if (glyph.isPicture) color = undefined;
  if (!isFine(glyph)) return { glyph, x: Math.floor(pen + left), y: Math.floor(y + drop + top), color };
  // A fine glyph counts from the whole pixel at which the other glyphs start.
  const across = Math.floor(FINE * (pen - x + left)) / FINE;
  return {
    glyph,
    x: Math.floor(x) + across,
    y: Math.floor(y) + Math.floor(FINE * (drop + top)) / FINE,
    color,
  };
}

/** Appends a line's glyphs to `placements`, from left to right. `y` is the top of their cell. */
export function placeLine(
  line: Line,
  x: number,
  y: number,
  settings: Settings,
  placements: Placement[] = [],
): Placement[] {
  const { clusters, pens } =
    line.level === undefined ? line : leftToRight(line, line.level, settings.letterSpacing);
  for (let at = 0; at < clusters.length; at++) {
    const { glyph, attached, advance, color = settings.color } = clusters[at];
    const pen = x + (pens[at] - advance);
    if (glyph.image !== "") placements.push(placeGlyph(glyph, x, y, pen, 0, color));
    if (attached === undefined) continue;
    for (const part of attached)
      if (part.glyph.image !== "") placements.push(placeGlyph(part.glyph, x, y, pen + part.x, part.y, color));
  }
  mayPause();
  return placements;
}

/** The top of the glyphs' cell in a block's line. */
export function cellTop(block: Block, at: number): number {
  const { font, stack } = block;
  const box = stack.boxes?.[at];
  const below = box === undefined ? at * font.linePitch() : box.top + box.drop;
  return blockTop(block) + (font.definition.marginTop ?? 0) + below;
}

/** Gives the row at which the cells of a line end and those of the next begin. It lies midway between their boxes. */
function edgeBefore(block: Block, at: number): number {
  const { font, stack } = block;
  const above = boxOf(font, stack, Math.max(0, at - 1));
  const end = at === 0 ? above.top : above.top + above.height;
  return Math.floor(
    blockTop(block) + (at < stack.lines.length ? (end + boxOf(font, stack, at).top) / 2 : end),
  );
}

/** Appends the glyphs of one of a block's lines to `placements`. A frame's part or a block reaches to its neighbours. */
export function placeLineAt(block: Block, at: number, placements: Placement[] = []): Placement[] {
  const first = placements.length;
  placeLine(block.stack.lines[at], lineLeft(block, at), cellTop(block, at), block.settings, placements);
  for (let each = first; each < placements.length; each++) {
    const { glyph } = placements[each];
    if (glyph.isShape !== true) continue;
    const y = edgeBefore(block, at);
    const width = Math.max(1, Math.ceil(glyph.advance + block.settings.letterSpacing));
    const height = Math.max(1, edgeBefore(block, at + 1) - y);
    placements[each] = { ...placements[each], y, glyph: shapeGlyph(glyph, glyph.codePoint, width, height) };
  }
  return placements;
}

/** Whether any of a line can show. Marks and a fallback's glyphs reach out of its cell, but never as far as is allowed here. */
export function isInView(block: Block, at: number): boolean {
  const { font, stack } = block;
  const { height } = font.definition;
  const y = cellTop(block, at);
  const effects = effectReach(block.settings).after;
  if (Math.floor(y) < block.height + effects && Math.floor(y) + height + effects > 0) return true;
  let reach = 2 * height + font.lineHeight() + 2;
  if (stack.boxes !== undefined)
    for (const fallback of font.fallbacks) reach += 2 * font.scaleOf(fallback) * fallback.definition.height;
  if (y <= -reach || y >= block.height + reach) return false;
  return stack.lines[at].clusters.some((each) => each.attached !== undefined || each.usesFallback === true);
}

/** Leaves out the glyphs that do not show. An outline or a shadow may show where its glyph is just outside. */
export function placeBlock(block: Block): Placement[] {
  const placements: Placement[] = [];
  for (let at = 0; at < block.stack.lines.length; at++)
    if (isInView(block, at)) placeLineAt(block, at, placements);
  const { before, after } = effectReach(block.settings);
  const reached = { width: block.width + before + after, height: block.height + before + after };
  return placements.filter(({ glyph, x, y }) => touches(reached, glyph, x + after, y + after));
}
