// Shapes one word from its font's tables: characters to glyphs, substitutions, positions, and then clusters.

import { MAX_SIDE, MAX_WORD_UNITS } from "../../base/limits.js";
import type { PreparedFont } from "../../font/prepared.js";
import { type FontTables, GlyphClass, type ScriptRules, SUBPIXELS } from "../../font/tables.js";
import type { CodeMap } from "../../unicode/packed.js";
import { type Attachment, type Cluster, NONE, type Unit } from "../cluster.js";
import { NO_GLYPH } from "../glyphs.js";
import { ALPHABETS, BLOCK, DEVANAGARI, type Script } from "../scripts.js";
import { applyStage, type Stage } from "./apply.js";
import { GlyphBuffer, newSlot, type Slot } from "./buffer.js";
import { INDIC_SCRIPTS } from "./indic-syllable.js";
import { isBareJoiner } from "./match.js";
import { normalize } from "./normalize.js";
import { substituteArabic, substitutePlainly, substituteTibetan } from "./plain-scripts.js";
import {
  substituteIndic,
  substituteKhmer,
  substituteMyanmar,
  substituteSinhala,
} from "./syllabic-scripts.js";

export const POSITIONING = ["abvm", "blwm", "curs", "dist", "kern", "mark", "mkmk"];
const POSITION: Stage = { features: POSITIONING };

/** Some units in one script and one font. */
export interface ScriptWord {
  readonly script: Script;
  readonly source: PreparedFont;
  readonly units: readonly Unit[];
  /** Each unit's characters as they were typed, joiners included. */
  readonly typed: readonly (readonly number[])[];
}

/** By a script's name. */
const SUBSTITUTIONS: Record<string, ((this: void, buffer: GlyphBuffer) => void) | undefined> = {
  arab: substituteArabic,
  khmr: substituteKhmer,
  mym2: substituteMyanmar,
  sinh: substituteSinhala,
  tibt: substituteTibetan,
};

function substitute(buffer: GlyphBuffer, { script, units }: ScriptWord): void {
  const block = Math.floor((units[0].code - DEVANAGARI) / BLOCK);
  if (block >= 0 && block < INDIC_SCRIPTS.length && script !== ALPHABETS)
    substituteIndic(buffer, INDIC_SCRIPTS[block]);
  else (SUBSTITUTIONS[script.tags[0]] ?? substitutePlainly)(buffer);
}

function positionGlyphs(buffer: GlyphBuffer, { clearsMarks }: Script): void {
  const { slots, tables } = buffer;
  for (const slot of slots)
    slot.advance =
      clearsMarks === "before" && slot.glyphClass === GlyphClass.Mark ? 0 : tables.advanceOf(slot.glyph);
  applyStage(buffer, POSITION);
  for (const slot of slots)
    if (isBareJoiner(slot) || (clearsMarks === "after" && slot.glyphClass === GlyphClass.Mark))
      slot.advance = 0;
}

/** A table cannot throw a glyph further than a texture is wide. */
function toPixels(subpixels: number): number {
  const pixels = Math.floor(subpixels / SUBPIXELS + 0.5);
  return pixels >= -MAX_SIDE && pixels <= MAX_SIDE ? pixels : 0;
}

/** Gives a glyph's place in pixels. A mark is rounded from the glyph that carries it, so that the two stay as one. */
function placeOf(slot: Slot): { x: number; y: number } {
  let [carrier, x, y] = [slot, 0, 0];
  let left = MAX_WORD_UNITS;
  for (; carrier.parent !== undefined && carrier.isMarkOfParent && left > 0; carrier = carrier.parent, left--)
    [x, y] = [x + carrier.x, y + carrier.y];
  let rise = carrier.y;
  for (let joined = carrier.parent; joined !== undefined && left > 0; joined = joined.parent, left--)
    rise += joined.y;
  return {
    x: toPixels(carrier.pen + carrier.x) + toPixels(x),
    y: -toPixels(rise) - toPixels(y),
  };
}

function toClusters(
  font: PreparedFont,
  { script, source, units }: ScriptWord,
  { slots, tables, rightToLeft }: GlyphBuffer,
): Cluster[] {
  // The pen keeps its fractions along the word, and each glyph and each cluster's edge is rounded from it.
  const groups: CodeMap<{ left: number; right: number; parts: Slot[] }> = {};
  let pen = 0;
  for (let step = 0; step < slots.length; step++) {
    const slot = slots[rightToLeft ? slots.length - 1 - step : step];
    const group = (groups[slot.unit] ??= { left: toPixels(pen), right: 0, parts: [] });
    slot.pen = pen;
    pen += slot.advance;
    group.right = toPixels(pen);
    if (!isBareJoiner(slot)) group.parts.push(slot);
  }

  const clusters: Cluster[] = [];
  for (let at = 0, end = 1; at < units.length; at = end++) {
    while (end < units.length && groups[end] === undefined) end++;
    const { left, right, parts } = groups[at] ?? { left: 0, right: 0, parts: [] };
    const attached: Attachment[] = [];
    for (const slot of parts) {
      const glyph = font.glyphFrom(source, tables.imageOf(slot.glyph));
      const { x, y } = placeOf(slot);
      if (glyph !== undefined) attached.push({ glyph, x: x - left, y });
    }
    let unit = units[at];
    for (let next = at + 1; next < end; next++) {
      const other = units[next];
      unit = {
        ...unit,
        marks: [...unit.marks, other.code, ...other.marks],
        hint: other.hint,
        joinerAfter: other.joinerAfter,
      };
    }
    const shaped = {
      unit,
      ligated: undefined,
      missing: NONE,
      last: NO_GLYPH,
      borrows: source !== font,
      cursive: script.joins === true,
    };
    clusters.push({
      code: unit.code,
      advance: right - left,
      glyph: NO_GLYPH,
      attached,
      shaped,
      breaks: undefined,
    });
  }
  return clusters;
}

export function shapeWithTables(
  font: PreparedFont,
  word: ScriptWord,
  tables: FontTables,
  rules: ScriptRules,
): Cluster[] | undefined {
  const { script, typed } = word;
  const has = (code: number): boolean => tables.glyphOf(code) !== undefined;
  const slots: Slot[] = [];
  for (let unit = 0; unit < typed.length; unit++) {
    const spelt = normalize(script, typed[unit], has);
    // A letter that has a glyph with all its marks needs no tables.
    if (script === ALPHABETS && spelt.length === 1) return undefined;
    for (const code of spelt) {
      const slot = newSlot(tables, code, unit);
      if (slot.glyph < 0 && !isBareJoiner(slot)) return undefined;
      slots.push(slot);
    }
  }
  const buffer = new GlyphBuffer(tables, rules, slots, word.units[0].level % 2 === 1);
  substitute(buffer, word);
  positionGlyphs(buffer, script);
  return toClusters(font, word, buffer);
}
