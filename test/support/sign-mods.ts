// The real sign mods, each with what it needs beside it, and Lua that writes on their signs.

import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_MOD, type Peers } from "./peers.js";

/** The games' own mcl_util needs most of the game, so these stand in for it and for the other mods beneath mcl_signs. */
const BENEATH_MCL_SIGNS = {
  mcl_sounds: "mcl_sounds = { node_sound_wood_defaults = function() end }",
  mcl_util: `mcl_util = { check_position_protection = function() end, call_on_rightclick = function() end }
    mcl_util.decompose_AABBs = function() end
    mcl_dyes = { colors = {} }
    function table.update(into, ...)
      for _, other in ipairs({ ... }) do for key, value in pairs(other) do into[key] = value end end
      return into
    end
    function table.merge(...) return table.update({}, ...) end`,
};

/** `work` is an empty folder. */
export function signMods(
  peer: Peers,
  work: string,
): Record<`${"DISPLAY" | "SIGNS_LIB" | "MCL_SIGNS" | "MINECLONIA" | "DIGILINES"}_MODS`, string[]> {
  const beneath = Object.entries(BENEATH_MCL_SIGNS).map(([name, lua]) => {
    mkdirSync(join(work, name, "textures"), { recursive: true });
    writeFileSync(join(work, name, "init.lua"), lua);
    return join(work, name);
  });
  // VoxeLibre keeps all its textures in one folder.
  for (const file of readdirSync(peer("VoxeLibre/textures")).filter((each) => /^(_|mcl_signs)/.test(each)))
    cpSync(peer(`VoxeLibre/textures/${file}`), join(work, "mcl_util/textures", file));
  return {
    DISPLAY_MODS: [peer("xcompat"), peer("display_modpack")],
    SIGNS_LIB_MODS: [
      DEFAULT_MOD,
      ...["xcompat", "signs_lib", "basic_materials", "basic_signs", "street_signs"].map((mod) => peer(mod)),
    ],
    MCL_SIGNS_MODS: [...beneath, peer("VoxeLibre/mods/ITEMS/mcl_signs")],
    MINECLONIA_MODS: [...beneath, peer("mineclonia/mods/ITEMS/mcl_signs")],
    DIGILINES_MODS: [DEFAULT_MOD, peer("digilines")],
  };
}

/** Lua for a mod's load that defines `writers`: for each mod, a function that puts up a sign at `pos` if there is none, and writes on it. */
export const WRITERS = `
local function put_up(pos, name, param2)
  if minetest.get_node(pos).name == name then return false end
  minetest.set_node(pos, { name = name, param2 = param2 })
  return true
end
if rawget(_G, "mcl_signs") and not minetest.registered_nodes["mcl_signs:wall_sign_oak"] then mcl_signs.register_sign("oak", "#917056", {}) end
if rawget(_G, "lcdlib") then
  lcdlib.register_display_entity("probe:text")
  minetest.register_node("probe:display", {
    drawtype = "nodebox", node_box = { type = "fixed", fixed = { -0.5, -0.5, 0.45, 0.5, 0.5, 0.5 } }, paramtype = "light",
    tiles = { "[combine:1x1^[noalpha^[colorize:#cde:255" },
    display_entities = { ["probe:text"] = {
      size = { x = 1, y = 1 }, resolution = { x = 70, y = 70 }, maxlines = 4, color = "#036", on_display_update = lcdlib.on_display_update,
    } },
  })
end
local writers = {}
function writers.display_api(pos, text, node)
  put_up(pos, node or "signs:wooden_sign", 0)
  minetest.get_meta(pos):set_string("display_text", text)
  display_api.update_entities(pos)
end
function writers.signs_lib(pos, text, node)
  node = node or "default:sign_wall_wood"
  put_up(pos, node, minetest.registered_nodes[node].paramtype2 == "wallmounted" and 4 or 0)
  signs_lib.update_sign(pos, { text = text })
end
function writers.mcl_signs(pos, text)
  put_up(pos, "mcl_signs:wall_sign_oak", 4)
  for _, handler in ipairs(minetest.registered_on_player_receive_fields) do
    handler({ get_player_name = function() return "singleplayer" end }, ("mcl_signs:set_text_%d_%d_%d"):format(pos.x, pos.y, pos.z), { text = text })
  end
end
function writers.digilines(pos, text)
  local lcd = minetest.registered_nodes["digilines:lcd"]
  if put_up(pos, "digilines:lcd", 4) then lcd.after_place_node(pos) end
  lcd.digilines.effector.action(pos, nil, "", text)
end
function writers.lcdlib(pos, text)
  if put_up(pos, "probe:display", 0) then minetest.add_entity(pos:offset(0, 0, 0.43), "probe:text") end
  minetest.get_meta(pos):set_string("display_text", text)
  minetest.registered_nodes["probe:display"].display_entities["probe:text"].on_display_update(pos, minetest.get_objects_inside_radius(pos, 0.5)[1])
end`;
