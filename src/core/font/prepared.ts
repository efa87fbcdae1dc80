// A valid definition, ready for layout: from a code point to a glyph's image and measures.
// Glyphs are made when first asked for, and made again when a mod has changed their entry in `widths`.

import { MAX_SIDE } from "../base/limits.js";
import { toCodePoints } from "../base/platform.js";
import { type CodeMap, findRange } from "../unicode/packed.js";
import { isOtherSpace, isShape, SPACE } from "../unicode/properties.js";
import { FontBase } from "./base.js";
import type { FontDefinition } from "./definition.js";
import { glyphFile, sheetFile, tileImage } from "./file-names.js";
import { type Glyph, scaleGlyph } from "./glyph.js";
import type { Tile } from "./images.js";
import { InkTable } from "./ink.js";
import { FontTables, loadTables, type PackedTables } from "./tables.js";

/** More different glyphs than one texture string can hold. */
const MAX_CACHED = 4096;

const NO_FALLBACKS: readonly PreparedFont[] = [];

/** The fonts that have been asked for widths, and the code points that any of them was asked for. */
export interface Asked {
  readonly fonts: Record<string, boolean | undefined>;
  readonly codes: CodeMap<boolean>;
}

let asked: Asked | undefined;

/** Has all fonts note what they are asked, until the next call. */
export function watchWidths(record: Asked | undefined): void {
  asked = record;
}

export class PreparedFont extends FontBase {
  /** These supply the glyphs that this one lacks, in this order. The list is replaced, never changed. */
  fallbacks: readonly PreparedFont[] = NO_FALLBACKS;
  /** Whether a text that needs sheets, or would pass the byte limit, is drawn inline unasked, as in the game. */
  prefersInline = false;
  /** The advance of every glyph, where they are all equal. */
  fixedWidth: number | undefined;
  /** Hears of what does not stop a text from being drawn. */
  warn: ((message: string) => void) | undefined;
  readonly inks: InkTable;
  private glyphs: CodeMap<Glyph> = {};
  /** A fallback's glyphs as they stand on this font's baseline, each with the glyph that it was made from. */
  private fallbackGlyphs: CodeMap<{ readonly source: Glyph; readonly glyph: Glyph }> = {};
  private cached = 0;
  private packedTables: readonly PackedTables[] | undefined;
  private readonly tables: CodeMap<FontTables> = {};
  private readonly blanks: CodeMap<boolean> = {};
  private pictures: CodeMap<boolean> | undefined;
  private readonly runStarts: number[] = [];
  private readonly runTiles: number[] = [];
  private kerningGroups: CodeMap<number[]> | undefined;

