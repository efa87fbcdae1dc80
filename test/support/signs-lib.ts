// A stand-in for signs_lib: the names and measures that the pack's mod uses, and a record of the calls.

import { encodePng } from "../../src/node/png.js";

const isHole = (at: number): boolean =>
  [at % 16, Math.floor(at / 16)].every((place) => place >= 2 && place < 14);
const data = Uint8Array.from({ length: 4 * 16 * 16 }, (_, at) =>
  at % 4 === 3 && !isHole(Math.floor(at / 4)) ? 255 : 0,
);

/** Its one letter, "?", as signs_lib keeps them: black, with a hole where the ink is. */
export const STENCILS = {
  "signs_lib/textures/signs_lib_font_16px_3f.png": encodePng({ width: 16, height: 16, data }),
};

export const SIGNS_LIB_LUA = `
signs_lib = {
	avgwidth16 = 8.5, avgwidth32 = 17, lineheight16 = 16, lineheight32 = 32,
	charwidth16 = { [" "] = 8, ["?"] = 16 }, charwidth32 = { [" "] = 16 },
	delete_objects = function() signs_lib.shown = nil end,
	spawn_entity = function(_, texture, glow)
		local shown, entity = { texture = texture, glow = glow }, { name = "signs_lib:text" }
		signs_lib.shown = shown
		entity.object = {
			get_luaentity = function() return entity end,
			set_properties = function(_, properties) shown.texture = properties.textures[1] end,
		}
		minetest.get_objects_inside_radius = function() return { entity.object } end
	end,
	Utf8ToAnsi = function(text) return ({ ["€."] = "&#u20ac;.", ["京."] = "&#u4eac;." })[text] or "\\146." end,
	set_obj_text = function() signs_lib.shown = "its own" end,
	sign = {
		entity_info = {}, number_of_lines = 3, horiz_scaling = 1, vert_scaling = 1, line_spacing = 4, font_size = 16,
		x_offset = 4, y_offset = 2, chars_per_line = 20, default_color = "f",
	},
}`;
