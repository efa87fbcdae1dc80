// The images of font mods by file name, and the preview that draws from them.

import { basename, join } from "node:path";
import { SignfontError } from "../core/base/errors.js";
import { describe } from "../core/base/problems.js";
import { PRIVATE_FOLDER } from "../core/font/file-names.js";
import { drawImage, type DrawOptions } from "../preview/draw.js";
import { type ImageSource, INLINE_PNG, inlineBytes, remembering } from "../preview/evaluate.js";
import type { Image } from "../preview/image.js";
import { findEntry, listFiles, readBytes } from "./files.js";
import { IMAGE_FILE } from "../portable/limits.js";
import { abridge, type Warn } from "../portable/messages.js";
import { decodePng, encodePng } from "./png.js";

/** PNGs by file name in lower case: a path on disk, or the bytes of a font that was built in memory. */
export type Textures = ReadonlyMap<string, string | Buffer>;

const MAX_DEPTH = 4;

/** Two spellings of one glyph's file have the same key. */
function keyOf(file: string): string {
  return basename(file)
    .toLowerCase()
    .replace(/^(font_.+_)0{1,2}([\da-f]{4,5}\.png)$/, "$1$2");
}

/** A font's name keeps its case, so only what follows the last "_" counts. */
function isSpeltRight(file: string): boolean {
  const key = keyOf(file);
  return file.endsWith(key.slice(Math.max(0, key.lastIndexOf("_"))));
}

/** Gives the images of a mod, or of a folder of loose ones. `onShadowed` hears of files that another takes the place of. */
export function findTextures(folder: string, onShadowed?: Warn): Map<string, string> {
  const inners = ["textures", PRIVATE_FOLDER].flatMap((name) => findEntry(folder, name) ?? []);
  const listed = (inner: string, depth: number): string[] =>
    listFiles(inner, depth).map((file) => join(inner, file));
  const all = inners.length === 0 ? listed(folder, 0) : inners.flatMap((inner) => listed(inner, MAX_DEPTH));
  const files = all.filter((file) => /\.png$/i.test(file));
  // Of several files for one name, the one that is least deep counts, and then the one spelt as the game asks.
  const rank = (file: string): number => 2 * file.split(/[\\/]/).length + (isSpeltRight(file) ? 0 : 1);
  const textures = new Map<string, string>();
  const shadowed: string[] = [];
  for (const { path } of files
    .map((file) => ({ path: file, rank: rank(file) }))
    .sort((a, b) => a.rank - b.rank)) {
    if (textures.has(keyOf(path))) shadowed.push(path);
    else textures.set(keyOf(path), path);
  }
  if (shadowed.length > 0) {
    const wayOut =
      'The game may load either, so move them out of textures/ or into a folder that starts with "_"';
    onShadowed?.(`Left out ${abridge(shadowed, 5)}, since other files have those names. ${wayOut}.`);
  }
  return textures;
}

export function hasTexture(collections: readonly Textures[], file: string): boolean {
  return collections.some((textures) => textures.has(keyOf(file)));
}

export function readTexture(collections: readonly Textures[], file: string): Image {
  if (file.startsWith(INLINE_PNG)) return decodePng(Buffer.from(inlineBytes(file)), "The [png: part");
  const key = keyOf(file);
  const found = collections.find((textures) => textures.has(key))?.get(key);
  if (found === undefined) {
    const name = file.length > 200 ? describe(file) : file;
    throw new SignfontError(
      "MISSING_TEXTURE",
      `${name} is in none of the given fonts. Add the mod that has it.`,
    );
  }
  return typeof found === "string" ? decodePng(readBytes(found, IMAGE_FILE), found) : decodePng(found, file);
}

export function imageSource(collections: readonly Textures[]): ImageSource {
  return remembering((file) => readTexture(collections, file));
}

export function drawPng(texture: string, collections: readonly Textures[], options: DrawOptions): Buffer {
  return encodePng(drawImage(texture, imageSource(collections), options));
}
