// Runs Lua in a part of the real server's map that is loaded and stays so.

/** Gives Lua that runs `action` once the nodes from 0 to 31 on each axis are loaded. It may wait for a step with `coroutine.yield`. */
export const inLoadedArea = (action: string): string => `
local thread = coroutine.create(function() ${action} end)
local function go_on()
  assert(coroutine.resume(thread))
  if coroutine.status(thread) ~= "dead" then minetest.after(0, go_on) end
end
minetest.after(0, function()
  for x = 0, 16, 16 do for y = 0, 16, 16 do for z = 0, 16, 16 do minetest.forceload_block(vector.new(x, y, z), true) end end end
  minetest.emerge_area(vector.zero(), vector.new(31, 31, 31), function(_, _, left)
    if left == 0 then minetest.after(0.5, go_on) end
  end)
end)`;
