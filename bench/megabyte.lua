-- A mod's body: reports the milliseconds for one call with a megabyte of each kind of text, with no line limit.
-- The first call unpacks tables and starts the compiler; the second repeats it; the third has the costliest styles.

local noise, han, state = {}, {}, 1
for at = 1, 6000 do
	state = state * 48271 % 2147483647
	noise[at] = string.char(state % 256)
	han[at] = string.char(229 + math.floor(at / 4096), 128 + math.floor(at / 64) % 64, 128 + at % 64)
end

local cases = {
	{ "words", "word " },
	{ "line ends", "\n" },
	{ "broken UTF-8", "\255" },
	{ "random bytes", table.concat(noise) },
	{ "colour spans", "\27(c@red)a\27(c@blue)b" },
	{ "stacked marks", "q\204\129\204\163" },
	{ "Arabic", "مرحبا " },
	{ "Hebrew, a letter a line", "א\n" },
	{ "Han from the fallback, all different", table.concat(han) },
	{ "120 nested embeddings", ("\226\128\171\226\128\170"):rep(60) .. ("a"):rep(5000) },
}

minetest.after(0, function()
	local font, results = font_api.get_font(), {}
	for number, case in ipairs(cases) do
		local text, times = case[2]:rep(2 ^ 20 / #case[2]), {}
		for at, style in ipairs({ {}, {}, { wrap = true, fit = true, outline = "red" } }) do
			collectgarbage()
			local start = minetest.get_us_time()
			font:render(text, 160, 48, style)
			times[at] = (minetest.get_us_time() - start) / 1000
		end
		results[number] = times
	end
	report(results)
end)
