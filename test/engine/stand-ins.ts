// Stand-ins for the served mods that run in the real server, with as many signs as a test puts up. Each has what the
// pack attaches to and what `WRITERS` calls. Their own textures are "own_", the text in hex, and ".png".

import { join } from "node:path";
import { ASCII } from "../support/invented.js";
import { ROOT, scratch } from "../support/scratch.js";
import { SIGNS_LIB_LUA, STENCILS } from "../support/signs-lib.js";

const COMMON = `
local function own(text) return "own_" .. text:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end) .. ".png" end
local function find(pos, name)
	for _, object in ipairs(minetest.get_objects_inside_radius(pos, 0.5)) do
		if (object:get_luaentity() or {}).name == name then return object end
	end
end
local function register(name, on_activate)
	minetest.register_entity(":" .. name, { initial_properties = { visual = "upright_sprite" }, on_activate = on_activate })
end`;

const MODS = {
  digilines: `
local function draw(object) object:set_properties({ textures = { own(minetest.get_meta(object:get_pos()):get_string("text")) } }) end
register("digilines_lcd:text", function(self) draw(self.object) end)
minetest.register_node("digilines:lcd", {
	after_place_node = function(pos) minetest.add_entity(pos, "digilines_lcd:text") end,
	digilines = { effector = { action = function(pos, _, _, text)
		minetest.get_meta(pos):set_string("text", text)
		draw(find(pos, "digilines_lcd:text"))
	end } },
})`,
  mcl_signs: `
local function draw(object) object:set_properties({ textures = { own(minetest.get_meta(object:get_pos()):get_string("utext")) } }) end
local function update(pos) draw(find(pos, "mcl_signs:text") or minetest.add_entity(pos, "mcl_signs:text")) end
mcl_signs = { update_sign = update }
register("mcl_signs:text", function(self) draw(self.object) end)
minetest.register_node("mcl_signs:wall_sign_oak", {})
minetest.register_lbm({ name = "mcl_signs:restore_entities", nodenames = { "mcl_signs:wall_sign_oak" }, action = update })
minetest.register_on_player_receive_fields(function(_, form, fields)
	local pos, codes = vector.new(0, 0, 0), {}
	for axis, number in pairs({ x = "_(%d+)_%d+_%d+$", y = "_(%d+)_%d+$", z = "_(%d+)$" }) do pos[axis] = tonumber(form:match(number)) end
	for first, rest in fields.text:gmatch("([^\\128-\\191])([\\128-\\191]*)") do
		local code = first:byte() % (#rest == 0 and 128 or 2 ^ (6 - #rest))
		for at = 1, #rest do code = code * 64 + rest:byte(at) % 64 end
		codes[#codes + 1] = code
	end
	minetest.get_meta(pos):set_string("utext", minetest.serialize(codes))
	update(pos)
end)`,
  lcdlib: `
lcdlib = { registered_fonts = { small = { height = 12, widths = { [0] = 6, [32] = 4 } } }, fallback_font = "small" }
function lcdlib.make_multiline_texture(_, text) return own(text) end
function lcdlib.on_display_update(pos, object)
	local display = minetest.registered_nodes[minetest.get_node(pos).name].display_entities[object:get_luaentity().name]
	local texture = lcdlib.make_multiline_texture("small", minetest.get_meta(pos):get_string("display_text"), 70, 70, 4)
	object:set_properties({ textures = { texture .. "^lamp.png" }, visual_size = display.size })
end
function lcdlib.on_activate(self)
	local pos = vector.round(self.object:get_pos())
	local displays = minetest.registered_nodes[minetest.get_node(pos).name].display_entities
	if displays then displays[self.name].on_display_update(pos, self.object) end
end
function lcdlib.register_display_entity(name) register(name, lcdlib.on_activate) end`,
  signs_lib: `${SIGNS_LIB_LUA}
register("signs_lib:text")
minetest.register_node(":default:sign_wall_wood", signs_lib.sign)
function signs_lib.delete_objects(pos) while find(pos, "signs_lib:text") do find(pos, "signs_lib:text"):remove() end end
function signs_lib.spawn_entity(pos, texture) minetest.add_entity(pos, "signs_lib:text"):set_properties({ textures = { texture } }) end
function signs_lib.set_obj_text(pos, text) signs_lib.delete_objects(pos) signs_lib.spawn_entity(pos, own(text)) end
function signs_lib.update_sign(pos, fields) signs_lib.set_obj_text(pos, fields.text, "") end`,
};

/** The mods of a pack that has its own font_api, with one font. */
export const OUR_MODS = ["dist/font_api", "dist/signfont_signs_lib", "fonts/dejavu"].map((mod) =>
  join(ROOT, mod),
);

export function standInMods() {
  const listOf = (entry) => Array.from(ASCII, entry).join("");
  const folder = scratch({
    ...STENCILS,
    ...Object.fromEntries(Object.entries(MODS).map(([name, lua]) => [`${name}/init.lua`, COMMON + lua])),
    "digilines/characters": listOf((character) => `${character}\n_a\n5\n`),
    "mcl_signs/characters.tsv": listOf((character) => `${character}\t_a\t5\n`),
  });
  return Object.keys(MODS).map((name) => join(folder, name));
}
