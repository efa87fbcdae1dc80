// Where a glyph's ink lies within its image, as far as its font's definition tells.

import { BOX_SIDES, type FontDefinition } from "./definition.js";
import type { CodeMap } from "../unicode/packed.js";

/** The right and bottom edges are the first column and row outside it. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Both boxes count from the corner of the glyph's image. They are one box where the font has measured the glyph. */
export interface Ink {
  /** No ink is expected outside this box. */
  readonly outer: Box;
  /** Ink is known to reach each side of this box. A side that is not known lies infinitely far inward. */
  readonly known: Box;
}

export class InkTable {
  /** Whether any glyph has a side that is known. */
  readonly knowsAny: boolean;
  private measured: CodeMap<Ink> | undefined;

  constructor(private readonly font: FontDefinition) {
    this.knowsAny = (font.inkBoxes ?? font.offsets ?? font.overhangs ?? font.inkTops) !== undefined;
  }

  /** `width` is that of the image. `isFallback` is for a glyph that is drawn in another font's line. */
  inkOf(code: number, width: number, isFallback: boolean): Ink {
    this.measured ??= this.readBoxes();
    const measured = this.measured[code];
    if (measured !== undefined) return measured;

    const { height, marginTop, marginBottom, offsets, overhangs, inkTops, inkBottoms, inkBoxes } = this.font;
    // A font that lists boxes lists every glyph that leaves its line. Any other font is trusted to keep to its
    // line in its own texts, so that those stay where font_api puts them, but not in the texts of other fonts.
    const keepsToLine = !isFallback || inkBoxes !== undefined;
    const outer = {
      left: 0,
      top: inkTops?.[code] ?? (keepsToLine ? Math.max(0, -(marginTop ?? 0)) : 0),
      right: width,
      bottom: inkBottoms?.[code] ?? height + (keepsToLine ? Math.min(0, marginBottom ?? 0) : 0),
    };
    if (isFallback) return { outer, known: outer };
    const known = {
      left: offsets?.[code] === undefined ? Infinity : 0,
      top: inkTops?.[code] ?? Infinity,
      right: overhangs?.[code] === undefined ? -Infinity : width,
      bottom: inkBottoms?.[code] ?? -Infinity,
    };
    return { outer, known };
  }

  private readBoxes(): CodeMap<Ink> {
    const inks: CodeMap<Ink> = {};
    for (const group of this.font.inkBoxes ?? []) {
      const box = { left: group[0], top: group[1], right: group[2], bottom: group[3] };
      const ink = { outer: box, known: box };
      for (let at = BOX_SIDES; at < group.length; at++) inks[group[at]] = ink;
    }
    return inks;
  }
}
