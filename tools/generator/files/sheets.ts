// Many glyphs as the tiles of a few PNGs, for fonts too large to send as a file a glyph.

import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_INLINE_IMAGE, MAX_SIDE } from "../../../src/core/base/limits.js";
import type { Sheets } from "../../../src/core/font/definition.js";
import { sheetFile } from "../../../src/core/font/file-names.js";
import { listCodes } from "../../../src/portable/messages.js";
import { densityOf, type Job } from "../job.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";
import { drawGrid, glyphTextures } from "./textures.js";

/** The client copies a whole sheet for each glyph that it draws. */
const SHEET_SIDE = 256;

const MANY_FILES = 2000;
/** A game and its mods bring thousands of files of their own. */
const NEAR_MEDIA_LIMIT = 45000;

interface Packed {
  readonly sheets: Sheets;
  readonly files: Map<string, Buffer>;
}

/** Pairs of first and count for each stretch of consecutive numbers. */
function runsOf(codes: readonly number[]): number[] {
  const runs: number[] = [];
  for (const [at, code] of codes.entries()) {
    if (at > 0 && code === codes[at - 1] + 1) runs[runs.length - 1]++;
    else runs.push(code, 1);
  }
  return runs;
}

function sheetTextures(font: MeasuredFont, edited: ReadonlySet<number>, job: Job): Packed | undefined {
  const { cells, definition } = font;
  // No client sees an inline font's sheets, so a fine one has as many glyphs on each as any other.
  const side = SHEET_SIDE * (job.options.inline === true ? densityOf(job) : 1);
  const widths = cells.map(({ width }) => width).sort((a, b) => a - b);
  // A sheet's tiles are as wide as its widest glyph, so they are planned for nearly the widest of all.
  const wide = widths[Math.floor(widths.length * 0.95)];
  const columns = Math.min(cells.length, Math.max(1, Math.round(side / wide)));
  const rows = Math.min(Math.ceil(cells.length / columns), Math.max(1, Math.round(side / definition.height)));
  // A glyph has a file of its own if its maker has edited it, or if it would make its sheet larger than the game reads.
  const widest = Math.min(MAX_SIDE, MAX_INLINE_IMAGE / (rows * definition.height)) / columns;
  const isTile = ({ code, width }: Cell): boolean => width <= widest && !edited.has(code);
  const tiles = cells.filter(isTile);
  if (tiles.length === 0) return undefined;
  const files = glyphTextures({ definition, cells: cells.filter((cell) => !isTile(cell)) }, job);
  for (let sheet = 0, start = 0; start < tiles.length; sheet++, start += columns * rows) {
    const png = drawGrid(font, tiles.slice(start, start + columns * rows), { columns, rows });
    files.set(sheetFile(definition.name, sheet), png);
    job.progress(start, tiles.length);
  }
  return { sheets: { columns, rows, runs: runsOf(tiles.map(({ code }) => code)) }, files };
}

/** Players have no images of an inline font, so a glyph that the game does not read would show nowhere. */
function checkInlineGlyphs({ cells, definition }: MeasuredFont): void {
  const codes = cells
    .filter(({ width }) => width * definition.height > MAX_INLINE_IMAGE)
    .map(({ code }) => code);
  if (codes.length > 0)
    throw new SignfontError(
      "LIMIT",
      `These glyphs of the inline font "${definition.name}" pass the image size limit of ${MAX_INLINE_IMAGE} pixels: ` +
        `${listCodes(codes)}. Choose a smaller size, or leave them out.`,
    );
}

/** Gives nothing for a font that has a file for each glyph. `hasOwnScripts` says that its size was not asked for. */
export function packInSheets(
  font: MeasuredFont,
  edited: ReadonlySet<number>,
  hasOwnScripts: boolean,
  job: Job,
): Packed | undefined {
  const { sheets, inline } = job.options;
  const count = font.cells.length;
  if (inline === true) checkInlineGlyphs(font);
  if (sheets === true || (count > MANY_FILES && inline === true)) return sheetTextures(font, edited, job);
  if (count <= MANY_FILES) return undefined;
  if (hasOwnScripts && sheets === undefined) {
    job.warn(
      `With its own scripts the font has ${count} glyphs, so they are packed into a few images. Such a font needs ` +
        "signfont's pack on the server. For stock font_api, choose the characters with --chars or --chars-from.",
    );
    return sheetTextures(font, edited, job);
  }
  const limit =
    count > NEAR_MEDIA_LIMIT
      ? ", and a server of 5.11 or older can announce only 65,535 media files in all"
      : "";
  job.warn(
    `Every player downloads each of these ${count} glyph files${limit}. --sheets packs them into a few.`,
  );
  return undefined;
}
