// What the page and its worker say to each other.

import type { FontDefinition } from "../../src/core/font/definition.js";
import type { SourceOptions } from "../../src/portable/options.js";

/** The files of the page's generator, which the page holds as one zip. */
export type Parts = Record<
  "worker.js" | "woff2.js" | "harfbuzz.wasm" | "freetype.wasm",
  Uint8Array<ArrayBuffer>
>;

export interface Request {
  readonly parts: Parts;
  /** The sources, and any licence that came with them. The name of a file in a folder is its path. */
  readonly files: readonly File[];
  readonly options: SourceOptions & { source: string[] };
}

/** What a font lets its user choose from. */
export interface Choices {
  /** What the command would be given: the files, or "." for the styles of one family. */
  readonly source: string[];
  readonly faces: readonly string[];
  readonly instances: readonly string[];
  /** The number of its characters, by script. */
  readonly coverage: Record<string, number>;
}

export interface Made {
  readonly definition: FontDefinition;
  readonly size: number;
  /** The scripts that it has taken characters of. */
  readonly scripts: readonly string[];
  readonly license: string;
  /** The PNGs, by file name in lower case. */
  readonly images: Record<string, Uint8Array>;
  readonly zip: Uint8Array;
  readonly warnings: readonly string[];
}

export type Report =
  | { readonly type: "progress"; readonly done: number; readonly total: number }
  | { readonly type: "choices"; readonly choices: Choices }
  | { readonly type: "failure"; readonly message: string }
  | { readonly type: "result"; readonly made: Made };
