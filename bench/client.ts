// What signs cost a player's client, with and without the pack.

import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { signsOf } from "../test/support/long-texts.js";
import { toLua } from "../test/support/lua.js";
import type { Peers } from "../test/support/peers.js";
import { signMods, WRITERS } from "../test/support/sign-mods.js";
import { releasedPack, table, work } from "./measure.js";
import { type Cost, watchClient } from "./watch-client.js";

const DISTANCE = 6;

/** Gives the costs of the scenes without the pack, and then with it. */
async function bothSides(mods: string[], depends: string[], scenes: string[]): Promise<Cost[][]> {
  const sides: Cost[][] = [];
  for (const pack of [[], [releasedPack()]])
    sides.push(
      await watchClient(
        { mods: [...mods, ...pack], lua: WRITERS, depends },
        scenes.map((lua) => ({ lua, distance: DISTANCE })),
      ),
    );
  return sides;
}

const TOWNS = [
  ["mcl_signs, Chinese", "mcl_signs", signsOf("cmn_hans", 200, 6)],
  ["mcl_signs, Korean", "mcl_signs", signsOf("kor", 200, 8)],
  ["signs_lib, Greek", "signs_lib", signsOf("ell_monotonic", 200, 24)],
] as const;

/** Each town is built far away in one scene, and visited in the next. */
export async function client(peers: Peers): Promise<void> {
  const { SIGNS_LIB_MODS, MCL_SIGNS_MODS } = signMods(peers, mkdtempSync(join(work, "mods")));
  const scenes = TOWNS.flatMap(([, mod, texts], town) => [
    `local corner = vector.new(${320 * (town + 1)}, 0, 0)
    minetest.forceload_block(corner, true)
    minetest.emerge_area(corner:subtract(16), corner:add(31))
    wait(2)
    for at, text in ipairs(${toLua(texts)}) do writers.${mod}(corner:offset(at % 15, math.floor(at / 15), 8), text) end
    wait(3)`,
    `player:set_pos(vector.new(${320 * (town + 1) + 7}, 5, -2)) wait(4)`,
  ]);
  const [stock, pack] = await bothSides([...SIGNS_LIB_MODS, ...MCL_SIGNS_MODS], ["mcl_signs"], scenes);
  table("The client as 200 signs come into view", [
    ["", "stock, MB", "pack, MB", "times stock", "stock, worst frame, ms", "pack, ms", "times stock"],
    ...TOWNS.map(([name], town) => {
      const costs = [stock, pack].map((side) => side[2 * town + 1]);
      const withRatio = ([theirs, ours]: number[]): number[] => [theirs, ours, ours / theirs];
      return [
        name,
        ...withRatio(costs.map(({ megabytes }) => megabytes)),
        ...withRatio(costs.map(({ frames }) => frames[frames.length - 1])),
      ];
    }),
  ]);
}

const COUNTERS = [
  ["A wooden sign", "display_api", '"Visitors\\n" .. number * 7'],
  ["The same in Chinese", "display_api", '"访客人数\\n" .. number * 7'],
  ["An LCD in English", "digilines", '"Power | " .. number * 7 .. " kW"'],
] as const;
const HALF = 1000;

/** Each is Lua for the text of an update, the display's keys, and how many updates are made. */
const UPDATES = [
  ["A clock", 'os.date("!%H:%M:%S", number)', "size = { x = 2, y = 0.5 }", 200],
  [
    "80 Latin letters, of which digits change",
    '("Abcdefghijklmnopqrs\\n"):rep(4) .. 1000 + number',
    "size = { x = 2, y = 1 }, lines = 5",
    200,
  ],
  [
    "The same, where every line shifts",
    '("Abcdefghijklmnopqrs" .. number % 3 * 55 .. "\\n"):rep(4)',
    "size = { x = 3, y = 1 }, lines = 5",
    200,
  ],
  [
    "80 Chinese characters",
    '("人人生而自由在尊严和权利上一律平等他们赋\\n"):rep(4) .. 1000 + number',
    "size = { x = 4, y = 1 }, lines = 5",
    200,
  ],
  [
    "A board of 10 lines with a clock",
    "board(number)",
    'size = { x = 2, y = 1.5 }, color = "white", fill = "navy"',
    2000,
  ],
] as const;

