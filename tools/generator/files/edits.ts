// Decides which of a maker's edits suit the font as it is drawn now, and gives those as bitmaps.

import { basename } from "pathe";
import { designOf, type Edit, type Edits } from "../../../src/portable/edits.js";
import { lazy } from "../../../src/portable/lazy.js";
import { digest } from "../../../src/portable/record.js";
import { type Contribution, FIRST_EXTRA_GLYPH } from "../bitmaps/draw.js";
import type { SizedFace } from "../bitmaps/sizing.js";
import type { Job } from "../job.js";
import { type Bitmap, trimmed } from "../raster/bitmap.js";
import { withOnePalette } from "../raster/palette.js";
import type { Cell, MeasuredFont } from "../metrics/cells.js";
import { titleOf } from "./credits.js";
import { drawGrid, eachInk } from "./textures.js";

/** Edits are told by their places in the job's list. */
export interface JudgedEdits {
  /** Each with the code point that it has now. */
  readonly kept: [at: number, code: number][];
  readonly lost: number[];
}

/** A variable font's style may name the same axis values in several ways, so `style` is by default those values. */
export function designOfFace(
  { face, size }: SizedFace,
  job: Job,
  style = face.variation ?? face.style,
): string {
  return designOf(titleOf({ ...face, style, fileName: basename(face.file) }), size, job.options.stretch);
}

/** Whether a tile of a changed sheet is still what the font draws. */
function isUnchanged({ image }: Edit, font: MeasuredFont, cell: Cell): boolean {
  const view = new DataView(image.data.buffer, image.data.byteOffset, image.data.length);
  let differences = image.data.filter((alpha, at) => at % 4 === 3 && alpha > 0).length;
  eachInk(font, cell, 0, 0, (x, y, pixel) => {
    const isInside = x < image.width && y >= 0 && y < image.height;
    differences += isInside && view.getUint32(4 * (y * image.width + x)) === pixel >>> 0 ? -1 : 1;
  });
  return differences === 0;
}

/** It is cut to its rows with ink, but keeps the columns of its image. */
function bitmapOf({ image, left, advance }: Edit, baseline: number, own: Bitmap | undefined): Bitmap {
  const { width, height, data } = image;
  const colors = own?.palette === undefined ? undefined : withOnePalette([data], true);
  const coverage =
    colors?.indices[0] ?? new Uint8Array(width * height).map((_, at) => (data[4 * at + 3] > 0 ? 255 : 0));
  const whole = {
    left: left ?? 0,
    top: baseline,
    width,
    height,
    advance,
    coverage,
    palette: colors?.palette,
  };
  const ink = trimmed(whole);
  if (ink.width === 0) return ink;
  const rows = coverage.subarray((baseline - ink.top) * width).subarray(0, ink.height * width);
  return { ...whole, top: ink.top, height: ink.height, coverage: rows, isUnanchored: left === undefined };
}

/** An image of another height than the font's is on no known baseline, so it counts as filling the font's own rows. */
function fillingBitmap({ image: { width }, left, advance }: Edit, { definition }: MeasuredFont): Bitmap {
  const { height, baseline: top } = definition;
  const coverage = new Uint8Array(width * height).fill(255);
  return { left: left ?? 0, top, width, height, advance, coverage, isUnanchored: left === undefined };
}

/** `font` is measured without the edits. */
export function judgeEdits(
  edits: Edits | undefined,
  font: MeasuredFont,
  contributions: readonly Contribution[],
  job: Job,
): JudgedEdits & { bitmaps: Map<number, Bitmap> } {
  const judged = {
    kept: [] as JudgedEdits["kept"],
    lost: [] as number[],
    bitmaps: new Map<number, Bitmap>(),
  };
  if (edits === undefined) return judged;
  const { rows, designs, isSameRecipe, knowsFirstOnly } = edits;
  const cells = new Map(font.cells.map((cell) => [cell.code, cell]));
  const asBefore = { ...font, definition: { ...font.definition, ...rows } };
  // The glyphs that are no character's are numbered anew by each build, so they are known again by their images.
  const extras = lazy(
    () =>
      new Map(
        font.cells
          .filter(({ code }) => code >= FIRST_EXTRA_GLYPH)
          .map((cell) => [digest(drawGrid(asBefore, [cell], { columns: 1, rows: 1 })), cell.code]),
      ),
  );
  const codeNow = ({ code, replaces }: Edit): number | undefined => {
    if (rows === undefined) return cells.has(code) ? undefined : code;
    if (isSameRecipe) return code;
    if (code >= FIRST_EXTRA_GLYPH) return extras().get(replaces ?? "");
    // A glyph that its maker has added belongs to no source, and was drawn to suit the first.
    const supplier =
      knowsFirstOnly || replaces === undefined
        ? undefined
        : contributions.find(({ bitmaps }) => bitmaps.has(code));
    const { sized } = supplier ?? contributions[0];
    return designs.includes(designOfFace(sized, job, knowsFirstOnly ? sized.face.style : undefined))
      ? code
      : undefined;
  };
  for (const [at, edit] of edits.glyphs.entries()) {
    const code = codeNow(edit);
    const cell = cells.get(code ?? edit.code);
    if (edit.isTile && (cell === undefined || isUnchanged(edit, asBefore, cell))) continue;
    if (code === undefined) judged.lost.push(at);
    else {
      const isAligned = edit.image.height === rows?.height;
      judged.kept.push([at, code]);
      judged.bitmaps.set(
        code,
        isAligned ? bitmapOf(edit, rows.baseline, cell?.bitmap) : fillingBitmap(edit, font),
      );
    }
  }
  return judged;
}
