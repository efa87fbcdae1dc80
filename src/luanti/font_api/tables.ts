// From a mod's table of cells to a copy that is within the game's limit on text.

import { MAX_GAME_TEXT } from "../../core/base/limits.js";
import type { Style } from "../../core/style/style.js";
import { checkTable } from "../../core/table/check.js";
import { type CheckedTable, textsOf } from "../../core/table/table.js";
import { capFor, sum } from "../../core/table/widths.js";
import { fromCodePoints, toCodePoints } from "../platform.js";
import { TEXT_IS_CUT, warn } from "./log.js";
import { MOST_TEXT_BYTES } from "./values.js";

export const isTable = (text: unknown): text is object =>
  type(text) === "table" && (text as ModTable).rows !== undefined;

/** Gives a table with the same cells, whose texts are these. */
export function withTexts(table: CheckedTable, texts: readonly string[]): CheckedTable {
  let at = 0;
  return { ...table, rows: table.rows.map((row) => row.map((cell) => ({ ...cell, text: texts[at++] }))) };
}

/** The longest cells are cut first, so that one endless name takes nothing from the others. */
function bounded(table: CheckedTable): CheckedTable {
  const texts = textsOf(table);
  const bytes = texts.map((text) => text.length);
  if (sum(bytes) <= MAX_GAME_TEXT) return table;
  const mostBytes = Math.min(MOST_TEXT_BYTES, capFor(bytes, MOST_TEXT_BYTES));
  const codes = texts.map((text) => toCodePoints(string.sub(text, 1, mostBytes)));
  const most = capFor(
    codes.map((each) => each.length),
    MAX_GAME_TEXT,
  );
  if (most === Infinity && sum(bytes) <= MOST_TEXT_BYTES) return table;
  warn(TEXT_IS_CUT);
  return withTexts(
    table,
    codes.map((each) => fromCodePoints(each.slice(0, Math.min(most, each.length)))),
  );
}

/** A slip in a mod's loop is in every row, so only a table's first problem is logged. */
export function toTable(given: object, style: Style): CheckedTable {
  let hasWarned = false;
  const table = checkTable(given, style, (_, message) => {
    if (!hasWarned) warn(message);
    hasWarned = true;
  });
  return bounded(table);
}
