// The recipe of a build whose sources are on disk, by which a built mod can be told to be up to date.

import { filesOfFolder, namesFamily, readBytes } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/portable/limits.js";
import type { SourceOptions } from "../../src/portable/options.js";
import { recipeOf } from "../../src/portable/record.js";
import { sourceDigest } from "../generator/files/source-digest.js";

function contentOf(source: string, isText: boolean): string {
  const files = filesOfFolder(source);
  return sourceDigest(
    source,
    files,
    (file) => (files === undefined && namesFamily(file) ? file : readBytes(file, FONT_FILE)),
    isText,
  );
}

export function recipeFor(options: SourceOptions): string {
  return recipeOf(options, contentOf);
}