  constructor(definition: FontDefinition) {
    super(definition);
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

  /** All reading of `widths` is done here, since a mod may put anything into it at any time. */
  advanceOf(code: number): number | undefined {
    if (asked !== undefined) {
      asked.fonts[this.definition.name] = true;
      asked.codes[code] = true;
    }
    const advance: unknown = this.definition.widths[code];
    return typeof advance === "number" && advance >= 0 && advance <= MAX_SIDE ? advance : undefined;
  }

  has(code: number): boolean {
    return this.advanceOf(code) !== undefined;
  }

  /** Whether the font's own glyph of a code point keeps its colours. */
  isPicture(code: number): boolean {
    if (this.pictures === undefined) {
      this.pictures = {};
      for (const each of this.definition.pictures ?? []) this.pictures[each] = true;
    }
    return this.pictures[code] === true;
  }

  canDraw(code: number): boolean {
    return this.fontWith(code) !== undefined;
  }

  /** Whether it draws a frame's part or a block from geometry. That is inline, so an image that players have comes first. */
  drawsShape(code: number): boolean {
    if (!isShape(code) || this.images === undefined) return false;
    const source = this.fontWith(code);
    return source === undefined || (source !== this && source.definition.inline === true);
  }

  /** Gives the first of this font and its fallbacks that has a character. */
  fontWith(code: number): PreparedFont | undefined {
    if (this.advanceOf(code) !== undefined) return this;
    for (const fallback of this.fallbacks) if (fallback.advanceOf(code) !== undefined) return fallback;
    return undefined;
  }

  /** The font's own glyph, else the fallback's on the same baseline, else glyph 0. */
  glyph(code: number): Glyph {
    return this.glyphFrom(this.fontWith(code) ?? this, code) ?? this.own(0) ?? this.makeGlyph(0, 0);
  }

  /** Gives the glyph of this font, or of one of its fallbacks on this font's baseline. */
  glyphFrom(font: PreparedFont, code: number): Glyph | undefined {
    const source = font.own(code);
    if (source === undefined || font === this) return source;
    const known = this.fallbackGlyphs[code];
    if (known?.source === source) return known.glyph;
    this.makeRoom();
    const scaled = scaleGlyph(
      font.makeGlyph(code, source.advance, true),
      this.scaleAcross(font),
      this.scaleOf(font),
    );
    // The letters of a font that is not fine stand at whole pixels, and would touch one that ends between two.
    const advance = scaled.density > this.density() ? Math.ceil(scaled.advance) : scaled.advance;
    const glyph = {
      ...scaled,
      fallbackFont: font,
      advance,
      top: this.baseline() - this.scaleOf(font) * font.baseline(),
    };
    this.fallbackGlyphs[code] = { source, glyph };
    return glyph;
  }

  /** The font's own glyph, if that has been made and its width is unchanged. */
  knownGlyph(code: number): Glyph | undefined {
    const glyph = this.glyphs[code];
    return glyph !== undefined && glyph.advance === this.advanceOf(code) ? glyph : undefined;
  }

  /** The font's own glyph, if it has one. */
  own(code: number): Glyph | undefined {
    const advance = this.advanceOf(code);
    if (advance === undefined) return undefined;
    let glyph = this.glyphs[code];
    if (glyph?.advance === advance) return glyph;
    this.makeRoom();
    glyph = this.makeGlyph(code, advance);
    this.glyphs[code] = glyph;
    return glyph;
  }

  /** Gives the tables that have rules for a script. They are loaded, and unpacked, when first asked for. */
  tablesFor(script: string): FontTables | undefined {
    const { shaping = [] } = this.definition;
    this.packedTables ??= loadTables(shaping);
    const at = this.packedTables.findIndex(({ scripts }) => scripts[script] !== undefined);
    return at < 0 ? undefined : (this.tables[at] ??= new FontTables(this.packedTables[at]));
  }

  private makeRoom(): void {
    if (this.cached >= MAX_CACHED) {
      this.glyphs = {};
      this.fallbackGlyphs = {};
      this.cached = 0;
    }
    this.cached++;
  }

  private makeGlyph(code: number, advance: number, isFallback = false): Glyph {
    const { name, imageName = name, height, offsets, overhangs, inkTops, inkBottoms } = this.definition;
    const offset: number | undefined = offsets?.[code];
    const left = offset ?? 0;
    const density = this.density();
    const width = Math.max(1 / density, advance + (overhangs?.[code] ?? 0) - left);
    const tile = this.tileOf(code);
    // A string of font_api's names the image of a space, but an inline font has no such string to match.
    const isBlank =
      this.blanks[code] === true || isOtherSpace(code) || (code === SPACE && this.definition.inline === true);
    const ink = isBlank || code === SPACE ? undefined : this.inks.inkOf(code, width, isFallback);
    const lineTop = this.baseline() - this.ascent();
    const { left: start = 0, right: end = 0, top = lineTop, bottom = lineTop } = ink?.known ?? {};
    return {
      codePoint: code,
      font: name,
      fallbackFont: undefined,
      image: isBlank ? "" : tile === undefined ? glyphFile(imageName, code) : tileImage(tile),
      tile,
      isPrivate: this.definition.inline === true,
      isPicture: this.isPicture(code),
      density,
      rowDensity: density,
      advance,
      left,
      top: 0,
      width,
      height,
      anchored: offset !== undefined,
      ink,
      overhangs:
        Math.min(left + start, advance - left - end, top - lineTop, lineTop + this.lineHeight() - bottom) < 0,
      inkTop: inkTops?.[code],
      inkBottom: inkBottoms?.[code],
      kerning: this.kerningAfter(code),
    };
  }

  /** Glyphs that a mod adds later are in no sheet. */
  private tileOf(code: number): Tile | undefined {
    const sheets = this.definition.sheets;
    if (sheets === undefined || this.runStarts.length === 0) return undefined;
    const run = findRange(this.runStarts, code);
    const step = code - this.runStarts[run];
    if (step < 0 || step >= sheets.runs[2 * run + 1]) return undefined;
    const tile = this.runTiles[run] + step;
    const row = Math.floor(tile / sheets.columns);
    const file = sheetFile(this.definition.imageName ?? this.definition.name, Math.floor(row / sheets.rows));
    return {
      file,
      column: tile % sheets.columns,
      row: row % sheets.rows,
      columns: sheets.columns,
      rows: sheets.rows,
    };
  }

  private kerningAfter(code: number): CodeMap<number> | undefined {
    const kerning = this.definition.kerning;
    if (kerning === undefined) return undefined;
    if (this.kerningGroups === undefined) {
      this.kerningGroups = {};
      for (let group = 0; group < kerning.length; group++)
        for (const left of toCodePoints(kerning[group][0])) (this.kerningGroups[left] ??= []).push(group);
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
