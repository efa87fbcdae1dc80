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
  end
  local function show(sign, text)
    font_api.set_text(sign, text, display)
    for _ = 1, 5 do engine.step() end
    return sign.properties.textures
  end
  -- Gives the pixels of all the textures that a client makes for some texts, the most materials, and the number of grounds.
  local function cost_of(count, text_of)
    local sign, seen, pixels, materials, grounds = new_display(), {}, 0, 0, 0
    for number = 1, count do
      local textures = show(sign, text_of(number))
      materials = math.max(materials, #textures)
      for at, texture in ipairs(textures) do
        local width, height = texture:match("(%d+)x(%d+)")
        if not seen[texture] then pixels, grounds = pixels + width * height, grounds + (at <= 2 and width ~= "1" and 1 or 0) end
        seen[texture] = true
      end
    end
    return { pixels = pixels, materials = materials, grounds = grounds }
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
      out(count, count_up(new_display(40), 1, 51), count_up(new_display(50), 1, 51), engine.log)`;
    expect(run(script)).toEqual([64, SPRITE, MESH, [expect.stringContaining("64 displays near it")]]);
  });

  test("a clock makes a ground for each digit that first changes, and then moves no bone", () => {
    const script = `display.live = true
      local function time(seconds) return ("Time\\n%02d:%02d"):format(math.floor(seconds / 60), seconds % 60) end
      local sign = new_display()
      for seconds = 1, 60 do show(sign, time(seconds)) end
      sign.moves = 0
      for seconds = 61, 599 do show(sign, time(seconds)) end
      out(cost_of(599, time), sign.moves)`;
    expect(run(script)).toEqual([expect.objectContaining({ grounds: 4, materials: 2 + 4 }), 0]);
  });

  test("a filled board with a clock, whose rows change now and then, makes under a twentieth of the pixels", () => {
    const script = `display = { size = { x = 2, y = 1 }, fill = "navy", color = "white" }
      local function board(seconds)
        local rows = { { { text = ("%02d:%02d"):format(math.floor(seconds / 60), seconds % 60), span = 2, scale = 2 } } }
        for row = 1, 9 do rows[row + 1] = { "Platform " .. row, ("%x"):format(48271 * (row + math.floor(seconds / 45)) ^ 3) } end
        return { rows = rows }
      end
      for _, live in ipairs({ true, false }) do display.live = live out(cost_of(900, board).pixels) end
      out(engine.log)`;
    const [live, plain, log] = run(script);
    expect([plain / live > 20, log]).toEqual([true, []]);
  });

  test("a gauge whose centred line moves has at most 16 materials, and its other line stays in the ground", () => {
    const script = `display.live = true
      local sign = new_display()
      for _, number in ipairs({ 98, 99, 100 }) do show(sign, "Pressure\\n" .. number .. " kPa") end
      out(cost_of(400, function(number) return "Pressure\\n" .. number * 7 % 1200 .. " kPa" end), sign.properties.textures)`;
    const [{ materials, grounds }, textures] = run(script);
    const glyphs = textures.map((texture) => texture.split("=").length - 1).filter((count) => count > 0);
    expect([materials <= 16, grounds < 8, glyphs]).toEqual([true, true, [8, ...Array(7).fill(1)]]);
  });

  test("a text that changes anywhere makes few grounds, and one that is too long for that is logged", () => {
    const script = (length) => `display.live, display.size.x = true, 40
      out(cost_of(320, function(number)
        local text = ""
        for at = 1, ${length} do text = text .. math.floor((number + 37 * at) / ${length}) % 10 end
        return text
      end).grounds, engine.log)`;
    expect(run(script(90))).toEqual([expect.toSatisfy((grounds) => grounds <= 8 + 320 / 32 + 1), []]);
    expect(run(script(150))[1]).toEqual([expect.stringContaining("changes too many glyphs")]);
  });

  test("a mesh gets smaller with its text, and once its squares have stopped changing", () => {
    const script = `display.live, display.size.x = true, 40
      local sign = new_display()
      show(sign, "")
      out(#show(sign, ("a"):rep(90)), #show(sign, "7"), #show(sign, ("b"):rep(20) .. 0))
      for number = 1, 200 do show(sign, ("b"):rep(20) .. number % 10) end
      out(#sign.properties.textures)`;
    expect(run(script)).toEqual([122, 4, 54, 6]);
  });

  test("a text that was cached as a plain one is still taken apart for a live display", () => {
    expect(
      run(`write("a", new_display()) display.live = true out(write("a", new_display()).properties.visual)`),
    ).toEqual([MESH]);
  });

  test("a square is not moved in the step in which it is made blank, since its bones might arrive first", () => {
    const script = `display.live, display.halign, font.widths[32] = true, "left", 8
      font_api.registered_fonts.t = font_api.Font:new({ name = "t", height = 8, widths = font.widths, blanks = { 32 } })
      local sign = new_display()
      for _, text in ipairs({ "", "1", "  1" }) do show(sign, text) end
      sign.bones = {}
      write("1", sign) write("    1", sign)
      out(sign.bones.f0 == nil, sign.bones.f1 == nil, sign.bones.f2 == nil)`;
    expect(run(script)).toEqual([true, true, false]);
  });

  test("a new engine's bones are given absolute positions", () => {
    const script = `display.live = true
      local sign = new_display()
      function sign.set_bone_override(_, _, override) out(override.position.absolute) end
      show(sign, "1") show(sign, "2")`;
    expect(run(script)).toEqual(Array(4 + 2).fill(true));
  });

  test("a live display whose text waits sets its properties once", () => {
    const script = `display.live = true
      local sign, sets = new_display(), 0
      show(sign, "1") show(sign, "2")
      local set = sign.set_properties
      function sign.set_properties(...) sets = sets + 1 set(...) end
      use_up_the_step()
      out(table.concat(show(sign, "3")):find("_0033") ~= nil, sets)`;
    expect(run(script)).toEqual([true, 1]);
  });

  test("a texture that a mod sets while a frame waits stays", () => {
    const script = `display.live = true
      local sign = new_display()
      show(sign, "1") write("2", sign) sign.properties.textures = { "own.png" }
      for _ = 1, 3 do engine.step() end
      out(sign.properties.textures)`;
    expect(run(script)).toEqual([["own.png"]]);
  });

  test.each([
    ["too many glyphs", 'display.size.x = 999 text = ("a"):rep(1025)', "too much text"],
    ["a shadow", 'display.shadow = "red"', "a shadow"],
    [
      "translucent ink on a translucent fill",
      'display.fill, display.color = "#0008", "#fff8"',
      "translucent",
    ],
    ["a wrapper of render", "function font.render(...) return font_api.Font.render(...) end", "wraps"],
    [
      "a mod's own update",
      "function display.on_display_update(...) font_api.on_display_update(...) end",
      "wraps",
    ],
    [
      "no room in its message",
      'text = ("a"):rep(16) .. "\\n" .. ("a"):rep(16) display.color = "lightgoldenrodyellow" sign.properties.infotext = ("x"):rep(63500)',
      "too much text",
    ],
  ])(
    "with %s, a live display gets a plain texture at its own size, and the log says why",
    (_, change, cause) => {
      const script = `display.live = true
      local sign, text = write("first", new_display()), "next"
      out(sign.properties.visual) ${change}
      write(text, sign)
      out(sign.properties.visual, #sign.properties.textures, sign.properties.visual_size.y, engine.log)`;
      expect(run(script)).toEqual([MESH, SPRITE, 1, 1, [expect.stringContaining(cause)]]);
    },
  );

  test.each([
    ["digilines", "lcd.png^[resize:100x100^[combine:100x100:3,4=_%d.png", MESH],
    ["lcdlib", "[combine:70x70:3,4=font_%d.png^[colorize:#036", MESH],
    ["lcdlib", "[combine:70x70:3,4=font_%d.png^lamp.png", SPRITE],
  ])("%s, which draws %s itself, ends as a %s", (mod, format, visual) => {
    const script = `${PIXEL_MODS[mod].replace('{ "its own" }', `{ ("${format}"):format(number) }`).replace('texture .. "^lamp.png"', `("${format}"):format(number)`)}
      engine.absent = { signs_lib = true, mcl_signs = true, digilines = true, lcdlib = true, ${mod} = false }
      shown.visual, shown.visual_size, entity.object.set_bone_position = "upright_sprite", { x = 1, y = 1 }, function() end
      engine.start()
      for at = 1, 60 do number = at write("a") engine.step() end
      -- The mod ignores this message.
      if minetest.registered_entities["digilines_lcd:text"] then minetest.registered_nodes["digilines:lcd"].digilines.effector.action(pos, nil, "", {}) end
      for _ = 1, 3 do engine.step() end
      out(shown.visual, table.concat(shown.textures):find("_60.png") ~= nil)`;
    expect(runLua(interpreter, script, { before: `engine.settings = ${toLua(ON)}` })).toEqual([visual, true]);
  });
});
