// Puts combining marks on their base, clear of its ink and of each other where the font says where that is.

import type { Glyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import { anchorsAtEnd } from "../unicode/properties.js";
import type { Carrier } from "./accents.js";
import type { Attachment } from "./cluster.js";

/** From the base's pen to the mark's. */
function markX(mark: Glyph, baseAdvance: number): number {
  if (mark.anchored) return anchorsAtEnd(mark.codePoint) ? baseAdvance : Math.floor(baseAdvance / 2);
  // The mark was drawn in a cell of its own, as in fonts made for font_api.
  return mark.advance === 0 ? 0 : Math.floor((baseAdvance - mark.advance) / 2);
}

export function placeMarks(
  font: PreparedFont,
  base: Glyph,
  marks: readonly Glyph[],
  carrier: Carrier | undefined,
): Attachment[] {
  const baseline = font.baseline();
  // A mark moves only as far as the line reaches, unless it is a fallback font's, for which the line grows.
  const isFree =
    base.fallbackFont !== undefined || marks.some(({ fallbackFont }) => fallbackFont !== undefined);
  const lineTop = isFree ? -Infinity : baseline - font.ascent();
  const lineBottom = isFree ? Infinity : lineTop + font.lineHeight();
  let top = carrier?.inkTop ?? (base.inkTop === undefined ? baseline : base.top + base.inkTop);
  let bottom = base.inkBottom === undefined ? -Infinity : base.top + base.inkBottom;
  return marks.map((glyph) => {
    let y = 0;
    if (glyph.inkTop !== undefined && glyph.inkBottom !== undefined) {
      const markTop = glyph.top + glyph.inkTop;
      const markBottom = glyph.top + glyph.inkBottom;
      if (markTop + markBottom < 2 * baseline) {
        // A mark was drawn to suit its own font's letters, so it comes down only to those of another.
        y = Math.min(carrier === undefined ? 0 : Infinity, Math.max(top - 1 - markBottom, lineTop - markTop));
        top = Math.min(top, markTop + y);
      } else {
        y = Math.max(0, Math.min(bottom + 1 - markTop, lineBottom - markBottom));
        bottom = Math.max(bottom, markBottom + y);
      }
    }
    return { glyph, x: markX(glyph, base.advance), y: y + (carrier?.drop ?? 0) };
  });
}
