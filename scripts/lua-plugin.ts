// What TypeScriptToLua is told, through its plugin interface, of how signfont's source becomes Lua.

import { dirname, resolve } from "node:path";
import ts from "typescript";
import * as tstl from "typescript-to-lua";

/** The files of the core that are written for JavaScript, each with the one that takes its place. */
export const REPLACEMENTS = new Map(
  ["platform.ts", "bytes.ts"].map((file) => [resolve("src/core/base", file), resolve("src/luanti", file)]),
);

const [name, text, call] = [tstl.createIdentifier, tstl.createStringLiteral, tstl.createCallExpression];
const field = (table: tstl.Expression, key: string): tstl.Expression =>
  tstl.createTableIndexExpression(table, text(key));

/** Builds `if jit then jit.on(...) end` or its like, with a call for each list of arguments. */
function tellJit(verb: "on" | "off", calls: tstl.Expression[][]): tstl.Statement {
  const statements = calls.map((values) =>
    tstl.createExpressionStatement(call(field(name("jit"), verb), values)),
  );
  return tstl.createIfStatement(name("jit"), tstl.createBlock(statements));
}

function isTagged(node: ts.Node): boolean {
  return ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "compiled");
}

/** Gives a function's declaration in the file that the Lua build uses. */
function declarationOf(call: ts.CallExpression | ts.NewExpression, program: ts.Program): ts.Node | undefined {
  const declaration = program.getTypeChecker().getResolvedSignature(call)?.declaration;
  const replacement = REPLACEMENTS.get(resolve(declaration?.getSourceFile().fileName ?? ""));
  if (declaration === undefined || replacement === undefined) return declaration;
  return program
    .getSourceFile(replacement)
    ?.statements.find(
      (node) => ts.isFunctionDeclaration(node) && node.name?.text === call.expression.getText(),
    );
}

/** LuaJIT gives up for good on a loop that keeps calling a function which it may not compile. */
export function untaggedCalls(file: ts.SourceFile, program: ts.Program): string[] {
  const calls: string[] = [];
  const visit = (node: ts.Node): void => {
    if (
      (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
      ts.findAncestor(node, isTagged) !== undefined
    ) {
      const callee = declarationOf(node, program);
      if (
        callee?.getSourceFile().isDeclarationFile === false &&
        ts.findAncestor(callee, isTagged) === undefined
      )
        calls.push(
          `${file.fileName}: a function with the tag @compiled calls ${node.expression.getText()}, which lacks it.`,
        );
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return calls;
}

/** Gives the Lua names of a module's functions and methods that have the tag `@compiled`. */
function compiledFunctions({ statements }: ts.SourceFile): tstl.Expression[] {
  return statements.flatMap((node) => {
    if (!ts.isFunctionDeclaration(node) && !ts.isClassDeclaration(node)) return [];
    const isExported = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
    const own = (): tstl.Expression =>
      isExported ? field(name("____exports"), node.name?.text ?? "") : name(node.name?.text ?? "");
    if (ts.isFunctionDeclaration(node)) return isTagged(node) ? own() : [];
    return node.members
      .filter(isTagged)
      .map((member) => field(field(own(), "prototype"), member.name?.getText() ?? ""));
  });
}

/** Tabs for four spaces, and arguments on one line, make the mod a quarter smaller. */
class CompactPrinter extends tstl.LuaPrinter {
  protected override printExpressionList(
    expressions: tstl.Expression[],
  ): ReturnType<tstl.LuaPrinter["joinChunksWithComma"]> {
    return this.joinChunksWithComma(expressions.map((each) => this.printExpression(each)));
  }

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
    return REPLACEMENTS.get(source) ?? source;
  },

  visitors: {
    // LuaJIT compiles a trace for each path that it sees through the code. Text and styles have so many paths that it
    // soon drops the traces of every mod on the server and starts again. That happens at under 600 traces, so it is
    // probably the limit on the size of their machine code. With everything compiled, shaped signs take 8 times as
    // long. So all is interpreted but the functions that are tagged, with the functions inside them.
    [ts.SyntaxKind.SourceFile](node, context) {
      const [file] = context.superTransformNode(node) as tstl.File[];
      const compiled = compiledFunctions(node).map((each) => [each, tstl.createBooleanLiteral(true)]);
      if (compiled.length > 0) file.statements.splice(-1, 0, tellJit("on", compiled));
      file.statements.unshift(
        tellJit("off", [[true, true].map((value) => tstl.createBooleanLiteral(value))]),
      );
      return file;
    },
  },

  printer: (program, host, fileName, file) => new CompactPrinter(host, program, fileName).print(file),
};
