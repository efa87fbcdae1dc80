// A font's own rules for shaping, as a build stores them, and their unpacking. docs/formats.md has the format.

import { MAX_TABLE_ENTRIES } from "../base/limits.js";
import { mayPause } from "../base/pause.js";
import { type CodeMap, unpackSigned } from "../unicode/packed.js";

export interface ScriptRules {
  /** The OpenType tag that the font has for the script, such as "dev2" or the older "deva". */
  readonly tag: string;
  /** The numbers of the lookups of each feature. */
  readonly features: Record<string, readonly number[] | undefined>;
}

/** The strings are packed numbers, so that a font costs next to nothing until a lookup is used. */
export interface PackedTables {
  readonly scripts: Record<string, ScriptRules | undefined>;
  readonly glyphs: string;
  readonly characters: string;
  readonly sets: readonly string[];
  readonly lookups: readonly string[];
}

/** Lengths are stored in this many parts of a pixel. */
export const SUBPIXELS = 256;

export enum Action {
  Substitute,
  Ligate,
  /** Applies other lookups where a context matches: the first as it substitutes, the second as it positions. */
  SubstituteInContext,
  PositionInContext,
  Adjust,
  AdjustPair,
  Cursive,
  MarkToBase,
  MarkToLigature,
  MarkToMark,
}

export enum GlyphClass {
  None,
  Base,
  Ligature,
  Mark,
  /** In a font with classes, a glyph that has none of the others. No lookup ignores it. */
  Other,
}

/** By their numbers in a font. */
export const GLYPH_CLASSES: CodeMap<GlyphClass> = {
  1: GlyphClass.Base,
  2: GlyphClass.Ligature,
  3: GlyphClass.Mark,
  4: GlyphClass.Other,
};

export interface Lookup {
  readonly action: Action;
  readonly rightToLeft: boolean;
  /** By glyph class: whether matching passes over such glyphs. */
  readonly ignores: CodeMap<boolean>;
  /** Where this is given, matching passes over all other marks. */
  readonly onlyMarks: CodeMap<boolean> | undefined;
  /** By the glyph that they start at. */
  readonly rules: CodeMap<(readonly number[])[]>;
}

/** The numbers that each glyph has in `glyphs`. */
const GLYPH_FIELDS = 3;
/** The numbers that stand before a lookup's rules. */
const LOOKUP_HEADER = 3;
const NO_SET: CodeMap<boolean> = {};

/** Whether a rule has all the numbers that its action reads. tools/generator/shaping/lookups.ts lists those. */
function isWhole(action: Action, rule: readonly number[]): boolean {
  if (action === Action.Substitute) return true;
  if (action === Action.Ligate) return rule.length >= 1;
  if (action === Action.Adjust) return rule.length === 3;
  if (action === Action.AdjustPair) return rule.length === 4 || rule.length === 7;
  if (action >= Action.Cursive) return action <= Action.MarkToMark && rule.length >= 4;
  let end = 0;
  for (let row = 0; row < 3; row++)
    end = end < rule.length && rule[end] >= 0 ? end + 1 + rule[end] : Infinity;
  return action >= Action.SubstituteInContext && end <= rule.length;
}

function isScriptRules(value: unknown): value is ScriptRules {
  const { tag, features } = (typeof value === "object" && value !== null ? value : {}) as Record<
    string,
    unknown
  >;
  if (typeof tag !== "string" || typeof features !== "object" || features === null) return false;
  return Object.values(features).every((lookups) => isListOf(lookups, "number"));
}

let unpacked = 0;

export class FontTables {
  /** No other tables have this number. */
  readonly id = unpacked++;
  /** Whether any rule has had to be left out. */
  isDamaged = false;
  private readonly glyphs: readonly number[];
  private readonly characters: CodeMap<number> = {};
  private readonly sets: CodeMap<CodeMap<boolean>> = {};
  private readonly lookups: CodeMap<Lookup> = {};
  private readonly scripts: Record<string, ScriptRules | undefined> = {};
  /** What is left of the entries that unpacking may make, whatever the packed numbers claim. */
  private room = MAX_TABLE_ENTRIES;

  constructor(private readonly packed: PackedTables) {
    this.glyphs = unpackSigned(packed.glyphs);
    const pairs = unpackSigned(packed.characters);
    for (let at = 0; at + 1 < pairs.length; at += 2) this.characters[pairs[at]] = pairs[at + 1];
  }

