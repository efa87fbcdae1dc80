// Draws a text on a surface whose lines must keep their places: each may lie on another blade of a street sign, or
// beside a lamp. So a text that needs more room gets narrower letters, and one that needs taller lines shorter ones.

import { mayPause } from "../../core/base/pause.js";
import { type Glyph, scaleGlyph } from "../../core/font/glyph.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import { withEllipsis } from "../../core/layout/ellipsis.js";
import { roundPicture } from "../../core/layout/keep-shape.js";
import { type Line, measureLine } from "../../core/layout/measure.js";
import { NO_SHIFT, type Placement, placeLine } from "../../core/layout/place.js";
import { markRules } from "../../core/layout/rules.js";
import { stackLines } from "../../core/layout/stack.js";
import { breakLines } from "../../core/layout/wrap.js";
import type { Rendered } from "../../core/render.js";
import type { Settings } from "../../core/style/style.js";
import { type Cluster, isBlank, isSpace } from "../../core/text/cluster.js";
import { type Paragraph, readParagraphs } from "../../core/text/paragraphs.js";
import { stampOf } from "../../core/texture/stamps.js";
import type { Input } from "../displays/render-job.js";
import { toBoundedCodes } from "../font_api/values.js";
import { settingsOf, type Surface, write } from "./surface.js";

export interface Rows extends Surface {
  /** The height of the mod's letters. */
  readonly lineHeight: number;
  /** A typed line is centred here, unless it has a start of its own in `lefts`, or is wrapped. */
  readonly middle: number;
  readonly lefts?: readonly (number | false)[];
  readonly wraps: boolean;
  /** How wide a pixel of the mod's texture is drawn, against its height. */
  readonly squeeze: number;
  /** The sign shows this much of a centred line for certain. Glyphs are widened against the squeeze only where it is given. */
  readonly shown?: number;
}

/** The rows of one typed line. They start at `left`, or are centred without it. */
interface Group {
  readonly lines: Line[];
  readonly left: number | false;
}

/** Letters get narrower in these steps, to a half at most. They are widened in steps too, which the fonts cache. */
const STEP = 1 / 8;
const MAX_SQUEEZE = 2;
/** A tail and an accent seldom meet, so the ink of two lines may share this much of a line's height. */
const OVERLAP = 1 / 8;
/** The alphabets and punctuation come before this code point; symbols, Han and emoji after it. */
const FIRST_SQUARE = 0x2150;

/** Breaks the paragraphs at a width. The last row ends with "…" if they are too many. */
function groupsOf(
  font: PreparedFont,
  paragraphs: readonly Paragraph[],
  rows: Rows,
  room: number,
  settings: Settings,
): [Group[], isCut: boolean] {
  const groups: Group[] = [];
  let free = rows.lines;
  let isCut = false;
  markRules(paragraphs, room, settings).forEach((paragraph, at) => {
    const most = rows.wraps ? free : 1;
    const left = rows.lefts?.[at] ?? false;
    const { lines } = breakLines(font, [paragraph], room, { ...settings, wrap: rows.wraps }, most);
    const isTooWide = !rows.wraps && paragraph.isRule !== true && lines[0].width > room;
    const loses = isTooWide || lines.slice(most).some((line) => !isBlank(line.clusters));
    isCut ||= loses;
    if (most === 0) return;
    const isWrapped = rows.wraps && (lines.length > 1 || paragraph.isRule === true);
    if (loses) lines[most - 1] = withEllipsis(font, lines[most - 1], room, settings);
    groups.push({ lines: lines.slice(0, most), left: isWrapped ? rows.left : left });
    free -= Math.min(most, lines.length);
  });
  return [groups, isCut];
}

/** The width that a row has within the mod's texture. */
function roomOf({ width, middle }: Rows, left: number | false): number {
  return left === false ? 2 * Math.min(middle, width - middle) : width - left;
}

/** Estimates a line's width in signs_lib, which draws most alphabets that it lacks in cells half as wide as they are high. */
function widthInCells({ clusters, width }: Line, lineHeight: number): number {
  let cells = width;
  for (const { code, advance, usesFallback } of clusters)
    if (usesFallback === true && code < FIRST_SQUARE) cells -= Math.max(0, advance - lineHeight / 2);
  return cells;
}

/** Latin, Cyrillic and punctuation stand among the font's own letters, and must be as narrow as those. */
function isWidened({ code, usesFallback }: Cluster): boolean {
  const isAlike =
    code < 0x370 ||
    (code >= 0x400 && code < 0x530) ||
    (code >= 0x1e00 && code < 0x1f00) ||
    (code >= 0x2000 && code < FIRST_SQUARE);
  return usesFallback === true && !isAlike;
}

/** Widens the fallbacks' glyphs by up to `most`, as far as every row has room. */
function widen(lines: readonly Line[], room: number, most: number, settings: Settings): readonly Line[] {
  let factor = most;
  for (const { clusters, width } of lines) {
    const share = clusters.reduce((sum, cluster) => sum + (isWidened(cluster) ? cluster.advance : 0), 0);
    if (share > 0) factor = Math.min(factor, 1 + (room - width) / share);
  }
  factor = STEP * Math.floor(factor / STEP);
  if (factor <= 1) return lines;
  const wide = (glyph: Glyph): Glyph => scaleGlyph(glyph, factor, 1);
  const wideCluster = (cluster: Cluster): Cluster => ({
    ...cluster,
    advance: factor * cluster.advance,
    glyph: wide(cluster.glyph),
    attached: cluster.attached?.map(({ glyph, x, y }) => ({ glyph: wide(glyph), x: factor * x, y })),
  });
  return lines.map(({ clusters, level }) =>
    measureLine(
      clusters.map((each) => (isWidened(each) ? wideCluster(each) : each)),
      level,
      settings,
    ),
  );
}

