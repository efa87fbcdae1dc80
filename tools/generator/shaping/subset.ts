// Cuts a face's tables down to the chosen characters: the scripts among them, their features, and what those reach.

import { SUBPIXELS } from "../../../src/core/font/tables.js";
import { partsOf } from "../../../src/core/text/shaping/normalize.js";
import {
  ALPHABETS,
  ALPHABETS_END,
  ARABIC,
  HEBREW,
  type Script,
  scriptOf,
  SHAPED_SCRIPTS,
} from "../../../src/core/text/scripts.js";
import { POSITIONING } from "../../../src/core/text/shaping/word.js";
import { ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER } from "../../../src/core/unicode/properties.js";
import { isLetter, isMark } from "../characters/sets.js";
import type { SizedFace } from "../bitmaps/sizing.js";
import { glyphClasses, type LayoutTable, openLayoutTables } from "../faces/layout-tables.js";
import type { Job } from "../job.js";
import { type Glyphs, readLookup, type SourceLookup } from "./lookups.js";

export interface Subset {
  readonly scripts: Map<Script, { tag: string; features: Record<string, number[]> }>;
  /** Glyph numbers by code point, for the characters that are shaped. */
  readonly characters: Map<number, number>;
  /** Every glyph that shaping can give, with the script that first reached it. */
  readonly glyphs: Map<number, Script>;
  readonly lookups: Map<number, SourceLookup>;
  readonly classes: Map<number, number>;
  readonly glyphCount: number;
}

const SUBSTITUTING =
  /^(locl|ccmp|nukt|akhn|rphf|rkrf|pref|blwf|abvf|half|pstf|vatu|cjct|cfar|isol|fina|medi|init|pres|abvs|blws|psts|haln|rlig|calt|clig|rclt|liga|mset)$/;
/** Latin keeps its plain letters and its own kerning, so it takes only what places marks. */
const FOR_ALPHABETS = /^(ccmp|mark|mkmk)$/;
/** The few marks of Church Slavonic after this are not worth reading the tables for. */
const LAST_COMMON_ACCENT = 0x36f;
const JOINERS = [ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER];

const isAccent = (code: number): boolean =>
  code < ALPHABETS_END && scriptOf(code) === undefined && isMark(code);

/** Gives the characters of each script that may need tables. Alphabets do only beside their accents. */
export function shapedCharacters(codes: readonly number[], withAlphabets: boolean): Map<Script, number[]> {
  const accents = codes.filter(isAccent);
  const groups = SHAPED_SCRIPTS.map((script) => {
    if (script !== ALPHABETS) return [script, codes.filter((code) => scriptOf(code) === script)] as const;
    const letters = codes.filter(
      (code) => code < ALPHABETS_END && scriptOf(code) === undefined && isLetter(code),
    );
    return [
      script,
      withAlphabets && accents.some((code) => code <= LAST_COMMON_ACCENT) && letters.length > 0
        ? [...letters, ...accents]
        : [],
    ] as const;
  });
  return new Map(
    groups
      .filter(([, own]) => own.some(isLetter))
      .map(([script, own]) => [script, [...new Set([...own, ...accents])]]),
  );
}

function featuresOf(
  table: LayoutTable | undefined,
  tags: readonly string[],
  firstLookup: number,
  wanted: (tag: string) => boolean,
) {
  const record = [...tags, "DFLT", "latn"]
    .flatMap((tag) => table?.scriptList?.find((each) => each.tag === tag) ?? [])
    .at(0);
  const features: Record<string, number[]> = {};
  for (const { tag, feature } of (record?.script.defaultLangSys?.featureIndexes ?? []).flatMap(
    (index) => table?.featureList?.at(index) ?? [],
  )) {
    if (wanted(tag)) features[tag] ??= feature.lookupListIndexes.map((index) => firstLookup + index);
  }
  return { tag: record !== undefined && tags.includes(record.tag) ? record.tag : undefined, features };
}

