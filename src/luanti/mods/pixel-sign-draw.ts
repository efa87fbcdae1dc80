// Draws a text in a mod's own pixel letters, with the fallback fonts for what those lack. The fallbacks need more
// pixels than the mod's texture has, so that is enlarged by a whole number, and they are laid over it.

import { FINE } from "../../core/font/definition.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import { type Line, measureLine } from "../../core/layout/measure.js";
import { NO_SHIFT, type Placement, placeLine } from "../../core/layout/place.js";
import { stackLines } from "../../core/layout/stack.js";
import { breakLines } from "../../core/layout/wrap.js";
import { renderBlock, type Rendered } from "../../core/render.js";
import { checkStyle, type Settings } from "../../core/style/style.js";
import { type Cluster, isSpace } from "../../core/text/cluster.js";
import { type Paragraph, readParagraphs } from "../../core/text/paragraphs.js";
import type { Renderer } from "../displays/render-job.js";
import { complain } from "../font_api/log.js";
import type { FontFields } from "../font_api/prepared.js";
import { enlarge, inkRows } from "./lent-glyphs.js";

/** A mod's letters, as a font that has no images of its own, and the file of each. */
export interface Letters {
  readonly font: FontFields;
  readonly draw: Renderer<Look>["draw"];
}

/** Lengths are in the pixels of the mod's own texture. */
export interface Look {
  readonly width: number;
  readonly height: number;
  /** The image behind the text, at that size. */
  readonly ground?: string;
  readonly color?: string;
  /** How many lines there are, where the first one starts, and how far down each next one is. */
  readonly lines: number;
  readonly top: number;
  readonly pitch: number;
  /** A line is centred on `middle`, and may be as wide as `room`. */
  readonly middle: number;
  readonly room: number;
  /** For each line of a text that is not wrapped: where it starts, if it is not centred. */
  readonly lefts?: readonly (number | false)[];
  /** The characters of a line, where lines are wrapped, and of a line that is one word, if that may have more. */
  readonly columns?: number;
  readonly wordColumns?: number;
}

/** The fallbacks' letters are as large as a mod's once those are enlarged to this height. */
const MATCHING_HEIGHT = 36;
/** They shrink to this share at most, where a line would be too wide. */
const SMALLEST = 0.6;

/** Gives the least and the most that letters of this height are enlarged by. */
export function scalesOf(height: number): [number, number] {
  const least = Math.max(1, Math.round(MATCHING_HEIGHT / height));
  return [least, Math.round(least / SMALLEST)];
}

/** These mods wrap by the number of characters, whatever their widths. */
function wrap(font: PreparedFont, paragraph: Paragraph, look: Look, settings: Settings): Paragraph[] {
  const { clusters, level } = paragraph;
  if (look.columns === undefined) return [paragraph];
  const cells = clusters.map((cluster) => ({
    ...cluster,
    advance: 1 + (cluster.glyph.isPicture ? 0 : cluster.marks.length),
    glyph: { ...cluster.glyph, kerning: undefined },
    last: undefined,
    source: cluster,
  }));
  const columns = clusters.some((each) => isSpace(each)) ? look.columns : (look.wordColumns ?? look.columns);
  return breakLines(font, [{ clusters: cells, level }], columns, settings, look.lines).lines.map((line) => ({
    level,
    // The hyphen that shows at a soft one is a new cluster.
    clusters: line.clusters.map((cell: Cluster & { source?: Cluster }) => cell.source ?? cell),
  }));
}

function fits({ clusters, width }: Line, left: number | false, look: Look, scale: number): boolean {
  const room = left === false ? look.room : look.middle + look.room / 2 - left;
  // A finer texture does nothing for a line of the mod's own letters.
  return width <= scale * room || !clusters.some(({ usesFallback }) => usesFallback === true);
}

export function drawPixelSign(
  font: PreparedFont,
  images: Record<number, string | undefined>,
  codes: readonly number[],
  look: Look,
  maxBytes: number,
): Rendered {
  const { width, height, lefts = [] } = look;
  const settings = checkStyle({ wrap: true, color: look.color, maxBytes }, complain);
  const { paragraphs, hasSpans } = readParagraphs(font, codes, settings, look.lines, Infinity);
  const typed = paragraphs.flatMap((paragraph) => wrap(font, paragraph, look, settings)).slice(0, look.lines);

  const baseline = font.baseline();
  const linesAt = (scale: number): Line[] =>
    typed.map(({ clusters, level }) =>
      measureLine(
        clusters.map((cluster) => enlarge(cluster, scale, FINE, baseline)),
        level,
        settings,
      ),
    );
  const [least, most] = scalesOf(font.definition.height);
  let scale = least;
  let lines = linesAt(least);
  while (scale < most && !lines.every((line, at) => fits(line, lefts[at] ?? false, look, scale)))
    lines = linesAt(++scale);

  const own: Placement[] = [];
  const fromFallback: Placement[] = [];
  lines.forEach((line, at) => {
    const left = lefts[at] ?? false;
    const x = scale * Math.floor(left === false ? look.middle - line.width / scale / 2 : left);
    const row = placeLine(line, x, 0, settings);
    // A line moves by whole pixels of the mod's where its ink would pass the top or the bottom.
    const ink = inkRows(font, row);
    const highest = Math.ceil((baseline - ink.top) / scale);
    const lowest = height - Math.ceil((ink.bottom - baseline) / scale);
    const usual = look.top + at * look.pitch + baseline;
    const base = usual < 0 || usual > height ? usual : Math.max(highest, Math.min(lowest, usual));
    for (const placement of row) {
      const { glyph, color } = placement;
      if (glyph.fallbackFont !== undefined) {
        fromFallback.push({ ...placement, y: placement.y - baseline + scale * base });
      } else {
        const named = { ...font.glyph(glyph.codePoint), image: images[glyph.codePoint] ?? "" };
        own.push({ glyph: named, x: Math.round(placement.x / scale), y: base - baseline, color });
      }
    }
  });

  const block = { width, height, stack: stackLines(font, lines), cut: false, hasSpans, shift: NO_SHIFT };
  const half = { ...settings, maxBytes: Math.floor(maxBytes / 2) - 100 };
  const under = renderBlock(font, block, { ...half, inline: false }, complain, own);
  const large = { ...block, width: scale * width, height: scale * height };
  const over = renderBlock(font, large, half, complain, fromFallback);
  const small = look.ground === undefined ? under.texture : `${look.ground}^(${under.texture})`;
  return {
    texture: `${small}^[resize:${large.width}x${large.height}^(${over.texture})`,
    translucent: over.translucent,
  };
}
