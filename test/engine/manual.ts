// Runs the manual's Lua as a mod in the real game, and tells what its nodes, entities and HUD show.

import { join } from "node:path";
import { blocksOf, PAGES } from "../support/examples.js";
import { ROOT, scratch } from "../support/scratch.js";
import { withClient } from "./game.js";

export const LUA_EXAMPLES = PAGES.flatMap((page) =>
  blocksOf(page).filter(({ language }) => language === "lua"),
).map(({ code }) => code);

const LOOK = `minetest.register_on_joinplayer(function(player)
  minetest.after(2, function()
    local pos, shown = vector.round(player:get_pos()), {}
    for name in pairs(minetest.registered_nodes) do
      if name:find("^mymod:") then minetest.set_node(pos, { name = name }) end
    end
    minetest.add_entity(pos, "mymod:cow")
    minetest.after(1, function()
      for _, entity in pairs(minetest.luaentities) do shown[entity.name] = entity.object:get_properties().textures[1] end
      shown.hud = player:hud_get(0).text
      report(shown)
    end)
  end)
end)`;

export function runExamples(examples, mods = []) {
  const blocks = examples.map(
    (code) => `do\n${code.replace(/^(.+) -- => (.+)$/gm, "assert($1 == $2, $1)")}\nend`,
  );
  const folder = scratch({
    "mymod/init.lua": blocks.join("\n"),
    "mymod/mod.conf": "name = mymod\ndepends = font_dejavu\noptional_depends = display_api",
  });
  const all = [...mods, join(ROOT, "dist/font_api"), join(ROOT, "fonts/dejavu"), join(folder, "mymod")];
  return withClient({ mods: all, lua: LOOK, depends: ["mymod"] }, [320, 240], async (client) => ({
    shown: await client.until("run the examples", client.report),
    problems: client.log().match(/.*(ERROR|\[font_api\]|mymod).*/g) ?? [],
  }));
}
