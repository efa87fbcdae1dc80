-- Milliseconds for one call with a megabyte of each kind of text, with no line limit: the first time, which
-- unpacks tables and starts the compiler, then again, then with the costliest styles.
--   luajit bench/megabyte.lua FONT_MOD_FOLDER

dofile("test/luanti/engine.lua")
dofile("dist/font_api/init.lua")
dofile(arg[1] .. "/init.lua")
local font = font_api.get_font()

local noise, han, state = {}, {}, 1
for at = 1, 6000 do
	state = state * 48271 % 2147483647
	noise[at] = string.char(state % 256)
	han[at] = string.char(229 + math.floor(at / 4096), 128 + math.floor(at / 64) % 64, 128 + at % 64)
end

for _, case in ipairs({
	{ "words", "word " },
	{ "line ends", "\n" },
	{ "broken UTF-8", "\255" },
	{ "random bytes", table.concat(noise) },
	{ "colour spans", "\27(c@red)a\27(c@blue)b" },
	{ "stacked marks", "q\204\129\204\163" },
	{ "Arabic", "مرحبا " },
	{ "Hebrew, a letter a line", "א\n" },
	{ "Han that the font lacks, all different", table.concat(han) },
	{ "120 nested embeddings", ("\226\128\171\226\128\170"):rep(60) .. ("a"):rep(5000) },
}) do
	local text, times = case[2]:rep(2 ^ 20 / #case[2]), {}
	for at, style in ipairs({ {}, {}, { wrap = true, fit = true, outline = "red" } }) do
		collectgarbage()
		local start = os.clock()
		font:render(text, 160, 48, style)
		times[at] = (os.clock() - start) * 1000
	end
	print(case[1], times[1], times[2], times[3])
end
