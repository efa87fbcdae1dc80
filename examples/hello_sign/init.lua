-- A wall sign: right-click it to write on it, or to choose its font.

-- font_api comes from a mod of that name or from signfont's pack, so mod.conf can require neither.
assert(rawget(_G, "font_api") and font_api.set_text, "hello_sign needs signfont's pack or its font_api.")
-- A small font, so that the sign works on a server without any. `npm run fonts` writes it.
dofile(minetest.get_modpath("hello_sign") .. "/font.lua")

local NODE, ENTITY = "hello_sign:sign", "hello_sign:text"
local FORM = "size[6,3.6]textarea[0.3,0.3;6,2.7;text;Text;${display_text}]"
	.. "button[0.5,2.9;2.4,1;font;Font]button_exit[3.1,2.9;2.4,1;write;Write]"

local function erase(pos)
	for _, object in ipairs(minetest.get_objects_inside_radius(pos, 0.49)) do
		if (object:get_luaentity() or {}).name == ENTITY then object:remove() end
	end
end

local function redraw(pos)
	erase(pos)
	local node, meta = minetest.get_node(pos), minetest.get_meta(pos)
	if node.name ~= NODE then return end
	local back = minetest.facedir_to_dir(node.param2)
	local object = minetest.add_entity(vector.add(pos, back * 0.42), ENTITY)
	if object then object:set_yaw(minetest.dir_to_yaw(back)) end
	font_api.set_text(object, meta:get_string("display_text"), {
		font_name = meta:get_string("font"), size = { x = 0.875, y = 0.625 },
		lines = 3, padding = 3, wrap = true, fit = true, color = "#ffe9b0", shadow = "#2a1808",
	})
end

minetest.register_entity(ENTITY, { initial_properties = { visual = "upright_sprite", pointable = false, static_save = false } })
-- The entity is not saved, so it is made anew whenever its sign is loaded.
minetest.register_lbm({ name = "hello_sign:redraw", nodenames = { NODE }, run_at_every_load = true, action = redraw })

minetest.register_node(NODE, {
	description = "Sign",
	drawtype = "nodebox",
	node_box = { type = "fixed", fixed = { -0.4375, -0.3125, 0.4375, 0.4375, 0.3125, 0.5 } },
	tiles = { "[combine:16x16^[noalpha^[colorize:#6b4423:255" },
	paramtype = "light",
	paramtype2 = "facedir",
	sunlight_propagates = true,
	walkable = false,
	groups = { dig_immediate = 2 },
	on_construct = function(pos) minetest.get_meta(pos):set_string("formspec", FORM) end,
	on_destruct = erase,
	-- A screwdriver may turn it from wall to wall, but not tip it over.
	on_rotate = function(pos, _, _, _, param2)
		if param2 > 3 then return false end
		minetest.swap_node(pos, { name = NODE, param2 = param2 })
		redraw(pos)
		return true
	end,
	on_receive_fields = function(pos, _, fields, player)
		if not fields.text or minetest.is_protected(pos, player:get_player_name()) then return end
		minetest.get_meta(pos):set_string("display_text", fields.text)
		redraw(pos)
		if fields.font then font_api.show_font_list(player, pos, function() redraw(pos) end) end
	end,
})
