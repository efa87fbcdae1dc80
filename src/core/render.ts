// The pipeline, end to end, as the library's Font and the game's both call it:
//
//     code points -> clusters (text/) -> lines (layout/block) -> placements (layout/place) -> string (texture/)

import { MAX_SIDE } from "./base/limits.js";
import type { Complain } from "./base/problems.js";
import type { PreparedFont } from "./font/prepared.js";
import { layoutBlock, layoutOneLine } from "./layout/block.js";
import { placeLine, type Size, touches } from "./layout/place.js";
import { type Layout, reportBlock } from "./layout/report.js";
import { checkNumber, checkSide, checkStyle, type Settings, type Style } from "./style/style.js";
import { isTranslucent } from "./texture/alpha.js";
import type { Written } from "./texture/drawing.js";
import { withOwnImage } from "./texture/inline.js";
import { PlainWriter } from "./texture/plain.js";
import { writeBlock } from "./texture/write.js";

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

export interface Rendered {
  readonly texture: string;
  readonly translucent: boolean;
}

export function renderText(
  font: PreparedFont,
  codes: readonly number[],
  width: unknown,
  height: unknown,
  style: Style,
  complain: Complain,
): Rendered {
  const settings = checkStyle(style, complain);
  const block = layoutBlock(font, codes, checkSize(width, height, complain), settings);
  const texture = finish(writeBlock(font, block, settings, complain), settings, complain);
  return { texture, translucent: isTranslucent(font, block, settings) };
}

export function layoutText(
  font: PreparedFont,
  codes: readonly number[],
  width: unknown,
  height: unknown,
  style: Style,
  complain: Complain,
): Layout {
  const settings = checkStyle(style, complain);
  const block = layoutBlock(font, codes, checkSize(width, height, complain), settings);
  return reportBlock(font, block, settings, isTranslucent(font, block, settings));
}

/** Whether any of the text is left out, or loses ink at an edge. */
export function isClipped(
  font: PreparedFont,
  codes: readonly number[],
  size: Size,
  style: Style,
  complain: Complain,
): boolean {
  const settings = checkStyle(style, complain);
  const block = layoutBlock(font, codes, checkSize(size.width, size.height, complain), settings);
  // Most texts fit by their advances, and only the others need their ink measured.
  const { stack, width, height } = block;
  const fits =
    !block.cut &&
    stack.height <= height &&
    stack.lines.every((line) => line.width <= width - 2 * settings.padding);
  return !fits && reportBlock(font, block, settings, false).truncated;
}

export function textWidth(
  font: PreparedFont,
  codes: readonly number[],
  style: Style,
  complain: Complain,
): number {
  return layoutOneLine(font, codes, checkStyle(style, complain)).width;
}

export function textHeight(font: PreparedFont, lines: unknown, complain: Complain): number {
  return font.blockHeight(checkNumber("lines", lines, 0, FAR, complain) ?? 1);
}

/** Just the ":x,y=file" parts of one line. */
export function renderLine(
  font: PreparedFont,
  codes: readonly number[],
  width: unknown,
  x: unknown,
  y: unknown,
  complain: Complain,
): string {
  const settings = checkStyle({}, complain);
  const size = checkSize(width, MAX_SIDE, complain);
  const left = checkNumber("x", x, -FAR, FAR, complain) ?? 0;
  const top = checkNumber("y", y, -FAR, FAR, complain) ?? 0;
  const line = layoutOneLine(font, codes, settings);
  const writer = new PlainWriter(size, "", "", settings.maxBytes);
  placeLine(line, left, top, 0, {
    add(glyph, glyphX, glyphY) {
      if (touches(size, glyph, glyphX, glyphY))
        writer.add(glyph.isPrivate ? withOwnImage(font, glyph) : glyph, glyphX, glyphY);
    },
  });
  return finish(writer.finish(), settings, complain);
}
