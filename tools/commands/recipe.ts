// The recipe of a build whose sources are on disk, by which a built mod can be told to be up to date.

import { basename } from "node:path";
import { filesOfFolder, namesFamily, readBytes } from "../../src/node/files.js";
import { FONT_FILE } from "../../src/portable/limits.js";
import type { SourceOptions } from "../../src/portable/options.js";
import { digest, recipeOf } from "../../src/portable/record.js";
import { endingRank } from "../generator/faces/endings.js";

function contentOf(source: string): string {
  // A picture's name says which character it is.
  const files = filesOfFolder(source)
    ?.filter((file) => endingRank(file) >= 0 || /\.(png|svg|tga)$/i.test(file))
    .map((file) => `${basename(file)} ${digest(readBytes(file, FONT_FILE))}`);
  return digest(files?.join("\n") ?? (namesFamily(source) ? source : readBytes(source, FONT_FILE)));
}

export function recipeFor(options: SourceOptions): string {
  return recipeOf(options, contentOf);
}
