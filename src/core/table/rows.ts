// Gives each cell of a table its box, for one size of the room. The cells of a row share a baseline.

import { AMPLE, type Area, type Size } from "../layout/place.js";
import type { VAlign } from "../style/style.js";
import { type Cell, type Content, contentWithin } from "./cells.js";
import { columnWidths, type Grid, sum } from "./widths.js";

/** It is counted from the table's corner, with the first column on the left. */
export interface CellBox extends Area {
  readonly cell: Cell;
  readonly content: Content;
  /** How far the content lies below the top of the box. */
  readonly drop: number;
}

export interface Rows extends Size {
  readonly boxes: readonly CellBox[];
  readonly gap: number;
  /** How many cells have lost text, and how many rows did not fit. */
  readonly cuts: number;
}

/** The share of the spare height that lies above. */
export const shareAbove = (valign: VAlign): number => (valign === "top" ? 0 : valign === "bottom" ? 1 : 0.5);

function rowBoxes(row: readonly Cell[], widths: number[], gap: number, room: Area, least: number): CellBox[] {
  const cellWidths = row.map(
    (cell) => sum(widths, cell.column, cell.column + cell.span) + gap * (cell.span - 1),
  );
  const contents = row.map((cell, at) => contentWithin(cell, cellWidths[at], room.height));
  let baseline = 0;
  for (const { ascent } of contents) baseline = Math.max(baseline, ascent);
  let height = least;
  let firstBottom = least;
  for (const content of contents) {
    height = Math.max(height, baseline - content.ascent + content.height);
    firstBottom = Math.max(firstBottom, baseline - content.ascent + content.height - content.laterLines);
  }
  const boxes: CellBox[] = [];
  for (let at = 0, x = 0; at < row.length; x += cellWidths[at] + gap, at++) {
    const content = contents[at];
    const spare = Math.max(0, height - firstBottom - content.laterLines);
    const drop = baseline - content.ascent + Math.floor(shareAbove(row[at].valign) * spare);
    boxes.push({ x, y: room.y, width: cellWidths[at], height, cell: row[at], content, drop });
  }
  return boxes;
}

/** Keeps the rows that fit whole, and always the first. Either side of the room may be infinite. */
export function layoutRows(grid: Grid, room: Size): Rows {
  const { columns, rows, rowGap, lineHeight } = grid;
  const gaps = Math.max(0, columns.length - 1);
  const gap = gaps === 0 ? 0 : Math.min(grid.gap, Math.floor(room.width / gaps));
  const widths = columnWidths(grid, room.width - gap * gaps);
  const width = sum(widths) + gap * gaps;
  const boxes: CellBox[] = [];
  let height = 0;
  let cuts = 0;
  for (let at = 0; at < rows.length; at++) {
    const y = at === 0 ? 0 : height + rowGap;
    const row = rowBoxes(
      rows[at],
      widths,
      gap,
      { x: 0, y, width, height: Math.min(AMPLE, room.height - y) },
      lineHeight,
    );
    const bottom = y + (row.length > 0 ? row[0].height : lineHeight);
    if (bottom > room.height) cuts++;
    if (bottom > room.height && at > 0) break;
    height = bottom;
    for (const box of row) {
      boxes.push(box);
      if (box.content.block?.cut === true) cuts++;
    }
  }
  return { width, height, boxes, gap, cuts };
}
