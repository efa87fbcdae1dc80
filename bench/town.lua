-- A mod's body: fills a map block with signs for each of `towns`, has each block wake twice, and reports the worst
-- server step of each waking in milliseconds, and the seconds until all its signs showed their text.
-- `towns`, `kind` and `report` are defined before it.

local NODES = { display_api = "signs:wooden_sign", signs_lib = "probe:sign_wall" }
local KEYS = { display_api = "display_text", signs_lib = "text" }

if kind == "signs_lib" then
	-- This is signs_lib's wall sign, which it registers itself only in Minetest Game.
	signs_lib.register_sign(NODES[kind], { tiles = { "blank.png", "blank.png" }, entity_info = "standard" })
end

local function corner_of(number) return vector.new(64 * number, 0, 0) end

local function objects_of(number)
	return minetest.get_objects_in_area(corner_of(number):subtract(1), corner_of(number):add(16))
end

local function all_show_text(number)
	local objects = objects_of(number)
	for _, object in ipairs(objects) do
		if not (object:get_properties().textures[1] or ""):find("png") then return false end
	end
	return #objects == #towns[number].texts
end

-- The script below waits for the next step by yielding, and hears how much processor time the last one took.
local step = coroutine.yield

local function sleep(number)
	minetest.forceload_free_block(corner_of(number), true)
	repeat step() until #objects_of(number) == 0
end

local function build(number)
	local corner, is_loaded = corner_of(number), false
	minetest.forceload_block(corner, true)
	minetest.emerge_area(corner, corner, function() is_loaded = true end)
	repeat step() until is_loaded and minetest.compare_block_status(corner, "active")
	for at, text in ipairs(towns[number].texts) do
		local pos = corner:offset(1 + at % 14, 1 + math.floor(at / 14) % 14, 4 + math.floor(at / 196) * 4)
		minetest.set_node(pos, { name = NODES[kind], param2 = kind == "signs_lib" and 4 or 0 })
		if kind == "signs_lib" then signs_lib.update_sign(pos, { text = "-" }) end
		-- The text is stored without being drawn.
		minetest.get_meta(pos):set_string(KEYS[kind], text)
	end
	sleep(number)
end

local function wake(number)
	collectgarbage()
	step()
	minetest.forceload_block(corner_of(number), true)
	local worst, woke = 0, nil
	repeat
		worst = math.max(worst, step())
		woke = woke or objects_of(number)[1] and minetest.get_us_time()
	until woke and all_show_text(number)
	local seconds = (minetest.get_us_time() - woke) / 1e6
	worst = math.max(worst, step())
	sleep(number)
	return worst, seconds
end

local script = coroutine.wrap(function()
	local results = {}
	for number = 1, #towns do
		build(number)
		local first, seconds = wake(number)
		results[number] = { first, seconds, (wake(number)) }
	end
	report(results)
	while true do step() end
end)

-- This comes after every other mod's step, and its own time is left out.
local clock = os.clock()
minetest.register_on_mods_loaded(function()
	minetest.register_globalstep(function()
		script((os.clock() - clock) * 1000)
		clock = os.clock()
	end)
end)
