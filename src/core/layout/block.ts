// From text to the lines that a texture shows, and to that texture's size where signfont may choose it.

import type { Settings } from "../style/style.js";
import { isBlank, isSpace, type Line } from "../text/cluster.js";
import { type ShapedText, shapeText } from "../text/shape.js";
import type { PreparedFont } from "../font/prepared.js";
import { isLineEnd } from "../unicode/properties.js";
import { settle } from "./edges.js";
import { withEllipsis } from "./ellipsis.js";
import { covers, fitSize, Shape } from "./fit.js";
import { measureLine, unbroken } from "./measure.js";
import { type Block, NO_SHIFT, type Size } from "./place.js";
import { linesWithin, stackLines } from "./stack.js";
import { breakLines } from "./wrap.js";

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

/** Keeps at most `limit` lines. */
function arrange(font: PreparedFont, text: ShapedText, size: Size, settings: Settings, limit: number): Block {
  const width = Math.floor(size.width);
  const height = Math.floor(size.height);
  const room = width - 2 * settings.padding;
  const { lines } = breakLines(font, text.paragraphs, room, settings, limit);
  // A display grows for taller lines, so it gives up none for them.
  const dropsTaller = settings.ellipsis && (settings.fit || !settings.isDisplay);
  const kept = dropsTaller ? Math.min(limit, linesShown(font, lines, height - 2 * settings.padding)) : limit;

  let cut = false;
  while (lines.length > kept) {
    const dropped = lines.pop();
    cut = cut || (dropped !== undefined && !isBlank(dropped.clusters));
  }
  if (settings.ellipsis) {
    const goesOn = cut ? lines.length - 1 : -1;
    for (let at = 0; at < lines.length; at++) {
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

export function layoutBlock(
  font: PreparedFont,
  codes: readonly number[],
  asked: Size,
  settings: Settings,
): Block {
  let limit = settings.fit ? Infinity : Math.ceil(settings.lines);
  const text = shapeText(font, codes, settings, limit);
  const size = settings.fit ? fitSize(font, text.paragraphs, asked, settings) : asked;
  if (settings.ellipsis) {
    limit = Math.min(limit, Math.max(1, linesWithin(font, Math.floor(size.height) - 2 * settings.padding)));
  }
  let block = arrange(font, text, size, settings, limit);
  let settled = settle(font, block, settings);
  // Text that was cut gets one chance at the room that a larger texture has. Other lines stay as they are.
  let mayRearrange = block.cut;
  while ((settings.fit || settings.isDisplay) && !covers(block, settled.needs)) {
    const larger = new Shape(asked).covering(settled.needs);
    if (covers(block, larger)) break;
    block = mayRearrange ? arrange(font, text, larger, settings, limit) : { ...block, ...larger };
    mayRearrange = false;
    settled = settle(font, block, settings);
  }
  return settled.block;
}

/** The whole text as one line: its line ends are ignored. */
export function layoutOneLine(font: PreparedFont, codes: readonly number[], settings: Settings): Line {
  const joined = codes.some((code) => isLineEnd(code)) ? codes.filter((code) => !isLineEnd(code)) : codes;
  return unbroken(shapeText(font, joined, settings, 1).paragraphs[0], settings);
}
