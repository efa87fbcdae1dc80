// Draws a text so that each of its lines stands where signs_lib would put it.
// Street signs show each line on another blade, so all lines keep one pitch, and the texture is scaled to that.

import type { PreparedFont } from "../../core/font/prepared.js";
import { layoutBlock } from "../../core/layout/block.js";
import { settle } from "../../core/layout/edges.js";
import { NO_SHIFT } from "../../core/layout/place.js";
import { renderBlock, type Rendered } from "../../core/render.js";
import { checkStyle } from "../../core/style/style.js";
import { expandTypedCodes } from "../../core/text/typed-codes.js";
import { complain } from "../font_api/log.js";
import { toBoundedCodes } from "../font_api/values.js";
import type { Face } from "./signs-lib-face.js";

/** The letters stand for wide arrows in signs_lib, and for the usual ones here. */
const ARROW_KEYS = "12345678abcdefgh";

export function drawSign(font: PreparedFont, face: Face, typed: string, maxBytes: number): Rendered {
  // Taller lines make the letters lower, but need not make them narrower too.
  const across = (length: number): number => Math.round((length * font.lineHeight()) / face.lineHeight);
  const [width, shift] = [Math.max(1, across(face.width)), across(face.x)];
  // Escaping at most doubles the string.
  const style = {
    lines: face.lines,
    wrap: true,
    valign: "top",
    color: face.color,
    maxBytes: maxBytes / 2,
  } as const;
  const settings = checkStyle(style, complain);
  const room = { width: Math.max(1, width - 2 * Math.abs(shift)), height: 1 };
  const block = layoutBlock(font, toBoundedCodes(expandTypedCodes(typed, ARROW_KEYS)), room, settings);

  let [above, below] = [0, 0];
  for (const { height, drop } of block.stack.boxes ?? [])
    [above, below] = [Math.max(above, drop), Math.max(below, height - drop - font.lineHeight())];
  const lineHeight = font.lineHeight() + above + below;
  const pitch = Math.max(1, Math.round((lineHeight * (face.lineHeight + face.spacing)) / face.lineHeight));
  const { lines } = block.stack;
  const boxes = lines.map((_, at) => ({ top: at * pitch, height: lineHeight, drop: above }));
  const height = pitch * (face.lines - 1) + lineHeight;
  const even = { ...block, height, stack: { lines, boxes, height }, shift: NO_SHIFT };
  const { texture, translucent } = renderBlock(font, settle(font, even, settings).block, settings, complain);

  const down = (length: number): number => Math.round((length * pitch) / (face.lineHeight + face.spacing));
  const [escaped] = string.gsub(texture, "[\\^:]", "\\%0");
  return {
    texture: `[combine:${width}x${Math.max(1, down(face.height))}:${shift + Math.abs(shift)},${down(face.y)}=${escaped}`,
    translucent,
  };
}
