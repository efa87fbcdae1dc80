// What a glyph needs to know of its font: the vertical measures of its line, and its images.

import { FINE, type FontDefinition } from "./definition.js";
import type { ImageSupply } from "./images.js";

export class FontBase {
  /** The font's pixels, where they can be had. */
  images: ImageSupply | undefined;

  constructor(readonly definition: FontDefinition) {}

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
