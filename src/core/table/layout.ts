// A table on a display: the size of its texture, and the place of every glyph, fill and image in that.

import {
  MAX_FIT_PIXELS,
  MAX_FIT_SCALE,
  MAX_FIT_TEXT_SCALE,
  MAX_ROW_SCALE,
  MAX_SIDE,
} from "../base/limits.js";
import type { CheckedDisplay } from "../layout/checked.js";
import type { DisplayLayout, GroundPart } from "../layout/display.js";
import { Sizes } from "../layout/fit.js";
import { hasBuiltFont, roundPicture } from "../layout/keep-shape.js";
import { movePlacement, type PlacedBlock, placeLineAt, type Placement, type Size } from "../layout/place.js";
import { effectReach, type HAlign, type Settings } from "../style/style.js";
import { SPACE } from "../unicode/properties.js";
import { measureCells, sideOf } from "./cells.js";
import { type CellBox, layoutRows, type Rows, shareAbove } from "./rows.js";
import type { CheckedTable } from "./table.js";
import type { Grid } from "./widths.js";

const ENDLESS: Size = { width: Infinity, height: Infinity };

const showsAll = ({ settings, shrinks }: CheckedDisplay): boolean => settings.fit || shrinks !== undefined;

function gridOf(table: CheckedTable, display: CheckedDisplay): Grid {
  const { font, settings } = display;
  return {
    columns: table.columns,
    rows: measureCells(
      table,
      display,
      Math.min(table.rows.length, showsAll(display) ? Infinity : Math.ceil(settings.lines)),
    ),
    gap: Math.ceil(table.gap ?? 2 * font.glyph(SPACE).advance),
    rowGap: Math.max(0, Math.ceil(font.lineSpacing())),
    lineHeight: Math.ceil(font.lineHeight()),
  };
}

/** The pixels that are kept free at the left and the top, and those together with the ones at the other side. */
function marginsOf(settings: Settings): { before: number; both: number } {
  const { before, after } = effectReach(settings);
  const padding = Math.ceil(settings.padding);
  return { before: Math.max(padding, before), both: Math.max(padding, before) + Math.max(padding, after) };
}

/** Lays the rows out within a texture's margins. The size that it gives has those in it. */
function rowsIn(grid: Grid, settings: Settings, size: Size): Rows {
  const { both } = marginsOf(settings);
  const room = { width: Math.max(0, Math.floor(size.width) - both), height: Math.floor(size.height) - both };
  const { width, height, boxes, gap, cuts } = layoutRows(grid, room);
  return { width: Math.max(1, width + both), height: Math.max(1, height + both), boxes, gap, cuts };
}

/** Gives the size at which no cell is cut. A side of `fixed` is kept as it is. */
export function measureTable(table: CheckedTable, display: CheckedDisplay, fixed: Partial<Size>): Size {
  const room = { width: fixed.width ?? Infinity, height: Infinity };
  const { width, height } = rowsIn(gridOf(table, display), display.settings, room);
  return { width: fixed.width ?? width, height: fixed.height ?? height };
}

/** A display without `lines` is as tall as its table. One that has `columns` keeps its width, and any other its shape. */
function askedSize(grid: Grid, display: CheckedDisplay): Size {
  const { settings, grows, aspectRatio, width } = display;
  if (grows !== true || settings.lines < Infinity) return display;
  if (aspectRatio !== undefined)
    return new Sizes(display, Infinity).covering({
      width: 0,
      height: rowsIn(grid, settings, ENDLESS).height,
    });
  const { height } = rowsIn(grid, settings, { width, height: Infinity });
  return { width, height: Math.min(height, MAX_SIDE, MAX_FIT_PIXELS / width) };
}

/** A cell that is cut even at the largest size does not make the table shrink, so one endless name leaves the others legible. */
function grownSize(grid: Grid, display: CheckedDisplay, asked: Size): Size {
  const { settings, grows, shrinks } = display;
  if (grows !== true && !settings.fit) return asked;
  let most = settings.fit || settings.lines === Infinity ? MAX_FIT_SCALE : MAX_ROW_SCALE;
  if (shrinks !== undefined) most = MAX_FIT_TEXT_SCALE;
  const sizes = new Sizes(asked, most);
  const rowsAt = ({ width }: Size): Rows => rowsIn(grid, settings, { width, height: Infinity });
  let fewest: number | undefined;
  return sizes.smallestWhere((size) => {
    const { height, cuts } = rowsAt(size);
    if (height > size.height || cuts === 0 || !showsAll(display)) return height <= size.height;
    fewest ??= rowsAt(sizes.sizeAt(sizes.largest)).cuts;
    return cuts <= fewest;
  });
}

