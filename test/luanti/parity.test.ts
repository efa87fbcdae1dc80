import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { REMOVED, resetWhiteSpace, resolveLevels, visualOrder } from "../../src/core/unicode/bidi.js";
import cases from "../fixtures/font-api-cases.json";
import { anyBytes, anyDefinition, anyStyle, anyText, definitionOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { INTERPRETERS, MOD, runLua } from "./run.js";

describe.each(INTERPRETERS)("%s", (interpreter) => {
  test("gives font_api's 200 outputs", () => {
    const script = `
      for _, font in ipairs(${toLua(cases.fonts)}) do font_api.register_font(font.name, font) end
      for _, case in ipairs(${toLua(cases.render)}) do
        out(font_api.get_font(case.font):render(case.text, case.width, case.height, case.style))
      end
      for _, case in ipairs(${toLua(cases.display)}) do
        minetest.registered_nodes["test:sign"] = { display_entities = { text = case.display } }
        engine.meta = { font = case.font, display_text = case.text }
        font_api.on_display_update({}, {
          get_luaentity = function() return { name = "text" } end,
          set_properties = function(_, properties) out(properties.textures[1]) end,
        })
      end`;
    expect(runLua(interpreter, script)).toEqual(
      [...cases.render, ...cases.display].map(({ texture }) => texture),
    );
  });

  test("gives Node's string and width for random fonts, styles and bytes", () => {
    const side = fc.integer({ min: 4, max: 400 }).map((quarters) => quarters / 4);
    const samples = fc.sample(
      fc.tuple(anyDefinition, fc.oneof(anyText, anyText, anyBytes), side, side, anyStyle, fc.boolean()),
      2000,
    );
    const spare = definitionOf("é½ж👨ำ\u0323\ufe91", { name: "spare", height: 12 });
    const expected = samples.flatMap(([definition, text, width, height, style, hasFallback]) => {
      const fonts = new FontRegistry({ fallbackFont: "spare" });
      if (hasFallback) fonts.register(spare);
      const font = fonts.register(definition);
      return [
        font.render(text, width, height, style),
        font.getWidth(text, style),
        font.layout(text, width, height, style).lines.map((line) => line.text),
      ];
    });
    const script = `
      local spare = font_api.register_font("spare", ${toLua(spare)})
      local function run(definition, text, width, height, style, hasFallback)
        font_api.registered_fonts.spare = hasFallback and spare or nil
        style.inline = false
        local font, texts = font_api.Font:new(definition), {}
        for at, line in ipairs(font:layout(text, width, height, style).lines) do texts[at] = line.text end
        out(font:render(text, width, height, style), font:get_width(text, style), texts)
      end
      ${samples.map((sample) => `run(${sample.map(toLua).join(",")})`).join("\n")}
      out(engine.log)`;
    expect(runLua(interpreter, script, { before: 'engine.settings.fallback_font = "spare"' })).toEqual([
      ...expected,
      [],
    ]);
  });

  test("with the setting fit_text, or a display's own, gives the string of displayTexture with fitText", () => {
    const shape = fc.record(
      {
        size: fc.record({ x: fc.integer({ min: 1, max: 4 }), y: fc.constant(1) }),
        aspectRatio: fc.constant(0.5),
        columns: fc.constant(6),
        keepShape: fc.boolean(),
      },
      { requiredKeys: ["size"] },
    );
    const samples = fc
      .sample(fc.tuple(anyDefinition, anyText, anyStyle, shape, fc.boolean()), 600)
      .map(([definition, text, style, more, isOwn]) => [
        definition,
        text,
        { ...style, ...more, lines: (style.lines ?? 0) + 1, inline: false },
        isOwn,
      ]);
    const textureOf = ([definition, text, display], fitText) =>
      displayTexture(new FontRegistry().register(definition), text, { ...display, fitText });
    const expected = samples.map((sample) => textureOf(sample, true));
    const script = `
      local function run(definition, text, display, is_own)
        font_api.set_defaults({ fit_text = not is_own })
        font_api.registered_fonts.t, display.font_name, display.fit_text = font_api.Font:new(definition), "t", is_own or nil
        font_api.set_text({
          get_luaentity = function() return {} end,
          set_properties = function(_, properties) out(properties.textures[1]) end,
        }, text, display)
      end
      ${samples.map((sample) => `run(${sample.map(toLua).join(",")})`).join("\n")}`;
    expect(runLua(interpreter, script)).toEqual(expected);
    expect(samples.filter((sample, at) => textureOf(sample, false) !== expected[at]).length).toBeGreaterThan(
      60,
    );
  });
});

describe("every case of BidiCharacterTest.txt passes", () => {
  const FILE = "/usr/share/unicode/BidiCharacterTest.txt";
  const DIRECTIONS = ["ltr", "rtl", "auto"];
  const lines = readFileSync(FILE, "utf8").match(/^[\dA-F].*/gm);

  test("in Node", () => {
    const failures = lines.filter((line) => {
      const [text, direction] = line.split(";");
      const codes = text.split(" ").map((code) => parseInt(code, 16));
      const { levels, paragraphLevel } = resolveLevels(codes, DIRECTIONS[direction]);
      resetWhiteSpace(codes, levels, paragraphLevel);
      const shown = levels.map((level) => (level === REMOVED ? "x" : level));
      return (
        line !== [text, direction, paragraphLevel, shown.join(" "), visualOrder(levels).join(" ")].join(";")
      );
    });
    expect([lines.length > 90000, failures.slice(0, 5)]).toEqual([true, []]);
  });

  test("in LuaJIT, from the mod's own code", () => {
    const script = `
      local bidi, passed = loaded("core.unicode.bidi"), 0
      for line in io.lines("${FILE}") do
        local text, direction = line:match("^([%x ]+);(%d)")
        if text then
          local codes, shown = {}, {}
          for code in text:gmatch("%x+") do codes[#codes + 1] = tonumber(code, 16) end
          local result = bidi.resolveLevels(codes, (${toLua(DIRECTIONS)})[direction + 1])
          bidi.resetWhiteSpace(codes, result.levels, result.paragraphLevel)
          for at, level in ipairs(result.levels) do shown[at] = level < 0 and "x" or level end
          local order = table.concat(bidi.visualOrder(result.levels), " ")
          if line == table.concat({ text, direction, result.paragraphLevel, table.concat(shown, " "), order }, ";") then
            passed = passed + 1
          end
        end
      end
      out(passed)`;
    expect(runLua("luajit", script, { mod: MOD.replace(/return _entry\s*$/, "return require") })).toEqual([
      lines.length,
    ]);
  });
});
