// Shares the width of a table among its columns, in whole pixels.

import type { Cell } from "./cells.js";
import type { TableColumn } from "./table.js";

/** A table's cells, with the distances between them. */
export interface Grid {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly Cell[])[];
  readonly gap: number;
  readonly rowGap: number;
  readonly lineHeight: number;
}

export function sum(values: readonly number[], start = 0, end = values.length): number {
  let total = 0;
  for (let at = start; at < end; at++) total += values[at];
  return total;
}

/** Gives the largest whole number such that the values add up to at most `total`, if each is cut down to that number. */
export function capFor(values: readonly number[], total: number): number {
  const sorted = values.slice().sort((one, other) => one - other);
  for (let at = 0; at < sorted.length; total -= sorted[at], at++)
    if (sorted[at] * (sorted.length - at) > total) return Math.floor(total / (sorted.length - at));
  return Infinity;
}

function addEvenly(widths: number[], chosen: readonly number[], pixels: number): void {
  chosen.forEach((column, at) => (widths[column] += Math.floor((pixels + at) / chosen.length)));
}

/** `room` is without the gaps. Where it is infinite, no column grows. */
export function columnWidths({ columns, rows, gap, lineHeight }: Grid, room: number): number[] {
  const widths = columns.map((column) => Math.ceil(column.width ?? 0));
  const spanning: Cell[] = [];
  for (const row of rows)
    for (const cell of row) {
      if (cell.span > 1) spanning.push(cell);
      else if (columns[cell.column].width === undefined)
        widths[cell.column] = Math.max(widths[cell.column], cell.whole.width);
    }
  const all = columns.map((_, at) => at);
  const growing = all.filter((at) => columns[at].grow === true);
  const flexible = all.filter((at) => columns[at].grow === true || columns[at].width === undefined);

  // The widest columns give way first, and keep room for an ellipsis for as long as others can give.
  for (const chosen of [growing, flexible, all]) {
    const excess = sum(widths) - room;
    if (excess <= 0) break;
    const own = chosen.map((at) => widths[at]);
    const cap = Math.max(chosen === all ? 0 : lineHeight, capFor(own, sum(own) - excess));
    for (const at of chosen) widths[at] = Math.min(widths[at], cap);
  }

  for (const { column, span, whole } of spanning) {
    const lack = whole.width - sum(widths, column, column + span) - gap * (span - 1);
    const within = flexible.filter((at) => at >= column && at < column + span);
    const first = within.filter((at) => columns[at].grow === true);
    if (lack > 0) addEvenly(widths, first.length > 0 ? first : within, Math.min(lack, room - sum(widths)));
  }
  if (room < Infinity) addEvenly(widths, growing, room - sum(widths));
  return widths;
}
