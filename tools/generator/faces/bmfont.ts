// BMFont: a description that says where each glyph lies on its pages, which are images.

import { dirname, join } from "pathe";
import { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import { IMAGE_FILE, MAX_PAGE_PIXELS } from "../../../src/portable/limits.js";
import { listCodes } from "../../../src/portable/messages.js";
import type { Image } from "../../../src/preview/image.js";
import { windowsCodePage } from "../characters/code-pages.js";
import { BMFONT_FORMAT } from "../characters/select.js";
import { checkVolume, damaged } from "../font-errors.js";
import type { Job } from "../job.js";
import { type Bitmap, readyRasterizer, trimmed } from "../raster/bitmap.js";
import { withOnePalette } from "../raster/palette.js";
import { oneBit, overHalf } from "../raster/threshold.js";
import { CHANNEL_BITS, type Tag, type Tags } from "./bmfont-tags.js";
import { bitmapFace, type Face } from "./face.js";
import { commonBaseline, readImage, sizeOfImage, withoutGround } from "./image-ink.js";
import { inNamedChannel } from "./page-channels.js";
import { type Cut, findInk } from "./page-ink.js";

function numberIn(file: string, tag: Tag, key: string, absent?: number): number {
  const value = tag[key] === undefined ? absent : Math.round(Number(tag[key]));
  if (value === undefined || !Number.isFinite(value)) throw damaged(file, `it has no number for ${key}`);
  return value;
}

/** Where a page's channels are packed, the glyph's own becomes the alpha. */
function cutGlyph(file: string, char: Tag, page: Image | undefined, isPacked: boolean): Cut {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => numberIn(file, char, key));
  const top = numberIn(file, char, "yoffset", 0);
  if (width * height === 0) return { width: 0, height: 0, top, data: new Uint8Array(0) };
  if (
    page === undefined ||
    Math.min(x, y, width, height) < 0 ||
    x + width > page.width ||
    y + height > page.height
  )
    throw damaged(file, `character ${char.id ?? ""} lies outside its page`);
  const data = new Uint8Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * page.width + x);
    data.set(page.data.subarray(start, start + 4 * width), 4 * width * row);
  }
  const channel = isPacked ? CHANNEL_BITS.indexOf(numberIn(file, char, "chnl", 15)) : -1;
  return {
    width,
    height,
    top,
    data: channel < 0 ? data : data.map((_, at) => (at % 4 === 3 ? data[at - 3 + channel] : 0)),
  };
}

/** Gives the files of the pages that hold a glyph, by their numbers. */
function pathsOfPages(tags: Tags, file: string): Map<number, string> {
  const inked = tags("char").filter(
    (char) => numberIn(file, char, "width") * numberIn(file, char, "height") !== 0,
  );
  const used = new Set(inked.map((char) => numberIn(file, char, "page", 0)));
  return new Map(
    tags("page")
      .map(
        (page) =>
          [
            numberIn(file, page, "id", 0),
            join(dirname(file), (page.file ?? "").replaceAll("\\", "/")),
          ] as const,
      )
      .filter(([id]) => used.has(id)),
  );
}

async function readPages(paths: ReadonlySet<string>, file: string, job: Job): Promise<Map<string, Image>> {
  let pixels = 0;
  for (const path of paths) {
    const { width, height } = await sizeOfImage(job.read(path, IMAGE_FILE), path);
    pixels += width * height;
    if (pixels > MAX_PAGE_PIXELS)
      throw new SignfontError(
        "LIMIT",
        `The pages of ${file} pass the page pixel limit of ${MAX_PAGE_PIXELS} in all. Export it with fewer or smaller pages.`,
      );
  }
  const pages = new Map<string, Image>();
  for (const path of paths) {
    pages.set(path, await readImage(job.read(path, IMAGE_FILE), path));
    job.progress(pages.size, paths.size);
  }
  return pages;
}

