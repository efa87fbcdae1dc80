// What a glyph needs to know of its font: the vertical measures of its line, and its images.

import { MAX_FALLBACK_SCALE } from "../base/limits.js";
import { isWithin } from "../base/problems.js";
import { FINE, type FontDefinition } from "./definition.js";
import type { ImageSupply } from "./images.js";

/** The generator makes glyph 0 this many ems wide, which is how the size of a built font is known. */
export const UNKNOWN_GLYPH_EMS = 0.6;
const USUAL_LINE_EMS = 1.2;

export class FontBase {
  /** The font's pixels, where they can be had. */
  images: ImageSupply | undefined;
  /** Whether signfont built it. Every release has written one of these keys, and font_api has neither. */
  readonly isBuilt: boolean;
  readonly stretch: number;
  /** About how many pixels it has to the em. */
  private readonly size: number;

  constructor(readonly definition: FontDefinition) {
    this.isBuilt = (definition.inkBoxes ?? definition.blanks) !== undefined;
    this.stretch = definition.stretch ?? 1;
    const unknown: unknown = definition.widths[0];
    this.size =
      this.isBuilt && isWithin(unknown, 1, Infinity)
        ? Math.min(this.lineHeight(), unknown / this.stretch / UNKNOWN_GLYPH_EMS)
        : this.lineHeight() / USUAL_LINE_EMS;
  }

  /** Gives how many times its own size a fallback is drawn beside this font. One that stock font_api can draw keeps it. */
  scaleOf({ definition: { fine, inline }, size }: FontBase): number {
    if ((fine !== true && inline !== true) || size <= 0) return 1;
    if (this.size / size < Math.sqrt(1 / FINE)) return fine === true ? 1 / FINE : 1;
    return Math.min(MAX_FALLBACK_SCALE, Math.ceil(this.size / size - 0.5));
  }

  /** The same across, where a fine fallback also takes this font's stretch. */
  scaleAcross(fallback: FontBase): number {
    return this.scaleOf(fallback) * (fallback.definition.fine === true ? this.stretch / fallback.stretch : 1);
  }

  /** The pixels of its images for each one of the layout. */
  density(): number {
    return this.definition.fine === true ? FINE : 1;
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
}
