// JSON as people write it: with comments and trailing commas, and with a line number for every complaint.

import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { SignfontError } from "../core/errors.js";
import type { ErrorCode } from "../core/problems.js";
import { DATA_FILE, type Decoding, readText } from "./text-file.js";

export class JsonFile {
  readonly root: Node;
  private readonly text: string;

  constructor(
    readonly path: string,
    private readonly code: ErrorCode,
    decoding?: Decoding,
  ) {
    this.text = readText(path, DATA_FILE, decoding);
    if (this.text.trim() === "")
      throw new SignfontError(code, `${path} is empty. It must hold a JSON object.`);
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(this.text, errors, { allowTrailingComma: true });
    } catch {
      throw this.error(0, "it is nested too deeply to be read");
    }
    // "fonts\Title.ttf" is not JSON, but its meaning is plain: see pathAt.
    const fault = errors.find(({ error }) => !/Escape|Unicode/.test(printParseErrorCode(error)));
    if (fault !== undefined) {
      const cause = printParseErrorCode(fault.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const curly = /[“”‘’']/.test(this.text.charAt(fault.offset));
      throw this.error(
        fault.offset,
        `this is not valid JSON (${curly ? 'quotes must be a plain "' : cause})`,
      );
    }
    if (root?.type !== "object") throw this.error(0, "it must hold a JSON object, in { }");
    this.root = root;
  }

  /** A string's value, with the backslashes of a Windows path that were not doubled taken as they stand. */
  pathAt(node: Node): string {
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

export function valueOf(node: Node): unknown {
  return getNodeValue(node);
}

/** What marginTop, margin_top and MARGINTOP have in common. */
export function looseKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** Numbers and booleans in quotes, also as the values of an object, become what they say. */
export function looseScalar(value: unknown, depth = 0): unknown {
  if (typeof value === "string") {
    const text = value.trim().toLowerCase();
    if (text === "true" || text === "false") return text === "true";
    return /^[-+]?\d+(\.\d+)?$/.test(text) ? Number(text) : value;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value) || depth > 0) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, looseScalar(item, depth + 1)]));
}
