// Writes the TypeScript declarations of the game's API, for mods that typescript-to-lua compiles. Their one source is
// annotations.lua, which has the same types for the Lua language server.

import { readFileSync, writeFileSync } from "node:fs";

const HEAD = `// The global font_api of signfont's pack, for typescript-to-lua. It is made from annotations.lua.

/** typescript-to-lua takes a type with this mark for several return values, as it does its own LuaMultiReturn. */
type Several<Values> = Values & { readonly __tstlMultiReturn: unknown };

declare global {
  const font_api: FontApi;
  const font_lib: FontApi;
}

export {};
`;

const nameOf = (name: string): string => (name === "font_api" ? "FontApi" : name.replace("font_api.", ""));

/** A function that is no method says `this: void`, or the compiler would pass it a `self`. */
function typeOf(lua: string): string {
  return lua
    .replace(/^fun\((.*)\)(?:: (.*))?$/, (_, parameters: string, result: string | undefined) => {
      const list = parameters.replace(/\.\.\.: (\w+)/, "...rest: $1[]");
      return `(${["this: void", list].filter((each) => each !== "").join(", ")}) => ${result ?? "void"}`;
    })
    .replace(/\?$/, "|nil")
    .replace(/\btable</g, "Record<")
    .replace(/\b(table|userdata)\b/g, "object")
    .replace(/\binteger\b/g, "number")
    .replace(/\bnil\b/g, "undefined")
    .replaceAll("font_api.", "");
}

/** Parts a type from the words after it. It ends at the first space outside brackets that follows no colon. */
function splitType(text: string): [type: string, rest: string] {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if ("({[<".includes(text[at])) depth++;
    if (")}]>".includes(text[at])) depth--;
    if (text[at] === " " && depth === 0 && text[at - 1] !== ":")
      return [typeOf(text.slice(0, at)), text.slice(at + 1)];
  }
  return [typeOf(text), ""];
}

const commentOf = (text: string, indent: string): string => (text === "" ? "" : `${indent}/** ${text} */\n`);
const all = (block: string, pattern: RegExp): string[][] =>
  Array.from(block.matchAll(pattern), (match) => match.slice(1));

function fieldsOf(block: string): string[] {
  return all(block, /^---@field (\w+\??) (.*)/gm).map(([name, text]) => {
    const [type, comment] = splitType(text);
    return `${commentOf(comment, "  ")}  ${name}: ${type};\n`;
  });
}

function functionOf(block: string, name: string, isMethod: boolean): string {
  const parameters = all(block, /^---@param (\w+\??) (.*)/gm).map(
    ([each, text]) => `${each}: ${splitType(text)[0]}`,
  );
  const results = all(block, /^---@return (.*)/gm).map(([text]) => splitType(text));
  const result =
    results.length > 1
      ? `Several<[${results.map(([type, label]) => `${label}: ${type}`).join(", ")}]>`
      : (results.at(0)?.[0] ?? "void");
  return `  "${name}"(${[...(isMethod ? [] : ["this: void"]), ...parameters].join(", ")}): ${result};\n`;
}

export function writeDeclarations(): void {
  const interfaces = new Map<string, { head: string; members: string[] }>();
  for (const block of readFileSync("src/luanti/font_api/files/annotations.lua", "utf8").split("\n\n")) {
    const comment = all(block, /^---(?!@)(.*)/gm).join(" ");
    for (const [name, parent] of all(block, /^---@class ([\w.]+):? ?(.*)/gm)) {
      const head = `export interface ${nameOf(name)}${parent === "" ? "" : ` extends ${nameOf(parent)}`}`;
      interfaces.set(nameOf(name), { head: commentOf(comment, "") + head, members: fieldsOf(block) });
    }
    for (const [owner, separator, name] of all(block, /^function (\w+)([.:])(\w+)/gm))
      interfaces
        .get(nameOf(owner))
        ?.members.push(commentOf(comment, "  ") + functionOf(block, name, separator === ":"));
  }
  const texts = Array.from(interfaces.values(), ({ head, members }) => `${head} {\n${members.join("")}}\n`);
  writeFileSync("dist/types/font_api.d.ts", [HEAD, ...texts].join("\n"));
}
