// When a display is live, and what its entity is then given. test/engine/live.test.ts has how it looks.

import { describe, expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { PIXEL_MODS } from "../support/pixel-mods.js";
import { INTERPRETERS, runLua } from "./run.js";
import { PRELUDE, SIGN, textureOf } from "./signs.js";

const HELPERS = `
  local function new_display(x)
    local sign = new_sign()
    sign.properties.visual, sign.bones = "upright_sprite", {}
    function sign.get_pos() return sign.entity and { x = x or 0, y = 0, z = 0 } end
    function sign.set_bone_position(_, name, position) sign.bones[name], sign.moves = position, (sign.moves or 0) + 1 end
    return sign
  end
  local function count_up(sign, from, to, seconds)
    for number = from, to do engine.clock = engine.clock + 1e6 * (seconds or 1) write(tostring(number), sign) end
    return sign.properties.visual
  end`;
const ON = { "font_api.live_displays": "true" };
const MESH = "mesh";
const SPRITE = "upright_sprite";

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (script, settings = ON) =>
    runLua(interpreter, `${PRELUDE}\n${HELPERS}\n${script}`, {
      before: `engine.settings = ${toLua(settings)}`,
    });

  test("a display turns live after 50 new texts in a row, but not for slow or recurring ones", () => {
    const script = `local sign, blinking = new_display(), new_display()
      for _ = 1, 60 do count_up(blinking, 1, 3) end
      out(count_up(sign, 1, 49, 60), count_up(sign, 50, 51), count_up(new_display(), 1, 99, 100), blinking.properties.visual)`;
    expect(run(script)).toEqual([SPRITE, MESH, SPRITE, SPRITE]);
  });

  test("it turns back, with its size, once it has been quiet for five minutes", () => {
    const script = `local sign = new_display() count_up(sign, 1, 60)
      for _, seconds in ipairs({ 290, 20 }) do engine.clock = engine.clock + 1e6 * seconds engine.step() out(sign.properties.visual) end
      out(sign.texture, sign.properties.visual_size, #engine.pending)`;
    expect(run(script)).toEqual([MESH, SPRITE, textureOf("60"), SIGN.size, 0]);
  });

  test("the setting, a pack's default and the key live decide", () => {
    const visual = (setUp, texts, settings) =>
      run(`${setUp} out(count_up(new_display(), 1, ${texts}))`, settings)[0];
    const pack = "font_api.set_defaults({ live_displays = true })";
    expect([
      visual("", 60, {}),
      visual(pack, 60, {}),
      visual(pack, 60, { "font_api.live_displays": "false" }),
    ]).toEqual([SPRITE, MESH, SPRITE]);
    expect([visual("display.live = true", 1, {}), visual("display.live = false", 60)]).toEqual([
      MESH,
      SPRITE,
    ]);
  });

  test("at most 64 near each other turn live", () => {
    const script = `local count = 0
      for _ = 1, 66 do count = count + (count_up(new_display(), 1, 51) == "mesh" and 1 or 0) end
      out(count, count_up(new_display(100), 1, 51))`;
    expect(run(script)).toEqual([64, MESH]);
  });

  test("its textures depend on the alphabet, and a bone that stays is not set again", () => {
    const script = `display.live = true
      local sign, seen, count = new_display(), {}, 0
      for number = 1000, 1500 do
        for _, texture in ipairs(write(tostring(number), sign).properties.textures) do count, seen[texture] = count + (seen[texture] and 0 or 1), true end
      end
      out(count, sign.moves)`;
    expect(run(script)).toEqual([10 + 1, 4 + 2 * 4]);
  });

  test.each([
    ["too many glyphs", 'display.size.x = 99 text = ("a"):rep(97)'],
    ["a line that is cut off", 'display.halign = "left" text = ("a"):rep(15) .. "WW" font.widths[87] = 9'],
    ["a shadow", 'display.shadow = "red"'],
    ["a fill", 'display.fill = "red"'],
    ["a wrapper of render", "function font.render(...) return font_api.Font.render(...) end"],
    ["a mod's own update", "function display.on_display_update(...) font_api.on_display_update(...) end"],
    [
      "no room in its message",
      'text = ("a"):rep(16) .. "\\n" .. ("a"):rep(16) display.color = "lightgoldenrodyellow" sign.properties.infotext = ("x"):rep(63500)',
    ],
  ])("with %s, a live display gets a plain texture at its own size", (_, change) => {
    const script = `display.live = true
      local sign, text = write("first", new_display()), "next"
      out(sign.properties.visual) ${change}
      write(text, sign)
      out(sign.properties.visual, #sign.properties.textures, sign.properties.visual_size.y)`;
    expect(run(script)).toEqual([MESH, SPRITE, 1, 1]);
  });

  test.each([
    ["digilines", "lcd.png^[resize:100x100^[combine:100x100:3,4=_%d.png", MESH],
    ["lcdlib", "[combine:70x70:3,4=font_%d.png^[colorize:#036", MESH],
    ["lcdlib", "[combine:70x70:3,4=font_%d.png^lamp.png", SPRITE],
  ])("%s, which draws %s itself, ends as a %s", (mod, format, visual) => {
    const script = `${PIXEL_MODS[mod].replace('{ "its own" }', `{ ("${format}"):format(number) }`).replace('texture .. "^lamp.png"', `("${format}"):format(number)`)}
      engine.absent = { signs_lib = true, mcl_signs = true, digilines = true, lcdlib = true, ${mod} = false }
      shown.visual, shown.visual_size, entity.object.set_bone_position = "upright_sprite", { x = 1, y = 1 }, function() end
      engine.start()
      for at = 1, 60 do number = at write("a") end
      -- The mod ignores this message.
      if minetest.registered_entities["digilines_lcd:text"] then minetest.registered_nodes["digilines:lcd"].digilines.effector.action(pos, nil, "", {}) end
      out(shown.visual, table.concat(shown.textures):find("_60.png") ~= nil)`;
    expect(runLua(interpreter, script, { before: `engine.settings = ${toLua(ON)}` })).toEqual([visual, true]);
  });
});
