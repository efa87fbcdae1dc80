// A folder of PNG or SVG pictures, each named by its code points, as a face whose glyphs keep their colours or are ink.

import { Buffer } from "buffer";
import { basename, relative } from "pathe";
import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import { partsOfEmoji, sequenceKey, startsEmoji } from "../../../src/core/text/pictures.js";
import { decodeText } from "../../../src/portable/decode-text.js";
import { DATA_FILE, IMAGE_FILE } from "../../../src/portable/limits.js";
import { abridge } from "../../../src/portable/messages.js";
import { isPng, pngSize } from "../../../src/portable/png-header.js";
import { checkPixels } from "../../../src/preview/image.js";
import { PICTURES_FORMAT } from "../characters/select.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { type Bitmap, type LineMetrics, type Rasterizer, trimmed } from "../raster/bitmap.js";
import { withOnePalette } from "../raster/palette.js";
import { sharp } from "../raster/sharp.js";
import { oneBit } from "../raster/threshold.js";
import { bitmapFace, type Face } from "./face.js";
import { inkOf } from "./image-ink.js";

interface Picture {
  readonly file: string;
  readonly bytes: Buffer;
  /** Absent from an SVG. */
  readonly height: number | undefined;
}

const IMAGE = /\.(png|svg)$/i;
const LICENSE = /^(licen[cs]e|copying)([-_.].*)?$/i;
/** Unicode has these shown as text, unless U+FE0F follows them. */
const TEXT_BY_DEFAULT = /(?!\p{ASCII}|\p{Emoji_Presentation})\p{Emoji}/u;
/** A picture is at most this many times as wide as its font's size. */
const WIDEST = 8;
/** The library draws this many pictures side by side. */
const BATCH = 32;

/** Reads a name such as "1f44d-1f3fd.svg", "emoji_u1f44d_1f3fd.png" or "U+E000.png". */
function partsInName(file: string): number[] | undefined {
  const pieces = basename(file)
    .replace(IMAGE, "")
    .replace(/^emoji_/i, "")
    .trim()
    .split(/[-_ ]/);
  const codes = pieces.map((piece) => parseInt(/^(?:u\+?|0x)?([\da-f]{2,8})$/i.exec(piece)?.[1] ?? "", 16));
  const parts = codes.every((code) => code <= MAX_CODE_POINT) ? partsOfEmoji(codes) : [];
  return parts.length === 1 || (parts.length > 1 && startsEmoji(parts[0], parts[1])) ? parts : undefined;
}

/** A picture hangs below the baseline as an ideograph does. */
function lineOf(size: number): LineMetrics {
  const descent = Math.round(size / 8);
  return { ascent: Math.round(size) - descent, descent };
}

function readPicture(file: string, job: Job): Picture {
  const bytes = job.read(file, IMAGE_FILE);
  if (isPng(bytes) || /\.png$/i.test(file)) return { file, bytes, height: pngSize(bytes, file).height };
  // The library reads only UTF-8, and would believe a declaration that names another encoding.
  const text = decodeText(bytes, file).replace(/^\s*<\?xml[^>]*>/, "");
  return { file, bytes: Buffer.from(text), height: undefined };
}

/** Scaling a picture moves the colours at its edges by up to this much. */
const COLOR_SLACK = 3;

/** The first entry of a palette is clear. */
function isOneColor(palette: readonly number[]): boolean {
  const solid = palette.filter((color) => color % 256 >= 128);
  const isNear = (color: number, shift: number): boolean =>
    Math.abs(((color >>> shift) & 0xff) - ((solid[0] >>> shift) & 0xff)) <= COLOR_SLACK;
  return solid.length > 0 && solid.every((color) => [8, 16, 24].every((shift) => isNear(color, shift)));
}

/** An icon that fills its whole square in one shade has no ground to differ from. */
function inkOfIcon(rgba: Uint8Array): Uint8Array {
  const ink = inkOf(rgba);
  return ink.some((value) => value > 0) ? ink : ink.map((_, at) => rgba[4 * at + 3]);
}

