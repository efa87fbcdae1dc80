// A table of cells, as a caller gives it in the place of a text.

import type { HAlign, VAlign } from "../style/style.js";
import type { Direction } from "../unicode/classes.js";

/** Each of these comes from the cell, else from its column, else from the style. */
interface CellStyle {
  halign?: HAlign;
  /** Where a cell stands beside one with more lines. Without it, their first lines share a baseline. */
  valign?: VAlign;
  color?: string;
  /** A colour behind the cell. */
  fill?: string;
  /** Breaks a text that is too wide. Otherwise it ends with "…". */
  wrap?: boolean;
  /** How many times as large it is drawn: 1, 2, 3 or 4. */
  scale?: number;
  /** Default "auto", whatever the style says. */
  direction?: Direction;
}

export interface TableColumn extends CellStyle {
  /** In pixels. By default the column is as wide as its widest cell. */
  width?: number;
  /** Takes a share of the width that is left over, and gives way first where there is too little. */
  grow?: boolean;
}

export interface TableCell extends CellStyle {
  text?: string | number;
  /** Any texture string. It is drawn as a square of the line's height. */
  image?: string;
  /** How many columns the cell takes. */
  span?: number;
}

export interface Table {
  columns?: readonly TableColumn[];
  rows: readonly (readonly (string | number | TableCell | null | undefined)[])[];
  /** The pixels between two columns. The default is the width of two spaces. */
  gap?: number;
  /** "rtl" puts the first column on the right. The default is the style's. */
  direction?: Direction;
}

export interface CheckedCell extends TableCell {
  text?: string;
}

/** A copy of a table without its bad values. It has every column, and at least one row. */
export interface CheckedTable extends Table {
  columns: readonly TableColumn[];
  rows: readonly (readonly CheckedCell[])[];
}

/** Gives the texts of all cells, row by row. A cell without one gives "". */
export function textsOf({ rows }: CheckedTable): string[] {
  return rows.flatMap((row) => row.map((cell) => cell.text ?? ""));
}
