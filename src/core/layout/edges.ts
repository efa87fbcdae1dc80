// Keeps ink inside the texture. Lines are laid out by advances and line heights, and ink may reach past both:
// an accent, a slanted letter's tail, an outline. This finds such ink, and says how far to move or to enlarge.

import type { Box, Ink } from "../font/ink.js";
import { effectReach } from "../style/style.js";
import { type Block, blockTop, isInView, lineLeft, placeLineAt, type Size, standsAtRight } from "./place.js";
import { boxOf } from "./stack.js";

/** The ink of some glyphs along one axis of a texture. */
interface Reach {
  /** No ink is expected before `start` or from `end` on. */
  readonly start: number;
  readonly end: number;
  /** Whether ink is known to pass that edge of the texture. */
  readonly cutAtStart: boolean;
  readonly cutAtEnd: boolean;
}

function widen(sum: Record<keyof Box, number>, box: Box, x: number, y: number): void {
  sum.left = Math.min(sum.left, x + box.left);
  sum.top = Math.min(sum.top, y + box.top);
  sum.right = Math.max(sum.right, x + box.right);
  sum.bottom = Math.max(sum.bottom, y + box.bottom);
}

/** Sums up the ink of a block's lines. */
class InkMeter implements Ink {
  readonly outer = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  readonly known = { ...this.outer };

  constructor(private readonly block: Block) {}

  addLine(at: number): this {
    for (const { glyph, x, y } of placeLineAt(this.block, at))
      if (glyph.ink !== undefined) this.add(glyph.ink, x, y);
    return this;
  }

  across(): Reach {
    return this.reach("left", "right", this.block.width);
  }

  down(): Reach {
    return this.reach("top", "bottom", this.block.height);
  }

  add(ink: Ink, x: number, y: number): void {
    widen(this.outer, ink.outer, x, y);
    widen(this.known, ink.known, x, y);
  }

  private reach(first: keyof Box, last: keyof Box, side: number): Reach {
    const { before, after } = effectReach(this.block.settings);
    return {
      start: Math.floor(this.outer[first]) - before,
      end: Math.ceil(this.outer[last]) + after,
      cutAtStart: this.known[first] - before < 0,
      cutAtEnd: this.known[last] + after > side,
    };
  }
}

/** Whole pixels away from the edge that cuts the ink, as far as the other edge leaves room. */
function shiftOf({ start, end, cutAtStart, cutAtEnd }: Reach, side: number): number {
  if (cutAtStart) return Math.max(0, Math.min(-start, side - end));
  return cutAtEnd ? Math.min(0, Math.max(side - end, -start)) : 0;
}

function sideFor({ start, end, cutAtStart, cutAtEnd }: Reach): number {
  return cutAtStart || cutAtEnd ? end - start : 0;
}

export interface Shifted {
  /** Moved, where that saves ink. */
  readonly block: Block;
  /** The size at which all its ink and its lines show. A side is 0 where the text is clipped by design. */
  readonly needs: Size;
}

const NO_SIZE: Size = { width: 0, height: 0 };

/** Moves the lines from where they are aligned, so that their ink stays inside. */
export function shiftInkInside(block: Block): Shifted {
  const { font, settings, stack, width, height } = block;
  const isFixed = stack.boxes?.[0].range !== undefined;
  if (isFixed || (!font.inks.knowsAny && stack.boxes === undefined)) return { block, needs: NO_SIZE };
  const meter = new InkMeter(block);
  const meterAtRight = new InkMeter(block);
  stack.lines.forEach((line, at) => {
    if (isInView(block, at)) (standsAtRight(line, settings.halign) ? meterAtRight : meter).addLine(at);
  });
  const across = meter.across();
  const acrossAtRight = meterAtRight.across();
  meter.add(meterAtRight, 0, 0);
  const down = meter.down();

  // A line that is too long, and lines that are too many, stay aligned and clipped as font_api has them.
  const fitsAcross = stack.lines.every((line) => line.width <= width);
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

/** Whether the ink of any line reaches past an edge. Fixed rows have made room for theirs. */
export function losesInk(block: Block): boolean {
  return block.stack.lines.some((line, at) => {
    const box = boxOf(block.font, block.stack, at);
    if (box.range !== undefined) return false;
    const meter = new InkMeter(block).addLine(at);
    return (
      (line.isRule !== true && isCut(meter.across(), lineLeft(block, at), line.width, block.width)) ||
      isCut(meter.down(), blockTop(block) + box.top, box.height, block.height)
    );
  });
}

/** By how many pixels the block's ink may pass the edges, across and down. */
export function inkOutside(block: Block): Size {
  const meter = new InkMeter(block);
  block.stack.lines.forEach((_, at) => meter.addLine(at));
  const outside = ({ start, end }: Reach, side: number): number =>
    Math.max(0, -start) + Math.max(0, end - side);
  return { width: outside(meter.across(), block.width), height: outside(meter.down(), block.height) };
}
