// From text to the lines that a texture shows, and to that texture's size where signfont may choose it.

import { MAX_FIT_SCALE, MAX_FIT_TEXT_SCALE } from "../base/limits.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { isBlank, isSpace } from "../text/cluster.js";
import { type Paragraphs, readParagraphs } from "../text/paragraphs.js";
import { isLineEnd } from "../unicode/properties.js";
import { losesInk, settle, type Settled } from "./edges.js";
import { withEllipsis } from "./ellipsis.js";
import { AspectSizes, covers, fitSize } from "./fit.js";
import { type Line, measureLine } from "./measure.js";
import { type Block, NO_SHIFT, type Size } from "./place.js";
import { markRules } from "./rules.js";
import { linesWithin, stackLines } from "./stack.js";
import { breakLines } from "./wrap.js";

/**
 * What happens to a text that overflows its texture, beyond what its style says:
 * - "clip": the texture keeps its size.
 * - "grow": it grows, in the same shape, for ink and taller lines, as a display's does.
 * - "shrink": a text that would still be clipped is wrapped, shrunk by a bounded amount, and then ended with "…".
 */
export type Overflow = "clip" | "grow" | "shrink";

/** A text with all that its arrangement depends on. */
interface Job {
  readonly font: PreparedFont;
  readonly text: Paragraphs;
  readonly settings: Settings;
  readonly overflow: Overflow;
}

/** The first tries take a pixel off the longest line, and each later one twice as much as the last. */
const MAX_REWRAPS = 10;

/** Spaces at the end of a line are not text that an ellipsis should stand for. */
function withoutEndSpaces(line: Line, settings: Settings): Line {
  let count = line.clusters.length;
  while (count > 0 && isSpace(line.clusters[count - 1])) count--;
  return count === line.clusters.length
    ? line
    : measureLine(line.clusters.slice(0, count), line.level, settings);
}

/** How many of the lines show whole in a height, counting those that a fallback font makes taller; at least one. */
function linesShown(font: PreparedFont, lines: readonly Line[], height: number): number {
  const { boxes } = stackLines(font, lines);
  const first = boxes?.findIndex((box) => box.top + box.height > height) ?? -1;
  return first < 0 ? Infinity : Math.max(1, first);
}

/** The most lines that are kept in a texture of this size. */
function lineLimit(
  font: PreparedFont,
  { height }: Size,
  { fit, lines, ellipsis, padding }: Settings,
): number {
  const limit = fit ? Infinity : Math.ceil(lines);
  return ellipsis ? Math.min(limit, Math.max(1, linesWithin(font, Math.floor(height) - 2 * padding))) : limit;
}

/** Keeps at most `limit` lines, and wraps them at `wrapAt` if that is less than their room. */
function arrange(
  { font, text, settings, overflow }: Job,
  size: Size,
  limit: number,
  wrapAt = Infinity,
): Block {
  const width = Math.floor(size.width);
  const height = Math.floor(size.height);
  const room = width - 2 * settings.padding;
  const { lines } = breakLines(font, text.paragraphs, Math.min(room, wrapAt), settings, limit);
  // A display grows for taller lines, so it gives up none for them.
  const dropsTaller = settings.ellipsis && (settings.fit || overflow === "clip");
  const kept = dropsTaller ? Math.min(limit, linesShown(font, lines, height - 2 * settings.padding)) : limit;

  let cut = false;
  while (lines.length > kept) {
    const dropped = lines.pop();
    cut = cut || (dropped !== undefined && !isBlank(dropped.clusters));
  }
  if (settings.ellipsis) {
    const goesOn = cut ? lines.length - 1 : -1;
    for (let at = 0; at < lines.length; at++) {
      if (lines[at].isRule === true && at !== goesOn) continue;
      if (lines[at].width > room) lines[at] = withoutEndSpaces(lines[at], settings);
      if (at === goesOn || lines[at].width > room) {
        lines[at] = withEllipsis(font, lines[at], room, settings);
        cut = true;
      }
    }
  }
  const stack = stackLines(font, lines);
  return { width, height, stack, cut, hasSpans: text.hasSpans, shift: NO_SHIFT };
}