/** Gives the first row of the ink of some glyphs, and the first row below it. */
function inkOf(font: PreparedFont, placements: readonly Placement[]): { top: number; bottom: number } {
  const ink = { top: font.baseline(), bottom: font.baseline() };
  for (const { glyph, y } of placements) {
    const pixels = stampOf(font, glyph)?.pixels ?? [];
    mayPause();
    if (pixels.length === 0) continue;
    ink.top = Math.min(ink.top, Math.floor(y) + pixels[1]);
    ink.bottom = Math.max(ink.bottom, Math.floor(y) + pixels[pixels.length - 2] + 1);
  }
  return ink;
}

/** The texture grows taller until the ink of each line keeps clear of the next one and of the edges. */
function stackRows(
  font: PreparedFont,
  lines: readonly Line[],
  rows: Rows,
  settings: Settings,
): { top: number; pitch: number } {
  const unit = font.lineHeight() / rows.lineHeight;
  const inks = lines.map((line) => inkOf(font, placeLine(line, 0, 0, settings)));
  const last = inks.length - 1;
  let pitch = Math.max(1, Math.round(unit * rows.pitch));
  for (let at = 1; at <= last; at++)
    pitch = Math.max(pitch, Math.ceil(inks[at - 1].bottom - inks[at].top - OVERLAP * font.lineHeight()));

  // Some signs have their first or last line reach past their texture, and that needs no more room than it had.
  const highest = Math.min(0, rows.top);
  const lowest = Math.max(rows.height, rows.top + (rows.lines - 1) * rows.pitch + rows.lineHeight);
  const aboveMiddle = Math.round(font.lineHeight() / 2) - (font.definition.marginTop ?? 0);
  for (; ; pitch++) {
    const down = pitch / rows.pitch;
    const top = Math.max(
      Math.round(down * highest) - inks[0].top,
      Math.round(down * (rows.top + rows.lineHeight / 2)) - aboveMiddle,
    );
    if (top + last * pitch + inks[last].bottom <= Math.round(down * lowest) || down >= MAX_SQUEEZE * unit)
      return { top, pitch };
  }
}

export function drawRows(input: Input, rows: Rows): Rendered {
  const { font, text } = input;
  const settings = settingsOf(input, rows, "left");
  const read = readParagraphs(font, toBoundedCodes(text), settings, rows.lines, Infinity);
  const paragraphs = read.paragraphs.slice(0, rows.lines);
  // The mods break their own letters only at spaces.
  for (const { clusters } of paragraphs)
    for (const cluster of clusters)
      if (cluster.usesFallback !== true && !isSpace(cluster)) cluster.hint ??= "join";

  const unit = font.lineHeight() / rows.lineHeight;
  let across = unit;
  let [groups, isCut] = groupsOf(font, paragraphs, rows, across * rows.room, settings);
  for (let squeeze = 1 + STEP; isCut && squeeze <= MAX_SQUEEZE; squeeze += STEP) {
    across = squeeze * unit;
    [groups, isCut] = groupsOf(font, paragraphs, rows, across * rows.room, settings);
  }
  for (const { lines, left } of groups)
    for (const line of lines) {
      if (line.isRule === true) continue;
      across = Math.max(across, line.width / Math.max(rows.room / 2, roomOf(rows, left)));
      // Where the sign may hide the ends of a line, that line is no wider than the mod would draw it.
      if (left === false && rows.shown !== undefined)
        across = Math.max(
          across,
          line.width / Math.max(rows.shown, widthInCells(line, font.lineHeight()) / unit),
        );
    }

  const all = groups.flatMap(({ lines }) => lines);
  const { top, pitch } = stackRows(font, all, rows, settings);
  const down = pitch / rows.pitch;
  const squeeze = (rows.squeeze * down) / across;
  const placements: Placement[] = [];
  let y = top;
  for (const { lines, left } of groups) {
    for (const line of widen(
      lines,
      across * Math.min(rows.shown ?? 0, roomOf(rows, left)),
      1 / squeeze,
      settings,
    )) {
      const start = left === false ? across * rows.middle - line.width / 2 : across * left;
      // A wrapped line that runs from right to left starts at the right edge.
      const isAtRight = rows.wraps && left !== false && line.level === 1;
      placeLine(
        line,
        isAtRight ? Math.floor(across * rows.width) - line.width : start,
        y,
        settings,
        placements,
      );
      y += pitch;
    }
  }
  const size = {
    width: Math.max(1, Math.floor(across * rows.width)),
    height: Math.max(1, Math.floor(down * rows.height)),
  };
  const block = {
    ...size,
    stack: stackLines(font, all),
    cut: isCut,
    hasSpans: read.hasSpans,
    shift: NO_SHIFT,
  };
  input.inspect?.(block, settings, Math.max(across, down) / unit);
  return write(
    input,
    rows,
    block,
    settings,
    placements.map((each) => roundPicture(font, each, squeeze)),
  );
}
