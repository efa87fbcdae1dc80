-- Times the first shaped sign of each font, which loads its tables; the next 40, which unpack most of their rules;
-- and 80 more. No sign is drawn twice.

local function milliseconds(font, texts)
	local start = minetest.get_us_time()
	for _, text in ipairs(texts) do font:render(text, 400, 40, { inline = false }) end
	return (minetest.get_us_time() - start) / 1000 / #texts
end

minetest.after(0, function()
	local latin, results = {}, {}
	for at = 1, 400 do latin[at] = ("All human beings are born free and equal %04d"):format(at) end
	local plain = milliseconds(font_api.get_font("dejavu"), latin)
	for at, sign in ipairs(signs) do
		local font = font_api.get_font(sign[1])
		local first = milliseconds(font, { sign[2][1] })
		local early = milliseconds(font, { unpack(sign[2], 2, 41) })
		local later = milliseconds(font, { unpack(sign[2], 42) })
		results[at] = { first, early, later, later / plain }
	end
	report(results)
end)
