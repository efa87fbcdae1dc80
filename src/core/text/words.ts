// Finds the words of the scripts that are shaped, each with the one font that draws all of it, and shapes them.

import { Cache } from "../base/cache.js";
import { MAX_CACHED_LETTERS, MAX_MARKS, MAX_WORD_CLUSTERS } from "../base/limits.js";
import type { PreparedFont } from "../font/prepared.js";
import { Indic, Kind } from "../unicode/classes.js";
import { compose, decompose } from "../unicode/compose.js";
import { indicCategoryOf, kindOf, ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER } from "../unicode/properties.js";
import type { Attachment, DraftCluster } from "./cluster.js";
import { ALPHABETS, ALPHABETS_END, ARABIC, type Script, scriptOf } from "./scripts.js";
import { type Piece, shapeWithTables } from "./shaping/word.js";

/** Some clusters in one script and one font. */
export interface Word {
  readonly script: Script;
  readonly source: PreparedFont;
  readonly clusters: readonly DraftCluster[];
  /** Each cluster's characters as shaping needs them: with their joiners, and without what else is invisible. */
  readonly characters: readonly (readonly number[])[];
}

function charactersOf(
  cluster: DraftCluster,
  codes: readonly number[],
  end: number,
  joinsBefore: boolean,
): number[] {
  const characters = joinsBefore ? [ZERO_WIDTH_JOINER] : [];
  for (let at = cluster.start; at < end && characters.length <= MAX_MARKS + 2; at++) {
    const code = codes[at];
    if (code === ZERO_WIDTH_JOINER || code === ZERO_WIDTH_NON_JOINER || kindOf(code) !== Kind.Invisible)
      characters.push(code);
  }
  return characters;
}

function hasAll(font: PreparedFont, code: number, marks: readonly number[]): boolean {
  return font.has(code) && marks.every((mark) => font.has(mark));
}

/** An Arabic letter with a hamza or a madda may be typed whole or in parts, and a font may have it only the other way. */
function drawsCluster(font: PreparedFont, script: Script, { code, marks }: DraftCluster): boolean {
  if (hasAll(font, code, marks)) return true;
  const spelt = script === ARABIC ? compose(decompose(code, marks), (part) => font.has(part)) : undefined;
  return spelt !== undefined && hasAll(font, spelt.base, spelt.marks);
}

/** Gives the word that starts at `clusters[start]`, or nothing where that cluster stands alone. */
export function wordAt(
  font: PreparedFont,
  clusters: readonly DraftCluster[],
  start: number,
  codes: readonly number[],
): Word | undefined {
  const first = clusters[start];
  const script =
    scriptOf(first.code) ?? (first.marks.length > 0 && first.code < ALPHABETS_END ? ALPHABETS : undefined);
  if (script === undefined || (script !== ARABIC && !font.canDraw(first.code))) return undefined;
  let end = start + 1;
  while (
    end < Math.min(clusters.length, start + MAX_WORD_CLUSTERS) &&
    scriptOf(clusters[end].code) === script &&
    clusters[end].level === first.level
  ) {
    // A word that is too long, as in a script without spaces, ends where a syllable does.
    const { marks } = clusters[end - 1];
    if (
      end - start > MAX_WORD_CLUSTERS / 2 &&
      marks.length > 0 &&
      indicCategoryOf(marks[marks.length - 1]) !== Indic.Virama
    )
      break;
    end++;
  }

  // The font that draws the most of it from its start is taken, and of equals the first.
  let source = script === ALPHABETS ? font.fontWith(first.code) : undefined;
  let reach = source === undefined ? start : end;
  for (let number = 0; number <= font.fallbacks.length && reach < end; number++) {
    const candidate = number === 0 ? font : font.fallbacks[number - 1];
    let at = start;
    while (at < end && drawsCluster(candidate, script, clusters[at])) at++;
    if (at > reach) {
      source = candidate;
      reach = at;
    }
  }
  if (source === undefined) return undefined;
  const characters: number[][] = [];
  for (let at = start; at < reach; at++) {
    const joinsBefore = at === start && script === ARABIC && first.joinerBefore === true;
    const next = at + 1 < clusters.length ? clusters[at + 1].start : codes.length;
    characters.push(charactersOf(clusters[at], codes, next, joinsBefore));
  }
  return { script, source, clusters: clusters.slice(start, reach), characters };
}

/** Words recur, and their shapes depend on nothing that a mod can change. `false` marks one that is left unshaped. */
const shapes = new Cache<readonly Piece[] | false>(MAX_CACHED_LETTERS);

function piecesOf(
  font: PreparedFont,
  { script, source, clusters, characters }: Word,
): readonly Piece[] | false {
  const tables = source.tablesFor(script.tags[0]);
  if (tables === undefined) return false;
  const direction = clusters[0].level % 2;
  const key = `${tables.id} ${direction} ${characters.map((codes) => codes.join(",")).join(" ")}`;
  let pieces = shapes.get(key);
  if (pieces === undefined) {
    pieces = shapeWithTables(tables, script, characters, direction === 1) ?? false;
    shapes.set(key, pieces, 1 + clusters.length);
  }
  if (tables.isDamaged)
    font.warn?.(`The shaping tables of the font "${source.definition.name}" are damaged. Build it again.`);
  return pieces;
}

/** Appends the word's clusters with their glyphs to `drawn`, unless its font has no tables for it. */
export function shapeWord(font: PreparedFont, word: Word, drawn: DraftCluster[]): boolean {
  const pieces = piecesOf(font, word);
  if (pieces === false) return false;
  // Tables measure in the pixels of their font's images.
  const across = font.scaleAcross(word.source) / word.source.density();
  const down = font.scaleOf(word.source) / word.source.density();
  let at = 0;
  for (const { count, advance, images } of pieces) {
    const cluster = word.clusters[at];
    for (let next = at + 1; next < at + count; next++) {
      const { code, marks, hint, joinerAfter } = word.clusters[next];
      cluster.marks = [...cluster.marks, code, ...marks];
      cluster.hint = hint;
      cluster.joinerAfter = joinerAfter;
    }
    const attached: Attachment[] = [];
    for (const { code, x, y } of images) {
      const glyph = font.glyphFrom(word.source, code);
      if (glyph !== undefined) attached.push({ glyph, x: x * across, y: y * down });
    }
    cluster.advance = advance * across;
    cluster.attached = attached;
    cluster.usesFallback = word.source !== font;
    cluster.cursive = word.script.joins;
    drawn.push(cluster);
    at += count;
  }
  return true;
}
