// Stacks lines under each other. Each is as tall as the fonts that it uses need.

import type { Line } from "../text/cluster.js";
import type { Glyph, Typeface } from "../typeface.js";

export interface LineBox {
  /** From the top of the first line. */
  readonly top: number;
  readonly height: number;
  /** How much lower the baseline lies in this box than in a line of the font's own. */
  readonly drop: number;
}

export interface Stack {
  readonly lines: readonly Line[];
  /** Absent where every line is the font's own, which spares a plain sign the list. */
  readonly boxes: readonly LineBox[] | undefined;
  readonly height: number;
}

/** The fonts whose ink a line shows, each once. */
export function facesOf(face: Typeface, line: Line): Typeface[] {
  const faces: Typeface[] = [];
  const note = (glyph: Glyph): void => {
    const source = glyph.lender ?? face;
    if (glyph.ink !== undefined && !faces.includes(source)) faces.push(source);
  };
  for (const { glyph, attached } of line.clusters) {
    note(glyph);
    if (attached !== undefined) for (const part of attached) note(part.glyph);
  }
  return faces;
}

function borrows(line: Line): boolean {
  if (line.plain) return false;
  for (const { shaped } of line.clusters) if (shaped?.borrows === true) return true;
  return false;
}

export function stackLines(face: Typeface, lines: readonly Line[]): Stack {
  let anyBorrows = false;
  if (face.fallback !== undefined) for (const line of lines) anyBorrows = anyBorrows || borrows(line);
  if (!anyBorrows) return { lines, boxes: undefined, height: face.blockHeight(lines.length) };

  const boxes: LineBox[] = [];
  let bottom = 0;
  let spacingAbove = 0;
  for (const line of lines) {
    const faces = borrows(line) ? facesOf(face, line) : [];
    // A smaller fallback font does not shrink the line.
    if (!faces.some((each) => each.lineHeight() >= face.lineHeight())) faces.push(face);
    let ascent = -Infinity;
    let descent = -Infinity;
    let spacing = face.lineSpacing();
    for (const each of faces) {
      ascent = Math.max(ascent, each.ascent());
      descent = Math.max(descent, each.lineHeight() - each.ascent());
      // Negative spacing that suits one font would push the ink of another into the next line.
      spacing = Math.max(spacing, Math.min(0, each.lineSpacing()));
    }
    for (const { attached, shaped } of line.clusters) {
      if (attached === undefined || shaped?.borrows !== true) continue;
      // Stacked marks may have left the line of their own font.
      for (const { glyph, y } of attached) {
        if (y === 0 || glyph.ink === undefined) continue;
        ascent = Math.max(ascent, face.baseline() - (y + glyph.top + glyph.ink.outer.top));
        descent = Math.max(descent, y + glyph.top + glyph.ink.outer.bottom - face.baseline());
      }
    }
    const top = boxes.length === 0 ? 0 : bottom + Math.max(spacingAbove, spacing);
    boxes.push({ top, height: ascent + descent, drop: ascent - face.ascent() });
    bottom = top + ascent + descent;
    spacingAbove = spacing;
  }
  return { lines, boxes, height: bottom };
}

export function boxOf(face: Typeface, stack: Stack, at: number): LineBox {
  return stack.boxes?.[at] ?? { top: at * face.linePitch(), height: face.lineHeight(), drop: 0 };
}

/** How many whole lines of the font's own a height holds. */
export function linesWithin(face: Typeface, height: number): number {
  const spare = height - face.lineHeight();
  if (spare < 0) return 0;
  return face.linePitch() > 0 ? 1 + Math.floor(spare / face.linePitch()) : Infinity;
}
