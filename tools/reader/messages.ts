// What passes between a command and the process that reads fonts for it.

import type { ErrorCode } from "../../src/core/base/problems.js";
import type { Edits } from "../../src/portable/edits.js";
import type { Files } from "../../src/portable/file-map.js";
import type { SourceOptions } from "../../src/portable/options.js";
import type { Converted } from "../generator/convert.js";
import type { FileInfo } from "../generator/inspect.js";

export interface Results {
  convert: Converted;
  convertToTextures: Files;
  inspect: FileInfo;
}

export interface Request {
  readonly task: keyof Results;
  readonly options: SourceOptions;
  readonly edits?: Edits;
}

export type Report =
  | { type: "reading"; file: string }
  | { type: "warning"; message: string }
  | { type: "progress"; done: number; total: number }
  | { type: "failure"; code: ErrorCode; message: string }
  | { type: "result"; value: unknown };
