// Unifont's .hex: a line a glyph, "0041:" and then 16 rows of bits in hex.

import { Buffer } from "buffer";
import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import { type Bitmap, fromBits, readyRasterizer } from "../raster/bitmap.js";
import { bitmapFace, type Face } from "./face.js";

const ROWS = 16;
const ASCENT = 14;

export function openHex(text: string, file: string): Face {
  const rows: string[] = [];
  const glyphs = new Map<number, number>();
  let number = 0;
  for (const [whole] of text.matchAll(/^.*/gm)) {
    number++;
    const line = whole.trim();
    if (line === "" || line.startsWith("#")) continue;
    const match = /^([\da-f]{4,6}):((?:[\da-f]{32}){1,4})$/i.exec(line);
    const code = parseInt(match?.[1] ?? "", 16);
    if (match === null || code > MAX_CODE_POINT) {
      const form = "a code point, a colon, and 32, 64, 96 or 128 hex digits";
      throw new SignfontError(
        "BAD_FONT_FILE",
        `${file}, line ${number}: a .hex glyph is ${form}. Mend or remove the line.`,
      );
    }
    glyphs.set(code, rows.push(match[2]) - 1);
  }

  const draw = (glyph: number): Bitmap => {
    const bits = Buffer.from(rows[glyph], "hex");
    const pitch = bits.length / ROWS;
    return fromBits(bits, pitch, {
      left: 0,
      top: ASCENT,
      width: 8 * pitch,
      height: ROWS,
      advance: 8 * pitch,
    });
  };
  const names = { family: "", style: "", copyright: "", license: "" };
  const rasterizer = readyRasterizer({ ascent: ASCENT, descent: ROWS - ASCENT }, draw);
  return { ...bitmapFace(ROWS, names), file, format: "Unifont .hex", glyphs, rasterizer };
}
