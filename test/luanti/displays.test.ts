// The cache of textures and the budget of a step. test/engine/town.test.ts has them in the real server.

import { describe, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { ASCII, definitionOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { INTERPRETERS, runLua } from "./run.js";
import { BLANK, PRELUDE, SIGN, textureOf } from "./signs.js";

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
    ["the alignment", 'display.halign = "left"'],
    ["the colour", 'display.color = "red"'],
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
        out(sign.texture, steps > 1, drawings)`;
      expect(run(script)).toEqual([textureOf("é word ".repeat(200), FITTED), true, 1]);
    });

    test.each([
      [0, true],
      [60000, false],
    ])(
      "keeps what the entity shows while it waits, if that fits beside %i other bytes: %s",
      (bytes, isKept) => {
        const script = `${LONG}
        local sign = write(text)
        while sign.texture == "${BLANK}" do engine.step() end
        local last = sign.texture
        sign:set_properties({ textures = { last .. "^lamp.png" }, infotext = ("x"):rep(${bytes}) })
        out(last, write("new " .. text, sign).texture)`;
        const [last, waiting] = run(script);
        expect(waiting).toBe(isKept ? last : BLANK);
      },
    );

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
  });

  describe("set_text", () => {
    test("sets the texture, the size and the alpha of a free entity, through the cache and the queue", () => {
      const script = `font_api.register_font("other", ${toLua(definitionOf("", { default: true }))})
        local own, first, second, late = { font_name = "t", size = display.size, lines = 2, color = "#f008", shadow = "red" }, new_sign(), new_sign(), new_sign()
        font_api.set_text(first, "Hi", own) font_api.set_text(second, "Hi", own)
        out(second.properties, drawings)
        use_up_the_step() font_api.set_text(late, 42, own) out(late.texture) engine.step() out(late.texture)`;
      const style = { ...SIGN, color: "#f008", shadow: "red" };
      const properties = {
        textures: [textureOf("Hi", style)],
        visual_size: SIGN.size,
        use_texture_alpha: true,
      };
      expect(run(script)).toEqual([properties, 1, BLANK, textureOf("42", style)]);
    });

    test("logs a removed object or a bad display once, and on_display_update a free entity", () => {
      const script = `local removed, free, sized = new_sign(), new_sign(), new_sign()
        removed.entity, free.entity.name = nil, "free"
        local cyclic = { x = "wide" } cyclic.y = cyclic
        for _ = 1, 2 do
          font_api.set_text(removed, "a", display) font_api.set_text(nil, "a", display) font_api.set_text(free, "a")
          font_api.set_text(sized, "a", { size = cyclic }) write("a", free)
        end
        out(engine.log, sized.properties.visual_size)`;
      const causes = [
        "has been removed",
        "needs an entity's object",
        "needs a display",
        "size needs x and y",
        "Use set_text",
      ];
      expect(run(script)).toEqual([causes.map((cause) => expect.stringContaining(cause)), null]);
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

  describe("while a text waits", () => {
    const waiting = (setUp, meanwhile) =>
      run(`use_up_the_step() ${setUp}
        local sign = write("a")
        ${meanwhile}
        engine.step()
        out(sign.texture, sign.properties.visual_size, write("a").texture, engine.log)`);
    const OWN_UPDATE = `function display.on_display_update(pos, sign)
        font_api.on_display_update(pos, sign)
        local tint = minetest.registered_nodes[minetest.get_node(pos).name].tint or error_of_mod()
        sign:set_properties({ textures = { sign.texture .. tint } })
      end
      minetest.registered_nodes["test:sign"].tint = "^tint.png"`;

    test("a change to the display's size does not reach it", () => {
      const [texture, size, , log] = waiting("", "display.size.x = 9");
      expect([texture, size, log]).toEqual([textureOf("a"), SIGN.size, []]);
    });

    test("what the mod sets stays", () => {
      const set = 'sign:set_properties({ textures = { "off.png" }, visual_size = { x = 7, y = 7 } })';
      expect(waiting("", set).slice(0, 2)).toEqual(["off.png", { x: 7, y: 7 }]);
    });

    test("the mod's own update is not run for a node that is gone", () => {
      const gone = `local get_node = minetest.get_node
        function minetest.get_node() return { name = "air" } end
        engine.step()
        minetest.get_node = get_node`;
      const [texture, , , log] = waiting(OWN_UPDATE, gone);
      expect([texture, log]).toEqual([`${textureOf("a")}^tint.png`, []]);
    });

    test.each([
      [
        "update",
        OWN_UPDATE,
        'minetest.registered_nodes["test:sign"].tint = nil engine.step() error_of_mod = function() return "" end',
      ],
      ["render", "function font.render() error_of_mod() end", "font.render = nil"],
    ])("an error in the mod's own %s is logged as the mod's, and ends nothing", (_, setUp, meanwhile) => {
      expect(waiting(setUp, meanwhile)[3]).toEqual([expect.stringMatching(/of another mod.*error_of_mod/)]);
    });
  });

  test("a fault of signfont's is logged as one, and stops nothing", () => {
    const script = `engine.expects_faults, math.floor = true, nil out(write("a").texture, font:render("a", 9, 9), engine.log)`;
    const fault = expect.stringMatching(/^error.*a fault in signfont.*floor/);
    expect(run(script)).toEqual([BLANK, BLANK, [fault, fault]]);
  });
});
