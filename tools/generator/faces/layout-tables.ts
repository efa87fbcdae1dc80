// A font's GSUB, GPOS and GDEF as fontkit reads them. Its own types leave these tables out.

import { onDemand } from "../../../src/portable/host.js";

export interface LazyList<T> {
  readonly length: number;
  get(index: number): T | undefined;
  toArray(): T[];
}

interface Coverage {
  readonly glyphs?: number[];
  readonly rangeRecords?: { start: number; end: number }[];
}

export interface ClassDef {
  readonly startGlyph?: number;
  readonly classValueArray?: number[];
  readonly classRangeRecord?: { start: number; end: number; class: number }[];
}

export interface Anchor {
  readonly xCoordinate: number;
  readonly yCoordinate: number;
}

export type Value = Partial<Record<"xPlacement" | "yPlacement" | "xAdvance", number>>;
export type Pair = Partial<Record<"value1" | "value2", Value>>;

export interface ContextRule extends Partial<
  Record<"backtrack" | "input" | "classes" | "lookahead", number[]>
> {
  readonly lookupRecords: { sequenceIndex: number; lookupListIndex: number }[];
}

/** The fields of all the kinds of subtable. Each kind has a few of them. */
export type Subtable = Partial<
  Record<"version" | "lookupType" | "deltaGlyphID" | "classCount" | "class1Count", number> &
    Record<
      "coverage" | "markCoverage" | "mark1Coverage" | "baseCoverage" | "ligatureCoverage" | "mark2Coverage",
      Coverage
    > &
    Record<"coverages" | "backtrackCoverage" | "inputCoverage" | "lookaheadCoverage", Coverage[]> &
    Record<
      "classDef" | "classDef1" | "classDef2" | "backtrackClassDef" | "inputClassDef" | "lookaheadClassDef",
      ClassDef | null
    > &
    Record<"ruleSets" | "chainRuleSets" | "classSet" | "chainClassSet", (ContextRule[] | null)[]> &
    Record<"sequences" | "alternateSet", LazyList<number[]>> &
    Record<"markArray" | "mark1Array", { class: number; markAnchor: Anchor | null }[]> &
    Record<"baseArray" | "mark2Array", (Anchor | null)[][]> & {
      extension: Subtable;
      substitute: LazyList<number>;
      ligatureSets: LazyList<{ glyph: number; components: number[] }[]>;
      lookupRecords: ContextRule["lookupRecords"];
      value: Value;
      values: LazyList<Value>;
      valueFormat2: Record<string, boolean>;
      pairSets: LazyList<(Pair & { secondGlyph: number })[]>;
      classRecords: LazyList<LazyList<Pair>>;
      entryExitRecords: Record<"entryAnchor" | "exitAnchor", Anchor | null>[];
      ligatureArray: ((Anchor | null)[][] | null)[];
    }
>;

interface LayoutLookup {
  readonly lookupType: number;
  readonly flags: {
    markAttachmentType: number;
    flags: Record<
      "rightToLeft" | "ignoreBaseGlyphs" | "ignoreLigatures" | "ignoreMarks" | "useMarkFilteringSet",
      boolean
    >;
  };
  readonly markFilteringSet?: number;
  readonly subTables: Subtable[];
}

export interface LayoutTable {
  readonly scriptList:
    { tag: string; script: { defaultLangSys: { featureIndexes: number[] } | null } }[] | null;
  readonly featureList: { tag: string; feature: { lookupListIndexes: number[] } }[] | null;
  readonly lookupList: LazyList<LayoutLookup> | null;
}

export interface LayoutTables {
  readonly numGlyphs: number;
  readonly GSUB?: LayoutTable;
  readonly GPOS?: LayoutTable;
  readonly GDEF?: {
    glyphClassDef: ClassDef | null;
    markAttachClassDef: ClassDef | null;
    markGlyphSetsDef?: { coverage: Coverage[] } | null;
  };
}

const fontkit = onDemand<{ create(bytes: Buffer): LayoutTables }>("fontkit");

export function openLayoutTables(sfnt: Buffer): LayoutTables {
  return fontkit().create(sfnt);
}

const spanOf = ({ start, end }: { start: number; end: number }): number[] =>
  Array.from({ length: end - start + 1 }, (_, at) => start + at);

/** Gives the glyphs in the order of their coverage indices. */
export function coveredGlyphs(coverage: Coverage | undefined): number[] {
  return coverage?.glyphs ?? coverage?.rangeRecords?.flatMap(spanOf) ?? [];
}

export function glyphClasses(definition: ClassDef | null | undefined): Map<number, number> {
  const { startGlyph = 0, classValueArray = [], classRangeRecord = [] } = definition ?? {};
  const listed = classValueArray.map((number, at) => [startGlyph + at, number] as const);
  return new Map([
    ...listed,
    ...classRangeRecord.flatMap((range) => spanOf(range).map((glyph) => [glyph, range.class] as const)),
  ]);
}
