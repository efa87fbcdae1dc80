-- Stands in for the engine: as much of it as the mod uses, with a record of what the mod did.

engine = { log = {}, actions = {}, globalsteps = {}, shown = {}, pending = {}, settings = {}, meta = {}, violations = {}, mods_loaded = {}, clock = 0, tick = 0 }

engine.absent = { mcl_signs = true, digilines = true, lcdlib = true }

local function meta_of()
	return {
		get_string = function(_, key) return engine.meta[key] or "" end,
		set_string = function(_, key, value) engine.meta[key] = value end,
	}
end

minetest = {
	registered_nodes = {},
	registered_entities = {},
	registered_lbms = {},
	hash_node_position = function(pos) return (pos.z * 65536 + pos.y) * 65536 + pos.x end,
	settings = {
		get = function(_, key) return engine.settings[key] end,
		get_bool = function(_, key) return engine.settings[key] and engine.settings[key] == "true" end,
	},
	after = function(_, action) table.insert(engine.pending, action) end,
	get_modnames = function() return {} end,
	formspec_escape = function(text) return (text:gsub("[\\%[%];,]", "\\%0")) end,
	get_current_modname = function() return "font_api" end,
	get_meta = meta_of,
	get_modpath = function(name) return not engine.absent[name] and "/mods/" .. name or nil end,
	get_node = function() return { name = "test:sign" } end,
	get_objects_inside_radius = function() return {} end,
	get_translator = function()
		return function(text, ...)
			local values = { ... }
			return (text:gsub("@(%d)", function(at) return values[tonumber(at)] end))
		end
	end,
	-- Time stands still, unless a test has each look at the clock take `tick` microseconds.
	get_us_time = function()
		engine.clock = engine.clock + engine.tick
		return engine.clock
	end,
	is_protected = function(_, name) return name == "stranger" end,
	log = function(level, message)
		-- The mod only logs its own faults, and no test is to pass over one.
		assert(engine.expects_faults or not message:find("a fault in signfont"), message)
		table.insert(level == "action" and engine.actions or engine.log, level .. ": " .. message)
	end,
	record_protection_violation = function(_, name) table.insert(engine.violations, name) end,
	register_chatcommand = function(_, command) engine.command = command end,
	register_globalstep = function(handler) table.insert(engine.globalsteps, handler) end,
	register_on_mods_loaded = function(handler) table.insert(engine.mods_loaded, handler) end,
	register_on_leaveplayer = function(handler) engine.leave = handler end,
	register_on_player_receive_fields = function(handler) engine.fields = handler end,
	show_formspec = function(_, name, form) table.insert(engine.shown, { name = name, form = form }) end,
}

-- Stores the data as one zlib block, without compressing it.
function minetest.compress(data)
	local low, high = 1, 0
	for at = 1, #data do
		low = (low + data:byte(at)) % 65521
		high = (high + low) % 65521
	end
	local function pair(value) return string.char(math.floor(value / 256), value % 256) end
	return "\120\1\1" .. pair(#data):reverse() .. pair(65535 - #data):reverse() .. data .. pair(high) .. pair(low)
end

function minetest.encode_base64(data)
	local digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	return (data:gsub("..?.?", function(group)
		local first, second, third = group:byte(1, 3)
		local value, text = (first * 256 + (second or 0)) * 256 + (third or 0), ""
		for place = 3, 3 - #group, -1 do
			local digit = math.floor(value / 64 ^ place) % 64 + 1
			text = text .. digits:sub(digit, digit)
		end
		return text
	end))
end

local function bitwise(least, most)
	return function(a, b)
		local result = 0
		for place = 0, 31 do
			local ones = math.floor(a / 2 ^ place) % 2 + math.floor(b / 2 ^ place) % 2
			if ones >= least and ones <= most then result = result + 2 ^ place end
		end
		return result
	end
end
bit = bit or { band = bitwise(2, 2), bxor = bitwise(1, 1), rshift = function(a, count) return math.floor(a % 2 ^ 32 / 2 ^ count) end }

function engine.step(seconds)
	local actions = engine.pending
	engine.pending = {}
	for _, action in ipairs(actions) do action() end
	for _, handler in ipairs(engine.globalsteps) do handler(seconds or 0.09) end
end

function engine.start()
	for _, handler in ipairs(engine.mods_loaded) do handler() end
end

function engine.player(name)
	return { get_player_name = function() return name end }
end

local function json(value)
	if type(value) == "string" then
		return '"' .. value:gsub('[%c"\\]', function(char) return ("\\u%04x"):format(char:byte()) end) .. '"'
	elseif type(value) ~= "table" then
		return value == nil and "null" or tostring(value)
	end
	local items = {}
	if #value > 0 or next(value) == nil then
		for at, item in ipairs(value) do items[at] = json(item) end
		return "[" .. table.concat(items, ",") .. "]"
	end
	for key, item in pairs(value) do items[#items + 1] = json(tostring(key)) .. ":" .. json(item) end
	return "{" .. table.concat(items, ",") .. "}"
end

-- Hands values to the test, one line each.
function out(...)
	for at = 1, select("#", ...) do print(json((select(at, ...)))) end
end

-- Mods run without these.
require, package, module = nil, nil, nil
