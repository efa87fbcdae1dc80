-- A wall sign: right-click it to write on it, or to choose its font.
-- The display_api mod can do the entity's part for you; here it is done by hand, to need nothing else.

-- font_api comes from a mod of that name or from signfont's pack, so mod.conf can require neither.
assert(rawget(_G, "font_api"), "hello_sign needs the mod font_api or the mod signfont.")

-- A small font, so that the sign works on a server without any. `npm run fonts` writes it.
dofile(minetest.get_modpath("hello_sign") .. "/font.lua")

local NODE, ENTITY = "hello_sign:sign", "hello_sign:text"

local function entities_at(pos)
	local found = {}
	for _, object in ipairs(minetest.get_objects_inside_radius(pos, 0.49)) do
		local entity = object:get_luaentity()
		if entity and entity.name == ENTITY then
			found[#found + 1] = object
		end
	end
	return found
end

local function redraw(pos)
	local node = minetest.get_node(pos)
	if node.name ~= NODE then
		return
	end
	local object = entities_at(pos)[1]
	if not object then
		local back = minetest.facedir_to_dir(node.param2)
		object = minetest.add_entity(vector.add(pos, vector.multiply(back, 0.42)), ENTITY)
		if not object then
			return
		end
		object:set_yaw(minetest.dir_to_yaw(back))
	end
	font_api.on_display_update(pos, object)
end

local function set_form(meta)
	meta:set_string("formspec", "size[6,3.6]textarea[0.3,0.3;6,2.7;text;Text;${display_text}]"
		.. "button[0.5,2.9;2.4,1;font;Font]button_exit[3.1,2.9;2.4,1;write;Write]")
end

minetest.register_entity(ENTITY, {
	initial_properties = {
		visual = "upright_sprite",
		textures = { "blank.png" },
		pointable = false,
		static_save = false,
	},
})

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

	display_entities = {
		[ENTITY] = {
			size = { x = 0.875, y = 0.625 },
			lines = 3,
			padding = 3,
			wrap = true,
			fit = true,
			color = "#ffe9b0",
			shadow = "#2a1808",
		},
	},

	on_construct = function(pos)
		set_form(minetest.get_meta(pos))
	end,

	on_destruct = function(pos)
		for _, object in ipairs(entities_at(pos)) do
			object:remove()
		end
	end,

	on_receive_fields = function(pos, _, fields, player)
		if not fields.text or minetest.is_protected(pos, player:get_player_name()) then
			return
		end
		minetest.get_meta(pos):set_string("display_text", fields.text)
		redraw(pos)
		if fields.font then
			font_api.show_font_list(player, pos, function()
				redraw(pos)
			end)
		end
	end,
})

-- The entity is not saved, so it is made anew whenever its sign is loaded.
minetest.register_lbm({
	name = "hello_sign:redraw",
	nodenames = { NODE },
	run_at_every_load = true,
	action = redraw,
})
