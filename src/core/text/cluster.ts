// The unit of layout: what a reader sees as one character. Wrapping and ellipsis never look inside one.

import type { Glyph } from "../font/glyph.js";
import type { Color } from "../style/color.js";
import { Break } from "../unicode/classes.js";
import { breakOf, TAB } from "../unicode/properties.js";

/** What an invisible character said about breaking the line where it stood. */
export type BreakHint = "break" | "hyphen" | "join";

/** A further glyph of a cluster, placed from the pen of the first. */
export interface Attachment {
  readonly glyph: Glyph;
  readonly x: number;
  readonly y: number;
}

/** clusters.ts fills in what the text says of a cluster, and glyphs.ts then adds what the fonts make of it. */
export interface DraftCluster {
  code: number;
  /** Combining marks, and the further parts of a syllable, a ligature or an emoji. */
  marks: readonly number[];
  /** Its place among the code points of its paragraph. */
  readonly start: number;
  readonly color: Color | undefined;
  /** The bidirectional level: odd runs right to left. */
  readonly level: number;
  /** The lowest level of the direction marks before it, which draw nothing but still part two runs. */
  barrier?: number;
  hint?: BreakHint;
  /** Whether a zero-width joiner (true) or non-joiner (false) stands on that side. */
  joinerBefore?: boolean;
  joinerAfter?: boolean;
  /** The variation selector that asks for it as a picture or as ink. */
  selector?: number;

  glyph: Glyph;
  /** A tab has none, since its width depends on its place in a line. */
  advance: number;
  attached?: readonly Attachment[];
  /** The glyph that the next cluster is kerned against, where that is not `glyph`. */
  last?: Glyph;
  /** The characters that no font had. */
  missing?: readonly number[];
  /** Whether any of its glyphs is a fallback font's. */
  usesFallback?: boolean;
  /** Whether it touches its neighbours, so that letter spacing would tear them apart. */
  cursive?: boolean;
  /** For a tab: the advance of a space, which its stops are counted in. */
  space?: number;
}

/** A cluster that has its glyphs, as layout gets it. */
export type Cluster = Readonly<DraftCluster>;

export const NONE: readonly number[] = [];

/** What a tab draws, and a shaped cluster beside its attached glyphs. */
export const NO_GLYPH: Glyph = {
  codePoint: TAB,
  font: "",
  fallbackFont: undefined,
  image: "",
  tile: undefined,
  isPrivate: false,
  isPicture: false,
  density: 1,
  rowDensity: 1,
  advance: 0,
  left: 0,
  top: 0,
  width: 0,
  height: 0,
  anchored: false,
  ink: undefined,
  overhangs: false,
  inkTop: undefined,
  inkBottom: undefined,
  kerning: undefined,
};

export function newCluster(
  code: number,
  color: Color | undefined,
  level: number,
  start: number,
): DraftCluster {
  return { code, marks: NONE, start, color, level, glyph: NO_GLYPH, advance: 0 };
}

/** A space that carries a mark is no longer one. */
export function breakClass({ code, marks }: Cluster): Break {
  const own = breakOf(code);
  return own === Break.SP && marks !== NONE ? Break.AL : own;
}

export function isSpace(cluster: Cluster): boolean {
  return breakClass(cluster) === Break.SP;
}

export function isBlank(clusters: readonly Cluster[]): boolean {
  return clusters.every((cluster) => isSpace(cluster));
}
