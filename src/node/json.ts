// JSON as people write it: with comments and trailing commas, and with a line number for every complaint.

import type * as Jsonc from "jsonc-parser";
import { SignfontError } from "../core/base/errors.js";
import type { ErrorCode } from "../core/base/problems.js";
import type { Decoding } from "../portable/decode-text.js";
import { readTextFile } from "./files.js";
import { DATA_FILE } from "../portable/limits.js";
import { onDemand } from "./modules.js";

const jsonc = onDemand<typeof Jsonc>("jsonc-parser");

const MAX_DEPTH = 32;

export class JsonFile {
  readonly root: Jsonc.Node;
  private readonly text: string;

  constructor(
    readonly path: string,
    private readonly code: ErrorCode,
    decoding?: Decoding,
  ) {
    this.text = readTextFile(path, DATA_FILE, decoding);
    if (this.text.trim() === "")
      throw new SignfontError(code, `${path} is empty. It must hold a JSON object.`);
    const errors: Jsonc.ParseError[] = [];
    let root: Jsonc.Node | undefined;
    const { parseTree } = jsonc();
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true });
    } catch {
      throw this.error(0, "it is nested too deeply to be read");
    }
    // "fonts\Title.ttf" is not JSON, but its meaning is plain: see pathAt.
    const fault = errors.find(({ error }) => !/Escape|Unicode/.test(jsonc().printParseErrorCode(error)));
    if (fault !== undefined) {
      const cause = jsonc()
        .printParseErrorCode(fault.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const curly = /[“”‘’']/.test(this.text.charAt(fault.offset));
      throw this.error(
        fault.offset,
        `this is not valid JSON (${curly ? 'quotes must be a plain "' : cause})`,
      );
    }
    let level = root === undefined ? [] : [root];
    for (let depth = 0; depth < MAX_DEPTH; depth++) level = level.flatMap(({ children = [] }) => children);
    if (level.length > 0) throw this.error(level[0].offset, "it is nested too deeply to be read");
    if (root?.type !== "object") throw this.error(0, "it must hold a JSON object, in { }");
    this.root = root;
  }

  /** A string's value, with the backslashes of a Windows path that were not doubled taken as they stand. */
  pathAt(node: Jsonc.Node): string {
    return this.text
      .slice(node.offset + 1, node.offset + node.length - 1)
      .replace(/\\u[\da-f]{4}|\\[\\/"]?/gi, (escape) => {
        if (escape.length === 6) return String.fromCharCode(parseInt(escape.slice(2), 16));
        return escape === '\\"' ? '"' : "/";
      });
  }

  error(offset: number, cause: string): SignfontError {
    const line = this.text.slice(0, offset).split("\n").length;
    return new SignfontError(
      this.code,
      `${this.path}, line ${line}: ${cause}${/[.?]$/.test(cause) ? "" : "."}`,
    );
  }
}

export function valueOf(node: Jsonc.Node): unknown {
  return jsonc().getNodeValue(node);
}
