// Stand-ins for mcl_signs, digilines and lcdlib: the names that the pack uses, around one entity whose texture they
// set to "its own". Their letters are "a" and the space. Each defines `write(text)`.

const COMMON = `
pos, entity, shown = { x = 1, y = 2, z = 3 }, {}, {}
entity.object = {
	get_luaentity = function() return entity end,
	get_pos = function() return pos end,
	get_properties = function() return shown end,
	set_properties = function(_, properties) for key, value in pairs(properties) do shown[key] = value end end,
}
function minetest.get_objects_inside_radius() searches = (searches or 0) + 1 return { entity.object } end
local function draw() shown.textures = { "its own" } end
local function with_file(name, content)
	io.open = function(path) return path:find(name, 1, true) and { read = function() return content end, close = function() end } or nil end
end`;

export const PIXEL_MODS = {
  mcl_signs: `${COMMON}
entity.name = "mcl_signs:text"
with_file("characters.tsv", "a\\t_a\\t5\\r\\n \\t_sp\\t5\\r\\n")
mcl_signs = { update_sign = draw }
minetest.registered_entities[entity.name] = { on_activate = draw }
minetest.registered_lbms = { { name = "other:lbm" }, { name = "mcl_signs:restore_entities", action = draw } }
minetest.registered_nodes["test:sign"] = { _mcl_sign_type = "wall", on_rightclick = function(_, _, _, stack) draw() return stack end }
-- The text is a list of code points.
function write(text)
	engine.meta.utext = "return {" .. table.concat(text, ",") .. "}"
	mcl_signs.update_sign(pos)
end`,
  digilines: `${COMMON}
entity.name = "digilines_lcd:text"
with_file("characters", "a\\n_a\\n5\\n \\n_sp\\n5\\n")
minetest.registered_entities[entity.name] = { on_activate = draw }
minetest.registered_nodes["digilines:lcd"] = { after_place_node = draw, digilines = { effector = {
	action = function(_, _, _, text) if type(text) == "string" then engine.meta.text = text draw() end end,
} } }
function write(text)
	minetest.registered_nodes["digilines:lcd"].digilines.effector.action(pos, nil, "", text)
end`,
  lcdlib: `${COMMON}
entity.name = "test:text"
lcdlib = {
	registered_fonts = { small = { name = "small", height = 12, widths = { [0] = 6, [32] = 4, [97] = 6 } } },
	on_activate = draw,
	make_multiline_texture = function(_, _, _, _, _, _, _, _, mode) return mode and "its own" or "an argument is lost" end,
}
minetest.registered_entities[entity.name] = { on_activate = draw }
local display = { on_display_update = function(_, object)
	local texture = lcdlib.make_multiline_texture("small", engine.meta.text, 70, 70, 5, "top", nil, nil, true)
	object:set_properties({ textures = { texture .. "^lamp.png" } })
end }
minetest.registered_nodes["test:sign"] = { display_entities = { [entity.name] = display } }
function write(text)
	engine.meta.text = text
	display.on_display_update(pos, entity.object)
end`,
};
