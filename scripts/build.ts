// Builds each part of dist/ whose sources have changed. In a clone, npm runs this before every `npx signfont`.
//
//   tsx scripts/build.ts [js|types|mods]...

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { listFiles } from "../src/node/files.js";
import { writeDeclarations } from "./build-declarations.js";

interface Part {
  /** The folders that it is made from, beside `SHARED_INPUTS`. */
  readonly inputs: readonly string[];
  /** Its folders in dist/. */
  readonly outputs: readonly string[];
  readonly build: () => Promise<unknown>;
}

const SHARED_INPUTS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "LICENSE",
  "NOTICE.md",
];
const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");

const PARTS: Record<string, Part | undefined> = {
  types: {
    inputs: ["src", "tools", "scripts"],
    outputs: ["types"],
    build: async () => {
      await promisify(execFile)(process.execPath, [TSC, "--project", "tsconfig.build.json"]);
      writeDeclarations();
    },
  },
  js: {
    inputs: ["src", "tools", "scripts"],
    outputs: ["lib", "cli", "reader", "playground"],
    build: () => import("./build-js.js"),
  },
  mods: {
    inputs: ["src/core", "src/luanti", "scripts"],
    outputs: ["font_api", "signfont_signs_lib", "pack"],
    build: () => import("./build-mods.js"),
  },
};

async function update(name: string): Promise<void> {
  const part = PARTS[name];
  if (part === undefined)
    throw new Error(`There is no part "${name}". Name any of ${Object.keys(PARTS).join(", ")}.`);
  const digest = part.inputs
    .flatMap((folder) => listFiles(folder, 9).map((file) => join(folder, file)))
    .concat(SHARED_INPUTS.filter((path) => existsSync(path)))
    .reduce((hash, path) => hash.update(path).update(readFileSync(path)), createHash("sha256"))
    .digest("hex");
  const stamp = `dist/.${name}-built-from`;
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  for (const path of [stamp, ...part.outputs.map((folder) => `dist/${folder}`)])
    await rm(path, { recursive: true, force: true });
  await part.build();
  writeFileSync(stamp, digest);
}

await mkdir("dist", { recursive: true });
await Promise.all((process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)).map(update));
