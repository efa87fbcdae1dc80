import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font } from "../../src/core/index.js";
import { built } from "../support/built.js";
import { damagedTables } from "../support/damaged-tables.js";
import { LANGUAGES } from "../support/languages.js";
import { toLua } from "../support/lua.js";
import { INTERPRETERS, runLua } from "./run.js";

const builds = new Map();
async function notoFont({ script, sources }) {
  if (!builds.has(script)) builds.set(script, await built(sources[0], { chars: script }));
  return builds.get(script);
}

/** Lua that loads a built mod, and counts in `reads` how often its tables are read. */
const modLua = ({ files }) => `
  local reads = 0
  minetest.get_modpath, minetest.get_current_modname = function() return "" end, function() return "" end
  local function dofile() reads = reads + 1 ${files.get("shaping.lua")} end
  do ${files.get("init.lua")} end
  local font = font_api.get_font()`;

describe.each(INTERPRETERS)("%s", (interpreter) => {
  test.each(LANGUAGES)("gives Node's strings for $name", async (language) => {
    const mod = await notoFont(language);
    const signs = language.words().join(" ").match(/.{60}/gu).slice(0, 25);
    const script = `${modLua(mod)}
      for _, text in ipairs(${toLua(signs)}) do out(font:render(text, 150, 200, { wrap = true })) end`;
    expect(runLua(interpreter, script)).toEqual(
      signs.map((text) => mod.font.render(text, 150, 200, { wrap: true })),
    );
  });

  test("compiles the shaper and reads a font's tables once, when a text first needs them", async () => {
    const script = `${modLua(await notoFont(LANGUAGES[0]))}
      for _, text in ipairs({ "plain", "क्षि", "हिन्दी" }) do font:render(text, 99, 30) out(reads, compiled) end`;
    const before =
      "compiled = false local real = loadstring function loadstring(...) compiled = true return real(...) end";
    expect(runLua(interpreter, script, { before })).toEqual([0, false, 1, true, 1, true]);
  });

  test("pauses while it loads the shaper and shapes, and still gives Node's string", async () => {
    const mod = await notoFont(LANGUAGES[0]);
    const text = "क्षत्रिय हिन्दी राष्ट्रों";
    const display = { size: { x: 8, y: 1 } };
    const script = `${modLua(mod)}
      minetest.registered_nodes["test:sign"] = { display_entities = { text = ${toLua(display)} } }
      engine.meta.display_text, engine.tick = "${text}", 1000
      local entity, steps, texture = { name = "text" }, 0, nil
      font_api.on_display_update({}, {
        get_luaentity = function() return entity end,
        get_properties = function() return { textures = { texture } } end,
        set_properties = function(_, properties) texture = properties.textures[1] end,
      })
      while texture == "[combine:1x1" and steps < 5000 do engine.step() steps = steps + 1 end
      out(texture, steps > 10)`;
    expect(runLua(interpreter, script)).toEqual([displayTexture(mod.font, text, display), true]);
  });

  test("survives damaged tables", async () => {
    const { definition } = await notoFont(LANGUAGES[0]);
    const text = "क्षत्रिय हिन्दी राष्ट्रों";
    const samples = fc.sample(damagedTables(definition.shaping[0]), 40);
    const script = `for _, tables in ipairs(${toLua(samples)}) do
      local font = font_api.Font:new({ name = "t", height = 8, widths = ${toLua(definition.widths)}, shaping = { tables } })
      out(#font:layout("${text}", 2000, 99).glyphs <= ${8 * text.length + 100})
    end`;
    expect(new Font(definition).getWidth(text)).toBeGreaterThan(0);
    expect(runLua(interpreter, script)).toEqual(samples.map(() => true));
  });
});
