// The generator's pipeline, with no writing in it:
//
//     font file -> faces -> bitmaps -> metrics -> files

import { basename } from "node:path";
import { fixedWidthOf, FONT_FORMAT, type FontDefinition } from "../../src/core/definition.js";
import { SignfontError } from "../../src/core/errors.js";
import { listCodes } from "../../src/core/lists.js";
import { modSuffix, type SourceOptions } from "../../src/node/options.js";
import type { Bitmap } from "../bitmaps/bitmap.js";
import { checkVolume, type Contribution, drawFaces, isMark } from "../bitmaps/draw.js";
import { sizeFace, type SizedFace } from "../bitmaps/sizing.js";
import { blaming, type Face, type Job } from "../faces/face.js";
import { openFace } from "../faces/open.js";
import { type Files, fontModFiles } from "../files/font-mod.js";
import { glyphTextures } from "../files/textures.js";
import { measureFont, type MeasuredFont } from "../metrics/cells.js";
import { inkBoxesOf } from "../metrics/ink-boxes.js";
import { findKerning } from "../metrics/kerning.js";
import { selectCharacters } from "./characters.js";

export interface Converted {
  readonly definition: FontDefinition;
  readonly files: Files;
  readonly size: number;
  readonly missing: number[];
}

const MANY_FILES = 2000;

function nameOf({ family, file }: Face): string {
  const legal = (text: string): string =>
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "_")
      .slice(0, 60)
      .replace(/^_|_$/g, "");
  return [legal(family), legal(basename(file).replace(/\..*/, ""))].find((name) => name !== "") ?? "unnamed";
}

async function drawSources(files: readonly string[], job: Job) {
  const faces: Face[] = [];
  for (const file of files) faces.push(await blaming(file, job, () => openFace(file, job)));
  const { face, instance, axes } = job.options;
  const unused =
    (face !== undefined && faces.every((each) => each.faces.length === 1) && job.shared) ||
    ((instance ?? axes) !== undefined && faces.every((each) => each.axes.length === 0));
  if (unused)
    job.warn(`${files.join(", ")} has no faces, instances or axes to choose from; that option is ignored.`);

  const { wanted, asked } = selectCharacters(faces, job);
  const sized: SizedFace[] = [];
  for (const each of faces) {
    sized.push(
      await blaming(each.file, job, () => sizeFace(each, job.options.size ?? sized.at(0)?.size, job)),
    );
  }
  const contributions = await drawFaces(sized, wanted, job);
  const bitmaps = new Map<number, Bitmap>();
  for (const contribution of contributions) {
    for (const [code, bitmap] of contribution.bitmaps) if (!bitmaps.has(code)) bitmaps.set(code, bitmap);
  }
  const missing = asked.filter((code) => !bitmaps.has(code));
  if (missing.length > 0) {
    job.warn(
      `${files.join(", ")} lacks ${missing.length} of the characters asked for: ${listCodes(missing)}.`,
    );
  }

  const name = job.options.name ?? nameOf(faces[0]);
  const advances = new Set<number>();
  for (const [code, { advance }] of bitmaps) if (!isMark(code)) advances.add(advance);
  const font = measureFont(name, bitmaps, sized[0], advances.size === 1 ? [...advances][0] : 0);
  const area = font.cells.reduce((sum, { width }) => sum + width, 0) * font.definition.height;
  checkVolume(files.join(", "), font.cells.length, area);
  return { font, contributions, missing };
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

export async function convert({ source }: SourceOptions, job: Job): Promise<Converted> {
  const { font, contributions, missing } = await drawSources([source].flat(), job);
  const { name, height, ...metrics } = font.definition;
  if (modSuffix(name) === "api") {
    throw new SignfontError(
      "BAD_OPTION",
      `A font named "${name}" would be the mod font_api itself. Give it another name.`,
    );
  }
  const { marginTop, marginBottom, lineSpacing, default: isDefault } = job.options;
  const adjustments = Object.entries({ marginTop, marginBottom, lineSpacing, default: isDefault });
  const packed =
    job.options.sheets === true ? (await import("../files/sheets.js")).sheetTextures(font, job) : undefined;
  if (packed === undefined && font.cells.length > MANY_FILES) {
    job.warn(
      `Every player downloads each of these ${font.cells.length} glyph files. --sheets packs them into a few.`,
    );
  }
  const definition: FontDefinition = {
    format: FONT_FORMAT,
    name,
    height,
    ...metrics,
    ...Object.fromEntries(adjustments.filter(([, value]) => value !== undefined)),
    inkBoxes: inkBoxesOf(font, {
      marginTop: marginTop ?? metrics.marginTop,
      marginBottom: marginBottom ?? metrics.marginBottom,
    }),
    ...kerningOf(contributions, job),
    ...(packed === undefined ? {} : { sheets: packed.sheets }),
  };
  const used = contributions.filter(({ bitmaps }) => bitmaps.size > 0).map(({ sized }) => sized.face);
  const credits = used.map((face) => ({ ...face, fileName: basename(face.file) }));
  const { size } = contributions[0].sized;
  return {
    definition,
    files: fontModFiles(definition, packed?.files ?? glyphTextures(font, job), credits, size),
    size,
    missing,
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
export async function convertToTextures({ source }: SourceOptions, job: Job): Promise<Files> {
  const { font } = await drawSources([source].flat(), job);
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
