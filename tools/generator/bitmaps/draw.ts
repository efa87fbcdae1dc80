// From faces and wanted characters to a bitmap for each: every character from the first face that has it.

import { toCodePoints } from "../../../src/core/base/platform.js";
import { UNKNOWN_GLYPH_EMS } from "../../../src/core/font/base.js";
import { ALPHABETS_END, scriptOf } from "../../../src/core/text/scripts.js";
import { SPACE } from "../../../src/core/unicode/properties.js";
import { commonest } from "../../../src/portable/commonest.js";
import { listCodes, subjectOf } from "../../../src/portable/messages.js";
import { GRID_FORMAT } from "../characters/select.js";
import { isBlankByNature, isMark } from "../characters/sets.js";
import { checkVolume, colorOnly, damaged } from "../font-errors.js";
import type { Job } from "../job.js";
import { bar, type Bitmap, blank, merged } from "../raster/bitmap.js";
import { anchorMark } from "./marks.js";
import { drawSubstitute } from "./shaped.js";
import type { SizedFace } from "./sizing.js";

/** The glyphs that one face gave. */
export interface Contribution {
  readonly sized: SizedFace;
  readonly bitmaps: Map<number, Bitmap>;
  /** The advance of a monospace face. */
  readonly cell: number | undefined;
}

/** The glyphs that are no character's are stored from here on, in a plane for private use. */
export const FIRST_EXTRA_GLYPH = 0x100000;

export function firstFreeCode(contributions: readonly Contribution[]): number {
  let free = FIRST_EXTRA_GLYPH;
  for (const { bitmaps } of contributions) for (const code of bitmaps.keys()) free = Math.max(free, code + 1);
  return free;
}

/** In a font of more glyphs than this, only the alphabets are compared with their design. */
const MOST_COMPARED = 3000;

/** Compares narrow letters with wide ones to detect a monospace font, even if neither was asked for. */
async function measureLetters(
  { face, draw, width }: SizedFace,
  job: Job,
): Promise<{ usual?: number; cell?: number }> {
  const probes = toCodePoints("noxiM.Wl0").flatMap((code) => face.glyphs.get(code) ?? []);
  if (face.format === GRID_FORMAT) probes.push(...face.glyphs.values());
  const advances = (await draw(probes)).flatMap((bitmap) =>
    bitmap === undefined || bitmap.advance === 0 ? [] : bitmap.advance,
  );
  const usual = commonest(advances);
  if (face.format === GRID_FORMAT) return { usual, cell: job.options.monospace === true ? usual : undefined };
  const designed = face.scalable ? probes.map((glyph) => face.shaper?.advance(glyph)) : advances;
  const monospace = new Set(designed).size === 1 && probes.length >= 3;
  // Hinting may widen an advance, but a monospace font's cell is as its designer set it.
  const cell = face.scalable ? Math.max(1, Math.round((designed[0] ?? 0) * width)) : usual;
  return { usual, cell: monospace ? cell : undefined };
}

