// What `signfont info` tells of a font file. Of several, it tells of the first, with the characters of all.

import type { FontDefinition } from "../../src/core/font/definition.js";
import { SPACE } from "../../src/core/unicode/properties.js";
import { codeLabel } from "../../src/portable/messages.js";
import { findPixelGrid } from "./bitmaps/pixel-grid.js";
import { shownSize } from "./bitmaps/sizing.js";
import { isMostlyIcons } from "./characters/select.js";
import { coverageOf } from "./characters/sets.js";
import { missingOfTexts } from "./characters/texts.js";
import type { Face, Names } from "./faces/face.js";
import { iconNames } from "./faces/icon-names.js";
import { openSource } from "./faces/open.js";
import type { Axis } from "./faces/shaper.js";
import { warnOfUnusedOptions } from "./faces/unused-options.js";
import type { Job } from "./job.js";

export interface FileInfo extends Names {
  readonly format: string;
  readonly faces: readonly string[];
  readonly instances: readonly string[];
  readonly axes: readonly Axis[];
  readonly scalable: boolean;
  /** The sizes at which it is pixel-exact; none for an ordinary outline font. */
  readonly sizes: readonly number[];
  readonly characters: number;
  /** Characters by script. */
  readonly coverage: Record<string, number>;
  /** For an icon font, the names of its icons by code point. */
  readonly icons: Record<string, string>;
  /** The characters of `--chars-from` that it lacks, where that is given. */
  readonly missing?: number[];
}

/** Gives a font that has just the faces' characters, and no measures. */
function repertoireOf(faces: readonly Face[], codes: readonly number[]): FontDefinition {
  const keys = faces.flatMap(({ sequences }) => [...(sequences?.keys() ?? [])]);
  return {
    name: "info",
    height: 1,
    widths: Object.fromEntries([0, SPACE, ...codes].map((code) => [code, 1])),
    sequences: Object.fromEntries(keys.map((key) => [key, 0])),
  };
}

export async function inspect(job: Job): Promise<FileInfo> {
  const subsets: Face[] = [];
  for (const source of job.sources) subsets.push(...(await openSource(source, job)));
  const [face] = subsets;
  const codes = [...new Set(subsets.flatMap(({ glyphs }) => [...glyphs.keys()]))];
  warnOfUnusedOptions([face], job);
  const { format, family, style, copyright, license, faces, instances, axes, scalable, strikes } = face;
  const grid = strikes.length > 0 ? undefined : findPixelGrid(face);
  const icons = isMostlyIcons(codes) ? await iconNames(face) : [];
  const sizes = grid === undefined || grid.isUneven === true ? strikes : [shownSize(grid.size, job)];
  const coverage = Object.fromEntries(coverageOf(codes));
  return {
    format,
    family,
    style,
    copyright,
    license,
    faces,
    instances,
    axes,
    scalable,
    sizes,
    characters: codes.length,
    coverage,
    icons: Object.fromEntries(Array.from(icons, ([code, name]) => [codeLabel(code), name])),
    missing:
      job.options.charsFrom === undefined ? undefined : missingOfTexts(repertoireOf(subsets, codes), job),
  };
}
