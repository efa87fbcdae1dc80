// A loaded area of the real server, with writers for signs of every kind and a clock that a test sets.

import { expect } from "vitest";
import { WRITERS } from "../support/sign-mods.js";
import { runServer } from "./game.js";
import { inLoadedArea } from "./loaded-area.js";

/** The writers of a mod's own signs: one that calls `set_text`, and two nodes with `display_entities`. */
const OWN_WRITERS = `${WRITERS}
local free = { size = { x = 2, y = 1 }, lines = 2, wrap = true }
local function object_at(pos) return minetest.get_objects_inside_radius(pos, 0.6)[1] end
local function update(pos, object)
  local displays = minetest.registered_nodes[minetest.get_node(pos).name].display_entities
  if displays then displays["probe:board"].on_display_update(pos, object) end
end
minetest.register_entity("probe:board", {
  initial_properties = { visual = "upright_sprite", textures = { "blank.png" } },
  on_activate = function(self) update(vector.round(self.object:get_pos()), self.object) end,
})
minetest.register_node("probe:free", {})
function writers.set_text(pos, text)
  put_up(pos, "probe:free")
  font_api.set_text(object_at(pos) or minetest.add_entity(pos, "probe:board"), text, free)
end
local function with_frame(pos, object)
  font_api.on_display_update(pos, object)
  local frame = minetest.registered_nodes[minetest.get_node(pos).name].display_entities["probe:board"].frame
  object:set_properties({ textures = { frame .. object:get_properties().textures[1]:gsub("[\\\\^:]", "\\\\%0") } })
end
for name, on_update in pairs({ plain = font_api.on_display_update, framed = with_frame }) do
  local display = { size = free.size, lines = 2, frame = "[combine:99x40:0,0=frame.png:2,2=", on_display_update = on_update }
  minetest.register_node("probe:" .. name, { display_entities = { ["probe:board"] = display } })
  writers[name] = function(pos, text)
    put_up(pos, "probe:" .. name)
    minetest.get_meta(pos):set_string("display_text", text)
    update(pos, object_at(pos) or minetest.add_entity(pos, "probe:board"))
  end
end`;

/** Each look at the clock takes `tick` microseconds, so the steps' budgets are spent as a test wants. */
const scriptOf = (action) => `${OWN_WRITERS}
local clock, tick = 0, 0
function minetest.get_us_time() clock = clock + tick return clock end
local function pass(steps) for _ = 1, steps do coroutine.yield() end end
local function rest() tick = 0 pass(3) for _ = 1, 2 do local is_over minetest.after(0.6, function() is_over = true end) repeat pass(1) until is_over end end
local function ask(argument)
  local is_done, answer = minetest.registered_chatcommands.signfont.func("owner", argument)
  return is_done and minetest.get_translated_string("en", answer)
end
${inLoadedArea(action)}`;

/** `action` is Lua, which may wait with `pass(steps)` or `rest()`, and ends with `report(value)`. */
export async function withSigns(mods, action, settings = {}) {
  const { report, log } = await runServer({
    mods,
    lua: scriptOf(action),
    settings: {
      dedicated_server_step: 0.02,
      active_block_mgmt_interval: 0.1,
      max_objects_per_block: 9999,
      ...settings,
    },
    optionalDepends: ["font_api", "signfont", "signs", "signs_lib", "mcl_signs", "digilines", "lcdlib"],
  });
  // Minetest Game's default mod misses the nodes of its other mods.
  expect(log.match(/ERROR(?!.*NodeResolver).*/g)).toBeNull();
  return report;
}
