// A stand-in for display_modpack: a font_api with one font, and a mod that holds on to what it finds there.

const API_LUA = `
font_api = { name = "font_api", registered_fonts = {}, registered_fonts_number = 0, Font = {} }
function font_api.Font:new(definition)
	self.__index = self
	return setmetatable(table.copy(definition), self)
end
function font_api.Font:render() return "theirs " .. self.name end
function font_api.register_font(name, definition)
	local font = font_api.Font:new(definition)
	font.name, font_api.registered_fonts[name] = name, font
	font_api.registered_fonts_number = font_api.registered_fonts_number + 1
	return font
end
function font_api.get_font(name) return font_api.registered_fonts[name] or font_api.registered_fonts.old end
function font_api.get_default_font_name() return "old" end
function font_api.on_display_update(pos, object)
	object:set_properties({ textures = { font_api.get_font(minetest.get_meta(pos):get_string("font")):render() } })
end`;

/** It registers the node `NAME:sign`, and keeps in `held` the tables that it saw. */
export const signsLua = (name: string): string => `
local font = font_api.register_font("old", { default = true, height = 8, widths = { [0] = 4, [65] = 4 } })
held = { api = font_api, fonts = font_api.registered_fonts, Font = font_api.Font, font = font, widths = font.widths }
minetest.register_node("${name}:sign", { display_entities = { text = {
	on_display_update = font_api.on_display_update, size = { x = 2, y = 1 },
} } })`;

/** `conf` is added to the mod.conf of the mod of signs. */
export const stockModpack = (conf = "", more = ""): Record<string, string> => ({
  "other/modpack.conf": "name = other",
  "other/font_api/mod.conf": "name = font_api",
  "other/font_api/init.lua": API_LUA,
  "other/signs/mod.conf": `name = signs\ndepends = font_api\n${conf}`,
  "other/signs/init.lua": `${signsLua("signs")}\n${more}`,
});
