// The unit of layout: what a reader sees as one character. Wrapping and ellipsis never look inside one.

import type { Color } from "../color.js";
import type { Glyph } from "../typeface.js";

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
  readonly marks: number[];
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
}

export interface Cluster {
  readonly code: number;
  /** A tab's is set when its line is measured. */
  advance: number;
  readonly glyph: Glyph;
  readonly attached: readonly Attachment[] | undefined;
  /** Absent from plain clusters, which every use of a character shares. */
  readonly shaped: Shaped | undefined;
}

export interface Shaped {
  readonly unit: Unit;
  /** The characters of the text that it stands for. */
  readonly source: readonly number[];
  /** Those of them that no font had. */
  readonly missing: readonly number[];
  /** The glyph that the next cluster is kerned against. */
  readonly last: Glyph;
  /** Letter spacing would tear these apart. */
  readonly cursive: boolean;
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

export function plainCluster(code: number, glyph: Glyph): Cluster {
  return { code, advance: glyph.advance, glyph, attached: undefined, shaped: undefined };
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
    marks: [],
    color,
    level,
    barrier,
    hint: undefined,
    joinerBefore,
    joinerAfter: undefined,
    form: undefined,
  };
}
