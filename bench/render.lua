-- Times one font_api in this process, and prints microseconds a text for each workload.
--   luajit bench/render.lua MOD_FOLDER WORKLOADS.lua

local folder, workloads = arg[1], dofile(arg[2])
local function nothing() end
local function same(text) return text end

function table.copy(source)
	local copy = {}
	for key, value in pairs(source) do
		copy[key] = type(value) == "table" and table.copy(value) or value
	end
	return copy
end

-- The engine adds this to strings, and stock font_api splits its lines with it.
function string.split(text, separator)
	local parts, start = {}, 1
	repeat
		local first, last = text:find(separator, start, true)
		parts[#parts + 1] = text:sub(start, (first or 0) - 1)
		start = (last or 0) + 1
	until not first
	return parts
end

minetest = setmetatable({
	get_current_modname = function() return "font_api" end,
	get_modpath = function(name) return name == "font_api" and folder or nil end,
	get_translator = function() return same end,
	formspec_escape = same,
	settings = { get = nothing },
}, { __index = function() return nothing end })
core = minetest
dofile(folder .. "/init.lua")
font_api.register_font("bench", workloads.font)
local font = font_api.get_font("bench")

for _, load in ipairs(workloads.loads) do
	local texts, done, bytes = load.texts, 0, 0
	local function run(seconds)
		local start, first = os.clock(), done
		repeat
			for _ = 1, load.batch do
				done = done + 1
				bytes = bytes + #font:render(texts[done % #texts + 1], load.width, load.height, load.style)
			end
		until os.clock() - start >= seconds
		return (os.clock() - start) / (done - first) * 1e6
	end
	run(0.1)
	print(load.name, run(0.3), bytes / done)
end
