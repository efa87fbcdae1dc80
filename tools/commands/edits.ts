// Carries the glyphs that a font's maker has redrawn or added from its last build into the next.

import { basename, join } from "node:path";
import type { FontDefinition } from "../../src/core/font/definition.js";
import { glyphFile, PRIVATE_FOLDER } from "../../src/core/font/file-names.js";
import { PreparedFont } from "../../src/core/font/prepared.js";
import { advanceOf, type ChangedImage, changedImages, densityIn } from "../../src/node/edits.js";
import { listFiles, statOf } from "../../src/node/files.js";
import { decodePng, encodePng, tryDecodePng } from "../../src/node/png.js";
import { designOf, type Edit, type Edits } from "../../src/portable/edits.js";
import type { Files } from "../../src/portable/file-map.js";
import { abridge, listCodes, type Warn } from "../../src/portable/messages.js";
import type { SourceOptions } from "../../src/portable/options.js";
import { checksum } from "../../src/portable/record.js";
import { createImage, type Image } from "../../src/preview/image.js";
import type { Authored } from "../disk/plan.js";
import { definitionIn, readRecord, textIn } from "../disk/read-record.js";
import { checkOptions } from "../generator/check-options.js";
import type { Converted } from "../generator/convert.js";
import { imageFolder } from "../generator/files/font-mod.js";
import { recipeFor } from "./recipe.js";

export interface FoundEdits extends Edits {
  readonly images: readonly ChangedImage[];
}

/** Gives a part of an image. What lies above or below the image is clear. */
function cut(image: Image, left: number, top: number, width: number, height: number): Image {
  const part = createImage(width, height);
  for (let row = Math.max(0, -top); row < Math.min(height, image.height - top); row++) {
    const start = 4 * ((top + row) * image.width + left);
    part.data.set(image.data.subarray(start, start + 4 * width), 4 * row * width);
  }
  return part;
}

function tilesOf(built: FontDefinition, sheet: Image, file: string): [code: number, image: Image][] {
  const font = new PreparedFont(built);
  return Object.keys(built.widths).flatMap((key): [number, Image][] => {
    const { tile, width = 0 } = font.own(Number(key)) ?? {};
    if (tile?.file !== basename(file)) return [];
    const across = Math.floor(sheet.width / tile.columns);
    const down = Math.floor(sheet.height / tile.rows);
    const own = Math.min(across, densityIn(built) * width);
    return [[Number(key), cut(sheet, tile.column * across, tile.row * down, own, down)]];
  });
}

/** The images in folders below these are the maker's own business. */
function imagesIn(out: string): Map<string, string> {
  const folders = ["textures", PRIVATE_FOLDER]
    .map((each) => join(out, each))
    .filter((each) => statOf(each)?.isDirectory());
  return new Map(
    folders.flatMap((folder) => listFiles(folder, 0).map((file) => [file.toLowerCase(), join(folder, file)])),
  );
}

/** A record from before `designs` leaves only the title in mod.conf to tell of the first source. */
function designInTitle(out: string, built: FontDefinition): string[] {
  const match = /^title = Font: (.*), ([\d.]+) px$/m.exec(textIn(out, "mod.conf"));
  return match === null ? [] : [designOf(match[1], Number(match[2]) * densityIn(built), built.stretch)];
}

/** Gives nothing where the mod in `out` has no edits. `name` is the font's, where the options or a conversion have told it. */
export async function findEdits(
  out: string,
  options: SourceOptions,
  name: string | undefined,
  warn: Warn,
): Promise<FoundEdits | undefined> {
  const textures = imagesIn(out);
  if (textures.size === 0) return undefined;
  const record = readRecord(out);
  const last = record?.kind === "font" ? definitionIn(out) : undefined;
  const built = last ?? { name: name ?? "", height: 0, widths: {}, fine: options.fine };
  const images = changedImages(out, built, textures, record ?? { sums: new Map() }, warn)
    // Once the font has another name, a file of the old name that is no image is none of its business.
    .filter(({ bytes }) => (name ?? built.name) === built.name || tryDecodePng(bytes) !== undefined);
  if (images.length === 0) return undefined;
  await checkOptions(options);

  const density = densityIn(built);
  const height = density * built.height;
  const glyphs = images.flatMap(({ file, path, bytes, code: named }) => {
    const whole = decodePng(bytes, file);
    return (named === undefined ? tilesOf(built, whole, file) : [[named, whole] as const]).map(
      ([code, image]): Edit => ({
        code,
        path,
        image,
        left: built.offsets?.[code] === undefined ? undefined : density * built.offsets[code],
        advance: density * advanceOf(built, code, image.width / density),
        isTile: named === undefined,
        replaces: record?.sums.get(path),
      }),
    );
  });
  return {
    images,
    glyphs,
    rows: last && { height, baseline: density * (last.baseline ?? last.height), antialias: last.antialias },
    designs: record?.designs?.split("; ") ?? designInTitle(out, built),
    knowsFirstOnly: record?.designs === undefined,
    isSameRecipe: record?.recipe === recipeFor({ ...options, name: name ?? built.name }),
  };
}

/** What becomes of the files of a mod's edits in its next build. */
export interface PlacedEdits extends Authored {
  /** Says which edits the build leaves out, and why. It is absent where there are none. */
  readonly loss: string | undefined;
}

/** Gives each edit that the build keeps as a file of the new font, with its ink on the new baseline. */
export function placeEdits(
  found: FoundEdits | undefined,
  { definition, edits, designs }: Converted,
): PlacedEdits {
  const { images = [], glyphs = [], rows } = found ?? {};
  const height = densityIn(definition) * definition.height;
  const rise = (rows?.baseline ?? 0) - densityIn(definition) * (definition.baseline ?? 0);
  const files: Files = new Map();
  const carried = new Map<string, string>();
  for (const [at, code] of edits.kept) {
    const { path, image, isTile } = glyphs[at];
    const { bytes } = images.find((each) => each.path === path) as ChangedImage;
    const isMoved = image.height === rows?.height && (rise !== 0 || height !== rows.height);
    const png = isMoved || isTile ? encodePng(cut(image, 0, rise, image.width, height)) : bytes;
    files.set(`${imageFolder(definition)}/${glyphFile(definition.name, code)}`, png);
    if (!isTile) carried.set(path, checksum(path, bytes));
  }
  const lost = edits.lost.map((at) => glyphs[at]);
  const names = [
    listCodes(lost.filter(({ isTile }) => !isTile).map(({ code }) => code)),
    abridge([...new Set(lost.filter(({ isTile }) => isTile).map(({ path }) => path))], 5),
  ].filter((list) => list !== "");
  const before = found?.designs.join(" and ") || "the last build";
  const now = designs.join(" and ");
  return {
    files,
    carried,
    aside: images.map(({ path }) => path).filter((path) => !carried.has(path)),
    loss:
      lost.length === 0
        ? undefined
        : `Your edits of ${names.join(" and ")} were drawn for ${before}, and are left out of ${now === before ? "this one, which has other glyphs there" : now}`,
  };
}
