// Draws the parts of frames and the blocks from their geometry, so that they meet in a cell of any size.

import { FIRST_BLOCK, shapes } from "../unicode/properties.js";
import type { FontBase } from "./base.js";
import type { Glyph } from "./glyph.js";
import type { Pixels } from "./images.js";

const BLACK = 0xff;
const LIGHT = 1;
const DOUBLE = 3;
const LIGHT_SHADE = 0x2591;
const RISING = 0x2571;
const FALLING = 0x2572;
const CROSS = 0x2573;
/** A line is a pixel thick for each so many of its font's line. */
const LINE_PER_STROKE = 15;

interface Cell {
  readonly width: number;
  readonly height: number;
  /** How thick a light line is that runs down, and one that runs across. */
  readonly stem: number;
  readonly bar: number;
}

/** Gives the glyph of a shape in a cell. Only its left and right count as ink, since it follows its line's height. */
export function shapeGlyph(blank: Glyph, code: number, width: number, height: number): Glyph {
  const outer = { left: 0, top: height / 2, right: width, bottom: height / 2 };
  const image = `shape_${code}_${width}x${height}`;
  const ink = { outer, known: outer };
  return { ...blank, codePoint: code, image, isPrivate: true, isShape: true, width, height, ink };
}

function isInBlock(code: number, { width, height }: Cell, x: number, y: number): boolean {
  const isDot = y % 2 === 0 && (x + y / 2) % 2 === 0;
  if (code >= LIGHT_SHADE && code < LIGHT_SHADE + 3)
    return [isDot, (x + y) % 2 === 0, !isDot][code - LIGHT_SHADE];
  const sides = shapes(code) ?? [];
  const edge = (at: number): number => Math.round((sides[at] * (at % 2 === 0 ? width : height)) / 8);
  for (let at = 0; at < sides.length; at += 4) {
    // The thinnest blocks keep a pixel in the smallest cells.
    const isAcross = x >= Math.min(edge(at), width - 1) && x < Math.max(edge(at + 2), 1);
    if (isAcross && y >= Math.min(edge(at + 1), height - 1) && y < Math.max(edge(at + 3), 1)) return true;
  }
  return false;
}

/** Gives -1, 0 or 1 for a pixel before, in or after the light line through a cell's middle, and -2 or 2 for one further out. */
function bandOf(at: number, side: number, thickness: number): number {
  return Math.max(-2, Math.min(2, Math.floor((at - Math.floor((side - thickness) / 2)) / thickness)));
}

/**
 * Whether a pixel lies in the arms of one axis, and whether it lies between the two lines of a double one. `along` and
 * `beside` are its bands, `before` and `after` the weights of the arms, and `first` and `second` those of the other axis.
 */
function inArms(
  [before, after, first, second]: number[],
  along: number,
  beside: number,
): [isInk: boolean, isGap: boolean] {
  const crossing = Math.max(first, second);
  const reach = crossing > LIGHT ? 1 : 0;
  const covers = (weight: number): boolean => weight > 0 && Math.abs(beside) <= (weight > LIGHT ? 1 : 0);
  const isInk = (covers(before) && along <= reach) || (covers(after) && along >= -reach);
  // The gap stops at a single line, unless that ends on the double one.
  const passes = crossing === DOUBLE || (before === after && Math.min(first, second) === 0);
  const isGap =
    (before === DOUBLE && along < 0) ||
    (after === DOUBLE && along > 0) ||
    (Math.max(before, after) === DOUBLE && along === 0 && passes);
  return [isInk, isGap && beside === 0];
}

function isInFrame(code: number, { width, height, stem, bar }: Cell, x: number, y: number): boolean {
  const onDiagonal = (column: number): boolean =>
    Math.abs(column + 0.5 - ((y + 0.5) * width) / height) <= stem / 2;
  if (code >= RISING && code <= CROSS)
    return (code !== RISING && onDiagonal(x)) || (code !== FALLING && onDiagonal(width - 1 - x));
  const [left, right, up, down, dashes, isRound] = shapes(code) ?? [];
  const place = left > 0 ? x : y;
  const length = left > 0 ? width : height;
  // Each dash ends with a gap of a pixel.
  if (Math.floor(((place + 1) * dashes) / length) > Math.floor((place * dashes) / length)) return false;
  const column = bandOf(x, width, stem);
  const row = bandOf(y, height, bar);
  if (isRound === 1 && column === 0 && row === 0) return false;
  const [isAcross, isGapAcross] = inArms([left, right, up, down], column, row);
  const [isDown, isGapDown] = inArms([up, down, left, right], row, column);
  return (isAcross || isDown) && !isGapAcross && !isGapDown;
}

/** A font that signfont did not build is taken to be drawn for a squeezed sign, and gets thicker stems. */
export function drawShape(font: FontBase, { codePoint, width, height, density, rowDensity }: Glyph): Pixels {
  const bar = Math.max(1, Math.round(font.lineHeight() / LINE_PER_STROKE));
  const across = Math.round(width * density);
  const stem = Math.max(
    1,
    Math.min(Math.round(bar * (font.isBuilt ? font.stretch : 2)), Math.floor(across / 4)),
  );
  const cell = { width: across, height: Math.round(height * rowDensity), stem, bar };
  const isInk = codePoint < FIRST_BLOCK ? isInFrame : isInBlock;
  return { ...cell, at: (x, y) => (isInk(codePoint, cell, x, y) ? BLACK : 0) };
}
