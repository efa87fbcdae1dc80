// From text to the lines that a texture shows, and to that texture's size where signfont may choose it.

import { MAX_FIT_SCALE, MAX_FIT_TEXT_SCALE } from "../base/limits.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { keepColumns } from "../text/cells.js";
import { isBlank, isSpace } from "../text/cluster.js";
import { readParagraphs } from "../text/paragraphs.js";
import { isLineEnd, SPACE } from "../unicode/properties.js";
import type { CheckedDisplay } from "./checked.js";
import { losesInk, type Shifted, shiftInkInside } from "./edges.js";
import { withEllipsis } from "./ellipsis.js";
import { covers, fitSize, Sizes } from "./fit.js";
import { type Line, measureLine } from "./measure.js";
import { AMPLE, type Block, NO_SHIFT, type Size } from "./place.js";
import { isRule } from "./rules.js";
import { evenStack, linesWithin, stackLines, usesFallback } from "./stack.js";
import { breakLines, lineOf, type MeasuredText } from "./wrap.js";

/** The first tries take a pixel off the longest line, and each later one twice as much as the last. */
const MAX_REWRAPS = 10;

/** The most lines that are kept in a texture of this height. */
function lineLimit({ font, settings }: CheckedDisplay, height: number): number {
  const { fit, lines, ellipsis, padding } = settings;
  const limit = fit ? Infinity : Math.ceil(lines);
  return ellipsis ? Math.min(limit, Math.max(1, linesWithin(font, Math.floor(height) - 2 * padding))) : limit;
}

/** Spaces at the end of a line are not text that an ellipsis should stand for. */
function withoutEndSpaces(line: Line, settings: Settings): Line {
  let count = line.clusters.length;
  while (count > 0 && isSpace(line.clusters[count - 1])) count--;
  return measureLine(line, line.clusters.slice(0, count), settings);
}

/** Keeps at most `limit` lines, and wraps them at `wrapAt` if that is less than their room. */
function linesForSize(text: MeasuredText, size: Size, limit: number, wrapAt = Infinity): Block {
  const { font, settings, hasSpans } = text;
  const width = Math.floor(size.width);
  const height = Math.floor(size.height);
  const room = width - 2 * settings.padding;
  const all = breakLines(text, Math.min(room, wrapAt), limit).pieces.map((piece) => lineOf(piece, settings));
  // Fixed rows are spaced by their ink later. A display grows for taller lines, so it gives up none for them.
  const stackOf = text.surface?.rows === undefined ? stackLines : evenStack;
  const boxes =
    settings.ellipsis && (settings.fit || text.grows !== true) ? stackOf(font, all).boxes : undefined;
  const hidden = boxes?.findIndex((box) => box.top + box.height > height - 2 * settings.padding) ?? -1;
  const kept = hidden < 0 ? limit : Math.min(limit, Math.max(1, hidden));
  const goesOn = all.some((line, at) => at >= kept && !isBlank(line.clusters));

  let cut = goesOn;
  let lines = all.length > kept ? all.slice(0, kept) : all;
  if (settings.ellipsis)
    lines = lines.map((line, at) => {
      const shown = line.isRule === true || line.width <= room ? line : withoutEndSpaces(line, settings);
      if (!(goesOn && at === kept - 1) && (shown.isRule === true || shown.width <= room)) return shown;
      cut = true;
      return withEllipsis(text, shown, room);
    });
  return { font, settings, width, height, stack: stackOf(font, lines), cut, hasSpans, shift: NO_SHIFT };
}

/** Where ink overhangs a full line, wraps the lines shorter. It changes nothing if that would push any text out. */
function wrapForInk(text: MeasuredText, first: Shifted, limit: number): Block {
  let { block, needs } = first;
  for (let wrapAt = Infinity, tries = 0; needs.width > block.width; tries++) {
    const widest = block.stack.lines.reduce((most, line) => Math.max(most, line.width), 0);
    if (widest > wrapAt || tries === MAX_REWRAPS) return first.block;
    wrapAt = Math.ceil(widest) - 2 ** Math.max(0, tries - 2);
    const shorter = linesForSize(text, block, limit, wrapAt);
    if (shorter.cut || shorter.stack.height + 2 * text.settings.padding > block.height) return first.block;
    ({ block, needs } = shiftInkInside(shorter));
  }
  return block;
}