/** A train leaves once in 60 updates, and all rows then move up. */
const BOARD = `
minetest.register_entity("probe:text", { initial_properties = { visual = "upright_sprite", textures = { "blank.png" } } })
local PLACES = { "Northgate", "Old Harbour", "Spawn", "Iron Hills", "Lakeside", "Far Lands", "Market" }
local function board(seconds)
  local rows = { { { text = os.date("!%H:%M:%S", seconds), span = 3 } } }
  for train = math.floor(seconds / 60) + 1, math.floor(seconds / 60) + 9 do
    rows[#rows + 1] = { os.date("!%H:%M", 60 * train), PLACES[train % 7 + 1], "Gate " .. train % 4 + 1 }
  end
  return { columns = { {}, { halign = "left", grow = true } }, rows = rows }
end`;

/** Compares a display that is live with one that is not. The short runs leave each text time to be shown. */
export async function updates(): Promise<void> {
  const sides: Cost[][] = [];
  for (const isLive of [false, true]) {
    const scenes = UPDATES.map(
      ([, text, keys, count]) => `local object = minetest.add_entity(vector.zero(), "probe:text")
      for number = 1, ${count} do
        font_api.set_text(object, ${text}, { font_name = "dejavu", ${keys}, live = ${isLive} })
        wait(${count > HALF ? 0 : 0.06})
      end
      wait(0.5)
      object:remove()`,
    );
    const setup = { mods: [releasedPack()], lua: BOARD };
    sides.push(
      (
        await watchClient(
          setup,
          ["", ...scenes].map((lua) => ({ lua, distance: DISTANCE })),
        )
      ).slice(1),
    );
  }
  table("The updates of one display", [
    ["", "updates", "plain, bytes each", "live", "times plain", "plain, MB of the client", "live"],
    ...UPDATES.map(([name, , , count], at) => {
      const [plain, meshed] = sides.map((costs) => costs[at]);
      return [
        name,
        count,
        plain.bytes / count,
        meshed.bytes / count,
        meshed.bytes / plain.bytes,
        plain.megabytes,
        meshed.megabytes,
      ];
    }),
  ]);
}

export async function live(peers: Peers): Promise<void> {
  const { DISPLAY_MODS, DIGILINES_MODS } = signMods(peers, mkdtempSync(join(work, "mods")));
  const counting = COUNTERS.flatMap(([, mod, text], at) =>
    [0, HALF].map(
      (first) =>
        `for number = ${first + 1}, ${first + HALF} do writers.${mod}(vector.new(${at}, 3, 0), ${text}) wait(0) end`,
    ),
  );
  const wall = `for number = 1, 60 do
      for at = 0, 49 do writers.digilines(vector.new(at % 10 - 5, math.floor(at / 10) - 3, 0), "Power supply | of line " .. number + 1000) end
      wait(0)
    end`;
  const sides = await bothSides([...DISPLAY_MODS, ...DIGILINES_MODS], [], ["", ...counting, wall, "wait(2)"]);
  table("The client over 2,000 texts of one display", [
    [
      "",
      ...["stock", "pack"].flatMap((side) => [
        `${side}, MB for the first 1,000`,
        "the next 1,000",
        "bytes a text",
      ]),
    ],
    ...COUNTERS.map(([name], at) => [
      name,
      ...sides.flatMap((costs) => {
        const [first, second] = costs.slice(1 + 2 * at);
        return [first.megabytes, second.megabytes, second.bytes / HALF];
      }),
    ]),
  ]);
  const [plain, meshed] = sides
    .map((costs) => costs[costs.length - 1].frames)
    .map((frames) => frames[frames.length >> 1]);
  table("A frame with 50 LCDs of 24 letters in view", [
    ["stock, ms", "live, ms", "times stock"],
    [plain, meshed, meshed / plain],
  ]);
}
