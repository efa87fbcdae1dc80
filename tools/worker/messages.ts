// What the page and its worker say to each other.

import type { FontDefinition } from "../../src/core/font/definition.js";
import type { SourceOptions } from "../../src/portable/options.js";

/** The files of the page's generator, which the page holds as one zip. */
export type Parts = Record<
  "worker.js" | "woff2.js" | "harfbuzz.wasm" | "freetype.wasm",
  Uint8Array<ArrayBuffer>
>;

/** What the user asks of a build. A key that is absent leaves the choice to the build. */
export interface Asked extends Omit<SourceOptions, "source" | "chars"> {
  /** The groups of characters that have been ticked or unticked, by their labels. */
  readonly ticks: Readonly<Record<string, boolean | undefined>>;
}

export type BuildOptions = SourceOptions & { source: string[] };

export interface Request {
  readonly parts: Parts;
  /** All that was dropped. The name of a file in a folder is its path. */
  readonly files: readonly File[];
  readonly asked: Asked;
}

/** Characters of a font that one tick takes or leaves. */
export interface Group {
  readonly label: string;
  readonly count: number;
  /** Its name in `--chars`. */
  readonly set: string;
  /** Whether the build takes it without being asked to. */
  readonly isOwn: boolean;
  /** The label of the group without which it cannot be had. */
  readonly needs?: string;
}

/** What a font lets its user choose from. */
export interface Choices {
  readonly faces: readonly (readonly [label: string, face: string])[];
  readonly instances: readonly string[];
  readonly groups: readonly Group[];
}

export interface Made {
  readonly definition: FontDefinition;
  readonly size: number;
  readonly license: string;
  /** The PNGs, by file name. */
  readonly images: Record<string, Uint8Array>;
  readonly zip: Uint8Array;
  readonly warnings: readonly string[];
}

export type Report =
  | { readonly type: "progress"; readonly done: number; readonly total: number }
  /** What the command would be given: the files, or "." for the styles of one family. */
  | { readonly type: "source"; readonly source: string[] }
  /** This says that the files are a font. */
  | { readonly type: "choices"; readonly choices: Choices }
  | { readonly type: "failure"; readonly message: string }
  | { readonly type: "result"; readonly made: Made };
