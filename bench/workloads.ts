// The font and the texts that every side of the comparison is given.

import type { FontDefinition, Style } from "../src/core/index.js";

export interface Workload {
  readonly name: string;
  readonly texts: string[];
  readonly width: number;
  readonly height: number;
  readonly style: Style;
  /** How many texts to draw between two looks at the clock. */
  readonly batch: number;
}

const widths = Object.fromEntries(Array.from({ length: 95 }, (_, at) => [32 + at, 5 + (at % 5)]));
export const FONT: FontDefinition = { name: "bench", height: 12, widths: { ...widths, 0: 8 } };

let seed = 1;
function random(below: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % below;
}

function workload(name: string, lines: number, columns: number, batch: number): Workload {
  const line = (): string =>
    Array.from({ length: columns }, () =>
      random(6) === 0 ? " " : String.fromCharCode(97 + random(26)),
    ).join("");
  const texts = Array.from({ length: 500 }, () => Array.from({ length: lines }, line).join("\n"));
  // Wide enough that no glyph is clipped, so both sides write the same string.
  return { name, texts, width: 10 * columns, height: 12 * lines, style: { lines, color: "#ff0000" }, batch };
}

export const WORKLOADS = [workload("sign", 3, 15, 100), workload("board", 20, 40, 5)];
