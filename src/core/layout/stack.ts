// Stacks lines under each other. Each is as tall as the fonts that it uses need.

import { mayPause } from "../base/pause.js";
import type { Glyph } from "../font/glyph.js";
import type { FontBase } from "../font/base.js";
import type { PreparedFont } from "../font/prepared.js";
import type { HAlign } from "../style/style.js";
import type { Cluster } from "../text/cluster.js";
import { Kind } from "../unicode/classes.js";
import { kindOf } from "../unicode/properties.js";
import type { Line } from "./measure.js";

/** The part of a texture's width in which a line stands. Its lengths are those in a texture that is `total` wide. */
export interface Range {
  readonly left: number;
  readonly width: number;
  readonly total: number;
  readonly halign: HAlign;
}

export interface LineBox {
  /** From the top of the first line. */
  readonly top: number;
  readonly height: number;
  /** How much lower the baseline lies in this box than in a line of the font's own. */
  readonly drop: number;
  /** Only a line in a fixed row has this; see fixed-rows.ts. */
  readonly range?: Range;
}

export interface Stack {
  readonly lines: readonly Line[];
  /** Absent where every line is the font's own, which spares a plain sign the list. */
  readonly boxes: readonly LineBox[] | undefined;
  readonly height: number;
}

/** An accent on one of the font's own letters needs room for its ink, but not for the whole line of its font. */
function isAccent(base: Glyph, part: Glyph): boolean {
  return (
    base.fallbackFont === undefined &&
    base.ink !== undefined &&
    part.anchored &&
    kindOf(part.codePoint) === Kind.Mark
  );
}

/** The fonts whose ink a line shows, each once. */
export function fontsOf(font: PreparedFont, clusters: readonly Cluster[], withAccents: boolean): FontBase[] {
  const fonts: FontBase[] = [];
  const note = (glyph: Glyph): void => {
    const source = glyph.fallbackFont ?? font;
    if (glyph.ink !== undefined && !fonts.includes(source)) fonts.push(source);
  };
  for (const { glyph, attached } of clusters) {
    note(glyph);
    if (attached !== undefined)
      for (const part of attached) if (withAccents || !isAccent(glyph, part.glyph)) note(part.glyph);
  }
  return fonts;
}

export function usesFallback(clusters: readonly Cluster[]): boolean {
  return clusters.some((cluster) => cluster.usesFallback === true);
}

export function lineBoxes(font: PreparedFont, lines: readonly (readonly Cluster[])[]): LineBox[] {
  const boxes: LineBox[] = [];
  let bottom = 0;
  let spacingAbove = 0;
  for (const clusters of lines) {
    const fonts = usesFallback(clusters) ? fontsOf(font, clusters, false) : [];
    // A smaller fallback font does not shrink the line.
    if (!fonts.some((each) => font.scaleOf(each) * each.lineHeight() >= font.lineHeight())) fonts.push(font);
    let ascent = -Infinity;
    let descent = -Infinity;
    let spacing = font.lineSpacing();
    for (const each of fonts) {
      const scale = font.scaleOf(each);
      ascent = Math.max(ascent, Math.ceil(scale * each.ascent()));
      descent = Math.max(descent, Math.ceil(scale * (each.lineHeight() - each.ascent())));
      // Negative spacing that suits one font would push the ink of another into the next line.
      spacing = Math.max(spacing, Math.min(0, each.lineSpacing()));
    }
    for (const { glyph: base, attached, usesFallback: isMixed } of clusters) {
      if (attached === undefined || isMixed !== true) continue;
      // Stacked marks may have left the line of their own font.
      for (const { glyph, y } of attached) {
        if ((y === 0 && !isAccent(base, glyph)) || glyph.ink === undefined) continue;
        ascent = Math.max(ascent, Math.ceil(font.baseline() - (y + glyph.top + glyph.ink.outer.top)));
        descent = Math.max(descent, Math.ceil(y + glyph.top + glyph.ink.outer.bottom - font.baseline()));
      }
    }
    const top = boxes.length === 0 ? 0 : bottom + Math.max(spacingAbove, spacing);
    boxes.push({ top, height: ascent + descent, drop: ascent - font.ascent() });
    bottom = top + ascent + descent;
    spacingAbove = spacing;
    mayPause();
  }
  return boxes;
}

export function stackLines(font: PreparedFont, lines: readonly Line[]): Stack {
  const all = lines.map(({ clusters }) => clusters);
  if (font.fallbacks.length === 0 || !all.some((each) => usesFallback(each))) return evenStack(font, lines);
  const boxes = lineBoxes(font, all);
  return { lines, boxes, height: boxes[boxes.length - 1].top + boxes[boxes.length - 1].height };
}

/** Gives every line the height of the font's own. */
export function evenStack(font: PreparedFont, lines: readonly Line[]): Stack {
  return { lines, boxes: undefined, height: font.blockHeight(lines.length) };
}

export function boxOf(font: PreparedFont, stack: Stack, at: number): LineBox {
  return stack.boxes?.[at] ?? { top: at * font.linePitch(), height: font.lineHeight(), drop: 0 };
}

/** How many whole lines of the font's own a height holds. */
export function linesWithin(font: PreparedFont, height: number): number {
  const spare = height - font.lineHeight();
  if (spare < 0) return 0;
  return font.linePitch() > 0 ? 1 + Math.floor(spare / font.linePitch()) : Infinity;
}
