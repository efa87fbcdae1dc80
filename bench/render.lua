-- A mod's body: times the server's font_api on each workload, and reports microseconds and bytes a text.
-- `workloads`, `font_name` and `report` are defined before it.

minetest.after(0, function()
	local font, results = font_api.get_font(font_name), {}
	for at, load in ipairs(workloads) do
		local texts, done, bytes = load.texts, 0, 0
		local width, height = load.width, font:get_height(load.lines)
		local function run(microseconds)
			local start, first = minetest.get_us_time(), done
			repeat
				for _ = 1, load.batch do
					done = done + 1
					bytes = bytes + #font:render(texts[done % #texts + 1], width, height, load.style)
				end
			until minetest.get_us_time() - start >= microseconds
			return (minetest.get_us_time() - start) / (done - first)
		end
		run(50000)
		results[at] = { math.min(run(50000), run(50000), run(50000)), bytes / done }
	end
	report(results)
end)
