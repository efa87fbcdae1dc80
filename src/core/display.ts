// The texture that covers a display entity: its size in pixels follows from its lines and its shape.

import { MAX_SIDE } from "./base/limits.js";
import { type Complain, describe, isWithin } from "./base/problems.js";
import type { PreparedFont } from "./font/prepared.js";
import type { CheckedDisplay, Surface } from "./layout/checked.js";
import type { Size } from "./layout/place.js";
import { checkNumber, checkSide, checkStyle, checkSwitch, type Style, STYLE_NAMES } from "./style/style.js";

export type { Surface };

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
  /** Wraps and shrinks a text that would be clipped, and makes `keepShape` the default, as the pack does. */
  fitText?: boolean;
}

/** The keys of a display, and so also all that a style may have. */
export const DISPLAY_NAMES: readonly (keyof Display)[] = [
  ...STYLE_NAMES,
  "scale",
  "size",
  "aspectRatio",
  "columns",
  "keepShape",
  "fitText",
];

/** A display as a caller passed it. One with a `surface` is a served mod's, and has no size of its own. */
export interface DisplayRequest {
  readonly font: PreparedFont;
  readonly style: Partial<Display>;
  /** It hears of each bad value. */
  readonly complain: Complain;
  readonly surface?: Surface;
}

type Warn = (this: void, message: string) => void;

const SMALLEST = 0.000001;

function checkShape(size: unknown, complain: Complain): Size {
  const { x, y } = (typeof size === "object" && size !== null ? size : {}) as { x?: unknown; y?: unknown };
  if (isWithin(x, SMALLEST, MAX_SIDE) && isWithin(y, SMALLEST, MAX_SIDE)) return { width: x, height: y };
  complain("BAD_SIZE", `A display's size needs x and y above 0, not ${describe(x)} and ${describe(y)}.`);
  return { width: 1, height: 1 };
}

/** Gives the arguments of the `render` that covers a display. */
export function sizeOfDisplay(request: DisplayRequest, warn: Warn): Size & { readonly style: Style } {
  const { font, style: display, complain, surface } = request;
  const { fixedWidth } = font;
  const lines = checkNumber("lines", display.lines, 0, Infinity, complain);
  const maxLines = checkNumber("maxLines", display.maxLines, 0, Infinity, complain);
  const columns = checkNumber("columns", display.columns, SMALLEST, MAX_SIDE, complain);
  const aspectRatio = checkNumber("aspectRatio", display.aspectRatio, SMALLEST, MAX_SIDE, complain);
  const padding = checkNumber("padding", display.padding, 0, MAX_SIDE, complain) ?? 0;
  const style = { ...display, lines: maxLines ?? lines, fine: display.fine ?? true };
  const height = font.blockHeight(lines ?? maxLines ?? 1) + 2 * padding;

  if (surface !== undefined) {
    // A mod's lines get the height of the font's. Only a fine font makes its texture fine, at four times the memory.
    const { box, rows } = surface;
    const width =
      rows === undefined ? (box.width * height) / box.height : (box.width * font.lineHeight()) / rows.height;
    return { width, height: Math.ceil(height), style: { ...style, fine: font.definition.fine === true } };
  }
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
  return { width: (height * shape.width) / shape.height / (aspectRatio ?? 1), height, style };
}

/** Gives a texture of just this size. */
export function checkTexture(
  { font, style, complain }: DisplayRequest,
  x: unknown,
  y: unknown,
): CheckedDisplay {
  const settings = checkStyle(style, complain);
  return {
    font,
    settings,
    complain,
    width: checkSide("width", x, complain),
    height: checkSide("height", y, complain),
  };
}

export function checkDisplay(request: DisplayRequest, warn: Warn): CheckedDisplay {
  const { font, style: display, complain, surface } = request;
  const { columns, aspectRatio, fit, wrap, ellipsis } = display;
  const { width, height, style } = sizeOfDisplay(request, warn);
  const fitText = checkSwitch("fitText", display.fitText, complain);
  const keepShape = checkSwitch("keepShape", display.keepShape ?? fitText, complain);
  // A terminal keeps its columns, and a display that says what becomes of a long text is left to that.
  const hasColumns = isWithin(columns, SMALLEST, MAX_SIDE) && font.fixedWidth !== undefined;
  const mayShrink = fitText && !hasColumns && typeof fit !== "boolean" && ellipsis !== true;
  const shrinks = mayShrink ? { wrap: wrap !== false, ellipsis: ellipsis !== false } : undefined;
  const ratio = isWithin(aspectRatio, SMALLEST, MAX_SIDE) ? aspectRatio : 1;
  const squeeze = keepShape && !hasColumns ? ratio : undefined;
  return {
    ...checkTexture({ font, style, complain }, width, height),
    grows: true,
    shrinks,
    aspectRatio: hasColumns ? undefined : ratio,
    squeeze,
    surface,
  };
}
