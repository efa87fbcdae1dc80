// The generator's pipeline, with no writing in it:
//
//     font file -> faces -> bitmaps -> metrics -> files

import { basename } from "pathe";
import { SignfontError } from "../../src/core/base/errors.js";
import { fixedWidthOf, type FontDefinition } from "../../src/core/font/definition.js";
import type { Files } from "../../src/portable/file-map.js";
import { listCodes, subjectOf } from "../../src/portable/messages.js";
import { modSuffix } from "../../src/portable/options.js";
import { addArabicForms } from "./bitmaps/arabic.js";
import { type Contribution, drawFaces } from "./bitmaps/draw.js";
import { drawSequences } from "./bitmaps/sequences.js";
import { shownSize, type SizedFace, sizeFace } from "./bitmaps/sizing.js";
import { codesOfSequence, selectCharacters, warnOfMissingAlphabet } from "./characters/select.js";
import { isMark } from "./characters/sets.js";
import { type ScriptSummary, summarizeScripts } from "./characters/summary.js";
import type { Face } from "./faces/face.js";
import { openSource, warnOfMixedStyles } from "./faces/open.js";
import { warnOfUnusedOptions } from "./faces/unused-options.js";
import { checkVolume } from "./font-errors.js";
import { warnOfReservedName } from "./files/credits.js";
import { designOfFace, type JudgedEdits, judgeEdits } from "./files/edits.js";
import { fontModFiles } from "./files/font-mod.js";
import { defaultName, type Identity, identityOf } from "./files/name.js";
import { packInSheets } from "./files/sheets.js";
import { drawSpecimen } from "./files/specimen.js";
import { glyphTextures } from "./files/textures.js";
import { densityOf, type Job } from "./job.js";
import { type MeasuredFont, measureFont } from "./metrics/cells.js";
import { inLayoutPixels } from "./metrics/fine.js";
import { inkBoxesOf } from "./metrics/ink-boxes.js";
import { findKerning } from "./metrics/kerning.js";
import type { Bitmap } from "./raster/bitmap.js";
import { shapeFaces } from "./shaping/shape-faces.js";

export interface Converted {
  readonly definition: FontDefinition;
  readonly files: Files;
  readonly size: number;
  readonly missing: number[];
  /** How many characters the sources have, each counted alone. */
  readonly available: number;
  readonly scripts: ScriptSummary;
  readonly identity: Identity;
  /** What it is drawn from, as `designOf` names it. */
  readonly designs: readonly string[];
  /** `definition` has the measures of the edits that are kept, and `files` have the images that those replace. */
  readonly edits: JudgedEdits;
}

async function drawSources(job: Job, isBare = false) {
  // A bare image cannot hang an accent on the letter before it, and accents would only make every image taller.
  const isWanted = (code: number): boolean => !isBare || code < 0x300 || code > 0x36f;
  const subject = subjectOf(job.sources);
  const faces: Face[] = [];
  for (const source of job.sources) faces.push(...(await openSource(source, job)));
  warnOfUnusedOptions(faces, job);
  warnOfMixedStyles(faces, job);

  const { wanted, asked, hasOwnScripts = false } = selectCharacters(faces, !isBare, job);
  const sized: SizedFace[] = [];
  const size = job.options.size && job.options.size * densityOf(job);
  for (const each of faces) {
    job.reading(each.file);
    sized.push(await sizeFace(each, size ?? (sized.length > 0 ? Math.round(sized[0].size) : undefined), job));
  }
  const contributions = await drawFaces(
    sized,
    wanted.map((codes) => codes.filter(isWanted)),
    job,
  );
  const sequences = await drawSequences(contributions, wanted);
  const shaping = isBare ? [] : await shapeFaces(contributions, job);
  if (!shaping.some(({ scripts }) => "arab" in scripts))
    for (const each of contributions) await addArabicForms(each.sized, each.bitmaps);
  const bitmaps = new Map<number, Bitmap>();
  for (const contribution of contributions) {
    for (const [code, bitmap] of contribution.bitmaps) if (!bitmaps.has(code)) bitmaps.set(code, bitmap);
  }
  warnOfMissingAlphabet(faces, bitmaps, job);
  const inSequences = new Set(Object.keys(sequences).flatMap(codesOfSequence));
  const missing = asked.filter((code) => !bitmaps.has(code) && !inSequences.has(code));
  if (missing.length > 0) {
    job.warn(`${subject} lacks ${missing.length} of the characters asked for: ${listCodes(missing)}.`);
  }

  const name = job.options.name ?? (await defaultName(faces[0]));
  const advances = new Set<number>();
  for (const [code, { advance }] of bitmaps) if (!isMark(code)) advances.add(advance);
  const measure = (edited?: ReadonlyMap<number, Bitmap>): MeasuredFont =>
    measureFont(name, bitmaps, sized[0], advances.size === 1 ? [...advances][0] : 0, densityOf(job), edited);
  const unedited = measure();
  const { bitmaps: edited, ...edits } = judgeEdits(job.edits, unedited, contributions, job);
  const font = edited.size === 0 ? unedited : measure(edited);
  // The images are of the glyphs as they are drawn here. Whoever has the edits puts their files in the place of those.
  const drawn = { definition: font.definition, cells: unedited.cells };
  const area = font.cells.reduce((sum, { width }) => sum + width, 0) * font.definition.height;
  checkVolume(subject, font.cells.length, area);
  if (job.options.antialias === true && font.definition.antialias !== true)
    job.warn(`--antialias changes nothing for ${subject}, whose glyphs have no soft edges at this size.`);
  return { font, drawn, edits, contributions, missing, shaping, sequences, hasOwnScripts };
}

