// Many glyphs as the tiles of a few PNGs, for fonts too large to send as a file a glyph.

import type { Sheets } from "../../../src/core/font/definition.js";
import { sheetFile } from "../../../src/core/font/file-names.js";
import { densityOf, type Job } from "../job.js";
import type { MeasuredFont } from "../metrics/cells.js";
import { drawGrid } from "./textures.js";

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

function sheetTextures(font: MeasuredFont, job: Job): Packed {
  const { cells, definition } = font;
  // No client sees an inline font's sheets, so a fine one has as many glyphs on each as any other.
  const side = SHEET_SIDE * (job.options.inline === true ? densityOf(job) : 1);
  const widths = cells.map(({ width }) => width).sort((a, b) => a - b);
  // A sheet's tiles are as wide as its widest glyph, so they are planned for nearly the widest of all.
  const wide = widths[Math.floor(widths.length * 0.95)];
  const columns = Math.min(cells.length, Math.max(1, Math.round(side / wide)));
  const rows = Math.min(Math.ceil(cells.length / columns), Math.max(1, Math.round(side / definition.height)));
  const files = new Map<string, Buffer>();
  for (let start = 0; start < cells.length; start += columns * rows) {
    const png = drawGrid(font, cells.slice(start, start + columns * rows), { columns, rows });
    files.set(sheetFile(definition.name, files.size), png);
    job.progress(start, cells.length);
  }
  return { sheets: { columns, rows, runs: runsOf(cells.map(({ code }) => code)) }, files };
}

/** Gives nothing for a font that has a file for each glyph. `hasOwnScripts` says that its size was not asked for. */
export function packInSheets(font: MeasuredFont, hasOwnScripts: boolean, job: Job): Packed | undefined {
  const { sheets, inline } = job.options;
  const count = font.cells.length;
  if (sheets === true || (count > MANY_FILES && inline === true)) return sheetTextures(font, job);
  if (count <= MANY_FILES) return undefined;
  if (hasOwnScripts && sheets === undefined) {
    job.warn(
      `With its own scripts the font has ${count} glyphs, so they are packed into a few images. Such a font needs ` +
        "signfont's pack on the server. For stock font_api, choose the characters with --chars or --chars-from.",
    );
    return sheetTextures(font, job);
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
