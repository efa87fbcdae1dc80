// Draws a text so that each of its lines stands where signs_lib would put it.
// Street signs show each line on another blade, so all lines keep one pitch, and the texture is scaled to that.

import type { PreparedFont } from "../../core/font/prepared.js";
import { NO_SHIFT, type Placement, placeLine } from "../../core/layout/place.js";
import { stackLines } from "../../core/layout/stack.js";
import { renderBlock, type Rendered } from "../../core/render.js";
import { checkStyle } from "../../core/style/style.js";
import type { Cluster } from "../../core/text/cluster.js";
import { readParagraphs } from "../../core/text/paragraphs.js";
import { complain } from "../font_api/log.js";
import { toBoundedCodes } from "../font_api/values.js";
import { inkRows } from "./lent-glyphs.js";
import { type Face, widthOf } from "./signs-lib-face.js";
import { linesOfSign, MAX_SQUEEZE, type SignLine } from "./signs-lib-lines.js";

/** A tail and an accent seldom meet, so the ink of two lines may share this much of a line's height. */
const OVERLAP = 1 / 8;

/** signs_lib centres a line, but starts the parts of a wrapped one at its left margin. */
function leftOf({ width, level, isWrapped }: SignLine, face: Face, across: number): number {
  if (!isWrapped) return across * (face.x + (face.width - face.space) / 2) - width / 2;
  return level === 1 ? across * (face.width - face.space) - width : across * face.x;
}

/** The texture widens until each line that is not cut off lies within it, which makes the letters narrower. */
function widthScale(lines: readonly SignLine[], face: Face, unit: number): number {
  let across = unit;
  for (const line of lines) {
    const passesEdge = (): boolean =>
      leftOf(line, face, across) < 0 || leftOf(line, face, across) + line.width > across * face.width;
    while (line.width <= line.room && passesEdge() && across < 2 * MAX_SQUEEZE * unit) across += unit / 100;
  }
  return across;
}

/** The texture grows taller until the ink of each line keeps clear of the next one and of the edges. */
function stackRows(
  font: PreparedFont,
  rows: readonly Placement[][],
  face: Face,
  unit: number,
): { top: number; pitch: number; height: number } {
  const inks = rows.map((row) => inkRows(font, row));
  const last = inks.length - 1;
  const usual = face.lineHeight + face.spacing;
  let pitch = Math.max(1, Math.round(unit * usual));
  for (let at = 1; at <= last; at++)
    pitch = Math.max(pitch, Math.ceil(inks[at - 1].bottom - inks[at].top - OVERLAP * font.lineHeight()));

  // Some signs have their last line reach past their texture, and that needs no more room than it had.
  const bottom = Math.max(face.height, face.y + face.lines * usual - face.spacing);
  const aboveMiddle = Math.round(font.lineHeight() / 2) - (font.definition.marginTop ?? 0);
  for (; ; pitch++) {
    const down = pitch / usual;
    const top = Math.max(-inks[0].top, Math.round(down * (face.y + face.lineHeight / 2)) - aboveMiddle);
    if (top + last * pitch + inks[last].bottom <= Math.round(down * bottom) || down >= 2 * unit)
      return { top, pitch, height: Math.max(1, Math.floor(down * face.height)) };
  }
}

/** `text` has its codes expanded. */
export function drawSign(
  font: PreparedFont,
  isOwnFont: boolean,
  face: Face,
  text: string,
  maxBytes: number,
): Rendered {
  // Another font than signs_lib's keeps its own pixels, and the sign's lengths are scaled to those.
  const unit = font.lineHeight() / face.lineHeight;
  const style = {
    lines: face.lines,
    wrap: true,
    halign: "left",
    color: face.color,
    fine: true,
    maxBytes,
  } as const;
  const settings = checkStyle({ ...style, inline: isOwnFont ? true : undefined }, complain);
  const read = readParagraphs(font, toBoundedCodes(text), settings, face.lines, Infinity);
  const paragraphs = read.paragraphs.slice(0, face.lines);

  const measure = ({ code, marks, advance, usesFallback }: Cluster): number => {
    if (isOwnFont && usesFallback !== true && marks.length === 0) return advance;
    return unit * marks.reduce((sum, mark) => sum + widthOf(face, mark), widthOf(face, code));
  };
  const lines = linesOfSign(font, paragraphs, { width: unit * face.width, measure }, settings);

  const across = widthScale(lines, face, unit);
  const rows = lines.map((line) => placeLine(line, leftOf(line, face, across), 0, settings));
  const { top, pitch, height } = stackRows(font, rows, face, unit);
  const placements = rows.flatMap((row, at) =>
    row.map((each) => ({ ...each, y: each.y + top + at * pitch })),
  );
  const width = Math.max(1, Math.floor(across * face.width));
  const stack = stackLines(font, lines);
  const block = { width, height, stack, cut: false, hasSpans: read.hasSpans, shift: NO_SHIFT };
  return renderBlock(font, block, settings, complain, placements);
}
