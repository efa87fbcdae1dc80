// What displays cost a server when machines write to them in every step, with and without the pack.

import { runServer } from "../test/engine/game.js";
import { DEFAULT_MOD, type Peers } from "../test/support/peers.js";
import { releasedPack, table } from "./measure.js";

const STEPS = 60;

/** The number of LCDs, how often each is written in a step, and the word before its running number. */
const CASES = [
  [1, 1, "Power"],
  [1, 1, "Мощность"],
  [1, 20, "Мощность"],
  [100, 1, "Power"],
  [100, 1, "Мощность"],
] as const;

/** Reports the mean and the worst processor time of a step, in ms. */
const luaOf = (count: number, writes: number, word: string): string => `
local lcd, places, number = minetest.registered_nodes["digilines:lcd"], {}, 0
local script = coroutine.wrap(function()
  for at = 1, ${count} do
    places[at] = vector.new(at % 16, math.floor(at / 16), 4)
    minetest.set_node(places[at], { name = "digilines:lcd", param2 = 4 })
    lcd.after_place_node(places[at])
  end
  coroutine.yield()
  local sum, worst = 0, 0
  for _ = 1, ${STEPS} do
    local clock = os.clock()
    for _, pos in ipairs(places) do
      for _ = 1, ${writes} do
        number = number + 1
        lcd.digilines.effector.action(pos, nil, "", "${word} | " .. number)
      end
    end
    coroutine.yield()
    sum, worst = sum + os.clock() - clock, math.max(worst, os.clock() - clock)
  end
  report({ 1000 * sum / ${STEPS}, 1000 * worst })
  while true do coroutine.yield() end
end)
minetest.after(0, function()
  minetest.forceload_block(vector.zero(), true)
  minetest.emerge_area(vector.zero(), vector.zero(), function()
    minetest.after(2, function() minetest.register_globalstep(script) end)
  end)
end)`;

export async function displays(peers: Peers): Promise<void> {
  const stock = [DEFAULT_MOD, peers("digilines")];
  const rows: (string | number)[][] = [
    ["", "stock, mean", "pack, mean", "times stock", "stock, worst", "pack, worst"],
  ];
  for (const [count, writes, word] of CASES) {
    const run = async (mods: string[]): Promise<number[]> =>
      (await runServer({ mods, lua: luaOf(count, writes, word), depends: ["digilines"] })).report as number[];
    const [theirs, theirWorst] = await run(stock);
    const [mean, worst] = await run([...stock, releasedPack()]);
    const language = word === "Power" ? "English" : "Russian";
    rows.push([`${count} in ${language}, ${writes} a step`, theirs, mean, mean / theirs, theirWorst, worst]);
  }
  table("A server step, in ms, while digilines' LCDs get new texts", rows);
}
