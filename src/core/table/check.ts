// From whatever a caller passed as a table to a copy that the layout can trust. Each complaint names the row and the column.

import {
  MAX_CELL_SCALE,
  MAX_SIDE,
  MAX_TABLE_COLUMNS,
  MAX_TABLE_IMAGES,
  MAX_TABLE_ROWS,
  MAX_TEXTURE_BYTES,
} from "../base/limits.js";
import { type Complain, describe, isWithin } from "../base/problems.js";
import { checkNumber, type Style, STYLE_KEYS, VALIGNS } from "../style/style.js";
import type { CheckedCell, CheckedTable, Table, TableColumn } from "./table.js";

/** Gives the value to keep, or nothing for a bad one. */
type Check = (this: void, key: string, value: unknown, complain: Complain) => unknown;
type Fields = Record<string, unknown>;

/** Lua writes a number with so many digits, and JavaScript writes one from this size on with an exponent. */
const DIGITS = 14;
const LARGEST = 1e20;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Writes a number alike in both languages, so that 0.1 + 0.2 is 0.3. */
function numeral(value: number): string {
  const decimals = Math.max(1, DIGITS - Math.floor(Math.abs(value)).toFixed(0).length);
  let digits = Math.abs(value).toFixed(decimals);
  while (digits.endsWith("0")) digits = digits.slice(0, -1);
  if (digits.endsWith(".")) digits = digits.slice(0, -1);
  return value < 0 && digits !== "0" ? `-${digits}` : digits;
}

const checkText: Check = (key, value, complain) => {
  if (typeof value === "string") return value;
  if (isWithin(value, -LARGEST, LARGEST)) return numeral(value);
  complain("BAD_TEXT", `${key} must be a string or a number, not ${describe(value)}.`);
  return undefined;
};

/** An item without an inventory image has "" for one. */
const checkImage: Check = (key, value, complain) => {
  if (typeof value === "string" && value.length <= MAX_TEXTURE_BYTES) return value === "" ? undefined : value;
  complain(
    "BAD_TEXT",
    `${key} must be a texture string of at most ${MAX_TEXTURE_BYTES} bytes, not ${describe(value)}.`,
  );
  return undefined;
};

const checkPixels: Check = (key, value, complain) => checkNumber(key, value, 0, MAX_SIDE, complain);
const checkColor: Check = (key, value, complain) => STYLE_KEYS.color.check(key, value, complain)?.text;

function countCheck(most: number): Check {
  return (key, value, complain) => {
    if (isWithin(value, 1, most) && value % 1 === 0) return value;
    complain("BAD_STYLE", `${key} must be a whole number from 1 to ${most}, not ${describe(value)}.`);
    return undefined;
  };
}

const keep: Check = (_, value) => value;
const checkScale = countCheck(MAX_CELL_SCALE);
const STYLE_CHECKS: [string, Check][] = [
  ["halign", STYLE_KEYS.halign.check],
  ["valign", STYLE_KEYS.valign.check],
  ["color", checkColor],
  ["fill", checkColor],
  ["wrap", STYLE_KEYS.wrap.check],
  ["scale", checkScale],
  ["direction", STYLE_KEYS.direction.check],
];
const CELL_CHECKS: [string, Check][] = [
  ["text", checkText],
  ["image", checkImage],
  ["span", countCheck(MAX_TABLE_COLUMNS)],
  ...STYLE_CHECKS,
];
const COLUMN_CHECKS: [string, Check][] = [
  ["width", checkPixels],
  ["grow", STYLE_KEYS.wrap.check],
  ...STYLE_CHECKS,
];
const TABLE_CHECKS: [string, Check][] = [
  ["rows", keep],
  ["columns", keep],
  ["gap", checkPixels],
  ["direction", STYLE_KEYS.direction.check],
];

/** Copies the known keys. As in `color = isLate and "red"`, false stands for an absent value of any key but `wrap`. */
function checkFields(given: unknown, checks: readonly [string, Check][], complain: Complain): Fields {
  const fields: Fields = {};
  if (!isObject(given)) return fields;
  for (const [key, check] of checks) {
    const value = given[key];
    if (value !== undefined && value !== null && (value !== false || key === "wrap"))
      fields[key] = check(key, value, complain);
  }
  for (const key in given) {
    if (fields[key] === given[key] || checks.some((each) => each[0] === key)) continue;
    const known = checks.map((each) => each[0]).join(", ");
    complain("BAD_TEXT", `the key ${describe(key)} is unknown. The keys are ${known}.`);
  }
  return fields;
}

