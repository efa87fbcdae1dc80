// Signs that wait their turn, in the real server. bench/town.ts has the times.

import { expect, test } from "vitest";
import { join } from "node:path";
import { buildFont } from "../../tools/node.js";
import { notoOf } from "../support/languages.js";
import { proseOf, signsOf } from "../support/long-texts.js";
import { toLua } from "../support/lua.js";
import { ROOT, scratch } from "../support/scratch.js";
import { runServer } from "./game.js";

test("every sign of a town gets the texture that it would get alone, though some are dug or rewritten meanwhile", async () => {
  const { out } = await buildFont({
    source: notoOf("Devanagari"),
    name: "hindi",
    chars: "devanagari",
    inline: true,
    out: join(scratch(), "font_hindi"),
  });
  const texts = [proseOf("hin").slice(0, 4096), ...signsOf("hin", 199, 16)];
  const lua = `
    local texts, NODE = ${toLua(texts)}, "hello_sign:sign"
    local function place_of(at) return vector.new(at % 15, math.floor(at / 15), 0) end
    local function write(at, text)
      minetest.registered_nodes[NODE].on_receive_fields(place_of(at), "", { text = text }, { get_player_name = function() return "" end })
    end
    local function texture_of(at)
      local object = minetest.get_objects_inside_radius(place_of(at), 0.49)[1]
      return object and object:get_properties().textures[1]
    end
    local function count_blank()
      local count = 0
      for at = 1, #texts do count = count + (texture_of(at) == "[combine:1x1" and 1 or 0) end
      return count
    end
    local function finish(waited)
      if count_blank() > 0 then return minetest.after(0, finish, waited) end
      -- With a render of a mod's own, nothing is taken from the cache or drawn in slices.
      font_api.get_font().render = function(...) return font_api.Font.render(...) end
      local same = 0
      for at = 1, #texts do
        font_api.set_text({
          get_luaentity = function() return { name = "hello_sign:text" } end,
          set_properties = function(_, properties) same = same + (properties.textures[1] == texture_of(at) and 1 or 0) end,
        }, minetest.get_meta(place_of(at)):get_string("display_text"), {
          size = { x = 0.875, y = 0.625 }, lines = 3, padding = 3, wrap = true, fit = true, color = "#ffe9b0", shadow = "#2a1808",
        })
      end
      report({ waited > 100, same, texture_of(200) or "dug" })
    end
    minetest.after(0, function()
      minetest.forceload_block(vector.zero(), true)
      minetest.emerge_area(vector.zero(), vector.zero(), function() minetest.after(0, function()
        for at, text in ipairs(texts) do
          minetest.set_node(place_of(at), { name = NODE })
          write(at, text)
        end
        minetest.remove_node(place_of(200))
        write(199, "नया")
        finish(count_blank())
      end) end)
    end)`;
  const mods = [
    ...["dist/font_api", "fonts/dejavu", "examples/hello_sign"].map((mod) => join(ROOT, mod)),
    out,
  ];
  const { report, log } = await runServer({ mods, lua, settings: { fallback_font: "hindi" } });
  expect(report).toEqual([true, 199, "dug"]);
  expect(log).not.toMatch(/ERROR/);
});
