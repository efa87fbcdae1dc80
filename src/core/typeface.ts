// A valid definition, ready for layout: from a code point to a glyph's image and measures.
// Glyphs are made when first asked for, and made again when a mod has changed their entry in `widths`.

import { type FontDefinition, glyphFile, type PixelMap, sheetFile } from "./definition.js";
import { type Ink, InkTable } from "./ink.js";
import { MAX_SIDE } from "./limits.js";
import { toCodePoints, truncate } from "./platform.js";
import { isWithin } from "./problems.js";
import { type Cluster, plainCluster } from "./text/cluster.js";
import { type CodeMap, findRange } from "./unicode/packed.js";
import { SPACE, standsAlone } from "./unicode/properties.js";

export interface Glyph {
  readonly codePoint: number;
  readonly font: string;
  /** The fallback font, where that supplies the glyph. */
  readonly lender: Typeface | undefined;
  /** What follows "x,y=" in a texture string; "" for a glyph without ink. */
  readonly image: string;
  readonly advance: number;
  /** The image's box, from the pen and the top of the line's cell. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Whether `left` was stated, which for a mark means that it counts from an anchor. */
  readonly anchored: boolean;
  /** Absent from a glyph without ink. */
  readonly ink: Ink | undefined;
  /** The rows that marks keep clear of. */
  readonly inkTop: number | undefined;
  readonly inkBottom: number | undefined;
  /** Pixels to add before each glyph that may follow. */
  readonly kerning: CodeMap<number> | undefined;
}

interface Entry {
  readonly advance: number;
  readonly glyph: Glyph;
  /** Present where the character needs no shaping. */
  readonly cluster: Cluster | undefined;
}

const STALE = { advance: NaN } as Entry;

/** More different glyphs than one texture string can hold. */
const MAX_CACHED = 4096;

/** Latin starts out filled, since Lua reads a table without holes faster. */
function noEntries(): CodeMap<Entry> {
  const entries: CodeMap<Entry> = {};
  for (let code = 0; code <= 0xff; code++) entries[code] = STALE;
  return entries;
}

export class Typeface {
  /** Supplies the glyphs that this one lacks. */
  fallback: Typeface | undefined;
  readonly inks: InkTable;
  private entries = noEntries();
  private cached = 0;
  private readonly blanks: CodeMap<boolean> = {};
  private readonly runStarts: number[] = [];
  private readonly runTiles: number[] = [];
  private kerningGroups: CodeMap<number[]> | undefined;

  constructor(readonly definition: FontDefinition) {
    this.inks = new InkTable(definition);
    for (const code of definition.blanks ?? []) this.blanks[code] = true;
    const runs = definition.sheets?.runs ?? [];
    let tile = 0;
    for (let at = 0; at < runs.length; at += 2) {
      this.runStarts.push(runs[at]);
      this.runTiles.push(tile);
      tile += runs[at + 1];
    }
  }

  /** One line with its margins. */
  lineHeight(): number {
    const { height, marginTop, marginBottom } = this.definition;
    return height + (marginTop ?? 0) + (marginBottom ?? 0);
  }

  lineSpacing(): number {
    return this.definition.lineSpacing ?? 0;
  }

  linePitch(): number {
    return this.lineHeight() + this.lineSpacing();
  }

  blockHeight(lines: number): number {
    return lines <= 0 ? 0 : lines * this.lineHeight() + (lines - 1) * this.lineSpacing();
  }

  /** Fonts made for font_api state no baseline; most Latin ones have a fifth of their height below it. */
  baseline(): number {
    return this.definition.baseline ?? Math.floor(this.definition.height * 0.8 + 0.5);
  }

  /** From the top of a line, margin included, to its baseline. */
  ascent(): number {
    return this.baseline() + (this.definition.marginTop ?? 0);
  }

  has(code: number): boolean {
    return this.entry(code) !== undefined;
  }

  canDraw(code: number): boolean {
    return this.has(code) || this.fallback?.has(code) === true;
  }

  /** The font's own glyph, else the fallback's on the same baseline, else glyph 0. */
  glyph(code: number): Glyph {
    const own = this.entry(code);
    if (own !== undefined) return own.glyph;
    const lent = this.fallback?.entry(code)?.glyph;
    if (this.fallback === undefined || lent === undefined)
      return this.entry(0)?.glyph ?? this.makeGlyph(0, 0);
    return this.fallback.makeGlyph(code, lent.advance, this);
  }

