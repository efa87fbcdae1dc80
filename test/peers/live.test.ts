// Live displays of the real mods, in a world that is saved and started again.

import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { World } from "../engine/game.js";
import { WRITERS } from "../support/sign-mods.js";
import { DIGILINES_MODS, DISPLAY_MODS, PACK, peer } from "./server.js";

/** The signal is how many texts to write, the last of which is always "No. 1". */
const LUA = `${WRITERS}
  local places = { display_api = vector.new(2, 2, 2), digilines = vector.new(6, 2, 2), lcdlib = vector.new(10, 2, 2) }
  local script = coroutine.wrap(function()
    local function wait(steps) for _ = 1, steps do coroutine.yield() end end
    minetest.forceload_block(vector.zero(), true)
    repeat wait(1) until minetest.compare_block_status(vector.zero(), "active")
    for number = tonumber(signal()), 1, -1 do
      for mod, pos in pairs(places) do writers[mod](pos, "No. " .. number) end
      wait(1)
    end
    wait(20)
    local shown = {}
    for mod, pos in pairs(places) do
      local objects = minetest.get_objects_inside_radius(pos, 1)
      local properties = objects[1]:get_properties()
      shown[mod] = { count = #objects, visual = properties.visual, size = properties.visual_size, textures = properties.textures }
    end
    report(shown)
    minetest.request_shutdown()
    wait(math.huge)
  end)
  minetest.after(0, minetest.emerge_area, vector.zero(), vector.zero(), function() minetest.after(0, minetest.register_globalstep, script) end)`;

/** Gives a function that starts the world's server, and reports what its displays show after so many texts. */
async function openWorld(worldMods) {
  const world = new World();
  onTestFinished(() => world.close());
  const args = await world.prepare({
    mods: [...DISPLAY_MODS, ...DIGILINES_MODS, peer("lcdlib")],
    worldMods,
    lua: LUA,
    depends: ["lcdlib"],
    settings: { dedicated_server_step: 0.01, active_block_mgmt_interval: 0.1 },
  });
  const run = async (texts) => {
    world.signal(String(texts));
    const [code] = await once(world.start("minetestserver", args), "exit");
    expect([code, world.log()]).toEqual([
      0,
      expect.not.stringMatching(/ERROR(?!.*NodeResolver)|\[font_api\]/),
    ]);
    return world.report();
  };
  return { run, root: world.root };
}

test("displays that were live are the mods' own sprites after a restart, with the pack and without it", async () => {
  const stock = await openWorld([]);
  await stock.run(1);
  const expected = await stock.run(0);
  const { run, root } = await openWorld([PACK]);
  const visuals = async () => Object.values(await run(60)).map(({ visual }) => visual);

  expect(await visuals()).toEqual(["mesh", "mesh", "mesh"]);
  expect(await run(0)).toEqual(expected);
  expect(await visuals()).toEqual(["mesh", "mesh", "mesh"]);
  rmSync(join(root, "world/worldmods/signfont"), { recursive: true });
  expect(await run(0)).toEqual(expected);
});
