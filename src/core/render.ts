// The pipeline, end to end, as the library's Font and the game's both call it:
//
//     code points -> clusters (text/) -> lines (layout/block) -> placements (layout/place) -> string (texture/)

import { layoutBlock, layoutOneLine } from "./layout/block.js";
import { type Block, placeBlock, placeLine, type Size } from "./layout/place.js";
import { type Layout, reportBlock } from "./layout/report.js";
import { MAX_SIDE } from "./base/limits.js";
import type { Complain } from "./base/problems.js";
import { checkNumber, checkSide, checkStyle, type Settings, type Style } from "./style/style.js";
import { hasSoftEdges, isTranslucent } from "./texture/alpha.js";
import { type Effect, LayerWriter, type Offsets } from "./texture/layers.js";
import { PlainWriter } from "./texture/plain.js";
import { combineHead, paint, type TextureWriter } from "./texture/writer.js";
import type { PreparedFont } from "./font/prepared.js";

const ALL_AROUND: Offsets = [-1, -1, 0, -1, 1, -1, -1, 0, 1, 0, -1, 1, 0, 1, 1, 1];
const FOUR_SIDES: Offsets = [0, -1, -1, 0, 1, 0, 0, 1];
const FAR = 1e9;

function checkSize(width: unknown, height: unknown, complain: Complain): Size {
  return { width: checkSide("width", width, complain), height: checkSide("height", height, complain) };
}

function write(font: PreparedFont, block: Block, settings: Settings, ring: Offsets): TextureWriter {
  const { color, outline, shadow, fill, maxBytes } = settings;
  const soft = hasSoftEdges(font, block);
  let writer: TextureWriter;
  if (block.hasSpans || (outline ?? shadow ?? fill) !== undefined) {
    const effects: Effect[] = [];
    if (shadow !== undefined)
      effects.push({ color: shadow, offsets: outline === undefined ? [1, 1] : [2, 2] });
    if (outline !== undefined) effects.push({ color: outline, offsets: ring });
    writer = new LayerWriter(block, color, effects, fill, soft, maxBytes);
  } else {
    // With hard edges the colour goes in as written, alpha and all, so that existing signs keep their strings.
    const tail = soft || color === undefined ? paint(color, soft) : `^[colorize:${color.text}`;
    writer = new PlainWriter(block, combineHead(block), tail, maxBytes);
  }
  placeBlock(font, block, settings, writer);
  return writer;
}

function finish(writer: TextureWriter, { maxBytes }: Settings, complain: Complain): string {
  const texture = writer.finish();
  if (writer.full) {
    complain(
      "TEXTURE_TOO_LONG",
      `The texture string would pass its limit of ${maxBytes} bytes (maxBytes). ` +
        "Use less text, a shorter font name, or no outline.",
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
  let writer = write(font, block, settings, ALL_AROUND);
  // An outline without its corners is better than text without its end.
  if (writer.full && settings.outline !== undefined) writer = write(font, block, settings, FOUR_SIDES);
  return { texture: finish(writer, settings, complain), translucent: isTranslucent(font, block, settings) };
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
  placeLine(line, left, top, 0, writer);
  return finish(writer, settings, complain);
}
