// Texture strings a second, against stock font_api; and the longest that one text can take in the game.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toLua } from "../test/support/lua.js";
import { run, signfont, table, work } from "./measure.js";
import { FONT, WORKLOADS } from "./workloads.js";

const PROCESSES = 9;
const rows = (output: string): string[][] =>
  output
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));

export function rendering(peer: string | undefined): void {
  const data = join(work, "workloads.lua");
  writeFileSync(data, `return ${toLua({ font: FONT, loads: WORKLOADS })}`);
  const lua = (program: string, mod: string) => (): string => run(program, ["bench/render.lua", mod, data]);
  const sides: Record<string, () => string> = {
    ...(peer === undefined ? {} : { "font_api, LuaJIT": lua("luajit", peer) }),
    "signfont, LuaJIT": lua("luajit", "dist/font_api"),
    "signfont, Node": () => run(process.execPath, ["--import", "tsx", "bench/render-node.ts"]),
    "signfont, Lua 5.1": lua("lua5.1", "dist/font_api"),
  };
  const results = Array.from({ length: PROCESSES }, () => Object.values(sides).map((side) => rows(side())));
  const best = (side: number, load: number): number =>
    Math.min(...results.map((round) => Number(round[side][load][1])));
  for (const load of WORKLOADS.keys()) {
    const sizes = results[0].map((side) => Number(side[load][2]));
    if (Math.max(...sizes) > 1.01 * Math.min(...sizes))
      throw new Error(`The sides wrote unlike strings: ${sizes.join(", ")} bytes.`);
  }
  table("Rendering", [
    ["", ...WORKLOADS.flatMap(({ name }) => [`${name}, µs`, "times the peer"])],
    ...Object.keys(sides).map((name, side) => [
      name,
      ...WORKLOADS.flatMap((_, load) => [
        best(side, load),
        peer === undefined ? "" : best(0, load) / best(side, load),
      ]),
    ]),
  ]);
}

export function megabytes(): void {
  signfont(
    "build",
    "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
    "--name",
    "bench",
    "--chars",
    "default,hebrew,arabic",
    "--out",
    join(work, "font"),
  );
  const [jit, plain] = ["luajit", "lua5.1"].map((program) => {
    const rounds = Array.from({ length: 5 }, () =>
      rows(run(program, ["bench/megabyte.lua", join(work, "font")])),
    );
    return rounds[0].map(([name], at) => [
      name,
      ...[1, 2, 3].map((column) => Math.min(...rounds.map((round) => Number(round[at][column])))),
    ]);
  });
  table("A megabyte of text in the game, ms", [
    ["", ...["LuaJIT", "Lua 5.1"].flatMap((lua) => [`${lua}, first`, "again", "styled"])],
    ...jit.map((row, at) => [...row, ...plain[at].slice(1)]),
  ]);
}