/** Gives each character's bitmap, whose top counts from that of the line. */
async function drawChars(tags: Tags, size: number, file: string, job: Job): Promise<Bitmap[]> {
  const { antialias = false, keepColors = false } = job.options;
  const chars = tags("char");
  const area = chars.reduce(
    (sum, char) => sum + numberIn(file, char, "width") * numberIn(file, char, "height"),
    0,
  );
  checkVolume(file, chars.length, area);
  const [info, common] = ["info", "common"].map((name) => tags(name).at(0) ?? {});
  const isPacked = common.packed === "1";
  const paths = pathsOfPages(tags, file);
  const pages = await readPages(new Set(paths.values()), file, job);
  const cutsOf = (prepare: (page: Image) => Image): Cut[] => {
    const prepared = new Map<string | undefined, Image>();
    for (const [path, page] of pages) {
      prepared.set(path, isPacked ? page : prepare(page));
      job.progress(0, chars.length);
    }
    return chars.map((char) =>
      cutGlyph(file, char, prepared.get(paths.get(numberIn(file, char, "page", 0))), isPacked),
    );
  };
  const bitmapOf = (coverage: Uint8Array, at: number, palette?: number[]): Bitmap => {
    const [left, top, width, height] = ["xoffset", "yoffset", "width", "height"].map((key) =>
      numberIn(file, chars[at], key, 0),
    );
    const advance = Math.max(0, numberIn(file, chars[at], "xadvance"));
    return trimmed({ left, top: -top, width, height, advance, coverage, palette });
  };

  const fieldType = tags("distanceField").at(0)?.fieldtype?.toLowerCase();
  if (keepColors && fieldType === undefined) {
    const cuts = cutsOf((page) => ({ ...page, data: withoutGround(page.data) }));
    const { palette, indices } = withOnePalette(
      cuts.map(({ data }) => data),
      antialias,
    );
    return indices.map((coverage, at) => bitmapOf(coverage, at, palette));
  }
  if (keepColors)
    job.warn(`--keep-colors is ignored for ${file}, whose pages hold distances and no colours.`);
  const named =
    fieldType === undefined
      ? inNamedChannel(
          cutsOf((page) => page),
          common,
          info,
        )
      : undefined;
  const { coverages, isExact, isInDoubt } = findInk(
    named === undefined ? cutsOf : () => named,
    fieldType,
    size,
  );
  if (isInDoubt === true)
    job.warn(
      `${file} has glyphs in several shades, and it is not clear which are ink. Look at the result, or build it with --keep-colors.`,
    );
  const harden = isExact === true ? overHalf : oneBit;
  return coverages.map((coverage, at) =>
    antialias ? bitmapOf(coverage, at) : harden(bitmapOf(coverage, at)),
  );
}

export async function openBmFont(tags: Tags, file: string, job: Job): Promise<Face> {
  const [info, common] = ["info", "common"].map((name) => tags(name).at(0) ?? {});
  const number = (tag: Tag, key: string, absent?: number): number => numberIn(file, tag, key, absent);
  const lineHeight = number(common, "lineheight");
  const size = Math.abs(number(info, "size", 0)) || lineHeight;
  const chars = tags("char");
  const bitmaps = await drawChars(tags, size, file, job);
  const base = number(common, "base", commonBaseline(bitmaps) ?? lineHeight);

  // Without Unicode the numbers are those of a Windows character set.
  const isCodePage = info.unicode === "0" && chars.every((char) => number(char, "id") < 256);
  const codePage = isCodePage ? windowsCodePage(info.charset ?? "") : undefined;
  const codeOf = (tag: Tag, key: string): number => codePage?.[number(tag, key)] ?? number(tag, key);
  const glyphs = new Map(
    chars
      .map((char, at) => [codeOf(char, "id"), at] as const)
      .filter(([code]) => code > 0 && code <= MAX_CODE_POINT),
  );
  const empty = [...glyphs].filter(
    ([code, at]) =>
      bitmaps[at].width === 0 &&
      number(chars[at], "width") > 1 &&
      /[\p{L}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(code)),
  );
  if (empty.length > 0)
    job.warn(
      `${file} has no ink for ${empty.length} of its characters, which get no glyph: ${listCodes(empty.map(([code]) => code))}. Check its pages.`,
    );

  const kerning = tags("kerning").map(
    (pair) => [codeOf(pair, "first"), codeOf(pair, "second"), number(pair, "amount")] as const,
  );
  const names = {
    family: info.face ?? "",
    style: info.bold === "1" ? "Bold" : "",
    copyright: "",
    license: "",
  };
  const draw = (glyph: number): Bitmap =>
    bitmaps[glyph].width === 0 ? bitmaps[glyph] : { ...bitmaps[glyph], top: bitmaps[glyph].top + base };
  const rasterizer = readyRasterizer({ ascent: base, descent: lineHeight - base }, draw);
  return { ...bitmapFace(size, names), file, format: BMFONT_FORMAT, glyphs, kerning, rasterizer };
}