/** Gives these lookups, and those that their contexts call. */
function readReachable(
  indices: readonly number[],
  read: (index: number) => SourceLookup,
): Map<number, SourceLookup> {
  const lookups = new Map<number, SourceLookup>();
  const pending = new Set(indices);
  for (const index of pending) {
    const lookup = read(index);
    lookups.set(index, lookup);
    for (const { items } of lookup.rules)
      for (const item of items) if (typeof item === "object" && "lookup" in item) pending.add(item.lookup);
  }
  return lookups;
}

/** Contexts are taken to match, which can only bring a few glyphs too many. */
function closeOver(start: Iterable<number>, lookups: Iterable<SourceLookup>): Set<number> {
  const glyphs = new Set(start);
  const rules = [...lookups].flatMap((lookup) => lookup.rules).filter(({ makes }) => makes !== undefined);
  for (let size = 0; size < glyphs.size;) {
    size = glyphs.size;
    for (const { first, needs = [], makes = [] } of rules) {
      if ([first, ...needs].every((row) => row.some((glyph) => glyphs.has(glyph))))
        for (const glyph of makes) glyphs.add(glyph);
    }
  }
  return glyphs;
}

/** Gives nothing where the face has no rules for any of these scripts. */
export function subsetTables(
  { face, size, width }: SizedFace,
  groups: ReadonlyMap<Script, number[]>,
  job: Job,
): Subset | undefined {
  const { sfnt, shaper } = face;
  if (sfnt === undefined || shaper === undefined || !shaper.hasLayoutTables() || groups.size === 0)
    return undefined;
  const layout = openLayoutTables(sfnt);
  const scaleTo =
    (em: number) =>
    (units = 0): number =>
      Math.round((units * em * SUBPIXELS) / shaper.unitsPerEm);
  const scale = { x: scaleTo(width), y: scaleTo(size) };
  const everyGlyph = Array.from({ length: layout.numGlyphs }, (_, glyph) => glyph);
  const subset: Subset = {
    scripts: new Map(),
    characters: new Map(),
    glyphs: new Map(),
    lookups: new Map(),
    classes: glyphClasses(layout.GDEF?.glyphClassDef),
    glyphCount: layout.numGlyphs,
  };
  const read = (index: number, glyphs: Glyphs): SourceLookup => {
    job.progress(subset.scripts.size, groups.size);
    return subset.lookups.get(index) ?? readLookup(layout, index, glyphs, scale);
  };
  const positionings: number[] = [];
  for (const [script, codes] of groups) {
    const allows = (tag: string): boolean => script !== ALPHABETS || FOR_ALPHABETS.test(tag);
    const gsub = featuresOf(layout.GSUB, script.tags, 0, (tag) => SUBSTITUTING.test(tag) && allows(tag));
    const gpos = featuresOf(
      layout.GPOS,
      script.tags,
      layout.GSUB?.lookupList?.length ?? 0,
      (tag) => POSITIONING.includes(tag) && allows(tag),
    );
    // Without these the font's marks, or its Arabic forms, are better served by the core's own rules.
    const tag =
      script === ALPHABETS || script === HEBREW
        ? "mark" in gpos.features
          ? gpos.tag
          : undefined
        : script === ARABIC
          ? gsub.tag
          : (gsub.tag ?? gpos.tag);
    if (tag === undefined) continue;
    subset.scripts.set(script, { tag, features: { ...gsub.features, ...gpos.features } });
    positionings.push(...Object.values(gpos.features).flat());

    const mapped = [...codes.flatMap((code) => [code, ...partsOf(code)]), ...JOINERS].flatMap((code) => {
      const glyph = face.glyphs.get(code);
      return glyph === undefined ? [] : [[code, glyph] as const];
    });
    for (const [code, glyph] of mapped) subset.characters.set(code, glyph);
    const lookups = readReachable(Object.values(gsub.features).flat(), (index) => read(index, everyGlyph));
    for (const [index, lookup] of lookups) subset.lookups.set(index, lookup);
    for (const glyph of closeOver(
      mapped.map(([, each]) => each),
      lookups.values(),
    ))
      if (!subset.glyphs.has(glyph)) subset.glyphs.set(glyph, script);
  }
  const reached = [...subset.glyphs.keys()];
  for (const [index, lookup] of readReachable(positionings, (each) => read(each, reached)))
    subset.lookups.set(index, lookup);
  return subset.scripts.size === 0 ? undefined : subset;
}
