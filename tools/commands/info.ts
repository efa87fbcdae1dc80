// `signfont info`: the facts of a font file or a font mod.

import { fixedWidthOf } from "../../src/core/font/definition.js";
import { filesOfFolder } from "../../src/node/files.js";
import { namesFontMod, openFontMod, readLicense } from "../../src/node/font-mod.js";
import type { Warn } from "../../src/portable/messages.js";
import type { SourceOptions } from "../../src/portable/options.js";
import { coverageOf } from "../generator/characters/sets.js";
import { missingOfTexts } from "../generator/characters/texts.js";
import { endingRank } from "../generator/faces/endings.js";
import { diskJob } from "../reader/job.js";
import { runInReader } from "../reader/run.js";

export type InfoOptions = Pick<SourceOptions, "face" | "charsFrom" | "encoding">;

export interface Facts {
  readonly missing?: number[];
}

function modInfo(reference: string, options: InfoOptions, onWarning: Warn): Facts & Record<string, unknown> {
  const { definition, textures, folder, names } = openFontMod(reference, { onWarning });
  const { name, height, widths, marginTop = 0, marginBottom = 0, lineSpacing = 0 } = definition;
  const codes = Object.keys(widths).map(Number);
  const job = { ...diskJob({ ...options, source: reference }, () => undefined), warn: onWarning };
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
    missing: options.charsFrom === undefined ? undefined : missingOfTexts(definition, job),
  };
}

export async function factsOf(path: string, options: InfoOptions, onWarning: Warn): Promise<Facts> {
  const files = filesOfFolder(path) ?? [];
  const isDownload =
    files.some((file) => endingRank(file) >= 0) && !files.some((file) => file.endsWith(".lua"));
  if (isDownload || !namesFontMod(path))
    return runInReader("inspect", { ...options, source: path }, { onWarning });
  if (options.face !== undefined)
    onWarning(`--face is ignored for the mod ${path}. To choose one of its fonts, write ${path}:NAME.`);
  if (options.encoding !== undefined && options.charsFrom === undefined)
    onWarning("--encoding is ignored without --chars-from.");
  return modInfo(path, options, onWarning);
}
