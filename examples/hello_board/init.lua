-- A departure board. It needs a font, such as those of signfont's pack.

assert(rawget(_G, "font_api") and font_api.set_text, "hello_board needs signfont's pack or its font_api.")

minetest.register_entity("hello_board:board", {
	initial_properties = { visual = "upright_sprite", textures = { "blank.png" } },
	on_activate = function(self)
		font_api.set_text(self.object, {
			columns = { { halign = "right" }, { halign = "left", grow = true }, { halign = "right", color = "gold" } },
			rows = {
				{ { text = "Departures", span = 3, scale = 2, halign = "center" } },
				{ "9:05", "Northgate", "2 min" },
				{ "10:12", { text = "Old Harbour", color = "tomato" }, "late" },
			},
		}, { size = { x = 3, y = 1.2 }, color = "white", fill = "navy", padding = 4 })
	end,
})
