// The clusters of the characters that are drawn alike whatever stands around them: the font's own glyphs,
// stand-ins and a fallback's. Every use of one, in one colour, shares its cluster.

import { MAX_CACHED, type PreparedFont } from "../font/prepared.js";
import type { Color } from "../style/color.js";
import type { CodeMap } from "../unicode/packed.js";
import { SPACE, TAB } from "../unicode/properties.js";
import { type Cluster, drawsAlike, newUnit, NONE, plainCluster, type Unit } from "./cluster.js";
import { toCluster } from "./glyphs.js";
import { isSimple } from "./scripts.js";

interface Entry {
  /** The font's width for the character when the entry was made, since mods may change it. */
  readonly advance: number | undefined;
  readonly cluster: Cluster | undefined;
}

const STALE: Entry = { advance: NaN, cluster: undefined };
const MAX_COLORS = 32;

/** Latin starts out filled, since Lua reads a table without holes faster. */
function noEntries(): CodeMap<Entry> {
  const entries: CodeMap<Entry> = {};
  for (let code = 0; code <= 0xff; code++) entries[code] = STALE;
  return entries;
}

/** A paragraph that is being filled. */
export interface Row {
  readonly clusters: Cluster[];
  count: number;
  width: number;
  /** Whether it is only the font's own glyphs so far, without a colour. */
  plain: boolean;
}

export class SimpleClusters {
  private entries: CodeMap<Entry>;
  /** The characters that the font lacks. */
  private substitutes: CodeMap<Cluster> = {};
  /** The last cluster that was made for each character of a stretch: a text is mostly the same few again and again. */
  private ofUnits: CodeMap<Cluster> = {};
  private cached = 0;
  private colored = new Map<string, SimpleClusters>();
  private readonly fallbacks: readonly PreparedFont[];

  private constructor(
    private readonly font: PreparedFont,
    private readonly color: Color | undefined,
  ) {
    this.fallbacks = font.fallbacks;
    this.entries = color === undefined ? noEntries() : {};
  }

  static of(font: PreparedFont, color: Color | undefined): SimpleClusters {
    let own = font.textCache as SimpleClusters | undefined;
    if (own?.fallbacks !== font.fallbacks) font.textCache = own = new SimpleClusters(font, undefined);
    if (color === undefined) return own;
    let colored = own.colored.get(color.text);
    if (colored === undefined) {
      if (own.colored.size >= MAX_COLORS) own.colored = new Map();
      colored = new SimpleClusters(font, color);
      own.colored.set(color.text, colored);
    }
    return colored;
  }

  /** Appends the clusters from `codes[start]` on for as long as they are simple, and gives where that ends. */
  read(codes: readonly number[], start: number, row: Row, letterSpacing: number): number {
    let at = this.readKnown(codes, start, row);
    for (const total = codes.length; at < total && codes[at] >= SPACE;) {
      const cluster = this.make(codes[at]);
      // The parts of a stand-in are spaced like letters, and the shared cluster is made for no spacing.
      if (cluster === undefined || (cluster.attached !== undefined && letterSpacing !== 0)) break;
      row.clusters[row.count] = cluster;
      row.count++;
      row.width += cluster.advance;
      if (cluster.attached !== undefined || cluster.glyph.lender !== undefined) row.plain = false;
      at = this.readKnown(codes, at + 1, row);
    }
    return at;
  }

  /** This is the loop that plain text spends its time in, so it only takes the font's own glyphs that it has met before. @compiled */
  private readKnown(codes: readonly number[], start: number, row: Row): number {
    const total = codes.length;
    const { entries } = this;
    const { widths } = this.font.definition;
    const { clusters } = row;
    const shift = row.count - start;
    let { width } = row;
    let at = start;
    for (; at < total; at++) {
      const entry = entries[codes[at]];
      if (entry?.cluster === undefined || entry.advance !== widths[codes[at]]) break;
      clusters[at + shift] = entry.cluster;
      width += entry.cluster.advance;
    }
    row.count = at + shift;
    row.width = width;
    return at;
  }

  ofUnit(unit: Unit, letterSpacing: number): Cluster | undefined {
    const key = unit.form ?? unit.code;
    const known = this.ofUnits[key];
    if (
      letterSpacing === 0 &&
      known?.shaped !== undefined &&
      drawsAlike(known.shaped.unit, unit) &&
      this.isCurrent(known)
    )
      return known;
    const cluster = toCluster(this.font, unit, letterSpacing);
    // A tab's advance changes with its place, and a missing mark may yet be added to the font.
    if (
      letterSpacing === 0 &&
      unit.code !== TAB &&
      (unit.marks.length === 0 || cluster?.shaped?.missing.length === 0)
    ) {
      if (known === undefined) this.makeRoom();
      this.ofUnits[key] = cluster;
    }
    return cluster;
  }

  private makeRoom(): void {
    const isPlain = this.color === undefined;
    if (this.cached >= (isPlain ? MAX_CACHED : MAX_CACHED / MAX_COLORS)) {
      [this.entries, this.substitutes, this.ofUnits, this.cached] = [isPlain ? noEntries() : {}, {}, {}, 0];
    }
    this.cached++;
  }

  private make(code: number): Cluster | undefined {
    const { font, color } = this;
    const glyph = font.own(code);
    let cluster = glyph === undefined ? this.substitutes[code] : undefined;
    if (cluster !== undefined && this.isCurrent(cluster)) return cluster;
    if (!isSimple(code)) return undefined;
    this.makeRoom();
    cluster =
      glyph !== undefined && color === undefined
        ? plainCluster(code, glyph)
        : toCluster(font, newUnit(code, color, 0), 0);
    if (glyph === undefined) this.substitutes[code] = cluster;
    else this.entries[code] = { advance: glyph.advance, cluster };
    return cluster;
  }

  /** Whether a substitute is still what the fonts would give, which a mod's change to their widths may have ended. */
  private isCurrent({ glyph, attached, shaped }: Cluster): boolean {
    const { font } = this;
    if (
      (font.glyphFrom(shaped?.unit.source ?? font, glyph.codePoint) ?? font.glyph(glyph.codePoint)) !== glyph
    )
      return false;
    for (const code of shaped?.missing ?? NONE) if (font.canDraw(code)) return false;
    if (attached !== undefined)
      for (const part of attached) if (font.glyph(part.glyph.codePoint) !== part.glyph) return false;
    return true;
  }
}