function kerningOf(contributions: readonly Contribution[], job: Job): Pick<FontDefinition, "kerning"> {
  if (job.options.kerning !== true) return {};
  const { file } = contributions[0].sized.face;
  if (contributions[0].cell !== undefined) {
    job.warn(`${file} is a monospace font, so it is not kerned.`);
    return {};
  }
  const kerning = contributions.flatMap((each) => (each.cell === undefined ? findKerning(each, job) : []));
  if (kerning.length === 0) job.warn(`${file} has no kerning pair of a pixel or more at this size.`);
  return kerning.length === 0 ? {} : { kerning };
}

export async function convert(job: Job): Promise<Converted> {
  const { font, drawn, edits, contributions, missing, shaping, sequences, hasOwnScripts } =
    await drawSources(job);
  const { name, height, ...metrics } = font.definition;
  if (modSuffix(name) === "api") {
    throw new SignfontError(
      "BAD_OPTION",
      `A font named "${name}" would be the mod font_api itself. Give it another name.`,
    );
  }
  const [marginTop, marginBottom, lineSpacing] = [
    job.options.marginTop,
    job.options.marginBottom,
    job.options.lineSpacing,
  ].map((pixels) => pixels && pixels * densityOf(job));
  const adjustments = Object.entries({ marginTop, marginBottom, lineSpacing, default: job.options.default });
  const { inline = false, fine = false, stretch = 1 } = job.options;
  const packed = packInSheets(drawn, new Set(edits.kept.map(([, code]) => code)), hasOwnScripts, job);
  const measured: FontDefinition = {
    // A font is written in the oldest format that holds it.
    format: fine || metrics.pictures !== undefined ? 3 : inline || shaping.length > 0 ? 2 : 1,
    name,
    height,
    ...metrics,
    ...Object.fromEntries(adjustments.filter(([, value]) => value !== undefined)),
    inkBoxes: inkBoxesOf(font, {
      marginTop: marginTop ?? metrics.marginTop,
      marginBottom: marginBottom ?? metrics.marginBottom,
    }),
    ...kerningOf(contributions, job),
    ...(shaping.length > 0 ? { shaping } : {}),
    ...(Object.keys(sequences).length > 0 ? { sequences } : {}),
    ...(inline ? { inline } : {}),
    ...(stretch > 1 ? { stretch } : {}),
    ...(packed === undefined ? {} : { sheets: packed.sheets }),
  };
  const definition = fine ? inLayoutPixels(measured) : measured;
  const used = contributions.filter(({ bitmaps }) => bitmaps.size > 0).map(({ sized }) => sized.face);
  const credits = used.map((face) => ({ ...face, fileName: basename(face.file) }));
  warnOfReservedName(name, credits, job);
  const size = shownSize(contributions[0].sized.size, job);
  return {
    definition,
    files: fontModFiles(
      definition,
      packed?.files ?? glyphTextures(drawn, job),
      drawSpecimen(font),
      credits,
      size,
    ),
    size,
    missing,
    available: contributions.reduce(
      (sum, { sized }) => sum + sized.face.glyphs.size + (sized.face.sequences?.size ?? 0),
      0,
    ),
    scripts: summarizeScripts(
      contributions.flatMap(({ sized }) => [...sized.face.glyphs.keys()]),
      (code) => code in definition.widths,
    ),
    edits,
    designs: [...new Set(contributions.map(({ sized }) => designOfFace(sized, job)))],
    identity: identityOf(contributions[0].sized.face),
  };
}

/** Where an image's width is all that says its advance: ink left of the pen is moved in, or a cell is widened. */
function asBareImages({ definition, cells }: MeasuredFont): MeasuredFont {
  const fixed = fixedWidthOf(definition.widths);
  const bare = cells.flatMap((cell) => {
    if (fixed === undefined) return cell;
    // In a fixed-width font no cell can be widened, and a glyph that does not fit gives way to a stand-in.
    const { left, width } = cell.bitmap;
    if (width > fixed) return [];
    return { ...cell, left: Math.min(left, Math.max(0, left + width - fixed)), width: fixed };
  });
  return { definition, cells: bare };
}

/** The PNGs alone, for `make-textures`. */
export async function convertToTextures(job: Job): Promise<Files> {
  const { font } = await drawSources(job, true);
  const bare = asBareImages(font);
  const kept = new Set(bare.cells.map(({ code }) => code));
  const tooWide = font.cells.map(({ code }) => code).filter((code) => !kept.has(code));
  if (tooWide.length > 0) {
    job.warn(
      `These glyphs are wider than the font's cell, and are left out; "signfont build" keeps them: ${listCodes(tooWide)}.`,
    );
  }
  return glyphTextures(bare, job);
}
