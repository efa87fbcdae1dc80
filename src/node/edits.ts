// Finds the images of a built mod that its maker has changed or added since, and measures them as they are now.

import { basename, relative } from "node:path";
import { BOX_SIDES, FINE, type FontDefinition } from "../core/font/definition.js";
import { glyphFile } from "../core/font/file-names.js";
import { PreparedFont } from "../core/font/prepared.js";
import { Kind } from "../core/unicode/classes.js";
import { kindOf } from "../core/unicode/properties.js";
import { IMAGE_FILE } from "../portable/limits.js";
import { codeLabel, type Warn } from "../portable/messages.js";
import { checksum, type ModRecord, NO_CHECKSUM } from "../portable/record.js";
import type { Image } from "../preview/image.js";
import { isPng, pngSize } from "../portable/png-header.js";
import { readBytes } from "./files.js";
import { glyphFiles } from "./measure-textures.js";
import { decodePng, isSignfontPng } from "./png.js";

export interface ChangedImage {
  /** On disk, and within the mod. */
  readonly file: string;
  readonly path: string;
  readonly bytes: Buffer;
  /** It is absent for a sheet. */
  readonly code: number | undefined;
}

export const densityIn = ({ fine }: FontDefinition): number => (fine === true ? FINE : 1);

/** `textures` are the mod's images, as `findTextures` gives them. */
export function changedImages(
  folder: string,
  built: FontDefinition,
  textures: ReadonlyMap<string, string>,
  { sums }: Pick<ModRecord, "sums">,
  warn: Warn,
): ChangedImage[] {
  const { name } = built;
  const usual = densityIn(built) * built.height;
  const sheets = [...textures].filter(([key]) => key.startsWith(`font_${name.toLowerCase()}_sheet`));
  const images = [
    ...glyphFiles(textures).filter(({ font }) => font === name.toLowerCase()),
    ...sheets.map(([, path]) => ({ path, code: undefined })),
  ];
  return images.flatMap(({ path: file, code }): ChangedImage[] => {
    const path = relative(folder, file).replaceAll("\\", "/");
    const bytes = readBytes(file, IMAGE_FILE);
    const recorded = sums.get(path);
    // Without a checksum, only its encoding tells that an image editor has saved a glyph.
    if (
      recorded === NO_CHECKSUM
        ? code === undefined || isSignfontPng(bytes)
        : recorded === checksum(path, bytes)
    )
      return [];
    if (code === undefined) return recorded === undefined ? [] : [{ file, path, bytes, code }];
    if (basename(file) !== glyphFile(name, code)) {
      warn(`${file} is left out, since the game would not find it. Rename it to ${glyphFile(name, code)}.`);
      return [];
    }
    const height = isPng(bytes) && usual > 0 ? pngSize(bytes, file).height : usual;
    if (height !== usual)
      warn(
        `${file} is ${height} pixels tall, and may stand off the line. Make it ${usual}, as the others are.`,
      );
    return [{ file, path, bytes, code }];
  });
}

/** A redrawn glyph keeps its bearings, and a mark its place over the letter. `width` is that of its image, in the layout's pixels. */
export function advanceOf(
  { widths, offsets, overhangs }: FontDefinition,
  code: number,
  width: number,
): number {
  if (kindOf(code) === Kind.Mark && offsets?.[code] !== undefined) return widths[code];
  return Math.max(0, width + (offsets?.[code] ?? 0) - (overhangs?.[code] ?? 0));
}

/** Gives the first row with ink and the first row below it, or nothing for a clear image. */
function inkRowsOf({ width, data }: Image): number[] | undefined {
  const isInk = (alpha: number, at: number): boolean => at % 4 === 3 && alpha > 0;
  const rowOf = (at: number): number => Math.floor(at / 4 / width);
  return data.some(isInk) ? [rowOf(data.findIndex(isInk)), rowOf(data.findLastIndex(isInk)) + 1] : undefined;
}

/** Gives a built font with the changed images' measures. This is for a mod whose source is not at hand. */
export function withChangedImages(
  built: FontDefinition,
  images: readonly ChangedImage[],
  warn: Warn,
): FontDefinition {
  const prepared = new PreparedFont(built);
  const density = densityIn(built);
  const font = images.length === 0 ? built : structuredClone(built);
  for (const { file, bytes, code } of images) {
    if (code === undefined) continue;
    if (prepared.own(code)?.tile !== undefined) {
      warn(
        `${file} is left out, since the font has ${codeLabel(code)} in a sheet. Build the font again to take it in.`,
      );
      continue;
    }
    const image = decodePng(bytes, file);
    const width = image.width / density;
    font.widths[code] = advanceOf(built, code, width);
    const overhang = width + (built.offsets?.[code] ?? 0) - font.widths[code];
    if (overhang !== (built.overhangs?.[code] ?? 0)) font.overhangs = { ...font.overhangs, [code]: overhang };
    const rows = inkRowsOf(image)?.map((row) => row / density);
    if (rows === undefined) continue;
    const [top, bottom] = rows;
    const isOther = (value: number, at: number): boolean => at < BOX_SIDES || value !== code;
    const boxes = font.inkBoxes?.map((box) => box.filter(isOther)).filter((box) => box.length > BOX_SIDES);
    font.inkBoxes &&= [...(boxes ?? []), [0, top, width, bottom, code]];
    font.blanks &&= font.blanks.filter((blank) => blank !== code);
    if (font.inkTops?.[code] !== undefined) font.inkTops[code] = top;
    if (font.inkBottoms?.[code] !== undefined) font.inkBottoms[code] = bottom;
  }
  return font;
}
