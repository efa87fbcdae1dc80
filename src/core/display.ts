// The texture that covers a display entity: its size in pixels follows from its lines and its shape.

import type { Overflow } from "./layout/block.js";
import type { Size } from "./layout/place.js";
import { MAX_SIDE } from "./base/limits.js";
import { type Complain, describe, isWithin } from "./base/problems.js";
import { checkNumber, checkSwitch, type Style, STYLE_NAMES } from "./style/style.js";
import type { PreparedFont } from "./font/prepared.js";

export interface Display extends Style {
  /** The entity's size, in nodes. */
  size: { x: number; y: number };
  /** How many lines tall the texture is. Default `maxLines`, else 1. */
  lines?: number;
  /** How many lines of text are kept. Default `lines`. */
  maxLines?: number;
  /** How wide a texture pixel is drawn, against its height. Default 1. */
  aspectRatio?: number;
  /** How many characters wide the texture is, for a fixed-width font. */
  columns?: number;
  /** Draws letters as near their true shape as their lines have room for, whatever `aspectRatio` says, and emoji round. */
  keepShape?: boolean;
}

/** The keys of a display, and so also all that a style may have. */
export const DISPLAY_NAMES: readonly (keyof Display)[] = [
  ...STYLE_NAMES,
  "size",
  "aspectRatio",
  "columns",
  "keepShape",
];

export interface DisplayPlan extends Size {
  readonly style: Display;
  /** The aspect ratio, where the text is to keep its shape. */
  readonly squeeze?: number;
}

const SMALLEST = 0.000001;

function checkShape(size: unknown, complain: Complain): Size {
  const { x, y } = (typeof size === "object" && size !== null ? size : {}) as { x?: unknown; y?: unknown };
  if (isWithin(x, SMALLEST, MAX_SIDE) && isWithin(y, SMALLEST, MAX_SIDE)) return { width: x, height: y };
  complain("BAD_SIZE", `A display's size needs x and y above 0, not ${describe(x)} and ${describe(y)}.`);
  return { width: 1, height: 1 };
}

/** The game's `fit_text` leaves a display that says what becomes of a long text to that, and one of columns, such as a terminal. */
export function overflowOf({ columns, fit, ellipsis }: Display, fitText: boolean): Overflow {
  return fitText && columns === undefined && fit !== true && ellipsis !== true ? "shrink" : "grow";
}

export function planDisplay(
  font: PreparedFont,
  fixedWidth: number | undefined,
  display: Display,
  complain: Complain,
  warn: (message: string) => void,
): DisplayPlan {
  const lines = checkNumber("lines", display.lines, 0, Infinity, complain);
  const maxLines = checkNumber("maxLines", display.maxLines, 0, Infinity, complain);
  const columns = checkNumber("columns", display.columns, SMALLEST, MAX_SIDE, complain);
  const aspectRatio = checkNumber("aspectRatio", display.aspectRatio, SMALLEST, MAX_SIDE, complain);
  const keepsShape = checkSwitch("keepShape", display.keepShape, complain) && columns === undefined;
  const padding = checkNumber("padding", display.padding, 0, MAX_SIDE, complain) ?? 0;
  const style = { ...display, lines: maxLines ?? lines, fine: display.fine ?? true };
  const height = font.blockHeight(lines ?? maxLines ?? 1) + 2 * padding;

  if (columns !== undefined && fixedWidth !== undefined) {
    if (aspectRatio !== undefined)
      warn("A display's aspect ratio is ignored beside its columns. Give one of them.");
    const spacing = checkNumber("letterSpacing", display.letterSpacing, -MAX_SIDE, MAX_SIDE, complain) ?? 0;
    return { width: columns * fixedWidth + (columns - 1) * spacing + 2 * padding, height, style };
  }
  if (columns !== undefined) {
    warn(`A display's columns are ignored, since the font "${font.definition.name}" is not fixed-width.`);
  }
  const shape = checkShape(display.size, complain);
  const squeeze = keepsShape ? (aspectRatio ?? 1) : undefined;
  return { width: (height * shape.width) / shape.height / (aspectRatio ?? 1), height, style, squeeze };
}
