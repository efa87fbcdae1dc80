// A valid definition, ready for layout: from a code point to a glyph's image and measures.
// Glyphs are made when first asked for, and made again when a mod has changed their entry in `widths`.

import { MAX_SIDE } from "../base/limits.js";
import { toCodePoints } from "../base/platform.js";
import { isWithin } from "../base/problems.js";
import { type CodeMap, findRange } from "../unicode/packed.js";
import { SPACE } from "../unicode/properties.js";
import type { FontDefinition, PixelMap } from "./definition.js";
import { glyphFile, sheetFile } from "./file-names.js";
import type { Glyph } from "./glyph.js";
import { InkTable } from "./ink.js";
import { FontLine } from "./line.js";

/** More different glyphs than one texture string can hold. */
export const MAX_CACHED = 4096;

export class PreparedFont extends FontLine {
  /** Supplies the glyphs that this one lacks. */
  fallback: PreparedFont | undefined;
  readonly inks: InkTable;
  /** What the text stage has made of this font, kept here so that it goes when the font does. */
  textCache: object | undefined;
  private glyphs: CodeMap<Glyph> = {};
  private cached = 0;
  private readonly blanks: CodeMap<boolean> = {};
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

  has(code: number): boolean {
    return this.own(code) !== undefined;
  }

  canDraw(code: number): boolean {
    return this.has(code) || this.fallback?.has(code) === true;
  }

  /** The font's own glyph, else the fallback's on the same baseline, else glyph 0. */
  glyph(code: number): Glyph {
    const own = this.own(code);
    if (own !== undefined) return own;
    const lent = this.fallback?.own(code);
    if (this.fallback === undefined || lent === undefined) return this.own(0) ?? this.makeGlyph(0, 0);
    return this.fallback.makeGlyph(code, lent.advance, this);
  }

  /** The font's own glyph, if it has one. */
  own(code: number): Glyph | undefined {
    const advance = (this.definition.widths as Partial<PixelMap>)[code];
    if (advance === undefined) return undefined;
    let glyph = this.glyphs[code];
    if (glyph !== undefined && glyph.advance === advance) return glyph;
    if (!isWithin(advance, 0, MAX_SIDE)) return undefined;
    if (this.cached >= MAX_CACHED) {
      this.glyphs = {};
      this.cached = 0;
    }
    glyph = this.makeGlyph(code, advance);
    this.glyphs[code] = glyph;
    this.cached++;
    return glyph;
  }

  /** `borrower` is the font on whose baseline the glyph is drawn, if that is another one. */
  private makeGlyph(code: number, advance: number, borrower?: PreparedFont): Glyph {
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
