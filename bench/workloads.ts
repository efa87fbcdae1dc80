// The texts that both sides of the comparison are given: English lines, of which none recurs within a workload.

import { colorize } from "../src/core/helpers.js";
import type { Style } from "../src/core/style/style.js";
import type { Table } from "../src/core/table/table.js";
import { proseOf } from "../test/support/long-texts.js";

export interface Workload {
  readonly name: string;
  readonly texts: readonly (string | Table)[];
  readonly width: number;
  /** The texture is this many lines tall. */
  readonly lines: number;
  readonly style: Style;
  /** How many texts to draw between two looks at the clock. */
  readonly batch: number;
}

const TEXTS = 1000;
/** No glyph is clipped where each column has this many pixels. */
const COLUMN_WIDTH = 10;

let seed = 1;
function random(below: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % below;
}

const word = (length: number, first: number, letters: number): string =>
  String.fromCodePoint(...Array.from({ length }, () => first + random(letters)));

const ENGLISH = proseOf("eng").match(/[a-z]+/gi) ?? [];

function line(length: number): string {
  let text = ENGLISH[random(ENGLISH.length)];
  while (text.length < length) text += ` ${ENGLISH[random(ENGLISH.length)]}`;
  return text.slice(0, length);
}

const lines = (count: number, length: number): string =>
  Array.from({ length: count }, () => line(length)).join("\n");
const sign = (): string => lines(3, 15);
const board = (): string => lines(20, 40);

function workload(name: string, text: () => string, style: Style = {}, [columns, rows] = [15, 3]): Workload {
  const texts = Array.from({ length: TEXTS }, text);
  return {
    name,
    texts,
    width: COLUMN_WIDTH * columns,
    lines: rows,
    style: { lines: rows, color: "#ff0000", ...style },
    batch: rows > 5 ? 5 : 50,
  };
}

export const WORKLOADS = [
  workload("Plain sign", sign),
  workload("With three stand-ins", () =>
    ["ǎ", "ǐ", "ǒ"].map((letter) => line(7) + letter + line(7)).join("\n"),
  ),
  workload("Wrapped", () => line(45), { wrap: true }),
  workload(
    "One colour span",
    () => `${line(15)}\n${line(5)}${colorize("navy", line(5))}${line(5)}\n${line(15)}`,
  ),
  workload("Shadow", sign, { shadow: "#000" }),
  workload("Outline, as `[combine`", sign, { outline: "#000" }),
  workload(
    "Two Hebrew words",
    () => `${line(15)}\n${line(2)} ${word(4, 0x5d0, 27)} ${word(4, 0x5d0, 27)} ${line(2)}\n${line(15)}`,
  ),
  workload("85 characters, `wrap` and `fit`", () => line(85), { wrap: true, fit: true }),
  workload("Board", board, {}, [40, 20]),
  workload("Sign, inline", sign, { inline: true }),
  workload("Outline, inline", sign, { outline: "#000", inline: true }),
  workload("Board, inline", board, { inline: true }, [40, 20]),
];

const timetables = Array.from({ length: TEXTS / 5 }, () =>
  Array.from({ length: 8 }, () => [`${random(24)}:${10 + random(50)}`, line(10), `${random(60)} min`]),
);
const columns = [
  { halign: "left" },
  { halign: "left", grow: true },
  { halign: "right", color: "gold" },
] as const;
const wrapped = workload("The same words, wrapped", () => "", { wrap: true }, [32, 9]);

const table = {
  ...wrapped,
  name: "Table",
  style: { color: "#ff0000" },
  texts: timetables.map((rows) => ({ columns, rows })),
};

/** The words of a table of 8 rows and 3 columns, that table, and the same with too little width. Stock font_api takes no table. */
export const TABLE_WORKLOADS: Workload[] = [
  { ...wrapped, texts: timetables.map((rows) => rows.flat().join(" ")) },
  table,
  { ...table, width: 130 },
];
