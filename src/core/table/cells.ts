// Lays out each cell of a table by the code that lays out a text, and says how much room it takes.

import { mayPause } from "../base/pause.js";
import { layoutLines, readText } from "../layout/block.js";
import type { CheckedDisplay } from "../layout/checked.js";
import { shiftInkInside } from "../layout/edges.js";
import { leastSizeOf, widthForLine } from "../layout/least-size.js";
import { AMPLE, type Block, NO_SHIFT, type Size } from "../layout/place.js";
import { boxOf } from "../layout/stack.js";
import type { MeasuredText } from "../layout/wrap.js";
import { toCodePoints } from "../base/platform.js";
import { type Color, parseColor } from "../style/color.js";
import type { HAlign, Settings, VAlign } from "../style/style.js";
import type { Direction } from "../unicode/classes.js";
import type { CheckedCell, CheckedTable, TableColumn } from "./table.js";

/** What a cell shows. Its lengths have the cell's scale in them, and those of its block do not. */
export interface Content extends Size {
  /** From its top to its first baseline. */
  readonly ascent: number;
  /** The height that its lines after the first add. */
  readonly laterLines: number;
  readonly block?: Block;
}

export interface Cell {
  readonly column: number;
  readonly span: number;
  readonly scale: number;
  readonly halign: HAlign;
  readonly valign: VAlign;
  readonly fill?: Color;
  readonly image?: string;
  readonly text?: MeasuredText;
  /** What it shows where it has all the room that it needs. */
  readonly whole: Content;
}

const EMPTY: Content = { width: 0, height: 0, ascent: 0, laterLines: 0 };
const AMPLE_SIZE: Size = { width: AMPLE, height: AMPLE };

/** In a table that has a direction, all cells start at the same side. */
export function sideOf(halign: HAlign, direction: Direction): HAlign {
  if (direction === "auto" || (halign !== "start" && halign !== "end")) return halign;
  return (halign === "start") === (direction === "ltr") ? "left" : "right";
}

/** The table has the padding, the outline and the shadow, so that they make no row taller than another. */
function cellSettings(settings: Settings): Settings {
  const own = {
    ...settings,
    valign: "top" as const,
    direction: "auto" as const,
    padding: 0,
    lines: Infinity,
    fit: false,
    ellipsis: true,
  };
  own.outline = undefined;
  own.shadow = undefined;
  return own;
}

function mayOverhang({ stack, settings }: Block): boolean {
  for (const { clusters } of stack.lines)
    if (
      clusters.some(
        (each) => each.glyph.overhangs || each.attached !== undefined || each.usesFallback === true,
      )
    )
      return true;
  return settings.letterSpacing < 0;
}

/** Lays a text out within a room, and takes off what it leaves unused. Ink is measured only where it may leave its line. */
function contentOf(text: MeasuredText, scale: number, room: Size): Content {
  const loose = layoutLines(text, room);
  const { font, settings, stack, cut, hasSpans } = loose;
  let block: Block;
  if (mayOverhang(loose)) {
    const { width, height } = leastSizeOf(loose, {});
    block = shiftInkInside({ ...loose, width: Math.min(width, room.width), height, shift: NO_SHIFT }).block;
  } else {
    let width = 0;
    for (let at = 0; at < stack.lines.length; at++)
      width = Math.max(width, Math.ceil(widthForLine(stack, at)));
    block = {
      font,
      settings,
      stack,
      cut,
      hasSpans,
      width: Math.min(width, room.width),
      height: Math.ceil(stack.height),
      shift: NO_SHIFT,
    };
  }
  const first = boxOf(font, stack, 0);
  mayPause();
  return {
    width: scale * block.width,
    height: scale * block.height,
    ascent: scale * (block.shift.y + first.drop + Math.ceil(font.ascent())),
    laterLines: scale * (stack.height - first.height),
    block,
  };
}

/** Gives what a cell shows within so many pixels. A text that needs more is wrapped, or ends with "…". */
export function contentWithin({ text, scale, whole }: Cell, width: number, height: number): Content {
  if (text === undefined || (whole.width <= width && whole.height <= height)) return whole;
  return contentOf(text, scale, { width: Math.floor(width / scale), height: Math.floor(height / scale) });
}

/** An image is as wide as makes it square on the display, once that has undone as much of its squeeze as it may. */
function imageContent({ font, aspectRatio = 1, squeeze }: CheckedDisplay, scale: number): Content {
  const ratio = squeeze !== undefined && font.isBuilt ? Math.max(aspectRatio, 1 / font.stretch) : aspectRatio;
  const height = scale * Math.ceil(font.lineHeight());
  return {
    width: Math.ceil(height / ratio),
    height,
    ascent: scale * Math.ceil(font.ascent()),
    laterLines: 0,
  };
}

/** Gives the cells of the first `count` rows. A short row is filled up with empty cells. */
export function measureCells(table: CheckedTable, display: CheckedDisplay, count: number): Cell[][] {
  const { font, settings, complain } = display;
  const { columns, direction = settings.direction } = table;
  const withStyle = (base: CheckedDisplay, own: TableColumn | CheckedCell): CheckedDisplay => {
    const { halign, color, wrap } = base.settings;
    const merged = {
      ...base.settings,
      halign: sideOf(own.halign ?? halign, direction),
      color: parseColor(own.color) ?? color,
      wrap: own.wrap ?? wrap,
      direction: own.direction ?? base.settings.direction,
    };
    return { font, settings: merged, complain, width: AMPLE, height: AMPLE };
  };
  const base = { font, settings: cellSettings(settings), complain, width: AMPLE, height: AMPLE };
  const columnDisplays = columns.map((column) => withStyle(base, column));

  function measureCell(cell: CheckedCell, column: number): Cell {
    const { text: typed = "", image, halign, color, wrap } = cell;
    const hasStyle = (halign ?? color ?? wrap ?? cell.direction) !== undefined;
    const own = hasStyle ? withStyle(columnDisplays[column], cell) : columnDisplays[column];
    const scale = cell.scale ?? columns[column].scale ?? 1;
    const text = typed === "" ? undefined : readText(toCodePoints(typed), own, AMPLE_SIZE);
    let whole = image === undefined ? EMPTY : imageContent(display, scale);
    if (text !== undefined) whole = contentOf(text, scale, AMPLE_SIZE);
    return {
      column,
      span: Math.min(cell.span ?? 1, columns.length - column),
      scale,
      halign: own.settings.halign,
      valign: cell.valign ?? columns[column].valign ?? "top",
      fill: parseColor(cell.fill ?? columns[column].fill),
      image,
      text,
      whole,
    };
  }

  return table.rows.slice(0, count).map((row) => {
    const cells: Cell[] = [];
    for (let column = 0; column < columns.length; column += cells[cells.length - 1].span)
      cells.push(measureCell(row[cells.length] ?? {}, column));
    return cells;
  });
}
