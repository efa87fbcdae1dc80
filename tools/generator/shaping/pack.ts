// Packs a subset of a face's tables into the form that the core reads, with glyphs and lookups numbered anew.

import { GLYPH_CLASSES, GlyphClass, type PackedTables, SUBPIXELS } from "../../../src/core/font/tables.js";
import { isMark } from "../characters/sets.js";
import { packSigned } from "../packing.js";
import type { Glyphs, Item, SourceLookup } from "./lookups.js";
import type { Subset } from "./subset.js";

export interface ShapedGlyphEntry {
  /** The code point of its image, or -1. */
  readonly image: number;
  /** In pixels, with their fractions. */
  readonly advance: number;
}

function runsOfSet(members: readonly number[]): number[] {
  const runs: number[] = [];
  members.forEach((glyph, at) => {
    if (at > 0 && glyph === members[at - 1] + 1) runs[runs.length - 1]++;
    else runs.push(glyph - (at > 0 ? members[at - 1] + 1 : 0), 1);
  });
  return runs;
}

export function packTables(subset: Subset, entries: ReadonlyMap<number, ShapedGlyphEntry>): PackedTables {
  const ascending = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);
  const numbered = (numbers: Iterable<number>): Map<number, number> =>
    new Map(ascending(numbers).map((number, at) => [number, at]));
  const glyphs = numbered(subset.glyphs.keys());
  const isLive = (row: Glyphs): boolean => row.some((glyph) => glyphs.has(glyph));
  const live = new Map(
    Array.from(subset.lookups, ([index, { rules }]) => [
      index,
      rules.filter(({ first, needs = [] }) => isLive(first) && needs.every(isLive)),
    ]),
  );
  const lookups = numbered([...live].filter(([, rules]) => rules.length > 0).map(([index]) => index));

  const sets = new Map<string, number>();
  const setOf = (row: Glyphs): number => {
    const packed = packSigned(runsOfSet(ascending(new Set(row.flatMap((glyph) => glyphs.get(glyph) ?? [])))));
    if (!sets.has(packed)) sets.set(packed, -1 - sets.size);
    return sets.get(packed) as number;
  };
  const matchers = new Map<Glyphs, number>();
  const matcherOf = (row: Glyphs): number => {
    if (row.length === 1 && glyphs.has(row[0])) return glyphs.get(row[0]) as number;
    if (!matchers.has(row)) matchers.set(row, setOf(row));
    return matchers.get(row) as number;
  };
  const numberOf = (item: Item): number =>
    typeof item === "number" ? item : "lookup" in item ? (lookups.get(item.lookup) ?? -1) : matcherOf(item);
  const packedLookups = Array.from(lookups.keys(), (index) => {
    const { action, flags, onlyMarks } = subset.lookups.get(index) as SourceLookup;
    const rules = (live.get(index) ?? []).flatMap(({ first, items }) => [
      matcherOf(first),
      items.length,
      ...items.map(numberOf),
    ]);
    return packSigned([action, flags, onlyMarks === undefined ? 0 : setOf(onlyMarks), ...rules]);
  });

  const marks = new Set([...subset.characters].filter(([code]) => isMark(code)).map(([, glyph]) => glyph));
  const classOf = (glyph: number): GlyphClass => {
    if (subset.classes.size === 0) return marks.has(glyph) ? GlyphClass.Mark : GlyphClass.None;
    return GLYPH_CLASSES[subset.classes.get(glyph) ?? 0] ?? GlyphClass.Other;
  };
  const scripts = Array.from(subset.scripts, ([{ tags }, { tag, features }]) => {
    const kept = Object.entries(features).map(
      ([feature, indices]) => [feature, indices.flatMap((index) => lookups.get(index) ?? [])] as const,
    );
    return [
      tags[0],
      { tag, features: Object.fromEntries(kept.filter(([, indices]) => indices.length > 0)) },
    ] as const;
  });
  return {
    scripts: Object.fromEntries(scripts),
    glyphs: packSigned(
      [...glyphs.keys()].flatMap((glyph) => [
        entries.get(glyph)?.image ?? -1,
        Math.round((entries.get(glyph)?.advance ?? 0) * SUBPIXELS),
        classOf(glyph),
      ]),
    ),
    characters: packSigned(
      [...subset.characters].flatMap(([code, glyph]) => [code, glyphs.get(glyph) as number]),
    ),
    sets: [...sets.keys()],
    lookups: packedLookups,
  };
}
