// Compiles the core and src/luanti to the one init.lua of the font_api mod.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import * as tstl from "typescript-to-lua";

function failOn(diagnostics: readonly ts.Diagnostic[], host: ts.CompilerHost): void {
  // Its warnings count too: they are about conditions that mean something else in Lua.
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}

// LuaJIT compiles a trace for each path that it sees through a loop. These modules have so many paths that
// varied text fills its table of 1,000, upon which it drops the traces of every mod on the server and
// starts again. Interpreted they take a steady time, and plain text never enters them.
const INTERPRETED =
  /^core\.(text\.(?!shape|cluster)|layout\.(wrap|ellipsis|reorder|report)|texture\.layers|unicode\.(?!properties|packed))/;
const ENTRY = "local ____entry = ";

function sparingTheJit(lua: string): string {
  const modules = Array.from(lua.matchAll(/^\["(.+)"\] = function/gm), ([, name]) => name);
  const lines = modules
    .filter((name) => INTERPRETED.test(name))
    .map((name) => `\tjit.off(____modules["${name}"], true)\n`);
  if (lines.length === 0 || !lua.includes(ENTRY))
    throw new Error("TypeScriptToLua's bundle has changed its form.");
  return lua.replace(ENTRY, `if rawget(_G, "jit") then\n${lines.join("")}end\n${ENTRY}`);
}

export function compileLua(): string {
  const { options, fileNames, errors } = tstl.parseConfigFileWithSystem(resolve("src/luanti/tsconfig.json"));
  const host = ts.createCompilerHost(options);
  failOn(errors, host);
  const platform = resolve("src/luanti/platform.ts");
  host.readFile = (file) => {
    const source = ts.sys.readFile(resolve(file) === resolve("src/core/platform.ts") ? platform : file);
    // Node needs ".js" at the end of an import, and TypeScriptToLua cannot resolve one.
    return source?.replace(/(from "\.[^"]*)\.js"/g, '$1"');
  };

  const program = ts.createProgram(fileNames, options, host);
  failOn(ts.getPreEmitDiagnostics(program), host);
  let lua = "";
  const { diagnostics } = new tstl.Transpiler().emit({ program, writeFile: (_, text) => (lua = text) });
  failOn(diagnostics, host);

  const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };
  const tabbed = sparingTheJit(lua).replace(/^(?: {4})+/gm, (indent) => "\t".repeat(indent.length / 4));
  return `-- font_api, compiled from signfont ${version} by TypeScriptToLua. MIT licence.\n${tabbed}`;
}
