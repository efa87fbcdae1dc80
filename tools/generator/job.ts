// What the generator is given, and how it reports. It reads no disk itself: whoever runs it supplies the bytes.

import { FINE } from "../../src/core/font/definition.js";
import type { Edits } from "../../src/portable/edits.js";
import type { SizeLimit } from "../../src/portable/limits.js";
import type { SourceOptions } from "../../src/portable/options.js";

export interface Job {
  readonly options: SourceOptions;
  /** What the font's maker has drawn in its last build. */
  readonly edits?: Edits;
  /** The font files, as the options name them. */
  readonly sources: readonly string[];
  /** Gives the file of a source, which may be the name of an installed font, and its face in that file. */
  locate(source: string): { file: string; face?: number };
  /** Gives the paths of the files in and below a folder, or nothing where it is no folder. */
  list(folder: string): string[] | undefined;
  /** Gives the texts of the licences that came with a font file. */
  licensesBeside(file: string): string[];
  /** Gives the content of a file that the options or a font name, or throws. */
  read(file: string, limit: SizeLimit): Buffer;
  warn(message: string): void;
  /** The generator calls this as work gets done, and one that stops calling it is taken for hung. */
  progress(done: number, total: number): void;
  /** Says which file is being read, in case that ends the process. */
  reading(file: string): void;
}

const PROGRESS_INTERVAL_MS = 100;

/** Gives a `progress` that passes on only a few of its calls in each second. */
export function paced(report: Job["progress"]): Job["progress"] {
  let reported = 0;
  return (done, total) => {
    if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    report(done, total);
  };
}

/** The pixels that a build draws for each one of the layout. The generator measures in the former until its last step. */
export const densityOf = ({ options }: Job): number => (options.fine === true ? FINE : 1);
