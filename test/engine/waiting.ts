// Writes on signs of every kind in the real server while the world changes, once with the queue and once without it.

import { expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { withSigns } from "./sign-world.js";

const mixed = (kinds, hasQueue) => `
local seed = 20261224
local function random(count) seed = seed * 48271 % 2147483647 return seed % count + 1 end
local function pick(list) return list[random(#list)] end
local function objects_at(pos) return minetest.get_objects_inside_radius(pos, 0.6) end
local function clear(pos)
  minetest.remove_node(pos)
  for _, object in ipairs(objects_at(pos)) do object:remove() end
end
local function write(kind, pos)
  if minetest.get_node(pos).name == "air" then clear(pos) end
  local words = pick({ "Tank ", "€ Ölfeld – ", "€ Ölfeld – ", "\\27(c@#f008)€ " })
  writers[kind](pos, words .. random(pick({ 2, 9999 })))
end
local changes = {
  write, write, write, write, write,
  function(_, pos) clear(pos) end,
  function(_, pos) minetest.swap_node(pos, { name = "air" }) end,
  function(_, pos, other)
    clear(other)
    local node, meta, objects = minetest.get_node(pos), minetest.get_meta(pos):to_table(), objects_at(pos)
    for _, object in ipairs(objects) do object:set_pos(object:get_pos() - pos + other) end
    minetest.swap_node(other, node)
    minetest.get_meta(other):from_table(meta)
    minetest.swap_node(pos, { name = "air" })
    minetest.get_meta(pos):from_table({})
  end,
  function(_, pos)
    for _, object in ipairs(objects_at(pos)) do
      local entity, at = object:get_luaentity(), object:get_pos()
      local saved = entity.get_staticdata and entity:get_staticdata()
      object:remove()
      minetest.add_entity(at, entity.name, saved)
    end
  end,
  function() free.size.x, free.halign = random(3), pick({ "left", "right" }) end,
  function(_, pos) minetest.get_meta(pos):set_string("display_text", "Never shown") end,
  function(kind, pos)
    local name = "over" .. random(99999) .. ".png"
    local change = random(kind == "set_text" and 3 or 1)
    for _, object in ipairs(objects_at(pos)) do
      local added = (object:get_properties().textures[1] or "") .. "^" .. name
      object:set_properties(({ { textures = { name } }, { textures = { added } }, { visual_size = { x = 5, y = 5 } } })[change])
    end
  end,
}
if not ${hasQueue} then
  local after = minetest.after
  function minetest.after(seconds, action, ...) if seconds == 0.5 then return action(...) end return after(seconds, action, ...) end
end
local shown, waited = {}, 0
local function each_place(action)
  for row, kind in ipairs(${toLua(kinds)}) do
    for group = 0, 49 do
      local pos = vector.new(1 + group % 7 * 4, 1 + row * 3, 1 + math.floor(group / 7) * 4)
      action(kind, pos, pos:offset(2, 0, 0))
    end
  end
end
for _ = 1, 3 do
  tick = ${hasQueue ? 150 : 0}
  for _ = 1, 3 do
    each_place(function(kind, one, other)
      for _ = 1, 4 do
        if random(3) == 1 then one, other = other, one end
        pick(changes)(kind, one, other)
      end
    end)
    pass(1)
    waited = math.max(waited, tonumber(ask(""):match("(%d+) waiting")))
  end
  rest()
  each_place(function(kind, ...)
    for _, pos in ipairs({ ... }) do
      for _, object in ipairs(objects_at(pos)) do
        local properties = object:get_properties()
        local texture, size = properties.textures[1] or "", properties.visual_size
        local alpha = not texture:find("^over") and properties.use_texture_alpha
        shown[#shown + 1] = table.concat({ kind, minetest.pos_to_string(pos), size.x, size.y, tostring(alpha), texture }, " ")
      end
    end
  end)
end
report({ shown = shown, waited = waited })`;

/** `kinds` are the names of writers, for the signs that `mods` have. */
export function testWaiting(name, mods, kinds) {
  const run = (action) => withSigns(mods(), action);

  test(`${name}: after writes, digs, swaps, moves, unloads and changed tables, each shows what it would with no queue`, async () => {
    const [queued, direct] = await Promise.all([true, false].map((hasQueue) => run(mixed(kinds, hasQueue))));
    expect([queued.waited > 10 * kinds.length, direct.waited]).toEqual([true, 0]);
    expect(direct.shown.length).toBeGreaterThan(100 * kinds.length);
    expect(queued.shown.filter((line, at) => line !== direct.shown[at]).slice(0, 3)).toEqual(
      direct.shown.filter((line, at) => line !== queued.shown[at]).slice(0, 3),
    );
  });

  test(`${name}: each keeps what it showed, whoever drew that, until its new text is ready`, async () => {
    const shown = await run(`local shown = {}
      local function each(action) for at, kind in ipairs(${toLua(kinds)}) do action(kind, vector.new(3 * at, 4, 4)) end end
      local function look(kind, pos) table.insert(shown[kind], object_at(pos):get_properties().textures[1]) end
      each(function(kind, pos) shown[kind] = {} writers[kind](pos, "Tank 4") end)
      for _, text in ipairs({ "Tank 4 – 20 €", "Tank 4 – 21 €" }) do
        rest()
        each(look)
        tick = 100000
        each(function(kind, pos) writers[kind](pos, text) end)
        pass(2)
        each(look)
      end
      report(shown)`);
    for (const kind of kinds) {
      const [first, firstKept, second, secondKept] = shown[kind];
      expect([kind, firstKept, secondKept, second === first]).toEqual([kind, first, second, false]);
    }
  });
}