/** Gives the lines, moved to save their ink. A display, and `fit`, grow for that where they must. */
function growForInk(text: MeasuredText, sizes: Sizes): Block {
  const { settings } = text;
  const size = settings.fit ? fitSize(text, sizes) : sizes.asked;
  const limit = lineLimit(text, size.height);
  let block = linesForSize(text, size, limit);
  let shifted = shiftInkInside(block);
  // Text that was cut gets one chance at the room that a larger texture has. Other lines stay as they are.
  let mayBreakAgain = block.cut;
  while ((settings.fit || text.grows === true) && !covers(block, shifted.needs)) {
    const larger = sizes.covering(shifted.needs);
    if (covers(block, larger)) break;
    block = mayBreakAgain ? linesForSize(text, larger, limit) : { ...block, ...larger };
    mayBreakAgain = false;
    shifted = shiftInkInside(block);
  }
  return settings.wrap ? wrapForInk(text, shifted, limit) : shifted.block;
}

function isFullyVisible(block: Block): boolean {
  const { stack, width, height, settings } = block;
  // Most texts fit by their advances, and only the others need their ink measured.
  const fits =
    stack.height <= height && stack.lines.every((line) => line.width <= width - 2 * settings.padding);
  return !block.cut && (fits || !losesInk(block));
}

/** Gives where the first so many typed lines end. */
function endOfLines(codes: readonly number[], count: number): number {
  if (count === 0) return 0;
  for (let at = 0, lines = 0; at < codes.length; at++)
    if (isLineEnd(codes[at]) && !(codes[at] === 0x0a && codes[at - 1] === 0x0d) && ++lines >= count)
      return at;
  return codes.length;
}

/** Reads as much of a text as a texture of the largest size can show. */
export function readText(codes: readonly number[], display: CheckedDisplay, largest: Size): MeasuredText {
  const { font, settings, shrinks, surface } = display;
  const lines = lineLimit(display, settings.fit ? largest.height : display.height);
  const { paragraphs: read, hasSpans } = readParagraphs(
    font,
    codes,
    settings,
    lines,
    settings.wrap ? largest.width : Infinity,
  );
  const cell = surface?.columns === undefined ? undefined : font.fixedWidth;
  const paragraphs = read
    .map((paragraph) =>
      measureLine(
        paragraph,
        cell === undefined ? paragraph.clusters : keepColumns(paragraph.clusters, cell),
        settings,
      ),
    )
    .map((line) => (shrinks !== undefined && isRule(line, display) ? { ...line, isRule: true } : line));
  const mayBeUneven =
    font.fallbacks.length > 0 &&
    surface?.rows === undefined &&
    read.some(({ clusters }) => usesFallback(clusters));
  return { ...display, paragraphs, hasSpans, mayBeUneven };
}

/** Gives the lines of a text that has been read, in a room that does not grow. */
export function layoutLines(text: MeasuredText, room: Size): Block {
  return room.width < AMPLE ? growForInk(text, new Sizes(room, 1)) : linesForSize(text, room, Infinity);
}

export function layoutBlock(codes: readonly number[], display: CheckedDisplay): Block {
  const { settings, grows, shrinks } = display;
  const sizes = new Sizes(display, MAX_FIT_SCALE);
  if (shrinks === undefined)
    return growForInk(
      readText(codes, display, settings.fit || grows === true ? sizes.sizeAt(sizes.largest) : display),
      sizes,
    );

  // Players keep notes below the lines that a sign shows, and shrinking must leave those hidden.
  const end = endOfLines(codes, settings.lines);
  const bounded = new Sizes(display, MAX_FIT_TEXT_SCALE);
  const fitting = { ...display, settings: { ...settings, ...shrinks, fit: true } };
  const text = readText(codes.slice(0, end), fitting, bounded.sizeAt(bounded.largest));
  const plain = growForInk({ ...text, settings }, sizes);
  const block = isFullyVisible(plain) ? plain : growForInk(text, bounded);
  return codes.some((code, at) => at > end && code > SPACE) ? { ...block, cut: true } : block;
}

/** The whole text as one line: its line ends are ignored. */
export function layoutOneLine(font: PreparedFont, codes: readonly number[], settings: Settings): Line {
  const joined = codes.filter((code) => !isLineEnd(code));
  const [paragraph] = readParagraphs(font, joined, settings, 1, Infinity).paragraphs;
  return measureLine(paragraph, paragraph.clusters, settings);
}
