// A font drawn as an image of equal cells, with the list of their characters.

import { SignfontError } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { SPACE } from "../../../src/core/unicode/properties.js";
import { MAX_GLYPHS } from "../../../src/portable/limits.js";
import { listCodes } from "../../../src/portable/messages.js";
import type { SourceOptions } from "../../../src/portable/options.js";
import type { Image } from "../../../src/preview/image.js";
import { codePageNamed, NO_CHARACTER } from "../characters/code-pages.js";
import { GRID_FORMAT, listedCharacters } from "../characters/select.js";
import { isBlankByNature } from "../characters/sets.js";
import type { Job } from "../job.js";
import { type Bitmap, readyRasterizer, trimmed } from "../raster/bitmap.js";
import { withOnePalette } from "../raster/palette.js";
import { bitmapFace, type Face } from "./face.js";
import { commonBaseline, inkOf, readImage, withoutGround } from "./image-ink.js";

/** Games ship their font as this many cells across and down, in code page 437. */
const SHEET_CELLS = 16;

function badGrid(message: string): SignfontError {
  return new SignfontError("BAD_OPTION", message);
}

/** Gives what a bitmap holds of each pixel of the image. */
function shadesOf(
  { data }: Image,
  { antialias = false, keepColors = false }: SourceOptions,
): Pick<Bitmap, "coverage" | "palette"> {
  if (!keepColors)
    return { coverage: inkOf(data).map((value) => (antialias ? value : value >= 128 ? 255 : 0)) };
  const { palette, indices } = withOnePalette([withoutGround(data)], antialias);
  return { coverage: indices[0], palette };
}

function cutCells(image: Image, cell: string, file: string, options: SourceOptions): Bitmap[] {
  const { width, height } = image;
  const [cellWidth, cellHeight] = cell.split(/x/i).map(Number);
  if (width % cellWidth !== 0 || height % cellHeight !== 0)
    throw badGrid(
      `${file} is ${width}x${height}, which cells of ${cell} do not fill evenly. Check the cell size.`,
    );
  const shades = shadesOf(image, options);
  const columns = width / cellWidth;
  const count = (columns * height) / cellHeight;
  if (count > MAX_GLYPHS)
    throw badGrid(`${file} has ${count} cells of ${cell}, more than a font can have. Check the cell size.`);
  return Array.from({ length: count }, (_, index) => {
    const corner = Math.floor(index / columns) * cellHeight * width + (index % columns) * cellWidth;
    const coverage = Uint8Array.from(
      { length: cellWidth * cellHeight },
      (__, at) => shades.coverage[corner + Math.floor(at / cellWidth) * width + (at % cellWidth)],
    );
    return trimmed({
      ...shades,
      left: 0,
      top: 0,
      width: cellWidth,
      height: cellHeight,
      advance: cellWidth,
      coverage,
    });
  });
}

/** Whether the cells are a whole code page: a blank at the place of the space, and then all of ASCII. */
function isCodePage(cells: readonly Bitmap[]): boolean {
  return (
    cells.length === SHEET_CELLS ** 2 &&
    cells[SPACE].width === 0 &&
    cells.slice(SPACE + 1, 0x7f).every(({ width }) => width > 0)
  );
}

function warnOfMismatch(
  file: string,
  codes: readonly number[],
  cells: readonly Bitmap[],
  glyphs: ReadonlyMap<number, number>,
  job: Job,
): void {
  const hint =
    isCodePage(cells) && codes.length < cells.length
      ? " It looks like a whole code page: try --chars cp437."
      : "";
  const blank = [...glyphs].filter(
    ([code, cell]) => cells[cell].width === 0 && code !== 0 && !isBlankByNature(code),
  );
  const unlisted = cells.slice(codes.length).filter(({ width }) => width > 0).length;
  const problems = [
    blank.length > 0 &&
      `blank cells for ${blank.length} of its characters, which get no glyph: ${listCodes(blank.map(([code]) => code).reverse())}`,
    unlisted > 0 && `ink in ${unlisted} cells after the ${codes.length} characters that are listed`,
    (cells[glyphs.get(SPACE) ?? -1] as Bitmap | undefined)?.width && "ink in the cell of the space",
  ].filter((problem) => typeof problem === "string");
  if (problems.length > 0) job.warn(`${file} has ${problems.join(", and ")}.${hint}`);
}

export async function openGrid(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const { gridChars, monospace = false } = job.options;
  const image = await readImage(bytes, file);
  const { width, height } = image;
  let codes =
    gridChars === undefined ? listedCharacters(job) : toCodePoints(gridChars.replace(/[\r\n]/g, ""));
  const maybeSheet = width % SHEET_CELLS === 0 && height % SHEET_CELLS === 0;
  const cell =
    job.options.cell ?? (maybeSheet ? `${width / SHEET_CELLS}x${height / SHEET_CELLS}` : undefined);
  const cells = cell === undefined ? [] : cutCells(image, cell, file, job.options);
  if (codes.length === 0 && isCodePage(cells)) {
    job.warn(
      `${file} is taken for 16 by 16 cells in code page 437. For another, give it like --chars cp850.`,
    );
    codes = codePageNamed("cp437") ?? [];
  }
  if (codes.length === 0 || (job.options.cell === undefined && codes.length !== cells.length)) {
    const example = '--cell 8x12 --grid-chars "ABC..." (in a config: cell and gridChars)';
    throw badGrid(
      `${file} is an image of ${width}x${height}. To make a font of it, give its cell size and its characters: ${example}.`,
    );
  }
  if (codes.length > cells.length)
    throw badGrid(
      `${file} has ${cells.length} cells of ${cell ?? ""}, but ${codes.length} characters are listed. Check both.`,
    );

  const [cellWidth, cellHeight] = (cell ?? "").split(/x/i).map(Number);
  const ascent = commonBaseline(cells.slice(0, codes.length)) ?? cellHeight;
  const draw = (glyph: number): Bitmap => {
    const bitmap = { ...cells[glyph], top: cells[glyph].top + ascent };
    if (monospace) return bitmap;
    return { ...bitmap, left: 0, advance: bitmap.width === 0 ? Math.ceil(cellWidth / 2) : bitmap.width + 1 };
  };

  // A character that is listed twice, as a space that fills the gaps is, keeps its first cell.
  const glyphs = new Map(codes.map((code, index) => [code, index] as const).reverse());
  glyphs.delete(NO_CHARACTER);
  warnOfMismatch(file, codes, cells, glyphs, job);
  const names = { family: "", style: "", copyright: "", license: "" };
  const rasterizer = readyRasterizer({ ascent, descent: cellHeight - ascent }, draw);
  return { ...bitmapFace(cellHeight, names), file, format: GRID_FORMAT, glyphs, rasterizer };
}
