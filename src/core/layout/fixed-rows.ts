// Puts lines into rows that keep their places: each may lie on another blade of a street sign, or beside a lamp. So a
// line that needs more room gets narrower letters, and one that needs more height gets shorter ones.

import { MAX_ROW_SCALE } from "../base/limits.js";
import { mayPause } from "../base/pause.js";
import { readGlyphPixels } from "../font/glyph-pixels.js";
import type { PreparedFont } from "../font/prepared.js";
import { FIRST_SQUARE } from "../unicode/properties.js";
import type { Rows, Surface } from "./checked.js";
import { widthForLine } from "./least-size.js";
import type { Line } from "./measure.js";
import { type Block, NO_SHIFT, placeLine } from "./place.js";
import type { Range } from "./stack.js";

/** A tail and an accent seldom meet, so the ink of two lines may share this much of a line's height. */
const OVERLAP = 1 / 8;

/** Estimates a line's width in a mod that draws most alphabets that it lacks in cells half as wide as they are high. */
function widthInCells({ clusters, width }: Line, lineHeight: number): number {
  let cells = width;
  for (const { code, advance, usesFallback } of clusters)
    if (usesFallback === true && code < FIRST_SQUARE) cells -= Math.max(0, advance - lineHeight / 2);
  return cells;
}

function rangeOf(font: PreparedFont, line: Line, { width, box }: Surface, rows: Rows): Range {
  const total = Math.floor(width);
  const own = rows.lefts?.[line.index] ?? false;
  const left = own === false && (line.isRule ?? line.isWrapped) === true ? (rows.wrappedLeft ?? false) : own;
  const halign = own === false ? "start" : "left";
  if (left !== false) return { left, width: Math.max(box.width / 2, total - left), total, halign };
  const middle = box.left + box.width / 2;
  // Where the sign may hide the ends of a line, that line is no wider than the mod would draw it.
  const modWidth = (widthInCells(line, font.lineHeight()) * rows.height) / font.lineHeight();
  const inside = Math.max(box.width / 2, 2 * Math.min(middle, width - middle));
  const room = Math.min(inside, Math.max(rows.shown ?? box.width, modWidth), box.width);
  return { left: middle - room / 2, width: room, total, halign: "center" };
}

/** Gives the first row of a line's ink, and the first row below it. A font's measures are far too tall for this. */
function inkOf({ font, settings }: Block, line: Line): { top: number; bottom: number } {
  const ink = { top: font.baseline(), bottom: font.baseline() };
  for (const { glyph, y } of placeLine(line, 0, 0, settings)) {
    const pixels = readGlyphPixels(font, glyph)?.pixels ?? [];
    mayPause();
    if (pixels.length === 0) continue;
    ink.top = Math.min(ink.top, Math.floor(y) + pixels[1]);
    ink.bottom = Math.max(ink.bottom, Math.floor(y) + pixels[pixels.length - 2] + 1);
  }
  return ink;
}

/** Gives the top of the first line's cell, and the least pitch at which the ink of each line keeps clear of the next one and of the edges. */
function spaceRows(block: Block, { box, height }: Surface, rows: Rows): { top: number; pitch: number } {
  const { font } = block;
  const unit = font.lineHeight() / rows.height;
  const inks = block.stack.lines.map((line) => inkOf(block, line));
  const last = inks.length - 1;
  let pitch = Math.max(1, Math.round(unit * rows.pitch));
  for (let at = 1; at <= last; at++)
    pitch = Math.max(pitch, Math.ceil(inks[at - 1].bottom - inks[at].top - OVERLAP * font.lineHeight()));

  // Some signs have their first or last line reach past their texture, and that needs no more room than it had.
  const highest = Math.min(0, box.top);
  const lowest = Math.max(height, box.top + box.height);
  const aboveMiddle = Math.round(font.lineHeight() / 2) - (font.definition.marginTop ?? 0);
  for (; ; pitch++) {
    const down = pitch / rows.pitch;
    const top = Math.max(
      Math.round(down * highest) - inks[0].top,
      Math.round(down * (box.top + rows.height / 2)) - aboveMiddle,
    );
    if (top + last * pitch + inks[last].bottom <= Math.round(down * lowest) || down >= MAX_ROW_SCALE * unit)
      return { top, pitch };
  }
}

/** Gives the lines of a box in the whole texture. `across` and `down` are its pixels for each one of the mod's, before any growth in width. */
export function inRows(block: Block, surface: Surface, rows: Rows, across: number): [Block, down: number] {
  const { font } = block;
  const { top, pitch } = spaceRows(block, surface, rows);
  const boxes = block.stack.lines.map((line, at) => ({
    top: top - (font.definition.marginTop ?? 0) + at * pitch,
    height: font.lineHeight(),
    drop: 0,
    range: rangeOf(font, line, surface, rows),
  }));
  const stack = { ...block.stack, boxes };
  const width = stack.lines.reduce(
    (most, { isRule }, at) => (isRule === true ? most : Math.max(most, Math.ceil(widthForLine(stack, at)))),
    Math.max(1, Math.floor(across * surface.width)),
  );
  const down = pitch / rows.pitch;
  const height = Math.max(1, Math.floor(down * surface.height));
  return [{ ...block, stack, width, height, shift: NO_SHIFT }, down];
}
