// From text to the lines that a texture shows, and to that texture's size where `fit` may change it.

import { MAX_FIT_PIXELS, MAX_FIT_SCALE, MAX_SIDE } from "../limits.js";
import type { Settings } from "../style.js";
import { isBlank, isSpace, type Line } from "../text/cluster.js";
import { shapeText } from "../text/shape.js";
import type { Typeface } from "../typeface.js";
import { isLineEnd } from "../unicode/properties.js";
import { withEllipsis } from "./ellipsis.js";
import { measureLine, unbroken } from "./measure.js";
import { wrapParagraph } from "./wrap.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Block extends Size {
  readonly lines: readonly Line[];
  /** Whether the line limit or an ellipsis took text away. */
  readonly cut: boolean;
  readonly hasSpans: boolean;
}

/** Stops soon after `limit`, but not before a line that shows something. */
function breakLines(
  face: Typeface,
  paragraphs: readonly Line[],
  width: number,
  settings: Settings,
  limit: number,
): Line[] {
  const lines: Line[] = [];
  for (const paragraph of paragraphs) {
    if (settings.wrap) wrapParagraph(face, paragraph, width, settings, lines, limit);
    else lines.push(unbroken(paragraph, settings));
    if (lines.length > Math.ceil(limit) && !isBlank(lines[lines.length - 1].clusters)) break;
  }
  return lines;
}

/** How many whole lines a height holds. */
function linesWithin(face: Typeface, height: number): number {
  const spare = height - face.lineHeight();
  if (spare < 0) return 0;
  return face.linePitch() > 0 ? 1 + Math.floor(spare / face.linePitch()) : Infinity;
}

function holds(face: Typeface, paragraphs: readonly Line[], size: Size, settings: Settings): boolean {
  const width = size.width - 2 * settings.padding;
  const room = linesWithin(face, size.height - 2 * settings.padding);
  if (paragraphs.length > room) return false;
  const lines = breakLines(face, paragraphs, width, settings, room);
  return lines.length <= room && lines.every((line) => line.width <= width);
}

/** The smallest texture of this shape that holds the text, or the largest allowed. */
function fitSize(face: Typeface, paragraphs: readonly Line[], shape: Size, settings: Settings): Size {
  const short = Math.min(shape.width, shape.height);
  const long = Math.max(shape.width, shape.height);
  // The short side grows by whole pixels, which keeps the shape truest.
  const sized = (side: number): Size => {
    const grown = Math.max(side, short);
    const other = grown === short ? Math.floor(long) : Math.floor((long * grown) / short);
    const whole = Math.floor(grown);
    return shape.width < shape.height ? { width: whole, height: other } : { width: other, height: whole };
  };
  const scale = Math.min(MAX_FIT_SCALE, MAX_SIDE / long, Math.sqrt(MAX_FIT_PIXELS / (short * long)));
  let low = Math.floor(short);
  let high = Math.max(low, Math.floor(short * scale));
  if (holds(face, paragraphs, sized(low), settings)) return sized(low);
  if (!holds(face, paragraphs, sized(high), settings)) return sized(high);
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(face, paragraphs, sized(middle), settings)) high = middle;
    else low = middle;
  }
  return sized(high);
}

/** Spaces at the end of a line are not text that an ellipsis should stand for. */
function withoutEndSpaces(line: Line, settings: Settings): Line {
  let count = line.clusters.length;
  while (count > 0 && isSpace(line.clusters[count - 1])) count--;
  return count === line.clusters.length
    ? line
    : measureLine(line.clusters.slice(0, count), line.level, settings);
}

export function layoutBlock(
  face: Typeface,
  codes: readonly number[],
  asked: Size,
  settings: Settings,
): Block {
  let limit = settings.fit ? Infinity : Math.ceil(settings.lines);
  const { paragraphs, hasSpans } = shapeText(face, codes, settings, limit);
  const size = settings.fit ? fitSize(face, paragraphs, asked, settings) : asked;
  const width = Math.floor(size.width);
  const height = Math.floor(size.height);
  const room = width - 2 * settings.padding;
  if (settings.ellipsis)
    limit = Math.min(limit, Math.max(1, linesWithin(face, height - 2 * settings.padding)));

  const lines = breakLines(face, paragraphs, room, settings, limit);
  let cut = false;
  while (lines.length > limit) {
    const dropped = lines.pop();
    cut = cut || (dropped !== undefined && !isBlank(dropped.clusters));
  }
  if (settings.ellipsis) {
    const goesOn = cut ? lines.length - 1 : -1;
    for (let at = 0; at < lines.length; at++) {
      if (lines[at].width > room) lines[at] = withoutEndSpaces(lines[at], settings);
      if (at === goesOn || lines[at].width > room) {
        lines[at] = withEllipsis(face, lines[at], room, settings);
        cut = true;
      }
    }
  }
  return { width, height, lines, cut, hasSpans };
}

/** The whole text as one line: its line ends are ignored. */
export function layoutOneLine(face: Typeface, codes: readonly number[], settings: Settings): Line {
  const joined = codes.some((code) => isLineEnd(code)) ? codes.filter((code) => !isLineEnd(code)) : codes;
  return unbroken(shapeText(face, joined, settings, 1).paragraphs[0], settings);
}
