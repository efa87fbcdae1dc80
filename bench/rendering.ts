// Rendering in the real server: against stock font_api, and the longest that one text can take.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runServer, type Setup } from "../test/engine/game.js";
import { DEJAVU, UNIFONT } from "../test/support/fonts.js";
import { notoOf, wordsOf } from "../test/support/languages.js";
import { toLua } from "../test/support/lua.js";
import { signfont, table, work } from "./measure.js";
import { TABLE_WORKLOADS, type Workload, WORKLOADS } from "./workloads.js";

const ROUNDS = 5;

const SHAPED_SIGNS = [
  ["Devanagari", "hin"],
  ["Bengali", "ben"],
  ["Tamil", "tam"],
  ["Khmer", "khm"],
  ["Myanmar", "mya"],
  ["Thai", "tha"],
  ["Arabic", "arb"],
];

/** Gives 121 different signs of 45 characters of running text. */
function signsOf(language: string, script: string): string[] {
  const text = wordsOf(language, script).join(" ");
  return (text.match(/\p{L}.{44}/gu) ?? []).slice(0, 121);
}

type Results = number[][];

/** Gives each cell's least value over several runs. The sides take turns, so that a slow spell falls on all. */
async function bestOfServers(setups: readonly Setup[]): Promise<Results[]> {
  const runs: Results[][] = setups.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, setup] of setups.entries()) runs[side].push((await runServer(setup)).report as Results);
  }
  return runs.map((rounds) =>
    rounds[0].map((row, at) => row.map((_, cell) => Math.min(...rounds.map((each) => each[at][cell])))),
  );
}

function renderLua(workloads: readonly Workload[], font: string): string {
  return `local workloads, font_name = ${toLua(workloads)}, "${font}"\n${readFileSync("bench/render.lua", "utf8")}`;
}

export async function tables(peer: string | undefined): Promise<void> {
  const fonts = Object.entries({
    dejavu: "fonts/dejavu",
    ...(peer === undefined ? {} : { metro: join(peer, "../font_metro") }),
  });
  const sides = await bestOfServers(
    fonts.map(([name, font]) => ({ mods: ["dist/font_api", font], lua: renderLua(TABLE_WORKLOADS, name) })),
  );
  table("A table of 8 rows and 3 columns in the server", [
    ["", "its words as a wrapped text, µs", "the table, µs", "times the text", "with cut cells"],
    ...sides.map(([[text], [cells], [cut]], at) => [fonts[at][0], text, cells, cells / text, cut / text]),
  ]);
}

export async function rendering(peer: string | undefined): Promise<void> {
  const [font, name] =
    peer === undefined ? ["fonts/dejavu", "dejavu"] : [join(peer, "../font_metro"), "metro"];
  const lua = renderLua(WORKLOADS, name);
  const apis = peer === undefined ? ["dist/font_api"] : ["dist/font_api", peer];
  const sides = await bestOfServers(apis.map((api) => ({ mods: [api, font], lua })));
  const ours = sides[0];
  const theirs = sides.at(1);
  if (theirs !== undefined && Math.abs(ours[0][1] / theirs[0][1] - 1) > 0.01)
    throw new Error(
      `The sides wrote unlike strings for a plain sign: ${ours[0][1]} and ${theirs[0][1]} bytes.`,
    );
  table("Rendering in the server", [
    ["", "stock, µs", "signfont, µs", "times stock", "bytes"],
    ...WORKLOADS.map((load, at) => [
      load.name,
      theirs?.[at][0] ?? "",
      ours[at][0],
      theirs === undefined ? "" : ours[at][0] / theirs[at][0],
      ours[at][1],
    ]),
  ]);
}

export async function megabytes(): Promise<void> {
  const font = join(work, "font");
  const fallback = join(work, "fallback");
  signfont("build", DEJAVU, "--name", "bench", "--chars", "default,hebrew,arabic", "--out", font);
  signfont("build", UNIFONT, "--chars", "all", "--inline", "--out", fallback);
  const lua = readFileSync("bench/megabyte.lua", "utf8");
  const settings = { default_font: "bench", fallback_font: "unifont" };
  const [results] = await bestOfServers([{ mods: ["dist/font_api", font, fallback], lua, settings }]);
  const names = Array.from(lua.matchAll(/^\t\{ "([^"]+)"/gm), ([, name]) => name);
  table("A megabyte of text in the server, ms", [
    ["", "first", "again", "styled"],
    ...results.map((row, at) => [names[at], ...row]),
  ]);
}

export async function shaping(): Promise<void> {
  const fonts = SHAPED_SIGNS.map(([script]) => {
    const out = join(work, `font_${script.toLowerCase()}`);
    signfont("build", notoOf(script), "--name", script, "--chars", script, "--out", out);
    return out;
  });
  const lua = `local signs = ${toLua(SHAPED_SIGNS.map(([script, language]) => [script, signsOf(language, script)]))}
${readFileSync("bench/shaping.lua", "utf8")}`;
  const [results] = await bestOfServers([{ mods: ["dist/font_api", "fonts/dejavu", ...fonts], lua }]);
  table("A sign of 45 shaped characters in the server", [
    ["", "first, ms", "next 40, ms", "later, ms", "times a Latin sign"],
    ...results.map((row, at) => [SHAPED_SIGNS[at][0], ...row]),
  ]);
}
