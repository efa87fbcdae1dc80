// The digest of one source of a build, or of one of its texts, which is the same on disk and in the page.

import { basename } from "pathe";
import { digest } from "../../../src/portable/record.js";
import { TEXT_ENDING } from "../characters/texts.js";
import { endingRank } from "../faces/endings.js";

/** `files` are those of a source that is a folder. A picture's name says which character it is, so names count too. */
export function sourceDigest(
  source: string,
  files: readonly string[] | undefined,
  read: (file: string) => Buffer | string,
  isText = false,
): string {
  const lines = files
    ?.filter((file) =>
      isText ? TEXT_ENDING.test(file) : endingRank(file) >= 0 || /\.(png|svg|tga)$/i.test(file),
    )
    .map((file) => `${basename(file)} ${digest(read(file))}`);
  return digest(lines?.join("\n") ?? read(source));
}
