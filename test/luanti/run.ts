// Runs Lua against the built mod, in a real interpreter with a stand-in engine.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "../support/programs.js";
import { ROOT, scratch } from "../support/scratch.js";

export const INTERPRETERS = ["luajit", "lua5.1"];
export const MOD = readFileSync(join(ROOT, "dist/font_api/init.lua"), "utf8");

/** Gives what the script passed to `out`. `before` runs before the mod loads. */
export function runLua(interpreter, script, { before = "", mod = MOD } = {}) {
  const engine = readFileSync(new URL("engine.lua", import.meta.url));
  const main = `dofile("engine.lua")\n${before}\nloaded = dofile("init.lua")\n${script}`;
  const cwd = scratch({ "engine.lua": engine, "init.lua": mod, "main.lua": main });
  const output = execFileSync(program(interpreter), ["main.lua"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return output
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