/** Where ink overhangs a full line, wraps the lines shorter. It changes nothing if that would push any text out. */
function wrapForInk(job: Job, first: Settled, limit: number): Block {
  const { font, settings } = job;
  let { block, needs } = first;
  for (let wrapAt = Infinity, tries = 0; needs.width > block.width; tries++) {
    const widest = block.stack.lines.reduce((most, line) => Math.max(most, line.width), 0);
    if (widest > wrapAt || tries === MAX_REWRAPS) return first.block;
    wrapAt = Math.ceil(widest) - 2 ** Math.max(0, tries - 2);
    const shorter = arrange(job, block, limit, wrapAt);
    if (shorter.cut || shorter.stack.height + 2 * settings.padding > block.height) return first.block;
    ({ block, needs } = settle(font, shorter, settings));
  }
  return block;
}

/** Arranges a text at one size, and moves it to save its ink. A display, and `fit`, grow for that where they must. */
function arrangeWhole(job: Job, sizes: AspectSizes): Block {
  const { font, text, settings, overflow } = job;
  const size = settings.fit ? fitSize(font, text.paragraphs, sizes, settings) : sizes.asked;
  const limit = lineLimit(font, size, settings);
  let block = arrange(job, size, limit);
  let settled = settle(font, block, settings);
  // Text that was cut gets one chance at the room that a larger texture has. Other lines stay as they are.
  let mayRearrange = block.cut;
  while ((settings.fit || overflow !== "clip") && !covers(block, settled.needs)) {
    const larger = sizes.covering(settled.needs);
    if (covers(block, larger)) break;
    block = mayRearrange ? arrange(job, larger, limit) : { ...block, ...larger };
    mayRearrange = false;
    settled = settle(font, block, settings);
  }
  return settings.wrap ? wrapForInk(job, settled, limit) : settled.block;
}

function showsWhole(font: PreparedFont, block: Block, settings: Settings): boolean {
  const { stack, width, height } = block;
  // Most texts fit by their advances, and only the others need their ink measured.
  const fits =
    stack.height <= height && stack.lines.every((line) => line.width <= width - 2 * settings.padding);
  return !block.cut && (fits || !losesInk(font, block, settings));
}

/** Players keep notes below the lines that a sign shows, and "shrink" must leave those hidden. */
function firstLines(codes: readonly number[], count: number): readonly number[] {
  if (count === 0) return [];
  for (let at = 0, lines = 0; at < codes.length; at++) {
    if (isLineEnd(codes[at]) && !(codes[at] === 0x0a && codes[at - 1] === 0x0d) && ++lines >= count)
      return codes.slice(0, at);
  }
  return codes;
}

export function layoutBlock(
  font: PreparedFont,
  codes: readonly number[],
  asked: Size,
  settings: Settings,
  overflow: Overflow = "clip",
): Block {
  // This reads as much of the text as the largest texture that it may get can show.
  const read = (shown: readonly number[], sizes: AspectSizes, style: Settings): Paragraphs => {
    const largest = style.fit || overflow !== "clip" ? sizes.sizeAt(sizes.largest) : asked;
    const lines = lineLimit(font, style.fit ? largest : asked, style);
    return readParagraphs(font, shown, style, lines, style.wrap ? largest.width : Infinity);
  };
  const sizes = new AspectSizes(asked, MAX_FIT_SCALE);
  if (overflow !== "shrink")
    return arrangeWhole({ font, text: read(codes, sizes, settings), settings, overflow }, sizes);

  const fitted = { ...settings, wrap: true, fit: true, ellipsis: true };
  const bounded = new AspectSizes(asked, MAX_FIT_TEXT_SCALE);
  const { paragraphs, hasSpans } = read(firstLines(codes, settings.lines), bounded, fitted);
  const text = { paragraphs: markRules(paragraphs, Math.floor(asked.width), settings), hasSpans };
  const block = arrangeWhole({ font, text, settings, overflow }, sizes);
  return showsWhole(font, block, settings)
    ? block
    : arrangeWhole({ font, text, settings: fitted, overflow }, bounded);
}

/** The whole text as one line: its line ends are ignored. */
export function layoutOneLine(font: PreparedFont, codes: readonly number[], settings: Settings): Line {
  const joined = codes.filter((code) => !isLineEnd(code));
  const [{ clusters, level }] = readParagraphs(font, joined, settings, 1, Infinity).paragraphs;
  return measureLine(clusters, level, settings);
}
