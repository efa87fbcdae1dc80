// The cache of textures and the budget of a step. test/engine/town.test.ts has them in the real server.

import { describe, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf, fontOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { INTERPRETERS, runLua } from "./run.js";

const SIGN = { size: { x: 4, y: 1 }, lines: 2 };
const BLANK = "[combine:1x1";
const font = fontOf(ASCII);
const textureOf = (text, display = SIGN) => displayTexture(font, text, display);

/** `drawings` counts the pictures that were begun. */
const PRELUDE = `
  local font = font_api.register_font("t", ${toLua(definitionOf(ASCII))})
  local display = ${toLua(SIGN)}
  minetest.registered_nodes["test:sign"] = { display_entities = { text = display } }
  local drawings, create = 0, coroutine.create
  function coroutine.create(...) drawings = drawings + 1 return create(...) end
  local function new_sign()
    local sign = { entity = { name = "text" }, properties = {} }
    function sign.get_luaentity() return sign.entity end
    function sign.get_properties() return sign.properties end
    function sign.set_properties(_, properties) sign.texture = properties.textures[1] end
    return sign
  end
  local function write(text, sign)
    sign = sign or new_sign()
    engine.meta.display_text = text
    ;(display.on_display_update or font_api.on_display_update)({}, sign)
    return sign
  end
  local function use_up_the_step()
    engine.tick = 10000
    write("filler").entity = nil
    engine.tick = 0
  end`;

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (script, settings = {}) =>
    runLua(interpreter, `${PRELUDE}\n${script}`, { before: `engine.settings = ${toLua(settings)}` });

  test("a text is drawn once, however many signs show it and however often", () => {
    const script = `local sign = write("Hello") out(write("Hello", sign).texture, write("Hello").texture, drawings)`;
    expect(run(script)).toEqual([textureOf("Hello"), textureOf("Hello"), 1]);
  });

  test("a display is fine unless it says no, or a wrapper of render expects the size that it passes on", () => {
    const script = `font = font_api.register_font("fine", ${toLua(definitionOf("a", { fine: true, default: true }))})
      local function size() return (write("a").texture:match("%d+x%d+")) end
      display.inline = false
      out(size())
      display.fine = false
      out(size())
      display.fine = nil
      function font.render(...) return font_api.Font.render(...) end
      out(size())
      display.fine = true
      out(size())`;
    expect(run(script)).toEqual(["128x32", "64x16", "64x16", "128x32"]);
  });

  test.each([
    ["a width", "font.widths[97] = 7"],
    ["two widths that trade places", "font.widths[97], font.widths[98] = 5, 3"],
    ["a glyph that is taken away", "font.widths[97] = nil"],
    ["a glyph that is added", "font.widths[0x2603] = 4"],
    ["a glyph that a stand-in needs", "font.widths[0x438] = 4"],
    ["the table of widths", "font.widths = { [0] = 4 }"],
    ["a margin", "font.margintop = 2"],
    ["a fallback's width", "spare.widths[0x3b1] = 9"],
    ["a glyph that a fallback gains", "spare.widths[0x2603] = 4"],
    ["a fallback's margin", "spare.margintop = 9"],
    ["the fallbacks", "font_api.registered_fonts.spare = nil"],
    ["the default font", 'engine.settings.default_font = "spare"'],
    ["the definition", 'display.halign = "left"'],
    ["the definition's size", "display.size.x = 5"],
    ["a value in the meta", 'engine.meta.color = "red"'],
    ["the font in the meta", 'engine.meta.font = "spare"'],
    ["fit_text", "font_api.set_defaults({ fit_text = true })"],
    ["render", 'function font.render(...) return font_api.Font.render(...) .. "^[opacity:9" end'],
  ])("no texture outlives a change to %s", (_, change) => {
    const setUp = `local spare = font_api.register_font("spare", ${toLua(definitionOf("α", { name: "spare" }))})
      display.meta_color = "color"
      local text = "ab☃йα\\nand a line that is too long"`;
    const settings = { fallback_font: "spare" };
    const [before, after] = run(
      `${setUp} out(write(text).texture) ${change} out(write(text).texture)`,
      settings,
    );
    expect(after).not.toBe(before);
    expect([after]).toEqual(run(`${setUp} ${change} out(write(text).texture)`, settings));
  });

  test("the cache is bounded in bytes, and keeps what is in use", () => {
    const script = `display.size.x = 2000
      local text = ("a"):rep(1500)
      write("kept")
      for number = 1, 1500 do write(number .. text) write("kept") end
      collectgarbage()
      out(collectgarbage("count") < 24000, drawings)`;
    expect(run(script)).toEqual([true, 1501]);
  });

  test("past the budget a new sign is blank, an old one keeps its text, and a known one is set at once", () => {
    const script = `local old = write("old") use_up_the_step()
      local signs = { write("new"), write("next", old), write("old") }
      for _ = 1, 2 do
        for _, sign in ipairs(signs) do out(sign.texture) end
        engine.step()
      end
      out(write("in the next step").texture)`;
    expect(run(script)).toEqual([
      BLANK,
      ...["old", "old", "new", "next", "old", "in the next step"].map((text) => textureOf(text)),
    ]);
  });

  test("a sign that is dug or rewritten while it waits comes out right", () => {
    const script = `local known = write("known") use_up_the_step()
      local dug, rewritten, restored, lengthened = write("a"), write("b"), write("c"), write("d")
      dug.entity = nil
      write("new", rewritten) write("known", restored) write(("e"):rep(2000), lengthened)
      engine.step()
      out(dug.texture, rewritten.texture, restored.texture, lengthened.texture)`;
    expect(run(script)).toEqual([
      BLANK,
      ...["new", "known", "e".repeat(2000)].map((text) => textureOf(text)),
    ]);
  });

  describe("a long text", () => {
    const FITTED = { ...SIGN, wrap: true, fit: true };
    const LONG = `display.wrap, display.fit, engine.tick = true, true, 100
      local text = ("é word "):rep(200)`;

    test("is drawn over several steps and only once, though it is punched and others are drawn between", () => {
      const script = `${LONG}
        local sign, steps = write(text), 0
        while sign.texture == "${BLANK}" and steps < 500 do
          engine.step() write(text, sign) font:render("é other", 9, 9, display)
          steps = steps + 1
        end
        out(sign.texture, steps > 3, drawings)`;
      expect(run(script)).toEqual([textureOf("é word ".repeat(200), FITTED), true, 1]);
    });

    test("is begun again where a width changes meanwhile", () => {
      const script = `${LONG}
        local sign = write(text)
        engine.step()
        font.widths[119] = 9
        while sign.texture == "${BLANK}" do engine.step() end
        out(sign.texture)`;
      const wider = new FontRegistry().register(definitionOf(ASCII, { widths: { 119: 9 } }));
      expect(run(script)).toEqual([displayTexture(wider, "é word ".repeat(200), FITTED)]);
    });

    test("does not starve short ones, though it is rewritten in every step", () => {
      const script = `${LONG}
        local long, last = write(text), nil
        for at = 1, 40 do last = write("short " .. at) end
        for step = 1, 8 do write(step .. text, long) engine.step() end
        out(last.texture)`;
      expect(run(script)).toEqual([textureOf("short 40", FITTED)]);
    });

    test("does not hold up a short one, and is not starved by short ones", () => {
      const script = `${LONG}
        local long = {}
        for at = 1, 5 do long[at] = write(at .. text) end
        local short = write("short")
        engine.step() engine.step()
        out(short.texture, long[1].texture)
        for step = 1, 600 do
          for at = 1, 12 do write(step .. " " .. at) end
          engine.step()
        end
        out(long[1].texture)`;
      expect(run(script)).toEqual([
        textureOf("short", FITTED),
        BLANK,
        textureOf(`1${"é word ".repeat(200)}`, FITTED),
      ]);
    });
  });

  test("a stand-in for an entity never waits", () => {
    const script = `use_up_the_step() local sign = new_sign() sign.get_properties = nil out(write("a", sign).texture)`;
    expect(run(script)).toEqual([textureOf("a")]);
  });

  test("a mod's own on_display_update sees the texture of a sign that waited", () => {
    const script = `use_up_the_step()
      function display.on_display_update(pos, sign)
        font_api.on_display_update(pos, sign)
        sign.texture = sign.texture .. "^[opacity:9"
      end
      local sign = write("a") engine.step() out(sign.texture)`;
    expect(run(script)).toEqual([`${textureOf("a")}^[opacity:9`]);
  });

  test("a fault of signfont's is logged as one, and stops nothing", () => {
    const script = `engine.expects_faults, math.floor = true, nil out(write("a").texture, font:render("a", 9, 9), engine.log)`;
    const fault = expect.stringMatching(/^error.*a fault in signfont.*floor/);
    expect(run(script)).toEqual([BLANK, BLANK, [fault, fault]]);
  });
});
