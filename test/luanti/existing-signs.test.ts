// What a server's settings and a pack do to the signs of other mods.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { displayTexture, expandCodes } from "../../src/core/index.js";
import { ASCII, definitionOf, fontOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { ROOT } from "../support/scratch.js";
import { INTERPRETERS, runLua } from "./run.js";

const font = fontOf(ASCII);
const SIGN = { size: { x: 2, y: 1 }, lines: 2 };
const LONG = "Welcome to the big town";
const PRELUDE = `
  font_api.register_font("t", ${toLua(definitionOf(ASCII))})
  local function show(display, meta)
    minetest.registered_nodes["test:sign"], engine.meta = { display_entities = { text = display } }, meta
    font_api.on_display_update({}, {
      get_luaentity = function() return { name = "text" } end,
      set_properties = function(_, properties) out(properties.textures[1]) end,
    })
  end`;

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (script, settings = {}) =>
    runLua(interpreter, `${PRELUDE}\n${script}`, { before: `engine.settings = ${toLua(settings)}` });
  const show = (display, text, meta = {}) =>
    `show(${toLua(display)}, ${toLua({ ...meta, display_text: text })})\n`;

  test("fit_text changes only a text that would be clipped, and no display of columns", () => {
    const terminal = { ...SIGN, columns: 8 };
    const kept = [
      [SIGN, "Hello"],
      [SIGN, "     Hello     "],
      [terminal, LONG],
    ];
    const script = [...kept, [SIGN, LONG], [SIGN, `${LONG}\nb\na note`]]
      .map(([display, text]) => show(display, text))
      .join("");
    const fitted = [LONG, `${LONG}\nb`].map((text) =>
      displayTexture(font, text, { ...SIGN, wrap: true, fit: true }),
    );
    const plain = run(script);
    expect(plain[3]).toBe(displayTexture(font, LONG, SIGN));
    expect(run(script, { "font_api.fit_text": "true" })).toEqual([...plain.slice(0, 3), ...fitted]);
    expect(run(`font_api.set_defaults({ fit_text = true }) ${script}`)[3]).toBe(fitted[0]);
    expect(
      run(`font_api.set_defaults({ fit_text = true }) ${script}`, { "font_api.fit_text": "false" }),
    ).toEqual(plain);
  });

  test("the title in a poster's form is fitted, and no other call of render", () => {
    const script = `minetest.registered_nodes["signs:paper_poster"] = {} engine.start()
      local call = 'out(font_api.get_font():render("${LONG}", 8 * 8.4, 8, { lines = 1 }))'
      for _, file in ipairs({ "@/mods/signs/nodes.lua", "@/mods/signs_road/nodes.lua" }) do loadstring(call, file)() end`;
    const clipped = font.render(LONG, 67, 8);
    expect(run(script, { "font_api.fit_text": "true" })).toEqual([
      font.render(LONG, 8 * 8.4, 8, { fit: true }),
      clipped,
    ]);
    expect(run(script)).toEqual([clipped, clipped]);
  });

  test("a wrapper of render gets a string of the size that it asks for", () => {
    const script = `local font = font_api.get_font()
      function font:render(text, width, height, style) return font_api.Font.render(self, text, width, height, style) end
      ${show({ ...SIGN, aspect_ratio: 0.5 }, `${LONG} ${LONG}`)}`;
    expect(run(script, { "font_api.fit_text": "true" })).toEqual([font.render(`${LONG} ${LONG}`, 64, 16)]);
  });

  test("fit_text has a built font keep its shape, unless the display says no", () => {
    const built = definitionOf(ASCII, { name: "built", blanks: [32] });
    const squeezed = { ...SIGN, aspect_ratio: 0.5, font_name: "built" };
    const displays = [
      squeezed,
      { ...squeezed, keep_shape: false },
      { ...squeezed, keep_shape: true },
      { ...squeezed, font_name: "t" },
    ];
    const script = `font_api.register_font("built", ${toLua(built)}) ${displays.map((display) => show(display, "Hi")).join("")}`;
    const widths = (settings) =>
      run(script, settings).map((texture) => parseInt(texture.slice("[combine:".length)));
    expect([widths({ "font_api.fit_text": "true" }), widths({})]).toEqual([
      [32, 64, 32, 64],
      [64, 64, 32, 64],
    ]);
  });

  test("color_codes is off until it is set", () => {
    const script = show(SIGN, "#4a##");
    expect([...run(script), ...run(script, { "font_api.color_codes": "true" })]).toEqual(
      ["#4a##", expandCodes("#4a##")].map((text) => displayTexture(font, text, SIGN)),
    );
    expect(run('out(font_api.expand_codes("é^3#f\\nx#"))')).toEqual([expandCodes("é^3#f\nx#")]);
  });

  test.each([
    [
      { color: "00ff00", halign: "Left", valign: "top" },
      { color: "#00ff00", halign: "left", valign: "top" },
    ],
    [
      { color: "000000", lines: "3", aspect_ratio: "0.5" },
      { color: "#000000", lines: 3, aspectRatio: 0.5 },
    ],
    [
      { columns: "5", wrap: "true", shadow: "red" },
      { columns: 5, wrap: true, shadow: "red" },
    ],
    [{ size: "3x1" }, { size: { x: 3, y: 1 } }],
    [{ lines: "1e9" }, { lines: 64 }],
    [{ lines: "64", aspect_ratio: "0" }, {}],
    [{ lines: "nan", color: "red^[invert:a", halign: "up", padding: "", size: "x" }, {}],
  ])("a sign's own %j gives %j, and nothing in the log", (meta, style) => {
    const keys = Object.fromEntries(Object.keys(meta).map((key) => [`meta_${key}`, key]));
    expect(run(`${show({ ...SIGN, ...keys }, "Hi you", meta)} out(engine.log)`)).toEqual([
      displayTexture(font, "Hi you", { ...SIGN, ...style }),
      [],
    ]);
  });

  test("a pack's fallbacks come after the owner's, and are neither offered nor the default", () => {
    const fonts = { a: "é", b: "éж", c: "éж☃" };
    const script = `
      ${Object.entries(fonts)
        .map(
          ([name, has]) =>
            `font_api.register_font("${name}", ${toLua(definitionOf(has, { name, default: name === "b" }))})`,
        )
        .join("\n")}
      font_api.set_defaults({ fallback_font = "b, c" })
      for _, glyph in ipairs(font_api.get_font():layout("xéж☃", 99, 9).glyphs) do out(glyph.font) end
      font_api.show_font_list(engine.player("ann"), { x = 0, y = 0, z = 0 })
      for name in engine.shown[1].form:gmatch(";font_(%a);]") do out(name) end`;
    expect(run(script, { fallback_font: "a" }).join("")).toBe("tabc" + "at");
  });
});