/** Gives how many items of a list are read. A list in Lua may have holes, so its own length says nothing. */
function checkLength(list: unknown, items: string, most: number, complain: Complain): number {
  const all = list as readonly unknown[];
  let length = isObject(list) ? most + 1 : 0;
  while (length > 0 && all[length - 1] === undefined) length--;
  if (!isObject(list) || (length === 0 && !Array.isArray(list)))
    complain("BAD_TEXT", `the ${items} must be a list, not ${describe(list)}.`);
  else if (length > most || all.length > most)
    complain("LIMIT", `there are more ${items} than the limit of ${most}. Make several tables.`);
  return Math.min(length, most);
}

function checkCell(given: unknown, complain: Complain): CheckedCell {
  if (given === undefined || given === null || given === false) return {};
  if (typeof given === "string" || typeof given === "number")
    return { text: checkText("a cell", given, complain) as string | undefined };
  if (!isObject(given) || given.rows !== undefined || (given as unknown as unknown[])[0] !== undefined) {
    const found = isObject(given) ? "a list or a table" : describe(given);
    complain("BAD_TEXT", `a cell must be a string, a number, or an object with text or image, not ${found}.`);
    return {};
  }
  const cell: CheckedCell = checkFields(given, CELL_CHECKS, complain);
  if (cell.text === undefined || cell.image === undefined) return cell;
  complain("BAD_TEXT", "a cell has text or an image, not both. Give each a cell of its own.");
  cell.image = undefined;
  return cell;
}

/** The columns take the style's `valign` and `scale`, since a checked style does not say whether it had them. */
export function checkTable(given: object, style: Style, complainOfTable: Complain): CheckedTable {
  // The row and the column that are being read, counted from 1.
  let row = 0;
  let column = 0;
  const complain: Complain = (code, message) => {
    const place = `${row > 0 ? `, row ${row}` : ""}${column > 0 ? `, column ${column}` : ""}`;
    complainOfTable(code, `In a table${place}: ${message}`);
  };
  const table = checkFields(given, TABLE_CHECKS, complain) as Partial<Table>;
  const { rows: givenRows, columns: givenColumns = [] } = table;
  const scale = checkFields({ scale: style.scale }, STYLE_CHECKS, complain).scale as number | undefined;
  const rowCount = checkLength(givenRows, "rows", MAX_TABLE_ROWS, complain);
  let columnCount = checkLength(givenColumns, "columns", MAX_TABLE_COLUMNS, complain);

  const rows: CheckedCell[][] = [];
  let images = 0;
  for (row = 1; row <= Math.max(1, rowCount); row++) {
    column = 0;
    const givenCells = (rowCount > 0 ? givenRows?.[row - 1] : undefined) ?? [];
    const count = checkLength(givenCells, "cells", MAX_TABLE_COLUMNS, complain);
    const cells: CheckedCell[] = [];
    for (column = 1; cells.length < count && column <= MAX_TABLE_COLUMNS;) {
      const cell = checkCell(givenCells[cells.length], complain);
      if (cell.image !== undefined && ++images > MAX_TABLE_IMAGES) {
        complain(
          "LIMIT",
          `there are more images than the limit of ${MAX_TABLE_IMAGES}. Make several tables.`,
        );
        cell.image = undefined;
      }
      cells.push(cell);
      columnCount = Math.max(columnCount, column);
      column += cell.span ?? 1;
    }
    if (cells.length < count) complain("LIMIT", `the spans pass the limit of ${MAX_TABLE_COLUMNS} columns.`);
    rows.push(cells);
  }

  row = 0;
  const columns: TableColumn[] = [];
  for (column = 1; column <= columnCount; column++) {
    const each: unknown = isObject(givenColumns) ? givenColumns[column - 1] : undefined;
    if (!isObject(each ?? {})) complain("BAD_TEXT", `a column must be an object, not ${describe(each)}.`);
    const checked: TableColumn = checkFields(each, COLUMN_CHECKS, complain);
    checked.valign ??= VALIGNS.find((valign) => valign === style.valign);
    checked.scale ??= scale;
    columns.push(checked);
  }
  return { columns, rows, gap: table.gap, direction: table.direction };
}
