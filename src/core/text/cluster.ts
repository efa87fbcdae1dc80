// The unit of layout: what a reader sees as one character. Wrapping and ellipsis never look inside one.

import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Color } from "../style/color.js";
import { Break } from "../unicode/classes.js";
import { breakOf } from "../unicode/properties.js";

/** What an invisible character said about breaking the line where it stood. */
export type BreakHint = "break" | "hyphen" | "join";

/** A further glyph of a cluster, placed from the pen of the first. */
export interface Attachment {
  readonly glyph: Glyph;
  readonly x: number;
  readonly y: number;
}

/** What is known of a character before a font is asked for it. */
export interface Unit {
  readonly code: number;
  /** Combining marks, and the further parts of a syllable or an emoji. */
  marks: readonly number[];
  readonly color: Color | undefined;
  /** The bidirectional level: odd runs right to left. */
  readonly level: number;
  /** The lowest level of the direction marks before it, which draw nothing but still part two runs. */
  readonly barrier: number | undefined;
  hint: BreakHint | undefined;
  /** Whether a zero-width joiner (true) or non-joiner (false) stands on that side. */
  readonly joinerBefore: boolean | undefined;
  joinerAfter: boolean | undefined;
  /** The presentation form to draw; 0 where the glyph before it draws both. */
  form: number | undefined;
  /** Its place among the characters of its stretch. */
  start: number;
  /** The font that draws its whole word, where that is settled. */
  source: PreparedFont | undefined;
}

export interface Cluster {
  readonly code: number;
  /** A tab's is set when its line is measured. */
  advance: number;
  readonly glyph: Glyph;
  readonly attached: readonly Attachment[] | undefined;
  /** Absent from plain clusters, which every use of a character shares. */
  readonly shaped: Shaped | undefined;
  /** Kept by `breakClass`. */
  breaks: Break | undefined;
}

export interface Shaped {
  readonly unit: Unit;
  /** The next unit, where one glyph draws both. */
  readonly ligated: Unit | undefined;
  /** The characters that no font had. */
  readonly missing: readonly number[];
  /** The glyph that the next cluster is kerned against. */
  readonly last: Glyph;
  /** Whether any of its glyphs is a fallback font's. */
  readonly borrows: boolean;
  /** Letter spacing would tear these apart. */
  readonly cursive: boolean;
  /** For a tab: the advance of a space, which its stops are counted in. */
  readonly space?: number;
}

/** A paragraph, or a piece of one. */
export interface Line {
  /** In reading order. */
  readonly clusters: readonly Cluster[];
  /** The paragraph's own level, where anything in it may have to be reordered. */
  readonly level: number | undefined;
  /** A paragraph that is not plain has none until it is measured. */
  readonly width: number;
  /** Whether it is only the font's own glyphs, each after the last one's advance. */
  readonly plain: boolean;
}

export const NONE: readonly number[] = [];

export function plainCluster(code: number, glyph: Glyph): Cluster {
  return { code, advance: glyph.advance, glyph, attached: undefined, shaped: undefined, breaks: undefined };
}

export function levelOf(cluster: Cluster): number {
  return cluster.shaped === undefined ? 0 : cluster.shaped.unit.level;
}

export function newUnit(
  code: number,
  color: Color | undefined,
  level: number,
  barrier?: number,
  joinerBefore?: boolean,
): Unit {
  return {
    code,
    marks: NONE,
    color,
    level,
    barrier,
    hint: undefined,
    joinerBefore,
    joinerAfter: undefined,
    form: undefined,
    start: 0,
    source: undefined,
  };
}

/** Whether one cluster can stand for both units. */
export function drawsAlike(a: Unit, b: Unit): boolean {
  if (a.code !== b.code || a.form !== b.form || a.level !== b.level || a.color !== b.color) return false;
  if (a.source !== b.source || a.joinerAfter !== b.joinerAfter) return false;
  if (a.hint !== b.hint || a.barrier !== b.barrier || a.marks.length !== b.marks.length) return false;
  for (let at = 0; at < a.marks.length; at++) if (a.marks[at] !== b.marks[at]) return false;
  return true;
}

export function kerningBetween(left: Glyph, right: Glyph): number {
  if (left.kerning === undefined || left.font !== right.font) return 0;
  return left.kerning[right.codePoint] ?? 0;
}

/** A space that carries a mark is no longer one. */
export function breakClass(cluster: Cluster): Break {
  if (cluster.breaks === undefined) {
    const own = breakOf(cluster.code);
    cluster.breaks = own === Break.SP && (cluster.shaped?.unit.marks.length ?? 0) > 0 ? Break.AL : own;
  }
  return cluster.breaks;
}

export function isSpace(cluster: Cluster): boolean {
  return (cluster.breaks ?? breakClass(cluster)) === Break.SP;
}

export function isBlank(clusters: readonly Cluster[]): boolean {
  for (const cluster of clusters) if (!isSpace(cluster)) return false;
  return true;
}
