// What this mod needs of signs_lib, and the shape that signs_lib gives a sign's text.

import { MAX_FIT_PIXELS } from "../../core/base/limits.js";
import { isWithin } from "../../core/base/problems.js";
import { colorOfDigit } from "../../core/text/typed-codes.js";
import { SPACE } from "../../core/unicode/properties.js";
import { need } from "./serve.js";

export interface SignsLib extends ModTable {
  set_obj_text: (this: void, pos: Position, text: unknown, ...rest: unknown[]) => void;
  delete_objects: (this: void, pos: Position) => void;
  AnsiToUtf8?: (this: void, text: string) => string;
  unifont_halfwidth?: Record<number, unknown>;
  spawn_entity: (this: void, pos: Position, texture: string, glow: unknown) => void;
}

/** Lengths are in the pixels of signs_lib's own texture. */
export interface Face {
  readonly width: number;
  readonly height: number;
  readonly lines: number;
  readonly lineHeight: number;
  readonly spacing: number;
  /** The size of its font, 16 or 32, and the width of a space, which signs_lib counts after each line. */
  readonly size: number;
  readonly space: number;
  /** Whether the sign's "Unicode font" switch is on. */
  readonly isUnifont: boolean;
  /** How far right the lines are moved, and how far down the first one starts. */
  readonly x: number;
  readonly y: number;
  readonly color: string | undefined;
}

export const LAST_OF_PLANE = 0xffff;
const FUNCTIONS = ["set_obj_text", "delete_objects", "spawn_entity"];
const MEASURES = ["avgwidth16", "avgwidth32", "lineheight16", "lineheight32"];
const TABLES = ["charwidth16", "charwidth32"];

export function findSignsLib(): SignsLib {
  for (const key of FUNCTIONS) need("function", `signs_lib.${key}`);
  for (const key of MEASURES) need("number", `signs_lib.${key}`);
  for (const key of TABLES) need("table", `signs_lib.${key}`);
  return need("table", "signs_lib");
}

/** What its own font lacks signs_lib draws from a font of whole and half cells, which ends with plane 0. */
export function widthOf({ size, isUnifont }: Face, code: number): number {
  const signsLib = (_G as ModTable).signs_lib as SignsLib;
  const widths = signsLib[`charwidth${size}`] as ModTable;
  const own = code < 0x80 && (code === SPACE || !isUnifont) ? tonumber(widths[string.char(code)]) : undefined;
  return (
    own ?? (code > LAST_OF_PLANE ? 0 : signsLib.unifont_halfwidth?.[code] === undefined ? size : size / 2)
  );
}

/** Gives nothing for a node that is not a sign as signs_lib registers them. */
export function faceOf(signsLib: SignsLib, pos: Position): Face | undefined {
  const sign = minetest.registered_nodes[minetest.get_node(pos).name];
  if (sign?.entity_info === undefined) return undefined;
  const number = (key: string): number => tonumber(sign[key]) ?? NaN;
  const size = number("font_size") >= 31 ? 32 : 16;
  const lineHeight = signsLib[`lineheight${size}`] as number;
  const widths = signsLib[`charwidth${size}`] as ModTable;
  const meta = minetest.get_meta(pos);
  const stretch = meta.get_string("widefont") === "1" ? 2 : 1;
  const isUnifont = meta.get_string("unifont") === "1";
  const lines = number("number_of_lines");
  const spacing = number("line_spacing");
  const face = {
    width:
      (Math.floor((signsLib[`avgwidth${size}`] as number) * number("chars_per_line")) *
        number("horiz_scaling")) /
      stretch,
    height: (lineHeight + spacing) * lines * number("vert_scaling"),
    lines,
    lineHeight,
    spacing,
    size,
    space: tonumber(widths[" "]) ?? size / 2,
    isUnifont,
    x: number("x_offset"),
    y: number("y_offset"),
    color: colorOfDigit(tostring(sign.default_color ?? 0)),
  };
  const isSound =
    face.width >= 1 && face.height >= 1 && lines >= 1 && isWithin(face.x + face.y, -Infinity, Infinity);
  return isSound && face.width * face.height <= 4 * MAX_FIT_PIXELS ? face : undefined;
}
