// A wall of the example mod's signs, and a player who stands before it.

import { toLua } from "../support/lua.js";

export interface SceneSign {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly font?: string;
}

/** Lua for a mod that depends on hello_sign. It calls `ready(player)`, which the caller defines before it. */
export function sceneLua(signs: readonly SceneSign[], eye: { x: number; y: number; z: number }): string {
  return `
local function block(size, color) return "[combine:" .. size .. "^[noalpha^[colorize:" .. color .. ":255" end
local brick = block("15x7", "#d8d2c4"):gsub("[:^]", "\\\\%0")
minetest.register_node("probe:wall", {
	tiles = { block("16x16", "#b0a998") .. "^[combine:16x16:0,0=" .. brick .. ":-8,8=" .. brick .. ":8,8=" .. brick },
})
minetest.register_on_joinplayer(function(player)
	player:hud_set_flags({ hotbar = false, crosshair = false, wielditem = false, healthbar = false })
	player:override_day_night_ratio(1)
	local eye = ${toLua(eye)}
	player:set_pos({ x = eye.x, y = eye.y - 1.625, z = eye.z })
	minetest.emerge_area({ x = -8, y = -8, z = -8 }, { x = 8, y = 8, z = 8 }, function(_, _, left)
		if left > 0 then return end
		minetest.after(0, function()
			for x = -6, 6 do for y = -3, 4 do minetest.set_node({ x = x, y = y, z = 1 }, { name = "probe:wall" }) end end
			for _, sign in ipairs(${toLua(signs)}) do
				local pos = { x = sign.x, y = sign.y, z = 0 }
				minetest.set_node(pos, { name = "hello_sign:sign" })
				minetest.get_meta(pos):set_string("font", sign.font or "")
				minetest.registered_nodes["hello_sign:sign"].on_receive_fields(pos, "", { text = sign.text }, player)
			end
			ready(player)
		end)
	end)
end)`;
}
