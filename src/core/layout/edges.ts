// Keeps ink inside the texture. Lines are laid out by advances and line heights, and ink may reach past both:
// an accent, a slanted letter's tail, an outline. This finds such ink, and says how far to move or to enlarge.

import type { Box, Ink } from "../font/ink.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import {
  type Block,
  blockTop,
  cellTop,
  isInView,
  lineLeft,
  type Placement,
  placeLine,
  type Size,
  standsAtRight,
} from "./place.js";
import { boxOf } from "./stack.js";

type OpenBox = { -readonly [Side in keyof Box]: number };

/** The ink of some glyphs along one axis of a texture. */
interface Reach {
  /** No ink is expected before `start` or from `end` on. */
  readonly start: number;
  readonly end: number;
  /** Whether ink is known to pass that edge of the texture. */
  readonly cutAtStart: boolean;
  readonly cutAtEnd: boolean;
}

/** @compiled */
function widen(sum: OpenBox, box: Box, x: number, y: number): void {
  sum.left = Math.min(sum.left, x + box.left);
  sum.top = Math.min(sum.top, y + box.top);
  sum.right = Math.max(sum.right, x + box.right);
  sum.bottom = Math.max(sum.bottom, y + box.bottom);
}

/** Sums up the ink of the glyphs that are added to it. */
class InkMeter implements Ink {
  readonly outer: OpenBox = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  readonly known: OpenBox = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

  /** @compiled */
  add(placements: readonly Placement[]): void {
    for (const { glyph, x, y } of placements) {
      if (glyph.ink !== undefined) {
        widen(this.outer, glyph.ink.outer, x, y);
        widen(this.known, glyph.ink.known, x, y);
      }
    }
  }

  across(texture: Size, settings: Settings): Reach {
    const { outer, known } = this;
    return reachOf(outer.left, outer.right, known.left, known.right, texture.width, settings);
  }

  down(texture: Size, settings: Settings): Reach {
    const { outer, known } = this;
    return reachOf(outer.top, outer.bottom, known.top, known.bottom, texture.height, settings);
  }
}

/** An outline adds a pixel on every side, and a shadow one more to the right and below. */
function reachOf(
  start: number,
  end: number,
  knownStart: number,
  knownEnd: number,
  side: number,
  { outline, shadow }: Settings,
): Reach {
  const before = outline === undefined ? 0 : 1;
  const after = before + (shadow === undefined ? 0 : 1);
  return {
    start: Math.floor(start) - before,
    end: Math.ceil(end) + after,
    cutAtStart: knownStart - before < 0,
    cutAtEnd: knownEnd + after > side,
  };
}

/** Whole pixels away from the edge that cuts the ink, as far as the other edge leaves room. */
function shiftOf({ start, end, cutAtStart, cutAtEnd }: Reach, side: number): number {
  if (cutAtStart) return Math.max(0, Math.min(-start, side - end));
  return cutAtEnd ? Math.min(0, Math.max(side - end, -start)) : 0;
}

function sideFor({ start, end, cutAtStart, cutAtEnd }: Reach): number {
  return cutAtStart || cutAtEnd ? end - start : 0;
}

export interface Settled {
  /** Moved, where that saves ink. */
  readonly block: Block;
  /** The size at which all its ink and its lines show. A side is 0 where the text is clipped by design. */
  readonly needs: Size;
}

const NO_SIZE: Size = { width: 0, height: 0 };

/** `block` has not been moved yet. */
export function settle(font: PreparedFont, block: Block, settings: Settings): Settled {
  const { stack, width, height } = block;
  if (!font.inks.knowsAny && stack.boxes === undefined) return { block, needs: NO_SIZE };
  const meter = new InkMeter();
  const meterAtRight = new InkMeter();
  for (let at = 0; at < stack.lines.length; at++) {
    const [line, y] = [stack.lines[at], cellTop(font, block, at, settings)];
    if (isInView(font, block, line, y, settings))
      (standsAtRight(line, settings) ? meterAtRight : meter).add(
        placeLine(line, lineLeft(block, line, settings), y, settings),
      );
  }
  const across = meter.across(block, settings);
  const acrossAtRight = meterAtRight.across(block, settings);
  widen(meter.outer, meterAtRight.outer, 0, 0);
  widen(meter.known, meterAtRight.known, 0, 0);
  const down = meter.down(block, settings);

  // A line that is too long, and lines that are too many, stay aligned and clipped as font_api has them.
  let fitsAcross = true;
  for (const line of stack.lines) fitsAcross = fitsAcross && line.width <= width;
  const inkWidth = Math.max(sideFor(across), sideFor(acrossAtRight));
  const movesAcross = fitsAcross || inkWidth <= width;
  const excess = Math.floor(font.blockHeight(stack.lines.length) + 2 * settings.padding) - height;
  const shift = {
    x: movesAcross ? shiftOf(across, width) : 0,
    xAtRight: movesAcross ? shiftOf(acrossAtRight, width) : 0,
    y: excess < font.linePitch() || stack.lines.length === 1 ? shiftOf(down, height) : 0,
  };

  const linesHeight = stack.boxes === undefined ? 0 : Math.floor(stack.height + 2 * settings.padding);
  return {
    block: shift.x === 0 && shift.xAtRight === 0 && shift.y === 0 ? block : { ...block, shift },
    needs: {
      width: fitsAcross ? inkWidth : 0,
      height: excess <= 0 ? Math.max(linesHeight, sideFor(down)) : 0,
    },
  };
}

/** Ink that the font has not measured counts as cut only where the line's own box leaves the texture too. */
function isCut(ink: Reach, boxStart: number, boxSide: number, side: number): boolean {
  if (ink.cutAtStart || ink.cutAtEnd) return true;
  return (boxStart < 0 && ink.start < 0) || (boxStart + boxSide > side && ink.end > side);
}

/** Whether the ink of any line reaches past an edge. */
export function losesInk(font: PreparedFont, block: Block, settings: Settings): boolean {
  return block.stack.lines.some((line, at) => {
    const [meter, left, box] = [
      new InkMeter(),
      lineLeft(block, line, settings),
      boxOf(font, block.stack, at),
    ];
    meter.add(placeLine(line, left, cellTop(font, block, at, settings), settings));
    return (
      (line.isRule !== true && isCut(meter.across(block, settings), left, line.width, block.width)) ||
      isCut(meter.down(block, settings), blockTop(block, settings) + box.top, box.height, block.height)
    );
  });
}

/** By how many pixels the block's ink may pass the edges, across and down. */
export function inkOutside(font: PreparedFont, block: Block, settings: Settings): Size {
  const meter = new InkMeter();
  block.stack.lines.forEach((line, at) =>
    meter.add(placeLine(line, lineLeft(block, line, settings), cellTop(font, block, at, settings), settings)),
  );
  const outside = ({ start, end }: Reach, side: number): number =>
    Math.max(0, -start) + Math.max(0, end - side);
  return {
    width: outside(meter.across(block, settings), block.width),
    height: outside(meter.down(block, settings), block.height),
  };
}
