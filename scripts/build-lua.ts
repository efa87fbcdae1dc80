// Compiles the core and src/luanti to the game mod's one init.lua.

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

export function compileLua(): string {
  const config = tstl.parseConfigFileWithSystem(resolve("src/luanti/tsconfig.json"));
  const entry = resolve("src/luanti/main.ts");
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

  // The compiler's own names are a tenth of the mod, so they are shortened, outside strings.
  lua = lua.replace(/"(?:[^"\\\n]|\\.)*"|\b____(\w*?)(?:_2Ejs)?\b/g, (all, name?: string) =>
    name === undefined
      ? all
      : `_${name
          .replace(/^exports$/, "ex")
          .replace("bindingPattern", "arg")
          .replaceAll("_2D", "_")
          .replace("lualib", "lib")}`,
  );
  lua = lua.replace(/\b__TS__(?=[A-Z][A-Za-z]+\b)/g, "_");
  // Tabs make the mod a fifth smaller than the usual four spaces.
  lua = lua.replace(/^(?: {4})+/gm, (spaces) => "\t".repeat(spaces.length / 4));
  const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
  return `-- font_api, compiled from signfont ${version} by TypeScriptToLua. MIT licence.\nlocal SIGNFONT_VERSION = "${version}"\n${deferShaper(lua)}`;
}
