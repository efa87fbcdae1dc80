// Shapes one word from its font's tables: characters to glyphs, substitutions, positions, and then pieces.

import { MAX_SIDE, MAX_WORD_CLUSTERS } from "../../base/limits.js";
import { type FontTables, GlyphClass, SUBPIXELS } from "../../font/tables.js";
import type { CodeMap } from "../../unicode/packed.js";
import { ALPHABETS, BLOCK, DEVANAGARI, type Script } from "../scripts.js";
import { applyStage, type Stage } from "./apply.js";
import { GlyphBuffer, newSlot, type Slot } from "./buffer.js";
import { INDIC_SCRIPTS } from "./indic-scripts.js";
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

/** One or more of a word's clusters, whose glyphs cannot be parted. */
export interface Piece {
  readonly count: number;
  readonly advance: number;
  /** The code points that its glyphs' images are stored under, each placed from the piece's pen. */
  readonly images: readonly { readonly code: number; readonly x: number; readonly y: number }[];
}

/** By a script's name. */
const SUBSTITUTIONS: Record<string, ((this: void, buffer: GlyphBuffer) => void) | undefined> = {
  arab: substituteArabic,
  khmr: substituteKhmer,
  mym2: substituteMyanmar,
  sinh: substituteSinhala,
  tibt: substituteTibetan,
};

function substitute(buffer: GlyphBuffer, script: Script, first: number): void {
  const block = Math.floor((first - DEVANAGARI) / BLOCK);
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
  let carrier = slot;
  let x = 0;
  let y = 0;
  let left = MAX_WORD_CLUSTERS;
  for (
    ;
    carrier.parent !== undefined && carrier.isMarkOfParent && left > 0;
    carrier = carrier.parent, left--
  ) {
    x = x + carrier.x;
    y = y + carrier.y;
  }
  let rise = carrier.y;
  for (let joined = carrier.parent; joined !== undefined && left > 0; joined = joined.parent, left--)
    rise += joined.y;
  return {
    x: toPixels(carrier.pen + carrier.x) + toPixels(x),
    y: -toPixels(rise) - toPixels(y),
  };
}

function toPieces({ slots, tables, rightToLeft }: GlyphBuffer, count: number): Piece[] {
  // The pen keeps its fractions along the word, and each glyph and each cluster's edge is rounded from it.
  const groups: CodeMap<{ left: number; right: number; parts: Slot[] }> = {};
  let pen = 0;
  for (let step = 0; step < slots.length; step++) {
    const slot = slots[rightToLeft ? slots.length - 1 - step : step];
    const group = (groups[slot.cluster] ??= { left: toPixels(pen), right: 0, parts: [] });
    slot.pen = pen;
    pen += slot.advance;
    group.right = toPixels(pen);
    if (!isBareJoiner(slot)) group.parts.push(slot);
  }

  const pieces: Piece[] = [];
  for (let at = 0, end = 1; at < count; at = end++) {
    while (end < count && groups[end] === undefined) end++;
    const { left, right, parts } = groups[at] ?? { left: 0, right: 0, parts: [] };
    const images = parts.map((slot) => {
      const { x, y } = placeOf(slot);
      return { code: tables.imageOf(slot.glyph), x: x - left, y };
    });
    pieces.push({ count: end - at, advance: right - left, images });
  }
  return pieces;
}

/** `characters` are those of each of the word's clusters. Gives nothing where the tables cannot draw the word. */
export function shapeWithTables(
  tables: FontTables,
  script: Script,
  characters: readonly (readonly number[])[],
  rightToLeft: boolean,
): Piece[] | undefined {
  const rules = tables.rulesFor(script.tags[0]);
  if (rules === undefined) return undefined;
  const has = (code: number): boolean => tables.glyphOf(code) !== undefined;
  const slots: Slot[] = [];
  for (let cluster = 0; cluster < characters.length; cluster++) {
    const spelt = normalize(script, characters[cluster], has);
    // A letter that has a glyph with all its marks needs no tables.
    if (script === ALPHABETS && spelt.length === 1) return undefined;
    for (const code of spelt) {
      const slot = newSlot(tables, code, cluster);
      if (slot.glyph < 0 && !isBareJoiner(slot)) return undefined;
      slots.push(slot);
    }
  }
  const buffer = new GlyphBuffer(tables, rules, slots, rightToLeft);
  substitute(buffer, script, characters[0][0]);
  positionGlyphs(buffer, script);
  return toPieces(buffer, characters.length);
}
