// What a server's owner feels: the worst step in which a map block of signs wakes, with and without the pack.

import { readFileSync } from "node:fs";
import { runServer } from "../test/engine/game.js";
import { COSTLY_TEXTS, proseOf, signsOf } from "../test/support/long-texts.js";
import { toLua } from "../test/support/lua.js";
import type { Peers } from "../test/support/peers.js";
import { releasedPack, table } from "./measure.js";

const ROUNDS = 3;
const SETTINGS = {
  active_block_mgmt_interval: 0.1,
  server_map_save_interval: 9999,
  max_forceloaded_blocks: 99,
};

/** Each sign starts with its number, so that no two are alike. */
const twenty = (text: (at: number) => string): string[] =>
  Array.from({ length: 20 }, (_, at) => `${at} ${text(at)}`);

const TOWNS = [
  { name: "200 English", texts: signsOf("eng", 200, 10) },
  { name: "200 Chinese", texts: signsOf("cmn_hans", 200, 6) },
  { name: "200 Hindi", texts: signsOf("hin", 200, 16) },
  {
    name: "20 of 4,096 Hindi characters",
    texts: twenty((at) =>
      proseOf("hin")
        .slice(200 * at)
        .slice(0, 4096),
    ),
  },
  { name: "20 of 4,096 different Han", texts: twenty(() => COSTLY_TEXTS["different Han"]) },
  { name: "One of each costly text", texts: Object.values(COSTLY_TEXTS) },
];

const median = (values: number[]): number => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];

async function townsOf(kind: string, stock: string[]): Promise<void> {
  const lua = `local kind, towns = "${kind}", ${toLua(TOWNS)}\n${readFileSync("bench/town.lua", "utf8")}`;
  const runs: number[][][][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, mods] of [stock, [...stock, releasedPack()]].entries())
      runs[side].push(
        (await runServer({ mods, lua, depends: [kind], settings: SETTINGS })).report as number[][],
      );
  }
  const cell = (side: number, town: number, at: number): number =>
    median(runs[side].map((run) => run[town][at]));
  table(`The worst step, in ms, as a block of ${kind}'s signs wakes`, [
    [
      "",
      "stock, first",
      "pack, first",
      "times stock's English",
      "all drawn, s",
      "stock, again",
      "pack, again",
    ],
    ...TOWNS.map(({ name }, town) => [
      name,
      cell(0, town, 0),
      cell(1, town, 0),
      cell(1, town, 0) / cell(0, 0, 0),
      cell(1, town, 1),
      cell(0, town, 2),
      cell(1, town, 2),
    ]),
  ]);
}

export async function town(peers: Peers): Promise<void> {
  const inModpack = (mod: string): string => peers(`display_modpack/${mod}`);
  const signs = [
    peers("xcompat"),
    ...["display_api", "signs_api", "signs", "font_api", "font_metro"].map(inModpack),
  ];
  await townsOf("display_api", signs);
  await townsOf("signs_lib", [peers("signs_lib")]);
}
