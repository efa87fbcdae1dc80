// What TypeScriptToLua is told, through its plugin interface, of how signfont's source becomes Lua.

import { dirname, resolve } from "node:path";
import ts from "typescript";
import * as tstl from "typescript-to-lua";

export const CORE_PLATFORM = resolve("src/core/base/platform.ts");
export const LUA_PLATFORM = resolve("src/luanti/platform.ts");

// LuaJIT compiles a trace for each path that it sees through a loop. These modules have so many paths that
// varied text fills its table of 1,000, upon which it drops the traces of every mod on the server and
// starts again. Interpreted they take a steady time, and plain text never enters them.
const INTERPRETED =
  /\/core\/(text\/(?!shape|cluster|plain)|layout\/(wrap|ellipsis|reorder|report)|texture\/layers|unicode\/(?!properties|packed))/;

/** Builds `if rawget(_G, "jit") then jit.off(true, true) end`, which keeps a module and all its functions from the compiler. */
function turnJitOff(): tstl.Statement {
  const [name, text, call] = [tstl.createIdentifier, tstl.createStringLiteral, tstl.createCallExpression];
  const off = tstl.createTableIndexExpression(name("jit"), text("off"));
  const statement = tstl.createExpressionStatement(
    call(
      off,
      [true, true].map((value) => tstl.createBooleanLiteral(value)),
    ),
  );
  return tstl.createIfStatement(
    call(name("rawget"), [name("_G"), text("jit")]),
    tstl.createBlock([statement]),
  );
}

/** Tabs make the mod a fifth smaller than the usual four spaces. */
class TabPrinter extends tstl.LuaPrinter {
  protected override pushIndent(): void {
    this.currentIndent += "\t";
  }

  protected override popIndent(): void {
    this.currentIndent = this.currentIndent.slice(1);
  }
}

export const luaPlugin: tstl.Plugin = {
  /** Node needs ".js" at the end of an import, and Lua needs its own strings in the place of JavaScript's. */
  moduleResolution(specifier, requiringFile) {
    const source = resolve(dirname(requiringFile), specifier.replace(/\.js$/, ".ts"));
    return source === CORE_PLATFORM ? LUA_PLATFORM : source;
  },

  visitors: {
    [ts.SyntaxKind.SourceFile](node, context) {
      const [file] = context.superTransformNode(node) as tstl.File[];
      if (INTERPRETED.test(node.fileName)) file.statements.unshift(turnJitOff());
      return file;
    },
  },

  printer: (program, host, fileName, file) => new TabPrinter(host, program, fileName).print(file),
};
