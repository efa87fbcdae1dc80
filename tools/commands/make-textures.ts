// `signfont make-textures`, which does in a mod's folder what font_api's make_font_textures.sh does.

import type { SourceOptions, Watcher } from "../../src/portable/options.js";
import { installMod } from "../disk/mod.js";
import { checkOptions } from "../generator/check-options.js";
import { runInReader } from "../reader/run.js";

/** Gives the number of glyphs. Other PNGs stay, since such a mod's author draws some by hand. */
export async function makeTextures(
  folder: string,
  options: SourceOptions,
  watcher: Watcher,
): Promise<number> {
  const textures = await runInReader("convertToTextures", options, { ...watcher, check: checkOptions });
  const files = new Map(Array.from(textures, ([file, png]) => [`textures/${file}`, png]));
  await installMod(folder, { ...watcher, claim: { kind: "textures" }, files, isComplete: false });
  return textures.size;
}