test("the annotations have the mod's names, and no others", () => {
  const text = readFileSync(join(ROOT, "dist/font_api/annotations.lua"), "utf8");
  const namesIn = (source, pattern) => Array.from(source.matchAll(pattern), ([, name]) => name);
  const fieldsOf = (name) =>
    namesIn(text.split(new RegExp(`---@class ${name}[:\n]`))[1].split("\n\n")[0], /@field (\w+)/g);
  const snake = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const membersOf = (path, name) =>
    namesIn(
      readFileSync(join(ROOT, "dist/types/src/core", path), "utf8")
        .split(`interface ${name} `)[1]
        .split("\n}")[0],
      /^ {4}(?:readonly )?(\w+)\??:/gm,
    ).map(snake);
  const script = `${PRELUDE}
    local layout = font_api.get_font():layout("a", 9, 9, { color = "red" })
    for _, source in ipairs({ font_api, font_api.Font, layout, layout.lines[1], layout.glyphs[1] }) do
      local keys = {}
      for key in pairs(source) do keys[#keys + 1] = key ~= "__index" and key or nil end
      out(keys)
    end`;
  const annotated = [
    [...fieldsOf("font_api"), ...namesIn(text, /function font_api\.(\w+)/g)],
    namesIn(text, /function Font:(\w+)/g),
    ...["Layout", "Line", "Glyph", "Style"].map((name) => fieldsOf(`font_api.${name}`)),
    [...fieldsOf("font_api.Definition"), "name", "format"].map((key) => key.replace(/^(margin|line)/, "$1_")),
  ];
  const real = [
    ...runLua("luajit", script),
    membersOf("style/style.d.ts", "Style"),
    membersOf("font/definition.d.ts", "FontDefinition"),
  ];
  expect(annotated.map((names) => names.sort())).toEqual(real.map((names) => names.sort()));
});
