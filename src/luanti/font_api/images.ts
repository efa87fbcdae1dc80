// Reads fonts' images from the mods' folders, for inline textures.

import type { Bytes } from "../../core/base/bytes.js";
import { MAX_INLINE_IMAGE } from "../../core/base/limits.js";
import { mayPause } from "../../core/base/pause.js";
import { PRIVATE_FOLDER } from "../../core/font/file-names.js";
import type { ImageSupply, Pixels } from "../../core/font/images.js";
import { readPng } from "../../core/texture/png-reader.js";

/** The game sends textures/ to players, and never looks into glyphs/. */
const FOLDERS = ["textures", PRIVATE_FOLDER];
const MAX_DEPTH = 4;

/** The mod that registered each font. */
const homes: Record<string, string | undefined> = {};
let everywhere: Record<string, string | undefined> | undefined;

export function noteHome(font: string): void {
  const mod = minetest.get_current_modname();
  homes[font] = mod === undefined ? undefined : minetest.get_modpath(mod);
}

function listImages(paths: Record<string, string | undefined>, folder: string, depth: number): void {
  for (const file of minetest.get_dir_list(folder, false))
    if (file.startsWith("font_")) paths[file] ??= `${folder}/${file}`;
  if (depth === 0) return;
  for (const inner of minetest.get_dir_list(folder, true)) {
    if (!inner.startsWith("_") && !inner.startsWith(".")) listImages(paths, `${folder}/${inner}`, depth - 1);
  }
}

export function readFile(path: string | undefined): Bytes | undefined {
  if (path === undefined) return undefined;
  const [file] = io.open(path, "rb");
  const content = file?.read("*a");
  file?.close();
  // The core's types know Bytes as JavaScript has them, and in Lua they are strings.
  return content as Bytes | undefined;
}

/** An image is mostly in its font's own mod. Only if it is not are all the mods listed, once. */
function findImage(font: string, file: string): Bytes | undefined {
  const home = homes[font] ?? minetest.get_modpath(`font_${font}`);
  for (const folder of home === undefined ? [] : FOLDERS) {
    const content = readFile(`${home ?? ""}/${folder}/${file}`);
    if (content !== undefined) return content;
  }
  if (everywhere === undefined) {
    const paths = {};
    for (const mod of minetest.get_modnames()) {
      for (const folder of FOLDERS)
        listImages(paths, `${minetest.get_modpath(mod) ?? ""}/${folder}`, MAX_DEPTH);
      mayPause();
    }
    everywhere = paths;
  }
  return readFile(everywhere[file]);
}

const decompress = (bytes: Bytes): Bytes => minetest.decompress(bytes, "deflate");
const supplies: Record<string, ImageSupply | undefined> = {};

/** Says where a font's PNGs are, and what is to become of their pixels. */
export function imagesFrom(
  font: string,
  find: (file: string) => Bytes | undefined,
  convert?: (pixels: Pixels) => Pixels,
): ImageSupply {
  return (supplies[font] = {
    compress: (bytes) => minetest.compress(bytes, "deflate"),
    read: (file) => {
      const png = find(file);
      if (png === undefined) return undefined;
      const [isRead, pixels] = pcall(() => readPng(png, decompress, MAX_INLINE_IMAGE));
      return isRead && pixels !== undefined ? (convert?.(pixels) ?? pixels) : undefined;
    },
  });
}

export function imagesOf(font: string): ImageSupply {
  return supplies[font] ?? imagesFrom(font, (file) => findImage(font, file));
}
