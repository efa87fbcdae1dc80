// What TypeScriptToLua is told, through its plugin interface, of how signfont's source becomes Lua.

import { dirname, resolve } from "node:path";
import ts from "typescript";
import * as tstl from "typescript-to-lua";
import { callToLoop } from "./lua-loops.js";

/** The files of the core that are written for JavaScript, each with the one that takes its place. */
export const REPLACEMENTS = new Map(
  ["platform.ts", "bytes.ts"].map((file) => [resolve("src/core/base", file), resolve("src/luanti", file)]),
);

/** Arguments on one line make the mod smaller. */
class CompactPrinter extends tstl.LuaPrinter {
  protected override printExpressionList(
    expressions: tstl.Expression[],
  ): ReturnType<tstl.LuaPrinter["joinChunksWithComma"]> {
    return this.joinChunksWithComma(expressions.map((each) => this.printExpression(each)));
  }
}

export const luaPlugin: tstl.Plugin = {
  /** Node needs ".js" at the end of an import, and Lua needs its own strings in the place of JavaScript's. */
  moduleResolution(specifier, requiringFile) {
    const source = resolve(dirname(requiringFile), specifier.replace(/\.js$/, ".ts"));
    return REPLACEMENTS.get(source) ?? source;
  },

  visitors: { [ts.SyntaxKind.CallExpression]: callToLoop },

  printer: (program, host, fileName, file) => new CompactPrinter(host, program, fileName).print(file),
};
