// The manual's examples, and a user's project to run them in.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { ROOT, scratch } from "./scratch.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return Array.from(text.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm), ([, language, file, code]) => ({
    language,
    file,
    code,
  }));
}

/** A folder in which signfont is installed. */
export function userProject(files = {}) {
  const folder = scratch({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/signfont"), "junction");
  symlinkSync(join(ROOT, "node_modules/@fontsource"), join(folder, "node_modules/@fontsource"), "junction");
  return folder;
}

/** A line that ends in "// => value" is checked against that value. */
export function runTypeScript(code, cwd) {
  const checked = code.replace(/^(.+);\s+\/\/ => (.+)$/gm, "assert.deepEqual($1, $2);");
  const program = transformSync(`import assert from "node:assert/strict";\n${checked}`, {
    loader: "ts",
  }).code;
  writeFileSync(join(cwd, "example.mjs"), program);
  return execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
}