/** As for a text, spare width is taken off a squeezed display until its letters have their true shape. */
function shapedWidth(
  grid: Grid,
  { font, settings, squeeze = Infinity }: CheckedDisplay,
  width: number,
): number {
  const trueWidth = Math.ceil(width * squeeze * font.stretch);
  if (trueWidth >= width) return width;
  const whole = rowsIn(grid, settings, ENDLESS);
  const isBuilt = whole.boxes.some(
    ({ content }) => content.block !== undefined && hasBuiltFont(content.block),
  );
  return isBuilt ? Math.min(width, Math.max(trueWidth, whole.width)) : width;
}

function alignWithin(spare: number, halign: HAlign, isRightToLeft: boolean): number {
  const side = sideOf(halign, isRightToLeft ? "rtl" : "ltr");
  return side === "center" ? Math.floor(spare / 2) : side === "right" ? spare : 0;
}

/** `x` and `y` are the corner of the cell's box, and `ratio` is the aspect ratio of a pixel. */
function imagePart(
  { cell, content, width: room, drop }: CellBox,
  x: number,
  y: number,
  ratio: number,
): GroundPart {
  const width = Math.min(room, Math.round(content.height / ratio));
  const height = Math.min(content.height, Math.round(width * ratio));
  return {
    x: x + alignWithin(room - width, cell.halign, false),
    y: y + drop + Math.floor((content.height - height) / 2),
    width,
    height,
    image: cell.image,
  };
}

export function layoutTable(table: CheckedTable, display: CheckedDisplay): DisplayLayout {
  const { font, settings, aspectRatio = 1, squeeze } = display;
  const grid = gridOf(table, display);
  const asked = askedSize(grid, display);
  const grown = grownSize(grid, display, asked);
  const width = shapedWidth(grid, display, Math.floor(grown.width));
  const height = Math.floor(grown.height);
  const ratio = (aspectRatio * Math.floor(grown.width)) / width;
  const rows = rowsIn(grid, settings, { width, height });

  const isMirrored = (table.direction ?? settings.direction) === "rtl";
  const { before, both } = marginsOf(settings);
  const left = before + alignWithin(width - rows.width, settings.halign, isMirrored);
  const right = left + rows.width - both;
  const top = before + Math.floor(shareAbove(settings.valign) * (height - rows.height));
  const blocks: PlacedBlock[] = [];
  const placements: Placement[] = [];
  const ground: GroundPart[] = [];
  for (const box of rows.boxes) {
    const { cell, content } = box;
    const x = isMirrored ? right - box.x - box.width : left + box.x;
    const y = top + box.y;
    if (cell.fill !== undefined) {
      // The fills of neighbours meet in the middle of their gap.
      const start = Math.max(left, x - Math.floor(rows.gap / 2));
      const end = Math.min(right, x + box.width + Math.ceil(rows.gap / 2));
      ground.push({ x: start, y, width: end - start, height: box.height, color: cell.fill });
    }
    if (cell.image !== undefined) ground.push(imagePart(box, x, y, ratio));
    const { block } = content;
    if (block === undefined) continue;
    const indent = alignWithin(box.width - content.width, cell.halign, block.stack.lines[0].level === 1);
    const placed = { block, x: x + indent, y: y + box.drop, scale: cell.scale };
    blocks.push(placed);
    const first = placements.length;
    for (let line = 0; line < block.stack.lines.length; line++) placeLineAt(block, line, placements);
    for (let at = first; at < placements.length; at++) {
      const moved = movePlacement(placements[at], placed);
      placements[at] = squeeze === undefined ? moved : roundPicture(font, moved, ratio);
    }
  }
  const isCut = rows.cuts > 0 || grid.rows.length < table.rows.length;
  const shrink = height / Math.floor(asked.height);
  return {
    font,
    settings,
    width,
    height,
    blocks,
    placements,
    ground: ground.filter((part) => part.width > 0 && part.height > 0),
    isCut,
    shrink,
  };
}
