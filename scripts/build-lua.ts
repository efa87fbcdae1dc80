// Compiles the core and a mod of src/luanti to that mod's one init.lua.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import * as tstl from "typescript-to-lua";
import { deferShaper } from "./lua-defer.js";
import { luaPlugin, REPLACEMENTS } from "./lua-plugin.js";

function failOn(diagnostics: readonly ts.Diagnostic[], host: ts.CompilerHost): void {
  // Its warnings count too: they are about conditions that mean something else in Lua.
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}

export function compileLua(mod: string): string {
  const config = tstl.parseConfigFileWithSystem(resolve("src/luanti/tsconfig.json"));
  const entry = resolve("src/luanti", mod, "main.ts");
  const options = Object.assign(config.options, { luaBundle: "init.lua", luaBundleEntry: entry });
  options.luaPlugins = [{ plugin: luaPlugin }];
  const host = ts.createCompilerHost(options);
  failOn(config.errors, host);

  const program = ts.createProgram(
    [entry, ...REPLACEMENTS.values(), resolve("src/luanti/engine.d.ts")],
    options,
    host,
  );
  failOn(ts.getPreEmitDiagnostics(program), host);
  const sourceFiles = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !REPLACEMENTS.has(resolve(file.fileName)));
  let lua = "";
  const { diagnostics } = new tstl.Transpiler().emit({
    program,
    sourceFiles,
    writeFile: (_, text) => (lua = text),
  });
  failOn(diagnostics, host);

  const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
  return `-- ${mod}, compiled from signfont ${version} by TypeScriptToLua. MIT licence.\n${deferShaper(lua)}`;
}