  /** The cluster of a character that this font has and that needs no shaping. */
  plain(code: number): Cluster | undefined {
    const entry = this.entry(code);
    return entry === undefined ? undefined : entry.cluster;
  }

  /** Fills `clusters` from `codes[start]` on for as long as they are plain, and sums their advances. */
  readPlain(codes: readonly number[], start: number, clusters: Cluster[]): number {
    const total = codes.length;
    const { entries } = this;
    const { widths } = this.definition;
    let width = 0;
    let at = start;
    for (; at < total; at++) {
      const code = codes[at];
      const entry = entries[code];
      const cluster =
        entry !== undefined && entry.advance === widths[code] ? entry.cluster : this.plain(code);
      if (cluster === undefined) break;
      clusters[at - start] = cluster;
      width += cluster.advance;
    }
    truncate(clusters, at - start);
    return width;
  }

  private entry(code: number): Entry | undefined {
    const advance = (this.definition.widths as Partial<PixelMap>)[code];
    if (advance === undefined) return undefined;
    const entry = this.entries[code];
    return entry !== undefined && entry.advance === advance ? entry : this.makeEntry(code, advance);
  }

  private makeEntry(code: number, advance: unknown): Entry | undefined {
    if (!isWithin(advance, 0, MAX_SIDE)) return undefined;
    if (this.cached >= MAX_CACHED) {
      this.entries = noEntries();
      this.cached = 0;
    }
    const glyph = this.makeGlyph(code, advance);
    const entry = { advance, glyph, cluster: standsAlone(code) ? plainCluster(code, glyph) : undefined };
    this.entries[code] = entry;
    this.cached++;
    return entry;
  }

  /** `borrower` is the font on whose baseline the glyph is drawn, if that is another one. */
  private makeGlyph(code: number, advance: number, borrower?: Typeface): Glyph {
    const { name, height, offsets, overhangs, inkTops, inkBottoms } = this.definition;
    const offset: number | undefined = offsets?.[code];
    const left = offset ?? 0;
    const width = Math.max(1, advance + (overhangs?.[code] ?? 0) - left);
    const isBlank = this.blanks[code] === true;
    return {
      codePoint: code,
      font: name,
      lender: borrower === undefined ? undefined : this,
      image: isBlank ? "" : (this.tileOf(code) ?? glyphFile(name, code)),
      advance,
      left,
      top: borrower === undefined ? 0 : borrower.baseline() - this.baseline(),
      width,
      height,
      anchored: offset !== undefined,
      ink: isBlank || code === SPACE ? undefined : this.inks.inkOf(code, width, borrower !== undefined),
      inkTop: inkTops?.[code],
      inkBottom: inkBottoms?.[code],
      kerning: this.kerningAfter(code),
    };
  }

  /** Already escaped as one part of a `[combine`. Glyphs that a mod adds later are in no sheet. */
  private tileOf(code: number): string | undefined {
    const sheets = this.definition.sheets;
    if (sheets === undefined || this.runStarts.length === 0) return undefined;
    const run = findRange(this.runStarts, code);
    const step = code - this.runStarts[run];
    if (step < 0 || step >= sheets.runs[2 * run + 1]) return undefined;
    const tile = this.runTiles[run] + step;
    const row = Math.floor(tile / sheets.columns);
    const file = sheetFile(this.definition.name, Math.floor(row / sheets.rows));
    return `${file}\\^[sheet\\:${sheets.columns}x${sheets.rows}\\:${tile % sheets.columns},${row % sheets.rows}`;
  }

  private kerningAfter(code: number): CodeMap<number> | undefined {
    const kerning = this.definition.kerning;
    if (kerning === undefined) return undefined;
    if (this.kerningGroups === undefined) {
      this.kerningGroups = {};
      for (let group = 0; group < kerning.length; group++) {
        for (const left of toCodePoints(kerning[group][0])) {
          const groups = this.kerningGroups[left] ?? [];
          groups.push(group);
          this.kerningGroups[left] = groups;
        }
      }
    }
    const groups = this.kerningGroups[code];
    if (groups === undefined) return undefined;
    const pixels: CodeMap<number> = {};
    for (const group of groups) {
      for (const right of toCodePoints(kerning[group][1])) pixels[right] = kerning[group][2];
    }
    return pixels;
  }
}