async function drawFace(
  sized: SizedFace,
  codes: readonly number[],
  job: Job,
  tick: (count: number, pixels: number) => void,
): Promise<Contribution> {
  const { face, size, width: em } = sized;
  const { usual = Math.ceil(em / 2), cell } = await measureLetters(sized, job);
  const bitmaps = new Map<number, Bitmap>();
  const failed: number[] = [];
  const batch = Math.max(8, Math.floor(131072 / (size * size)));
  for (let start = 0; start < codes.length; start += batch) {
    const some = codes.slice(start, start + batch);
    const drawn = await sized.draw(
      some.map((code) => face.glyphs.get(code) ?? 0),
      some[0] >= ALPHABETS_END && codes.length > MOST_COMPARED,
    );
    let pixels = 0;
    for (const [at, code] of some.entries()) {
      const isEmpty = drawn[at]?.width === 0 && scriptOf(code) !== undefined;
      const bitmap = (isEmpty ? await drawSubstitute(sized, code) : undefined) ?? drawn[at];
      if (bitmap === undefined) failed.push(code);
      else if (bitmap.width > 0 && isMark(code))
        bitmaps.set(code, await anchorMark(sized, code, bitmap, usual));
      // An empty mark, as a virama may be, still has its effect on the letters around it.
      else if (bitmap.width > 0 || isBlankByNature(code) || (isEmpty && isMark(code)))
        bitmaps.set(code, bitmap);
      pixels += bitmap?.coverage.length ?? 0;
    }
    tick(some.length, pixels);
  }
  // FreeType fails on the glyphs of an sbix table, which are PNGs.
  if (failed.length > codes.length / 2)
    throw face.colored
      ? colorOnly(face.file)
      : damaged(face.file, `${failed.length} of ${codes.length} glyphs cannot be drawn`);
  if (failed.length > 0)
    job.warn(`${face.file} has damaged glyphs, which are left out: ${listCodes(failed)}.`);
  if (face.colored && codes.length > 1 && ![...bitmaps.values()].some(({ width }) => width > 0))
    throw colorOnly(face.file);
  if (face.colored && bitmaps.size > 0)
    job.warn(
      `${face.file} is a colour font, and loses its colours: only its outlines are drawn, in one ink. For colours, build a folder of pictures.`,
    );

  if (cell !== undefined) {
    // Hinting moves an advance by a pixel; a glyph that is meant to take two cells keeps them.
    for (const [code, bitmap] of bitmaps) {
      const advance = cell * Math.max(1, Math.round(bitmap.advance / cell));
      // Unifont draws a vowel sign such as U+093E within its letter's cell, and gives it no advance.
      const staysInCell = isMark(code) || (bitmap.advance === 0 && bitmap.width > 0);
      if (advance !== bitmap.advance && !staysInCell) bitmaps.set(code, { ...bitmap, advance });
    }
  }
  if (cell === undefined && face.shaper !== undefined && face.scalable && !sized.pixelExact) {
    // Ideographs stand in squares, which hinting must not widen.
    for (const [code, bitmap] of bitmaps) {
      const isSquare = code >= ALPHABETS_END && face.shaper.advance(face.glyphs.get(code) ?? 0) === 1;
      if (isSquare && bitmap.advance !== Math.round(em))
        bitmaps.set(code, { ...bitmap, advance: Math.round(em) });
    }
  }
  return { sized, bitmaps, cell };
}

/** A hollow box. The font's own .notdef is blank too often to stand for what cannot be drawn. */
function unknownGlyph({ size, width: em, ascent }: SizedFace, advance: number): Bitmap {
  const line = Math.max(1, Math.round(size / 16));
  const stem = Math.round((line * em) / size);
  const left = advance >= 6 * stem ? stem : 0;
  const width = Math.max(stem, advance - left - stem);
  const height = Math.max(line, Math.min(ascent, Math.round(size * 0.7)));
  const sides = [bar(left, height, stem, height), bar(left + width - stem, height, stem, height)];
  return merged([...sides, bar(left, height, width, line), bar(left, line, width, line)], advance);
}

/** `wanted` holds, for each face, the characters to take from it if no earlier face had them. */
export async function drawFaces(
  faces: readonly SizedFace[],
  wanted: readonly number[][],
  job: Job,
): Promise<Contribution[]> {
  const subject = subjectOf(faces.map(({ face }) => face.file));
  const total = new Set(wanted.flat()).size;
  // Half an em square a glyph is less than any font's cells take, and spares the wait for the true count.
  checkVolume(subject, total, (total * faces[0].size ** 2) / 2);

  const contributions: Contribution[] = [];
  const isDrawn = (code: number): boolean => contributions.some(({ bitmaps }) => bitmaps.has(code));
  let done = 0;
  let pixels = 0;
  for (const [at, sized] of faces.entries()) {
    const codes = wanted[at].filter((code) => sized.face.glyphs.has(code) && !isDrawn(code));
    job.reading(sized.face.file);
    const contribution = await drawFace(sized, codes, job, (count, more) => {
      done += count;
      pixels += more;
      checkVolume(subject, total, pixels);
      job.progress(Math.min(done, total), total);
    });
    contributions.push(contribution);
  }

  const [{ sized, bitmaps, cell }] = contributions;
  if (!isDrawn(SPACE)) bitmaps.set(SPACE, blank(cell ?? Math.max(2, Math.round(sized.width / 3))));
  if (!isDrawn(0))
    bitmaps.set(0, unknownGlyph(sized, cell ?? Math.max(4, Math.round(sized.width * UNKNOWN_GLYPH_EMS))));
  return contributions;
}
