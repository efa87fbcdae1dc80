-- A clock that shows the server's date and time. It needs a font, such as those of signfont's pack.

assert(rawget(_G, "font_api") and font_api.set_text, "hello_clock needs signfont's pack or its font_api.")

-- No text of a clock ever recurs, so it is live from the start.
local DISPLAY = { size = { x = 1.5, y = 0.6 }, lines = 2, color = "#ffb000", live = true }

minetest.register_entity("hello_clock:clock", {
	initial_properties = { visual = "upright_sprite", textures = { "blank.png" }, glow = 14 },
	on_step = function(self)
		local text = os.date("%Y-%m-%d\n%H:%M:%S")
		if text ~= self.text then
			self.text = text
			font_api.set_text(self.object, text, DISPLAY)
		end
	end,
})
