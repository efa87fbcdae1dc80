// HarfBuzz, for what a font says of its glyphs: names, the character map, advances, and how text is shaped.

import { Buffer } from "buffer";
import * as harfbuzz from "harfbuzzjs";
import type { Point } from "../raster/bitmap.js";
import { completeCharacterMap, readKernTable } from "./legacy-tables.js";

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/** In ems; y goes up. */
export interface ShapedGlyph {
  readonly glyph: number;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

export class Shaper {
  private readonly face: harfbuzz.Face;
  private readonly font: harfbuzz.Font;
  private readonly buffer = new harfbuzz.Buffer();
  private kernPairs: Map<number, number> | undefined;

  constructor(sfnt: Buffer) {
    this.face = new harfbuzz.Face(new harfbuzz.Blob(sfnt));
    this.font = new harfbuzz.Font(this.face);
  }

  /** The first of these name table entries that the font has, in English where it can. */
  name(...ids: number[]): string {
    const entries = this.face.listNames();
    for (const id of ids) {
      const languages = entries.filter(({ nameId }) => nameId === id).map(({ language }) => language);
      const language = languages.find((each) => each.startsWith("en")) ?? languages.at(0);
      const name = language === undefined ? "" : this.face.getName(id, language).trim();
      if (name !== "") return name;
    }
    return "";
  }

  axes(): Axis[] {
    const axes = Object.values(this.face.getAxisInfos()).sort((a, b) => a.axisIndex - b.axisIndex);
    return axes.map((axis) => ({ tag: axis.tag, min: axis.min, default: axis.default, max: axis.max }));
  }

  setAxes(values: Record<string, number>): void {
    this.font.setVariations(Object.entries(values).map(([tag, value]) => new harfbuzz.Variation(tag, value)));
  }

  /** The characters that it claims to have, which is quicker to tell than `characterMap`. */
  characters(): number[] {
    return Array.from(this.face.collectUnicodes());
  }

  characterMap(): Map<number, number> {
    const glyphs = new Map<number, number>();
    for (const code of this.face.collectUnicodes()) {
      const glyph = this.glyphOf(code);
      if (glyph !== 0) glyphs.set(code, glyph);
    }
    return completeCharacterMap(this.table("cmap"), glyphs);
  }

  /** In ems: what the `kern` table says of two glyphs, where GPOS has no kerning. */
  legacyKerning(left: number, right: number): number {
    this.kernPairs ??= this.face.getTableFeatureTags("GPOS").includes("kern")
      ? new Map()
      : readKernTable(this.table("kern"));
    return (this.kernPairs.get(left * 65536 + right) ?? 0) / this.face.upem;
  }

  private table(tag: string): Buffer {
    return Buffer.from(this.face.referenceTable(tag) ?? []);
  }

  /** In ems, both positive. */
  lineMetrics(): { ascent: number; descent: number } {
    const { ascender, descender } = this.font.hExtents();
    return { ascent: ascender / this.face.upem, descent: -descender / this.face.upem };
  }

  get unitsPerEm(): number {
    return this.face.upem;
  }

  /** Gives 0 for a character that the font lacks. */
  glyphOf(code: number): number {
    return this.font.nominalGlyph(code) ?? 0;
  }

  hasLayoutTables(): boolean {
    return this.face.getTableScriptTags("GSUB").length + this.face.getTableScriptTags("GPOS").length > 0;
  }

  glyphName(glyph: number): string {
    return this.font.glyphName(glyph);
  }

  /** The box around a glyph's outline, in ems. */
  extents(glyph: number): { left: number; bottom: number; width: number; height: number } {
    const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = this.font.glyphExtents(glyph) ?? {};
    const { upem } = this.face;
    return {
      left: xBearing / upem,
      bottom: (yBearing + height) / upem,
      width: width / upem,
      height: -height / upem,
    };
  }

  /** The ends of each line and curve of a glyph's outline, in ems. */
  chords(glyph: number): [Point, Point][] {
    const chords: [Point, Point][] = [];
    let pen = { x: 0, y: 0 };
    for (const { type, values } of this.font.glyphToJson(glyph)) {
      if (values.length < 2) continue;
      const [x, y] = values.slice(-2).map((units) => units / this.face.upem);
      if (type !== "M") chords.push([pen, { x, y }]);
      pen = { x, y };
    }
    return chords;
  }

  advance(glyph: number): number {
    return this.font.glyphHAdvance(glyph) / this.face.upem;
  }

  /** From left to right. `without` are features to turn off. */
  shape(codes: number[], without: readonly string[] = []): ShapedGlyph[] {
    const { buffer } = this;
    const { upem } = this.face;
    buffer.reset();
    buffer.addCodePoints(codes);
    buffer.guessSegmentProperties();
    buffer.setFlags(
      harfbuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES | harfbuzz.BufferFlag.DO_NOT_INSERT_DOTTED_CIRCLE,
    );
    harfbuzz.shape(
      this.font,
      buffer,
      without.map((tag) => new harfbuzz.Feature(tag, 0)),
    );
    const infos = buffer.getGlyphInfos();
    let pen = 0;
    return buffer.getGlyphPositions().map(({ xAdvance, xOffset, yOffset }, at) => {
      const x = (pen + xOffset) / upem;
      pen += xAdvance;
      return { glyph: infos[at].codepoint, x, y: yOffset / upem, advance: xAdvance / upem };
    });
  }
}
