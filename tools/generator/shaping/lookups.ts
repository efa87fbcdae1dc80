// Turns the lookups of GSUB and GPOS into rules of one form: the glyphs that a rule starts at, and what it does.

import { Action } from "../../../src/core/font/tables.js";
import { Role } from "../../../src/core/text/shaping/position.js";
import {
  type Anchor,
  type ClassDef,
  type ContextRule,
  coveredGlyphs,
  glyphClasses,
  type LayoutTables,
  type LazyList,
  type Pair,
  type Subtable,
  type Value,
} from "../faces/layout-tables.js";

/** A rule's glyphs are glyph numbers of the source font here. `Glyphs` is a set of them, of which any will do. */
export type Glyphs = readonly number[];
export type Item = number | Glyphs | { readonly lookup: number };

export interface Rule {
  readonly first: Glyphs;
  /** Plain numbers are stored as they are. */
  readonly items: readonly Item[];
  /** The glyphs that it makes, where it substitutes. */
  readonly makes?: Glyphs;
  /** The rows that must all have a glyph in the font for it to apply. */
  readonly needs?: readonly Glyphs[];
}

export interface SourceLookup {
  readonly action: Action;
  readonly flags: number;
  readonly onlyMarks: Glyphs | undefined;
  readonly rules: readonly Rule[];
}

/** Takes font units to stored lengths. */
type Scale = Record<"x" | "y", (units?: number) => number>;

const listOf = <T>(list: T[] | LazyList<T> | undefined): T[] =>
  Array.isArray(list) ? list : (list?.toArray() ?? []);
const one = (glyph: number): Glyphs => [glyph];

/** Gives the glyphs of each class. Class 0 is all that `everyGlyph` has beside the others. */
function classesOf(definition: ClassDef | null | undefined, everyGlyph: Glyphs): (number: number) => Glyphs {
  const numbers = glyphClasses(definition);
  const classes = new Map<number, number[]>();
  for (const glyph of everyGlyph) {
    const number = numbers.get(glyph) ?? 0;
    if (classes.get(number)?.push(glyph) === undefined) classes.set(number, [glyph]);
  }
  return (number) => classes.get(number) ?? [];
}

function contextRules(table: Subtable, everyGlyph: Glyphs, firstLookup: number): Rule[] {
  const rule = (first: Glyphs, rows: Glyphs[][], records: ContextRule["lookupRecords"]): Rule => ({
    first,
    needs: rows.flat(),
    items: [
      ...rows.flatMap((row) => [row.length, ...row]),
      ...records.flatMap((record) => [
        record.sequenceIndex,
        { lookup: firstLookup + record.lookupListIndex },
      ]),
    ],
  });
  if (table.version === 3) {
    const [before, [first = [], ...input], beyond] = [
      table.backtrackCoverage,
      table.inputCoverage ?? table.coverages,
      table.lookaheadCoverage,
    ].map((row = []) => row.map(coveredGlyphs));
    return [rule(first, [before, input, beyond], table.lookupRecords ?? [])];
  }
  const covered = coveredGlyphs(table.coverage);
  const definitions = [
    table.backtrackClassDef,
    table.inputClassDef ?? table.classDef,
    table.lookaheadClassDef,
  ];
  const readers = definitions.map((definition) =>
    table.version === 1 ? one : classesOf(definition, everyGlyph),
  );
  const sets = table.ruleSets ?? table.chainRuleSets ?? table.classSet ?? table.chainClassSet ?? [];
  return sets.flatMap((rules, at) => {
    const first =
      table.version === 1
        ? covered.slice(at, at + 1)
        : readers[1](at).filter((glyph) => covered.includes(glyph));
    const rowsOf = (each: ContextRule): Glyphs[][] =>
      [each.backtrack, each.input ?? each.classes, each.lookahead].map((row = [], side) =>
        row.map((number) => readers[side](number)),
      );
    return (rules ?? []).map((each) => rule(first, rowsOf(each), each.lookupRecords));
  });
}

function substitutionRules(type: number, table: Subtable): Rule[] {
  const covered = coveredGlyphs(table.coverage);
  if (type === 4) {
    return listOf(table.ligatureSets).flatMap((ligatures, at) =>
      ligatures.map(({ glyph, components }) => ({
        first: covered.slice(at, at + 1),
        items: [glyph, ...components].map(one),
        makes: [glyph],
        needs: components.map(one),
      })),
    );
  }
  const sequences = [
    ...listOf(table.substitute).map(one),
    ...listOf(table.sequences),
    ...listOf(table.alternateSet).map((alternates) => alternates.slice(0, 1)),
  ];
  return covered.map((glyph, at) => {
    const makes =
      table.deltaGlyphID === undefined
        ? (sequences.at(at) ?? [glyph])
        : [(glyph + table.deltaGlyphID) & 0xffff];
    return { first: [glyph], items: makes.map(one), makes };
  });
}

