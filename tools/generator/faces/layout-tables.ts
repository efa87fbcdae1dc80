// A font's GSUB, GPOS and GDEF as fontkit reads them. Its own types leave these tables out.

import { onDemand } from "../../../src/node/modules.js";

export interface LazyList<T> {
  toArray(): T[];
}

export interface Coverage {
  readonly glyphs?: number[];
  readonly rangeRecords?: { start: number; end: number }[];
}

interface LayoutTable {
  readonly lookupList: LazyList<{ subTables: unknown[] }>;
}

interface LayoutTables {
  readonly GSUB?: LayoutTable;
}

const fontkit = onDemand<{ create(bytes: Buffer): LayoutTables }>("fontkit");

export function openLayoutTables(sfnt: Buffer): LayoutTables {
  return fontkit().create(sfnt);
}

/** Gives the glyphs in the order of their coverage indices. */
export function coveredGlyphs({ glyphs, rangeRecords = [] }: Coverage): number[] {
  return (
    glyphs ??
    rangeRecords.flatMap(({ start, end }) => Array.from({ length: end - start + 1 }, (_, at) => start + at))
  );
}
