// A hand-drawn font: an image of equal cells, and the list of their characters.

import { SignfontError } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { commonest } from "../../../src/node/commonest.js";
import { listCodes } from "../../../src/node/messages.js";
import { checkImageSize } from "../../../src/node/png.js";
import { GRID_FORMAT, listedCharacters } from "../characters/select.js";
import { isBlankByNature } from "../characters/sets.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { type Bitmap, readyRasterizer, trimmed } from "../raster/bitmap.js";
import { sharp } from "../raster/sharp.js";
import { bitmapFace, type Face } from "./face.js";

/** How much of each pixel is ink: its alpha where the image has a clear ground, else its contrast with the ground. */
function inkOf(rgba: Buffer): Uint8Array {
  const ink = new Uint8Array(rgba.length / 4);
  const counts = new Array<number>(256).fill(0);
  let clear = false;
  for (let at = 0; at < ink.length; at++) {
    ink[at] = Math.round((2 * rgba[4 * at] + 5 * rgba[4 * at + 1] + rgba[4 * at + 2]) / 8);
    counts[ink[at]]++;
    clear ||= rgba[4 * at + 3] === 0;
  }
  if (clear) return ink.map((_, at) => rgba[4 * at + 3]);
  const ground = counts.indexOf(Math.max(...counts));
  const strongest = Math.max(1, ...counts.map((count, light) => (count > 0 ? Math.abs(light - ground) : 0)));
  return ink.map((light) => Math.round((255 * Math.abs(light - ground)) / strongest));
}

function badGrid(message: string): SignfontError {
  return new SignfontError("BAD_OPTION", message);
}

export async function openGrid(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const { cell, gridChars, monospace = false, antialias = false } = job.options;
  const image = sharp()(bytes, { limitInputPixels: false });
  const { width, height } = await parseWithLibrary(file, () => image.metadata());
  checkImageSize(file, width, height);
  const codes =
    gridChars === undefined ? listedCharacters(job) : toCodePoints(gridChars.replace(/[\r\n]/g, ""));
  if (cell === undefined || codes.length === 0) {
    const example = '--cell 8x12 --grid-chars "ABC..." (in a config: cell and gridChars)';
    throw badGrid(
      `${file} is an image of ${width}x${height}. To make a font of it, give its cell size and its characters: ${example}.`,
    );
  }
  const [cellWidth, cellHeight] = cell.split(/x/i).map(Number);
  if (width % cellWidth !== 0 || height % cellHeight !== 0) {
    throw badGrid(
      `${file} is ${width}x${height}, which cells of ${cell} do not fill evenly. Check the cell size.`,
    );
  }
  const columns = width / cellWidth;
  const cells = (columns * height) / cellHeight;
  if (codes.length > cells) {
    throw badGrid(
      `${file} has ${cells} cells of ${cell}, but ${codes.length} characters are listed. Check both.`,
    );
  }

  const ink = inkOf(
    await parseWithLibrary(file, () => image.toColourspace("srgb").ensureAlpha().raw().toBuffer()),
  );
  const drawn = codes.map((_, index) => {
    const corner = Math.floor(index / columns) * cellHeight * width + (index % columns) * cellWidth;
    const coverage = Uint8Array.from({ length: cellWidth * cellHeight }, (_, at) => {
      const value = ink[corner + Math.floor(at / cellWidth) * width + (at % cellWidth)];
      return antialias ? value : value >= 128 ? 255 : 0;
    });
    return trimmed({ left: 0, top: 0, width: cellWidth, height: cellHeight, advance: cellWidth, coverage });
  });
  // Most letters stand on the baseline.
  const ascent =
    commonest(drawn.filter((each) => each.height > 0).map((each) => each.height - each.top)) ?? cellHeight;
  const draw = (glyph: number): Bitmap => {
    const bitmap = { ...drawn[glyph], top: drawn[glyph].top + ascent };
    if (monospace) return bitmap;
    return { ...bitmap, left: 0, advance: bitmap.width === 0 ? Math.ceil(cellWidth / 2) : bitmap.width + 1 };
  };

  // A character that is listed twice, as a space that fills the gaps is, keeps its first cell.
  const glyphs = new Map(codes.map((code, index) => [code, index] as const).reverse());
  const blank = [...glyphs].filter(
    ([code, cell]) => drawn[cell].width === 0 && code !== 0 && !isBlankByNature(code),
  );
  if (blank.length > 0) {
    const listed = listCodes(blank.map(([code]) => code).reverse());
    job.warn(`${file} has blank cells for ${blank.length} of its characters, which get no glyph: ${listed}.`);
  }
  const names = { family: "", style: "", copyright: "", license: "" };
  const rasterizer = readyRasterizer({ ascent, descent: cellHeight - ascent }, draw);
  return { ...bitmapFace(cellHeight, names), file, format: GRID_FORMAT, glyphs, rasterizer };
}