function adjustmentRules(type: number, table: Subtable, everyGlyph: Glyphs, scale: Scale): Rule[] {
  const covered = coveredGlyphs(table.coverage);
  const moves = (value: Value | undefined): number[] => [
    scale.x(value?.xPlacement),
    scale.y(value?.yPlacement),
    scale.x(value?.xAdvance),
  ];
  if (type === 1) {
    const values = listOf(table.values);
    return table.version === 1
      ? [{ first: covered, items: moves(table.value) }]
      : covered.map((glyph, at) => ({ first: [glyph], items: moves(values[at]) }));
  }
  const movesSecond = Object.values(table.valueFormat2 ?? {}).includes(true);
  const pair = (first: Glyphs, second: Glyphs, { value1, value2 }: Pair): Rule => ({
    first,
    needs: [second],
    items: [second, ...moves(value1), ...(movesSecond ? moves(value2) : [])],
  });
  const had = new Set(everyGlyph);
  if (table.version === 1)
    return covered.flatMap((glyph, at) =>
      had.has(glyph)
        ? (table.pairSets?.get(at) ?? []).map((each) => pair([glyph], [each.secondGlyph], each))
        : [],
    );
  const firsts = classesOf(
    table.classDef1,
    covered.filter((glyph) => had.has(glyph)),
  );
  const seconds = classesOf(table.classDef2, everyGlyph);
  const rules = Array.from({ length: table.class1Count ?? 0 }, (_, row) =>
    firsts(row).length === 0
      ? []
      : listOf(table.classRecords?.get(row)).map((each, column) => pair(firsts(row), seconds(column), each)),
  );
  // A pair of classes that moves nothing still ends the search, which one last rule does for all of them.
  return [
    ...rules.flat().filter(({ items }) => items.some((item) => typeof item === "number" && item !== 0)),
    pair(covered, everyGlyph, {}),
  ];
}

/** `firstKey` keeps the anchors of one subtable from meeting another's. */
function anchorRules(table: Subtable, firstKey: number, scale: Scale): Rule[] {
  const rule = (
    glyph: number,
    role: Role,
    key: number,
    anchor: Anchor | null,
    ...component: number[]
  ): Rule[] =>
    anchor === null
      ? []
      : [
          {
            first: [glyph],
            items: [
              role,
              firstKey + key,
              scale.x(anchor.xCoordinate),
              scale.y(anchor.yCoordinate),
              ...component,
            ],
          },
        ];
  if (table.entryExitRecords !== undefined) {
    const covered = coveredGlyphs(table.coverage);
    return table.entryExitRecords.flatMap(({ entryAnchor, exitAnchor }, at) => [
      ...rule(covered[at], Role.Entry, 0, entryAnchor),
      ...rule(covered[at], Role.Exit, 0, exitAnchor),
    ]);
  }
  const [marks, bases] = [
    table.markCoverage ?? table.mark1Coverage,
    table.baseCoverage ?? table.ligatureCoverage ?? table.mark2Coverage,
  ].map(coveredGlyphs);
  return [
    ...(table.markArray ?? table.mark1Array ?? []).flatMap((record, at) =>
      rule(marks[at], Role.Mark, record.class, record.markAnchor),
    ),
    ...(table.baseArray ?? table.mark2Array ?? []).flatMap((anchors, at) =>
      anchors.flatMap((anchor, key) => rule(bases[at], Role.Base, key, anchor)),
    ),
    ...(table.ligatureArray ?? []).flatMap((components, at) =>
      (components ?? []).flatMap((anchors, number) =>
        anchors.flatMap((anchor, key) => rule(bases[at], Role.Base, key, anchor, number + 1)),
      ),
    ),
  ];
}

const { Substitute, Ligate, SubstituteInContext, PositionInContext } = Action;
/** By OpenType's lookup type, from 1. Reverse substitution, which only Nastaliq needs, has none. */
const ACTIONS = {
  GSUB: [Substitute, Substitute, Substitute, Ligate, SubstituteInContext, SubstituteInContext],
  GPOS: [
    Action.Adjust,
    Action.AdjustPair,
    Action.Cursive,
    Action.MarkToBase,
    Action.MarkToLigature,
    Action.MarkToMark,
    PositionInContext,
    PositionInContext,
  ],
};
const EXTENSION_TYPES = { GSUB: 7, GPOS: 9 };

/** Lookups are numbered through both tables, GSUB's first. `everyGlyph` is the glyphs that a class 0 stands for. */
export function readLookup(
  layout: LayoutTables,
  index: number,
  everyGlyph: Glyphs,
  scale: Scale,
): SourceLookup {
  const substitutions = layout.GSUB?.lookupList?.length ?? 0;
  const [tag, firstLookup] =
    index < substitutions ? (["GSUB", 0] as const) : (["GPOS", substitutions] as const);
  const lookup = layout[tag]?.lookupList?.get(index - firstLookup);
  const isExtended = lookup?.lookupType === EXTENSION_TYPES[tag];
  const type = (isExtended ? lookup.subTables.at(0)?.lookupType : lookup?.lookupType) ?? 0;
  const action = ACTIONS[tag][type - 1] as Action | undefined;
  if (lookup === undefined || action === undefined)
    return { action: Substitute, flags: 0, onlyMarks: undefined, rules: [] };

  let keys = 0;
  const rules = lookup.subTables.flatMap((outer) => {
    const table = outer.extension ?? outer;
    if (action === SubstituteInContext || action === PositionInContext)
      return contextRules(table, everyGlyph, firstLookup);
    if (action < SubstituteInContext) return substitutionRules(type, table);
    if (action <= Action.AdjustPair) return adjustmentRules(type, table, everyGlyph, scale);
    keys += table.classCount ?? 1;
    return anchorRules(table, keys - (table.classCount ?? 1), scale);
  });
  const { flags, markAttachmentType } = lookup.flags;
  const bits = [flags.rightToLeft, flags.ignoreBaseGlyphs, flags.ignoreLigatures, flags.ignoreMarks];
  let onlyMarks =
    markAttachmentType === 0
      ? undefined
      : classesOf(layout.GDEF?.markAttachClassDef, everyGlyph)(markAttachmentType);
  if (flags.useMarkFilteringSet)
    onlyMarks = coveredGlyphs(layout.GDEF?.markGlyphSetsDef?.coverage.at(lookup.markFilteringSet ?? 0));
  return { action, flags: bits.reduce((sum, bit, at) => sum + Number(bit) * 2 ** at, 0), onlyMarks, rules };
}