async function drawAll(
  folder: string,
  pictures: readonly Picture[],
  size: number,
  job: Job,
): Promise<Bitmap[]> {
  const height = Math.round(size);
  checkPixels(`${folder} at this size`, height, height * pictures.length);
  const draw = ({ file, bytes, height: own = Infinity }: Picture) =>
    parseWithLibrary(file, () =>
      sharp()(bytes)
        // Pixel art that is enlarged stays sharp.
        .resize(WIDEST * height, height, { fit: "inside", kernel: own < height ? "nearest" : "mitchell" })
        .toColourspace("srgb")
        .ensureAlpha()
        .raw()
        .toBuffer({ resolveWithObject: true }),
    );
  const images: Awaited<ReturnType<typeof draw>>[] = [];
  while (images.length < pictures.length) {
    images.push(...(await Promise.all(pictures.slice(images.length, images.length + BATCH).map(draw))));
    job.progress(images.length, pictures.length);
  }
  const { ink = false, antialias = false } = job.options;
  const colors = ink
    ? undefined
    : withOnePalette(
        images.map(({ data }) => data),
        antialias,
      );
  if (colors !== undefined && isOneColor(colors.palette))
    job.warn(
      `All pictures of ${folder} have one colour, and keep it on every sign. With --ink they take the text's colour.`,
    );
  const gap = Math.max(1, Math.round(size / 16));
  const { descent } = lineOf(size);
  return images.map(({ info, data }, at) => {
    const box = {
      left: Math.floor(gap / 2),
      top: info.height - descent,
      width: info.width,
      height: info.height,
    };
    const coverage = colors?.indices[at] ?? inkOfIcon(data);
    const bitmap = trimmed({ ...box, advance: info.width + gap, coverage, palette: colors?.palette });
    return ink && !antialias ? oneBit(bitmap) : bitmap;
  });
}

export function openPictures(folder: string, all: readonly string[], job: Job): Face {
  const files = all.filter((file) => relative(folder, file) === basename(file));
  const pictures: Picture[] = [];
  const glyphs = new Map<number, number>();
  const sequences = new Map<string, number>();
  const taken = new Set<string>();
  const unnamed: string[] = [];
  const twice: string[] = [];
  for (const file of files.filter((each) => IMAGE.test(each))) {
    const parts = partsInName(file);
    if (parts === undefined || taken.has(sequenceKey(parts))) {
      (parts === undefined ? unnamed : twice).push(basename(file));
      continue;
    }
    taken.add(sequenceKey(parts));
    if (
      parts.length > 1 ||
      (job.options.ink !== true && TEXT_BY_DEFAULT.test(String.fromCodePoint(parts[0])))
    )
      sequences.set(sequenceKey(parts), pictures.length);
    else glyphs.set(parts[0], pictures.length);
    pictures.push(readPicture(file, job));
  }
  const naming = "a character or an emoji, such as e000.png or 1f44d-1f3fd.svg";
  if (pictures.length === 0) {
    const cause = `is a folder with no font file, and no picture that is named by the code points of ${naming}`;
    throw new SignfontError("BAD_FONT_FILE", `${folder} ${cause}. Check the path.`);
  }
  if (unnamed.length > 0)
    job.warn(
      `${folder}: left out ${abridge(unnamed, 5)}. Name each picture by the code points of ${naming}.`,
    );
  if (twice.length > 0)
    job.warn(
      `${folder}: left out ${abridge(twice, 5)}, since other files show the same characters. Keep one of each.`,
    );

  if (job.options.keepColors === false && job.options.ink !== true)
    job.warn(
      `keepColors: false is ignored for ${folder}. To make its pictures ordinary glyphs, set ink: true.`,
    );

  let drawn: Promise<Bitmap[]> | undefined;
  const rasterizer: Rasterizer = {
    readsStrikes: false,
    hints: false,
    lineMetrics: lineOf,
    // A build has one size, and the palette needs all the pictures at once.
    draw: async (some, { size }) => {
      const all = await (drawn ??= drawAll(folder, pictures, size, job));
      return some.map((glyph) => all[glyph]);
    },
  };
  const license = files
    .filter((file) => LICENSE.test(basename(file)))
    .map((file) => decodeText(job.read(file, DATA_FILE), file).trim())
    .join("\n\n");
  return {
    ...bitmapFace(0, { family: "", style: "", copyright: "", license }),
    file: folder,
    format: PICTURES_FORMAT,
    strikes: [],
    ownSize: pictures.every(({ height }) => height === pictures[0].height) ? pictures[0].height : undefined,
    glyphs,
    sequences,
    rasterizer: () => Promise.resolve(rasterizer),
  };
}
