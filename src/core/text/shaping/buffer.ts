// The glyphs of a word while it is shaped, and the bounds on that work.

import { MAX_GROWTH, MAX_STEPS_PER_GLYPH } from "../../base/limits.js";
import type { FontTables, GlyphClass, ScriptRules } from "../../font/tables.js";
import type { Indic } from "../../unicode/classes.js";
import { indicCategoryOf } from "../../unicode/properties.js";

export interface Slot {
  glyph: number;
  /** The character that it came from. */
  readonly code: number;
  /** The number of the word's cluster that it belongs to. Glyphs that must stay together get the same one. */
  cluster: number;
  syllable: number;
  glyphClass: GlyphClass;
  /** The features that apply to some glyphs only, and to this one. */
  readonly features: Record<string, boolean | undefined>;
  category: Indic;
  /** Where it goes within its syllable. */
  order: number;
  /** Whether it draws its syllable's base consonant. */
  isBase: boolean;
  substituted: boolean;
  ligated: boolean;
  /** Which of the glyphs that one glyph became it is, from 1; or 0. */
  part: number;
  /** For a mark that a ligature was formed around: that ligature, and the component that the mark followed. */
  ligature: Slot | undefined;
  component: number;
  /** These are in subpixels, and y goes up. */
  advance: number;
  pen: number;
  x: number;
  y: number;
  /** The glyph that x and y count from: both for a mark, and only y for a cursive join. */
  parent: Slot | undefined;
  isMarkOfParent: boolean;
}

export function newSlot(tables: FontTables, code: number, cluster: number): Slot {
  // A joiner that the font lacks still parts or joins its neighbours, as a glyph that no rule names.
  const glyph = tables.glyphOf(code) ?? -1;
  return {
    glyph,
    code,
    cluster,
    syllable: 0,
    glyphClass: tables.classOf(glyph),
    features: {},
    category: indicCategoryOf(code),
    order: 0,
    isBase: false,
    substituted: false,
    ligated: false,
    part: 0,
    ligature: undefined,
    component: 0,
    advance: 0,
    pen: 0,
    x: 0,
    y: 0,
    parent: undefined,
    isMarkOfParent: false,
  };
}

/** Whether a glyph is of a category, and has not become part of a ligature. */
export function isStill(slot: Slot | undefined, category: Indic): boolean {
  return slot?.category === category && !slot.ligated;
}

/** Keeps equals as they stand. */
export function sortByOrder(slots: Slot[]): Slot[] {
  for (let at = 1; at < slots.length; at++) {
    for (let to = at; to > 0 && slots[to - 1].order > slots[to].order; to--)
      [slots[to - 1], slots[to]] = [slots[to], slots[to - 1]];
  }
  return slots;
}

/** How the lookups of a feature are applied. */
export interface Manner {
  /** The feature that a glyph must have, where it does not apply to all. */
  readonly only: string | undefined;
  readonly withinSyllable: boolean;
  /** Which joiners a rule must name to match across them. */
  readonly heeds: "none" | "joiner" | "both";
}

export class GlyphBuffer {
  /** Each rule that is tried, and each glyph that is looked at, takes one. */
  steps: number;
  readonly maxLength: number;

  constructor(
    readonly tables: FontTables,
    readonly rules: ScriptRules,
    readonly slots: Slot[],
    readonly rightToLeft: boolean,
  ) {
    this.steps = MAX_STEPS_PER_GLYPH * (slots.length + 1);
    this.maxLength = MAX_GROWTH * (slots.length + 1);
  }

  /** Gives the slots from `start` to before `end`, and all that share a cluster with them, one cluster. */
  merge(start: number, end: number): void {
    const { slots } = this;
    let low = Infinity;
    let high = -1;
    for (let at = start; at < end; at++) {
      low = Math.min(low, slots[at].cluster);
      high = Math.max(high, slots[at].cluster);
    }
    if (low < high)
      for (const slot of slots) if (slot.cluster > low && slot.cluster <= high) slot.cluster = low;
  }

  /** Numbers the syllables, and makes each one cluster. `continues` says whether a slot belongs to the one from `start`. */
  findSyllables(continues: (at: number, start: number) => boolean): void {
    const { slots } = this;
    for (let at = 0, start = 0; at < slots.length; at++) {
      if (at > 0 && !continues(at, start)) start = at;
      slots[at].syllable = start + 1;
    }
    this.arrangeSyllables((syllable, start) => {
      this.merge(start, start + syllable.length);
      return syllable;
    });
  }

  /** `arrange` gives the glyphs of a syllable in their new order. */
  arrangeSyllables(arrange: (syllable: Slot[], start: number) => readonly Slot[]): void {
    const { slots } = this;
    for (let start = 0, end = 0; start < slots.length; start = end) {
      while (end < slots.length && slots[end].syllable === slots[start].syllable) end++;
      const arranged = arrange(slots.slice(start, end), start);
      for (let at = start; at < end; at++) slots[at] = arranged[at - start];
    }
  }
}
