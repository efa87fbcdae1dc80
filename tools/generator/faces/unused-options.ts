// Warns of each option that none of a build's files has a use for.

import { snakeCase } from "../../../src/core/base/lua-keys.js";
import { subjectOf } from "../../../src/portable/messages.js";
import type { SourceOptions } from "../../../src/portable/options.js";
import { BMFONT_FORMAT, GRID_FORMAT, PICTURES_FORMAT } from "../characters/select.js";
import type { Job } from "../job.js";
import type { Face } from "./face.js";

interface Use {
  readonly keys: readonly (keyof SourceOptions)[];
  readonly appliesTo: (face: Face, options: SourceOptions) => boolean;
  /** Ends the sentence "It is for ...". */
  readonly purpose: string;
}

const USES: readonly Use[] = [
  {
    keys: ["cell", "gridChars", "monospace"],
    appliesTo: ({ format }) => format === GRID_FORMAT,
    purpose: "grid images",
  },
  {
    keys: ["keepColors"],
    appliesTo: ({ format }) => [GRID_FORMAT, BMFONT_FORMAT].includes(format),
    purpose: "grid images and BMFont",
  },
  { keys: ["ink"], appliesTo: ({ format }) => format === PICTURES_FORMAT, purpose: "folders of pictures" },
  { keys: ["face"], appliesTo: ({ faces }) => faces.length > 1, purpose: "collections of several faces" },
  { keys: ["instance", "axes"], appliesTo: ({ axes }) => axes.length > 0, purpose: "variable fonts" },
  { keys: ["rasterizer"], appliesTo: ({ scalable }) => scalable, purpose: "fonts with outlines" },
  {
    keys: ["hinting"],
    appliesTo: ({ scalable }, { hinting, rasterizer }) =>
      hinting === "auto" || hinting === "none" || (scalable && rasterizer !== "outline"),
    purpose: "outlines that FreeType draws",
  },
  {
    keys: ["encoding"],
    appliesTo: (_, { charsFrom = [] }) => [charsFrom].flat().length > 0,
    purpose: "the text files of --chars-from",
  },
];

export function warnOfUnusedOptions(faces: readonly Face[], job: Job): void {
  const { options, sources } = job;
  for (const { keys, appliesTo, purpose } of USES) {
    if (faces.some((face) => appliesTo(face, options))) continue;
    for (const key of keys.filter((each) => options[each] !== undefined && options[each] !== false)) {
      job.warn(
        `--${snakeCase(key).replaceAll("_", "-")} is ignored for ${subjectOf(sources)}. It is for ${purpose}.`,
      );
    }
  }
}
