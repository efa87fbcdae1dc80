// The pipeline, end to end, as the library's Font and the game's both call it:
//
//     code points -> clusters (text/) -> lines (layout/block) -> placements (layout/place) -> string (texture/)

import { MAX_SIDE } from "./base/limits.js";
import type { Complain } from "./base/problems.js";
import type { PreparedFont } from "./font/prepared.js";
import { layoutBlock, layoutOneLine, type Overflow } from "./layout/block.js";
import { narrow, roundPicture } from "./layout/keep-shape.js";
import { leastSize } from "./layout/least-size.js";
import { type Block, placeBlock, placeLine, type Size, touches } from "./layout/place.js";
import { type Layout, reportBlock } from "./layout/report.js";
import { renderPlainText } from "./plain-text.js";
import { checkNumber, checkSide, checkStyle, type Settings, type Style } from "./style/style.js";
import { isTranslucent } from "./texture/alpha.js";
import { writeParts, writeWithin } from "./texture/combine.js";
import type { Written } from "./texture/drawing.js";
import { asParts } from "./texture/inline.js";
import { inTexturePixels, scaleOf } from "./texture/scale.js";
import { prefersParts, writeBlock } from "./texture/write.js";

const FAR = 1e9;

function checkSize(width: unknown, height: unknown, complain: Complain): Size {
  return { width: checkSide("width", width, complain), height: checkSide("height", height, complain) };
}

function finish({ texture, full }: Written, { maxBytes }: Settings, complain: Complain): string {
  if (full) {
    const wayOut = "Use less text, a shorter font name, no outline, or the style inline";
    complain(
      "TEXTURE_TOO_LONG",
      `The texture string would pass its limit of ${maxBytes} bytes (maxBytes). ${wayOut}.`,
    );
  }
  return texture;
}

/** Hears of a text's lines as they are drawn, and of how many times smaller its letters are than was asked for. */
export type Inspect = (this: void, block: Block, settings: Settings, shrink: number) => void;

/** A text as a caller passed it. `complain` hears of each bad value. */
export interface Request {
  readonly font: PreparedFont;
  readonly codes: readonly number[];
  readonly style: Style;
  readonly complain: Complain;
  readonly inspect?: Inspect;
}

export interface Rendered extends Omit<Written, "full"> {
  readonly translucent: boolean;
}

/** A caller that has placed the glyphs itself passes its own `placements`. */
export function renderBlock(
  font: PreparedFont,
  block: Block,
  settings: Settings,
  complain: Complain,
  placements = placeBlock(font, block, settings),
): Rendered {
  const written = writeBlock(font, block, placements, settings, complain);
  const texture = finish(written, settings, complain);
  return { texture, glyphSide: written.glyphSide, translucent: isTranslucent(font, block, settings) };
}

/** `squeeze` is the aspect ratio of a display that keeps the shape of its text. */
export function renderText(
  { font, codes, style, complain, inspect }: Request,
  width: unknown,
  height: unknown,
  overflow: Overflow = "clip",
  squeeze?: number,
): Rendered {
  const settings = checkStyle(style, complain);
  const size = checkSize(width, height, complain);
  const mayNarrow = font.isBuilt && (squeeze ?? 1) < 1;
  const texture =
    mayNarrow || prefersParts() || inspect !== undefined
      ? undefined
      : renderPlainText(font, codes, size, settings, overflow);
  if (texture !== undefined) return { texture, translucent: false };
  const block = layoutBlock(font, codes, size, settings, overflow);
  inspect?.(block, settings, block.height / Math.floor(size.height));
  if (squeeze === undefined) return renderBlock(font, block, settings, complain);
  const narrowed = narrow(font, block, settings, squeeze);
  const ratio = (squeeze * block.width) / narrowed.width;
  const placements = placeBlock(font, narrowed, settings).map((each) => roundPicture(font, each, ratio));
  return renderBlock(font, narrowed, settings, complain, placements);
}

export function layoutText(
  { font, codes, style, complain }: Request,
  width: unknown,
  height: unknown,
): Layout {
  const settings = checkStyle(style, complain);
  const block = layoutBlock(font, codes, checkSize(width, height, complain), settings);
  const scale = settings.fine ? scaleOf(block, placeBlock(font, block, settings), settings) : 1;
  return reportBlock(font, block, settings, { scale, translucent: isTranslucent(font, block, settings) });
}

export function measureText({ font, codes, style, complain }: Request): Size {
  return leastSize(font, codes, checkStyle(style, complain), {});
}

export function textWidth({ font, codes, style, complain }: Request): number {
  return layoutOneLine(font, codes, checkStyle(style, complain)).width;
}

export function textHeight(font: PreparedFont, lines: unknown, complain: Complain): number {
  return font.blockHeight(checkNumber("lines", lines, 0, FAR, complain) ?? 1);
}

/** Just the ":x,y=file" parts of one line. */
export function renderLine(
  { font, codes, complain }: Request,
  width: unknown,
  x: unknown,
  y: unknown,
): string {
  const settings = checkStyle({}, complain);
  const size = checkSize(width, MAX_SIDE, complain);
  const left = checkNumber("x", x, -FAR, FAR, complain) ?? 0;
  const top = checkNumber("y", y, -FAR, FAR, complain) ?? 0;
  const line = layoutOneLine(font, codes, settings);
  const shown = placeLine(line, left, top, settings).filter((each) =>
    touches(size, each.glyph, each.x, each.y),
  );
  const named = asParts(font, inTexturePixels(shown, 1), complain);
  const written = writeWithin(settings.maxBytes, named.length, (count) => writeParts(named, count, size));
  return finish(written, settings, complain);
}
