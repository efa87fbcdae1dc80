// One face of a font file, whatever its kind: what it says of itself, and how its glyphs are drawn.

import { SignfontError } from "../../src/core/errors.js";
import { messageOf } from "../../src/node/files.js";
import type { SourceOptions } from "../../src/node/options.js";
import type { Rasterizer } from "../bitmaps/bitmap.js";
import type { Shaper } from "./shaper.js";

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

export interface Names {
  readonly family: string;
  readonly style: string;
  readonly copyright: string;
  readonly license: string;
}

export interface Face extends Names {
  readonly file: string;
  readonly format: string;
  /** The names of all faces of the file. */
  readonly faces: readonly string[];
  readonly instances: readonly string[];
  readonly axes: readonly Axis[];
  /** The sizes that it has bitmaps for. */
  readonly strikes: readonly number[];
  /** Whether it has outlines. */
  readonly scalable: boolean;
  /** Whether it has colour glyphs, which are not drawn. */
  readonly colored: boolean;
  /** Whether it has hinting instructions that its designer wrote. */
  readonly instructed: boolean;
  /** Glyph numbers by code point. */
  readonly glyphs: ReadonlyMap<number, number>;
  readonly shaper?: Shaper;
  rasterizer(): Promise<Rasterizer>;
}

/** What reading and drawing need beside the file. */
export interface Job {
  readonly options: Omit<SourceOptions, "source">;
  /** Whether several files share the options. */
  readonly shared: boolean;
  warn(message: string): void;
  /** Called as work gets done; a job that stops calling it is taken for hung. */
  progress(done: number, total: number): void;
  /** Says which file is to blame if the process dies. */
  reading(file: string): void;
}

export const GRID_FORMAT = "grid image";

/** The rest of a face that is only bitmaps of one size. */
export function bitmapFace(
  size: number,
  names: Names,
): Omit<Face, "file" | "format" | "glyphs" | "rasterizer"> {
  const faces = [`${names.family} ${names.style}`.trim()];
  return {
    ...names,
    faces,
    instances: [],
    axes: [],
    strikes: [size],
    scalable: false,
    colored: false,
    instructed: false,
  };
}

export function damaged(file: string, cause: string): SignfontError {
  return new SignfontError("BAD_FONT_FILE", `${file} is damaged: ${cause}. Download or export it again.`);
}

export function colorOnly(file: string): SignfontError {
  const wayOut = "Use a one-colour font such as Noto Emoji or Unifont";
  return new SignfontError(
    "BAD_FONT_FILE",
    `${file} has only colour glyphs, and signs are drawn in ink. ${wayOut}.`,
  );
}

/** Whatever a library throws while it reads a file is that file's fault. */
export async function blaming<T>(file: string, job: Job, work: () => Promise<T>): Promise<T> {
  job.reading(file);
  try {
    return await work();
  } catch (error) {
    throw error instanceof SignfontError ? error : damaged(file, messageOf(error));
  }
}
