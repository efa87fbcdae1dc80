// The real sign mods in the real server, with and without the released pack.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { runServer } from "../engine/game.js";
import { inLoadedArea } from "../engine/loaded-area.js";
import { toLua } from "../support/lua.js";
import { peersIn } from "../support/peers.js";
import { signMods } from "../support/sign-mods.js";
import { ROOT, scratch } from "../support/scratch.js";

if (process.env.SIGNFONT_PEERS === undefined)
  throw new Error('Run these tests with "npm run test:peers -- FOLDER".');
export const peer = peersIn(process.env.SIGNFONT_PEERS);

export const PACK = join(scratch(unzipSync(readFileSync(join(ROOT, "out/signfont.zip")))), "signfont");
export const { DISPLAY_MODS, SIGNS_LIB_MODS, MCL_SIGNS_MODS, MINECLONIA_MODS, DIGILINES_MODS } = signMods(
  peer,
  scratch(),
);

/** `action` is Lua that runs in a loaded area, and may wait for a step with `coroutine.yield`. `setup.setUp` runs at load. */
export async function inWorld(mods, action, setup = {}) {
  const lua = `${setup.setUp ?? ""}
    local function place(at, node, text, meta)
      local pos, definition = vector.new(4 * (at % 8), 4 * (math.floor(at / 8) % 8), 4 * math.floor(at / 64)), minetest.registered_nodes[node]
      minetest.set_node(pos, { name = node, param2 = definition.paramtype2 == "wallmounted" and 4 or 0 })
      for key, value in pairs(meta or {}) do minetest.get_meta(pos):set_string(key, value) end
      if definition.display_entities then
        minetest.get_meta(pos):set_string("display_text", text)
        -- An entity keeps its last texture while it waits, and a new one is blank.
        for _, object in ipairs(minetest.get_objects_inside_radius(pos, 1.5)) do object:remove() end
        display_api.update_entities(pos)
      else
        signs_lib.update_sign(pos, { text = text })
      end
      return pos
    end
    local function properties_at(pos)
      local object = minetest.get_objects_inside_radius(pos, 1.5)[1]
      while object:get_properties().textures[1] == "[combine:1x1" do coroutine.yield() end
      return object:get_properties()
    end
    ${inLoadedArea(action)}`;
  const settings = { dedicated_server_step: 0.01, active_block_mgmt_interval: 0.1, ...setup.settings };
  return runServer({ mods, lua, ...setup, settings });
}

/** Gives the texture of each sign, which is a node's name, its text and any meta. */
export async function texturesOf(mods, signs, setup) {
  const { report, log } = await inWorld(
    mods,
    `local textures = {}
    for at, sign in ipairs(${toLua(signs)}) do
      local pos = place(0, unpack(sign))
      textures[at] = properties_at(pos).textures[1]
      minetest.remove_node(pos)
      coroutine.yield()
    end
    report(textures)`,
    setup,
  );
  // Minetest Game's default mod misses the nodes of its other mods.
  if (/ERROR(?!.*NodeResolver)|\[font_api\]/.test(log)) throw new Error(log);
  return report;
}

/** Gives the names of the nodes for whose `definition` a Lua condition holds. */
export async function nodesWhere(mods, condition) {
  const action = `local names = {}
    for name, definition in pairs(minetest.registered_nodes) do names[#names + 1] = ${condition} and name or nil end
    report(names)`;
  return (await inWorld(mods, action)).report.sort();
}