  rulesFor(script: string): ScriptRules | undefined {
    if (this.scripts[script] === undefined) {
      const rules = this.packed.scripts[script];
      if (isScriptRules(rules)) this.scripts[script] = rules;
      else this.isDamaged = true;
    }
    return this.scripts[script];
  }

  glyphOf(code: number): number | undefined {
    return this.characters[code];
  }

  /** Gives the code point that the glyph's image is stored under, or a negative number for one that draws nothing. */
  imageOf(glyph: number): number {
    return this.field(glyph, 0) ?? -1;
  }

  advanceOf(glyph: number): number {
    return this.field(glyph, 1) ?? 0;
  }

  classOf(glyph: number): GlyphClass {
    return GLYPH_CLASSES[this.field(glyph, 2) ?? 0] ?? GlyphClass.None;
  }

  /** A rule names one glyph by its number, and a set of them by a negative number. */
  matches(matcher: number, glyph: number): boolean {
    return matcher >= 0 ? matcher === glyph : (this.sets[matcher] ?? this.set(matcher))[glyph] === true;
  }

  lookup(index: number): Lookup | undefined {
    const packed = this.packed.lookups[index] as string | undefined;
    return packed === undefined
      ? undefined
      : (this.lookups[index] ??= this.unpackLookup(unpackSigned(packed)));
  }

  private field(glyph: number, at: number): number | undefined {
    return this.glyphs[GLYPH_FIELDS * glyph + at];
  }

  /** A set is stored as pairs: the distance to the start of a run of glyphs, and the run's length. */
  private set(matcher: number): CodeMap<boolean> {
    const packed = this.packed.sets[-1 - matcher] as string | undefined;
    if (packed === undefined) return NO_SET;
    const runs = unpackSigned(packed);
    const members: CodeMap<boolean> = {};
    for (let at = 0, glyph = 0; at + 1 < runs.length; at += 2) {
      glyph += runs[at];
      for (let left = runs[at + 1]; left > 0 && this.room > 0; left--, glyph++, this.room--)
        members[glyph] = true;
    }
    this.sets[matcher] = members;
    return members;
  }

  private unpackLookup(numbers: readonly number[]): Lookup {
    const [number, flags, marks] = numbers.length < LOOKUP_HEADER ? [0, 0, 0] : numbers;
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- no rule of an unknown action is whole
    const action: Action = number;
    const hasFlag = (bit: number): boolean => Math.floor(flags / bit) % 2 === 1;
    const rules: CodeMap<(readonly number[])[]> = {};
    for (let at = LOOKUP_HEADER; at + 1 < numbers.length && numbers[at + 1] >= 0; at += 2 + numbers[at + 1]) {
      const first = numbers[at];
      const rule = numbers.slice(at + 2, at + 2 + numbers[at + 1]);
      mayPause();
      if (!isWhole(action, rule)) {
        this.isDamaged = true;
        continue;
      }
      const firsts = first >= 0 ? { [first]: true } : (this.sets[first] ?? this.set(first));
      for (const glyph in firsts) {
        if (this.room-- <= 0) break;
        (rules[Number(glyph)] ??= []).push(rule);
      }
    }
    const ignores = {
      [GlyphClass.Base]: hasFlag(2),
      [GlyphClass.Ligature]: hasFlag(4),
      [GlyphClass.Mark]: hasFlag(8),
    };
    return {
      action,
      rightToLeft: hasFlag(1),
      ignores,
      onlyMarks: marks < 0 ? this.set(marks) : undefined,
      rules,
    };
  }
}

function isListOf(value: unknown, type: "string" | "number"): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === type);
}

/** The rules of the scripts are only checked as they are used: what is wrong there leaves a word unshaped. */
function isPackedTables(value: unknown): value is PackedTables {
  if (typeof value !== "object" || value === null) return false;
  const { scripts, glyphs, characters, sets, lookups } = value as Record<string, unknown>;
  return (
    typeof scripts === "object" &&
    scripts !== null &&
    isListOf([glyphs ?? 0, characters ?? 0], "string") &&
    isListOf(sets, "string") &&
    isListOf(lookups, "string")
  );
}

export function isTablesList(value: unknown): value is PackedTables[] {
  return Array.isArray(value) && value.every((each) => isPackedTables(each));
}

/** A mod in Lua gives a function that reads its tables, so that a server which shows no such text never does. */
export function loadTables(shaping: readonly PackedTables[] | (() => unknown)): readonly PackedTables[] {
  try {
    const loaded = typeof shaping === "function" ? shaping() : shaping;
    return isTablesList(loaded) ? loaded : [];
  } catch {
    return [];
  }
}
