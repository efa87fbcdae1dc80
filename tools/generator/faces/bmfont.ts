// BMFont: a .fnt in text, XML or binary that says where each glyph lies on its pages, which are images.

import { dirname, join } from "pathe";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import { IMAGE_FILE } from "../../../src/portable/limits.js";
import { onDemand } from "../../../src/portable/host.js";
import type { Image } from "../../../src/preview/image.js";
import { windowsCodePage } from "../characters/code-pages.js";
import { damaged, parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { type Bitmap, readyRasterizer, trimmed } from "../raster/bitmap.js";
import { oneBit } from "../raster/threshold.js";
import { bitmapFace, type Face } from "./face.js";
import { inkOf, lightAt, readImage } from "./image-ink.js";

type Tag = Partial<Record<string, string>>;

type Fields = Record<string, string | number>;

const parseBinary = onDemand<
  (bytes: Buffer) => {
    info?: Fields;
    common?: Fields;
    pages?: string[];
    chars: Fields[];
    kernings: Fields[];
  }
>("parse-bmfont-binary");

/** The bits of `chnl` for red, green, blue and alpha, where each channel of a page holds glyphs of its own. */
const CHANNEL_BITS = [4, 2, 1, 8];

export function isBmFont(start: string): boolean {
  return /^\s*(info\s+\w+=|common\s+\w+=|(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<font>)/i.test(start);
}

const ENTITIES: Tag = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The two forms differ only in their brackets and quotes. */
function tagsOf(text: string, name: string): Tag[] {
  const lines = text.matchAll(new RegExp(`<${name}\\s((?:"[^"]*"|[^">])*)|^[ \\t]*${name}[ \\t](.*)`, "gim"));
  return Array.from(lines, (line) => {
    const pairs = (line.at(1) ?? line[2]).matchAll(/(\w+)\s*=\s*(?:"""|"([^"]*)"|'([^']*)'|([^\s/]*))/g);
    const plain = (value = ""): string =>
      value.replace(/&(\w+);/g, (whole, entity: string) => ENTITIES[entity] ?? whole);
    return Object.fromEntries(
      Array.from(pairs, (pair) => [pair[1].toLowerCase(), plain(pair.at(2) ?? pair.at(3) ?? pair[4])]),
    );
  });
}

/** Light glyphs with a dark outline or shadow baked in would come out as blots, so there only the light is ink. */
function pageInk(rgba: Uint8Array): Uint8Array {
  const ink = inkOf(rgba);
  const solid = { light: 0, dark: 0 };
  for (let at = 0; at < ink.length; at++)
    if (ink[at] === 255) solid[lightAt(rgba, at) < 64 ? "dark" : "light"]++;
  return solid.light > solid.dark / 20 && solid.dark > 0
    ? ink.map((value, at) => (lightAt(rgba, at) < 96 ? 0 : value))
    : ink;
}

export function openBmFont(text: string, file: string, job: Job): Promise<Face> {
  return openTags((name) => tagsOf(text, name), file, job);
}

export async function openBinaryBmFont(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const {
    info,
    common,
    pages = [],
    chars,
    kernings,
  } = await parseWithLibrary(file, () => parseBinary()(bytes));
  // The library does not tell whether the channels are packed, but the characters do.
  const packed = Number(chars.some(({ chnl }) => CHANNEL_BITS.includes(Number(chnl))));
  const tags: Record<string, Fields[]> = {
    info: [{ ...info }],
    common: [{ ...common, packed }],
    page: pages.map((page, id) => ({ id, file: page })),
    char: chars,
    kerning: kernings,
  };
  const asText = (fields: Fields): Tag =>
    Object.fromEntries(Object.entries(fields).map(([key, value]) => [key.toLowerCase(), String(value)]));
  return openTags((name) => tags[name].map(asText), file, job);
}

async function openTags(tagsNamed: (name: string) => Tag[], file: string, job: Job): Promise<Face> {
  const [info, common] = ["info", "common"].map((name) => tagsNamed(name).at(0) ?? {});
  const number = (tag: Tag, key: string, absent?: number): number => {
    const value = tag[key] === undefined ? absent : Math.round(Number(tag[key]));
    if (value === undefined || !Number.isFinite(value)) throw damaged(file, `it has no number for ${key}`);
    return value;
  };
  const lineHeight = number(common, "lineheight");
  const base = number(common, "base");
  const pages = new Map<number, Image & { ink: Uint8Array }>();
  for (const page of tagsNamed("page")) {
    const path = join(dirname(file), (page.file ?? "").replaceAll("\\", "/"));
    const image = await readImage(job.read(path, IMAGE_FILE), path);
    pages.set(number(page, "id", 0), { ...image, ink: pageInk(image.data) });
  }

  const chars = tagsNamed("char");
  // Without Unicode the numbers are those of a Windows character set.
  const codePage =
    info.unicode === "0" && chars.every((char) => number(char, "id") < 256)
      ? windowsCodePage(info.charset ?? "")
      : undefined;
  const codeOf = (id: number): number => codePage?.[id] ?? id;
  const glyphs = new Map(
    chars
      .map((char, at) => [codeOf(number(char, "id")), at] as const)
      .filter(([code]) => code > 0 && code <= MAX_CODE_POINT),
  );

  const draw = (glyph: number): Bitmap => {
    const char = chars[glyph];
    const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => number(char, key));
    const page = pages.get(number(char, "page", 0));
    if (
      page === undefined ||
      Math.min(x, y, width, height) < 0 ||
      x + width > page.width ||
      y + height > page.height
    )
      throw damaged(file, `character ${char.id ?? ""} lies outside its page`);
    const channel = common.packed === "1" ? CHANNEL_BITS.indexOf(number(char, "chnl", 15)) : -1;
    const coverage = Uint8Array.from({ length: width * height }, (_, at) => {
      const pixel = (y + Math.floor(at / width)) * page.width + x + (at % width);
      return channel < 0 ? page.ink[pixel] : page.data[4 * pixel + channel];
    });
    const box = { left: number(char, "xoffset", 0), top: base - number(char, "yoffset", 0), width, height };
    const bitmap = trimmed({ ...box, advance: Math.max(0, number(char, "xadvance")), coverage });
    return job.options.antialias === true ? bitmap : oneBit(bitmap);
  };
  const kerning = tagsNamed("kerning").map(
    (pair) =>
      [codeOf(number(pair, "first")), codeOf(number(pair, "second")), number(pair, "amount")] as const,
  );
  const names = {
    family: info.face ?? "",
    style: info.bold === "1" ? "Bold" : "",
    copyright: "",
    license: "",
  };
  const rasterizer = readyRasterizer({ ascent: base, descent: lineHeight - base }, draw);
  const size = Math.abs(number(info, "size", 0)) || lineHeight;
  return { ...bitmapFace(size, names), file, format: "BMFont", glyphs, kerning, rasterizer };
}
