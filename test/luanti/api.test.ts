import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built } from "../support/built.js";
import { ASCII, definitionOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { ROOT, snapshot } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";
import { INTERPRETERS, MOD, runLua } from "./run.js";

const FONT = `local definition = ${toLua(definitionOf(ASCII))} local font = font_api.register_font("t", definition)`;
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

test("the mod is under 700 KB, and its meshes under 100 KB more", () => {
  const folder = join(ROOT, "dist/font_api");
  const bytesOf = (isMesh) =>
    Object.keys(snapshot(folder))
      .filter((path) => path.endsWith(".b3d") === isMesh)
      .reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
  expect([bytesOf(false) < 700_000, bytesOf(true) < 100_000]).toEqual([true, true]);
});

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (script, options) => runLua(interpreter, `${FONT}\n${script}`, options);

  test("the public names are these, and there are no other globals", () => {
    const before = "local known = { loaded = true } for key in pairs(_G) do known[key] = true end";
    const script = `
      local function keys(source, except)
        local list = {}
        for key in pairs(source) do list[#list + 1] = not (except or {})[key] and key or nil end
        table.sort(list)
        return table.concat(list, " ")
      end
      font:render("é שלום سلام \\27(c@red)x", 50, 9, { wrap = true, fit = true })
      out(keys(_G, known), keys(font_api), keys(font_api.Font), keys(font), font_lib == font_api)`;
    expect(run(script, { before })).toEqual([
      "font_api font_lib",
      "Font S expand_codes get_default_font_name get_font name on_display_update path register_font registered_fonts registered_fonts_number set_defaults set_text show_font_list signfont_format",
      "__index get_char_width get_height get_next_char get_width layout make_line_texture make_text_texture measure missing new render",
      "fixedwidth height name widths",
      true,
    ]);
  });

  test("missing reads all of a text, and takes anything for one", () => {
    const script = 'out(font:missing(("a"):rep(20000) .. "ЖЖ東"), font:missing(nil), engine.log)';
    expect(run(script)).toEqual([[0x416, 0x6771], [], []]);
  });

  test("a second or bad font is refused with an error in the log", () => {
    const script = `
      out(font_api.register_font("t", definition), font_api.register_font("a b", definition), font_api.register_font(nil, definition))
      out(font_api.register_font("u", { height = 8, widths = {} }), font_api.Font:new(), font_api.registered_fonts_number, engine.log)`;
    const errors = containing("registered already", "name must be", "name must be", "entry for 0", "refused");
    expect(run(script)).toEqual([null, null, null, null, null, 1, errors]);
  });

  test("a font of a fork is refused with the cause, and so is never the default", () => {
    const script = `
      font_api.register_font("u", { default = true, height = 8, widths = { [0] = 4 }, getglyph = function() return "sheet.png" end })
      font_api.register_font("v", { default = true, version = 2, glyphs = {} })
      out(font_api.get_default_font_name(), engine.log)
      out(font_api.register_font("w", { version = 2, height = 8, widths = { [0] = 4 }, getglyph = function() return "font_w_0000.png" end }).name)`;
    expect(run(script)).toEqual(["t", containing("getglyph function", "version = 2"), "w"]);
  });

  test("the default font follows the setting and later registrations", () => {
    const script = `
      out(font_api.get_default_font_name())
      definition.default = true
      font_api.register_font("u", definition)
      out(font_api.get_font().name, font_api.get_font("").name, font_api.get_font("gone").name)
      engine.settings.default_font = "t"
      out(font_api.get_default_font_name())`;
    expect(run(script)).toEqual(["t", "u", "u", "u", "t"]);
  });

  test("a setting that names no font is logged once every mod has loaded", () => {
    const before = 'engine.settings.default_font, engine.settings.fallback_font = "gone", "t"';
    expect(run("engine.step() out(engine.log)", { before })).toEqual([
      containing('default_font names "gone"'),
    ]);
  });

  test("a font in sheets says why it is not registered under stock font_api", async () => {
    const { files } = await built(Buffer.from(bdfOf([], 65)), { sheets: true });
    const script = `font_api.signfont_format = nil do (function() ${files.get("init.lua")} end)() end out(font_api.registered_fonts_number, engine.log)`;
    expect(run(script)).toEqual([1, containing("packed in sheets")]);
  });

  test("a font's fields are live, and a mod's own keys are kept", () => {
    const script = `
      out(font:make_line_texture("☃", 9, 0, 0))
      font.widths[0x2603], font.margintop = 7, 2
      out(font:make_line_texture("☃", 9, 0, 0), font:get_width("☃"), font:get_char_width(0x2603), font:get_height())
      local other = font_api.register_font("u", { height = "8", widths = { [0] = 4, note = "x" }, author = "x", kerning = true })
      out(other.author, other:make_text_texture("a", "4", 8))`;
    expect(run(script)).toEqual([
      ":0,0=font_t_0000.png",
      ":0,0=font_t_2603.png",
      7,
      7,
      10,
      "x",
      "[combine:4x8:0,0=font_u_0000.png",
    ]);
  });

  test("get_next_char gives a glyph of the font and the rest", () => {
    const script =
      'for _, text in ipairs({ "ab", "æx", "日x", "\\233ab", "" }) do local code, rest = font:get_next_char(text) out({ code or false, rest }) end';
    expect(run(script)).toEqual([
      [97, "b"],
      [97, "ex"],
      [0, "x"],
      [0, "ab"],
      [false, ""],
    ]);
  });

  test("a bad colour or alignment falls back with one warning each", () => {
    const script =
      'for _ = 1, 3 do out(font:render("a", 8, 8, { color = "red^[x", halign = "up" })) end table.sort(engine.log) out(engine.log)';
    expect(run(script)).toEqual([
      ...Array(3).fill("[combine:8x8:2,0=font_t_0061.png"),
      containing("color", "halign"),
    ]);
  });

  test("nothing throws, whatever is passed or changed", () => {
    const script = `
      local odd = { nil, false, true, 0, -1, 0 / 0, 1 / 0, -1 / 0, 0.5, 1e300, "", "x", "\\255\\0", {}, print }
      local keys = { "lines", "maxlines", "halign", "valign", "color", "wrap", "fit", "ellipsis", "padding", "letter_spacing",
        "tab_size", "outline", "shadow", "fill", "inline", "direction", "max_bytes", "size", "columns", "aspect_ratio", "font_name", "meta_text" }
      local object, calls = { get_luaentity = function() return { name = "text" } end }, 0
      local function check(texture)
        local width, height = texture:match("^%[combine:(%d+)x(%d+)")
        assert(math.min(width, height) >= 1 and math.max(width, height) <= 23000 and not texture:find("nan"), texture)
        calls = calls + 1
      end
      function object.set_properties(_, properties) check(properties.textures[1]) end
      engine.meta.display_text = "ab\\tc d"
      for at = 1, 15 do
        local value = odd[at]
        check(font:render(value, value, value, value))
        check(font:make_text_texture("a", 9, 9, value, value, value, value))
        font:make_line_texture(value, value, value, value) font:get_width(value) font:get_height(value)
        font:get_char_width(value) font:get_next_char(value) font:layout(value, value, value, value) font_api.get_font(value)
        for _, key in ipairs(keys) do
          local style = { size = { x = 1, y = value }, wrap = true, ellipsis = true }
          style[key] = value
          check(font:render("ab\\tc d", 9, 9, style))
          minetest.registered_nodes["test:sign"] = { display_entities = { text = style } }
          font_api.on_display_update({}, object)
        end
        for _, field in ipairs({ "name", "height", "widths", "margintop", "linespacing", "fixedwidth" }) do
          local old = font[field]
          font[field] = value
          check(font:render("a\\nb", 9, 9, { fit = true }))
          minetest.registered_nodes["test:sign"].display_entities.text = { columns = 2 }
          font_api.on_display_update({}, object)
          font[field] = old
        end
        font.widths[97] = value
        check(font:render("a", 9, 9))
      end
      font_api.on_display_update({}, nil)
      out(calls)`;
    expect(run(script)).toEqual([15 * (3 + 44 + 12)]);
  });

  test.each(["{}", '{ color = "red" }', '{ outline = "red" }'])(
    "a string over the limit is cut at a whole glyph, in %s",
    (style) => {
      const script = `for _ = 1, 2 do out(font:render(("a"):rep(5000), 23000, 10, ${style.replace("{", "{ inline = false,")})) end out(engine.log)`;
      const [texture, , log] = run(script);
      expect(texture).toMatch(/\.png(\^\[colorize:red)?\)?$/);
      expect(60000 - texture.length).toSatisfy(
        (spare) => spare >= 0 && spare < (style.includes("outline") ? 120 : 24),
      );
      expect(log).toEqual(containing("is cut"));
    },
  );

  describe("on_display_update", () => {
    const SIGN = `
      local entity, properties = { name = "text" }, {}
      local object = {
        get_luaentity = function() return entity end,
        get_properties = function() return properties end,
        set_properties = function(_, changes) for key, value in pairs(changes) do properties[key] = value end end,
      }
      local function update(display)
        display.size = display.size or { x = 1, y = 1 }
        minetest.registered_nodes["test:sign"] = { display_entities = { text = display } }
        font_api.on_display_update({}, object)
        return properties.textures[1]
      end`;

    test("takes the text from meta_text, and the font from the meta or else font_name", () => {
      const script = `${SIGN}
        for _, name in ipairs({ "u", "v" }) do font_api.register_font(name, definition) end
        engine.meta = { display_text = "a", title = "b" }
        out(update({}), update({ meta_text = "title" }), update({ font_name = "u" }), properties.visual_size)
        engine.meta.font = "v"
        out(update({ font_name = "u" }))`;
      const string = (file) => `[combine:8x8:2,0=font_${file}.png`;
      expect(run(script)).toEqual([
        ...["t_0061", "t_0062", "u_0061"].map(string),
        { x: 1, y: 1 },
        string("v_0061"),
      ]);
    });

    test("fills the entity's message and never passes it, whatever is asked for or appended", () => {
      const script = `${SIGN}
        engine.meta.display_text = ("a"):rep(4000)
        local display = { size = { x = 2500, y = 1 }, max_bytes = 1e9, inline = false }
        out(#update(display))
        properties.infotext, properties.nametag, properties.colors = ("x"):rep(20000), ("x"):rep(9000), {}
        for at = 1, 250 do properties.colors[at] = {} end
        out(#update(display) + 30000)
        function font.render(...) return font_api.Font.render(...) .. ("^[opacity:9"):rep(20) end
        out(#update(display) + 30000)
        function font.render() return ("x"):rep(70000) end
        out(update(display))`;
      const [alone, beside, appended, hopeless] = run(script);
      for (const bytes of [alone, beside, appended])
        expect(bytes).toSatisfy((sum) => sum > 65100 && sum < 65335);
      expect(hopeless).toBe("[combine:1x1");
    });

    test("turns use_texture_alpha on while it is needed, and leaves the mod's own choice", () => {
      const script = `${SIGN}
        local function alpha(display) update(display) out(properties.use_texture_alpha) end
        alpha({}) alpha({ shadow = "#0006" }) alpha({ shadow = "#0006" }) alpha({})
        properties.use_texture_alpha = true
        alpha({ shadow = "#0006" }) alpha({})`;
      expect(run(script)).toEqual([null, true, true, false, true, true]);
    });
  });

  test("measure gives a width and a height, for render to take", () => {
    expect(run('out(font:render("a", font:measure("a\\nbb")), font:measure(nil, { padding = 1 }))')).toEqual([
      "[combine:8x16:2,4=font_t_0061.png",
      2,
      10,
    ]);
  });

  test("a key that is nearly a known one is logged once, and a mod's own keys are not", () => {
    const script = `
      for _ = 1, 2 do font:render("a", 9, 9, { colour = "red", meta_colour = "c", fontname = "t", [1] = 1 }) end
      font:render("a", 9, 9, { depth = 1, top = 1, meta_text = "t", meta_maxlines = "m", letterSpacing = 1 })
      font_api.register_font("u", { height = 8, widths = { [0] = 4 }, marginTop = 1, margin_bottom = 1, author = "x" })
      table.sort(engine.log)
      out(engine.log)`;
    expect(run(script)).toEqual([
      [
        ["colour", "color"],
        ["fontname", "font_name"],
        ["meta_colour", "meta_color"],
        ["marginTop", "margintop"],
      ].map(([key, meant]) => expect.stringMatching(`"${key}".* Did you mean "${meant}"`)),
    ]);
  });

  test("only the start of a megabyte is read, and it ends at a whole character", () => {
    expect(run('out(font:get_width("a" .. ("é"):rep(500000)), engine.log)')).toEqual([
      4 * 4096,
      containing("4096 characters"),
    ]);
  });

  test("no cache grows without bound", () => {
    const script = `
      for code = 0x4e00, 0x9fff do font.widths[code] = 4 end
      local function heap(from, to)
        for n = from, to do
          local char = string.char(228 + math.floor(n / 4096) % 6, 128 + math.floor(n / 64) % 64, 128 + n % 64)
          font:render(char .. "\\27(c@#" .. (100000 + n) .. ")a", 99, n % 23000 + 1, { halign = "bad" .. n })
          font:render(char, n % 1000 + 1, n % 997 + 1)
          font_api.get_font("gone" .. n)
          engine.log = {}
        end
        collectgarbage()
        return collectgarbage("count")
      end
      out(heap(1, 24576) < 14000, heap(24577, 73728) < 14000)`;
    expect(run(script)).toEqual([true, true]);
  });

  describe("the picker", () => {
    const OPEN = `
      local pos, updated = { x = 1, y = 2, z = 3 }, {}
      display_api = { update_entities = function(at) table.insert(updated, at.z) end }
      local function send(name, fields) engine.fields(engine.player(name), engine.shown[#engine.shown].name, fields) engine.step() end`;

    test("sets the font, updates the sign and calls back", () => {
      const script = `${OPEN}
        font_api.show_font_list(engine.player("owner"), pos, function(name, at) out(name, at) end)
        send("owner", { scroll = "CHG:3" })
        send("owner", { font_t = "" })
        send("owner", { quit = "true" })
        out(engine.meta.font, updated, engine.shown[2].form)`;
      expect(run(script)).toEqual(["owner", { x: 1, y: 2, z: 3 }, "t", [3], ""]);
    });

    test("takes a player's name for the player", () => {
      expect(
        run(
          `${OPEN} font_api.show_font_list("owner", pos) send("owner", { font_t = "" }) out(engine.meta.font)`,
        ),
      ).toEqual(["t"]);
    });

    test("changes nothing under protection, for an unknown font, or for a player who was not shown it", () => {
      const script = `${OPEN}
        for _, name in ipairs({ "stranger", "owner", "gone" }) do font_api.show_font_list(engine.player(name), pos) end
        engine.leave(engine.player("gone"))
        send("stranger", { font_t = "" }) send("owner", { font_nope = "" }) send("gone", { font_t = "" }) send("other", { font_t = "" })
        out(engine.meta.font, updated, engine.violations)`;
      expect(run(script)).toEqual([null, [], ["stranger"]]);
    });

    test("without a callback shows the node's form, whose fields reach the node", () => {
      const script = `${OPEN}
        engine.meta = { formspec = "field[text;;\${text}]list[context;main;0,0;1,1]", text = "a];b" }
        minetest.registered_nodes["test:sign"] = {
          on_receive_fields = function(at, form, fields, player) out(at.x, form, fields.text, player:get_player_name()) end,
        }
        font_api.show_font_list(engine.player("owner"), pos)
        send("owner", { quit = "true" })
        out(engine.shown[2].form)
        send("owner", { text = "new", quit = "true" })
        send("owner", { text = "again" })`;
      expect(run(script)).toEqual([
        "field[text;;a\\]\\;b]list[nodemeta:1,2,3;main;0,0;1,1]",
        1,
        "",
        "new",
        "owner",
      ]);
    });
  });
});

test("each text that the mod translates is in the template and in every translation, with its placeholders", () => {
  const texts = Array.from(MOD.matchAll(/\b(?:S|_S_\d+|text)\("([^"]+)"/g), ([, text]) => text);
  const folder = join(ROOT, "dist/font_api/locale");
  for (const file of readdirSync(folder)) {
    const lines = readFileSync(join(folder, file), "utf8").trim().split("\n").slice(1);
    const entries = lines.map((line) => line.split("="));
    expect(new Set(entries.map(([text]) => text))).toEqual(new Set(texts));
    if (file.endsWith(".tr"))
      for (const [text, translated] of entries) expect(translated.match(/@\d/g)).toEqual(text.match(/@\d/g));
  }
});
