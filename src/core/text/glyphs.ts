// Gives a paragraph's clusters their glyphs: a word at a time where a font's tables shape it, else one by one.

import { mayPause } from "../base/pause.js";
import type { PreparedFont } from "../font/prepared.js";
import { FIRST_RIGHT_TO_LEFT, isPunctuationOrSymbol, TAB } from "../unicode/properties.js";
import { type DraftCluster, isSpace, NONE } from "./cluster.js";
import { joinLetter } from "./joining.js";
import { drawEmoji } from "./pictures.js";
import { ALPHABETS } from "./scripts.js";
import { spellCluster } from "./spelling.js";
import { shapeWord, wordAt } from "./words.js";

/** What is left of the lines that a text may fill. */
export interface Room {
  readonly width: number;
  lines: number;
}

/** Appends the word or the single cluster at `clusters[start]` to `drawn`, and gives where the next one starts. */
function drawWord(
  font: PreparedFont,
  clusters: readonly DraftCluster[],
  start: number,
  codes: readonly number[],
  letterSpacing: number,
  drawn: DraftCluster[],
): number {
  const next = start + 1 < clusters.length ? clusters[start + 1].start : codes.length;
  if (drawEmoji(font, clusters[start], codes, next)) {
    drawn.push(clusters[start]);
    return start + 1;
  }
  const word = wordAt(font, clusters, start, codes);
  const end = start + (word?.clusters.length ?? 1);
  if (word !== undefined && shapeWord(font, word, drawn)) return end;
  const source = word?.script === ALPHABETS ? undefined : word?.source;
  let at = start;
  while (at < end) {
    const { form, alef } = joinLetter(font, source, clusters, at);
    if (spellCluster(font, clusters[at], letterSpacing, source, form, alef)) drawn.push(clusters[at]);
    at += alef === undefined ? 1 : 2;
  }
  return at;
}

/** Appends the clusters from `start` on that are just one glyph of the font, as most are, and gives where they end. */
function drawBare(
  font: PreparedFont,
  clusters: readonly DraftCluster[],
  start: number,
  drawn: DraftCluster[],
): number {
  const count = clusters.length;
  const shift = drawn.length - start;
  for (let at = start; at < count; at++) {
    const cluster = clusters[at];
    const { code } = cluster;
    const isBare =
      code < FIRST_RIGHT_TO_LEFT &&
      code !== TAB &&
      cluster.level === 0 &&
      cluster.marks === NONE &&
      cluster.selector === undefined;
    const glyph = isBare ? font.own(code) : undefined;
    if (glyph === undefined) return at;
    cluster.glyph = glyph;
    cluster.advance = glyph.advance;
    drawn[at + shift] = cluster;
  }
  return count;
}

/** The least number of lines that the clusters from `start` on fill. Spaces may vanish, symbols may be a rule that is cut off, and kerning may take room back. */
function linesFilled(clusters: readonly DraftCluster[], start: number, width: number): number {
  let lines = 0;
  for (let at = start; at < clusters.length; at++) {
    const cluster = clusters[at];
    if (cluster.glyph.kerning === undefined && !isSpace(cluster) && !isPunctuationOrSymbol(cluster.code))
      lines += Math.min(1, cluster.advance / width);
  }
  return lines;
}

/** Gives the clusters that draw anything. It stops once they are sure to fill the room, and takes that from it. */
export function giveGlyphs(
  font: PreparedFont,
  clusters: readonly DraftCluster[],
  codes: readonly number[],
  letterSpacing: number,
  room: Room,
): DraftCluster[] {
  const drawn: DraftCluster[] = [];
  const isBounded = room.width < Infinity && letterSpacing >= 0;
  let counted = 0;
  for (let at = drawBare(font, clusters, 0, drawn); at < clusters.length && room.lines > 0;) {
    at = drawBare(font, clusters, drawWord(font, clusters, at, codes, letterSpacing, drawn), drawn);
    if (isBounded) room.lines -= linesFilled(drawn, counted, room.width);
    counted = drawn.length;
    mayPause();
  }
  return drawn;
}
