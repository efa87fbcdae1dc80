// `signfont info`: the facts of a font file or a font mod.

import { fixedWidthOf } from "../../src/core/font/definition.js";
import { filesOfFolder } from "../../src/node/files.js";
import { namesFontMod, openFontMod, readLicense } from "../../src/node/font-mod.js";
import type { Warn } from "../../src/portable/messages.js";
import { coverageOf } from "../generator/characters/sets.js";
import { endingRank } from "../generator/faces/endings.js";
import { runInReader } from "../reader/run.js";

function modInfo(reference: string, onWarning: Warn): object {
  const { definition, textures, folder, names } = openFontMod(reference, { onWarning });
  const { name, height, widths, marginTop = 0, marginBottom = 0, lineSpacing = 0 } = definition;
  const codes = Object.keys(widths).map(Number);
  return {
    format: "font mod",
    name,
    fonts: names,
    license: readLicense(folder),
    height,
    marginTop,
    marginBottom,
    lineSpacing,
    fixedWidth: fixedWidthOf(widths),
    antialias: definition.antialias ?? false,
    kerning: definition.kerning !== undefined,
    sheets: definition.sheets !== undefined,
    inline: definition.inline ?? false,
    textures: textures.size,
    characters: codes.length,
    coverage: Object.fromEntries(coverageOf(codes)),
  };
}

export async function factsOf(path: string, face: string | undefined, onWarning: Warn): Promise<object> {
  const files = filesOfFolder(path) ?? [];
  const isDownload =
    files.some((file) => endingRank(file) >= 0) && !files.some((file) => file.endsWith(".lua"));
  if (isDownload || !namesFontMod(path)) return runInReader("inspect", { source: path, face }, { onWarning });
  if (face !== undefined)
    onWarning(`--face is ignored for the mod ${path}. To choose one of its fonts, write ${path}:NAME.`);
  return modInfo(path, onWarning);
}
