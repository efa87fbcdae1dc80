// Tables of cells in the game.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font } from "../../src/core/index.js";
import { anyDefinition, anyStyle, anyTable, ASCII, definitionOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { INTERPRETERS, runLua } from "./run.js";

const definition = definitionOf(`${ASCII}…`);
const SETUP = `
  local font = font_api.register_font("t", ${toLua(definition)})
  local SIGN = { size = { x = 4, y = 1 } }
  local function texture_of(text, display)
    local texture
    local function set_properties(_, properties) texture = properties.textures[1] end
    font_api.set_text({ get_luaentity = function() return {} end, set_properties = set_properties }, text, display or SIGN)
    return texture
  end
  local function texts_of(cells, width)
    local texts = {}
    for at, line in ipairs(font:layout(cells, width or 20000, 99).lines) do texts[at] = line.text end
    return texts
  end
`;
const textureOf = (table) => displayTexture(new Font(definition), table, { size: { x: 4, y: 1 } });

describe.each(INTERPRETERS)("%s", (interpreter) => {
  const run = (script, options) => runLua(interpreter, SETUP + script, options);

  test("gives Node's strings and sizes for random tables", () => {
    const side = fc.integer({ min: 1, max: 300 });
    const all = fc
      .sample(fc.tuple(anyDefinition, anyTable, anyStyle, side, side, fc.boolean()), 400)
      .map(([font, table, style, width, height, fitText]) => [
        font,
        table,
        {
          ...style,
          inline: false,
          maxBytes: 1e6,
          lines: style.lines || undefined,
          size: { x: 3, y: 1 },
          aspectRatio: 0.5,
          fitText,
        },
        width,
        height,
      ]);
    // An entity has room for no longer string.
    const samples = all.filter(
      ([each, table, style]) => displayTexture(new Font(each), table, style).length < 60000,
    );
    const expected = samples.flatMap(([each, table, style, width, height]) => {
      const font = new Font(each);
      return [
        font.render(table, width, height, style),
        displayTexture(font, table, style),
        font.measure(table, style).width,
        font.measure(table, style, width).height,
      ];
    });
    const script = `
      local function check(definition, cells, style, width, height)
        local own = font_api.Font:new(definition)
        font_api.registered_fonts.t = own
        out(own:render(cells, width, height, style), texture_of(cells, style), own:measure(cells, style), (select(2, own:measure(cells, style, width))))
      end
      ${samples.map((sample) => `check(${sample.map(toLua).join(",")})`).join("\n")}
      out(engine.log)`;
    expect(run(script)).toEqual([...expected, []]);
  });

  test("a table that is changed in place is drawn anew, and an equal one comes from the cache", () => {
    const script = `
      local function cached() return select(2, engine.command.func("a", "")):match("(%d+) cached") end
      local board = { rows = { { "a", { text = 1 } } } }
      out(texture_of(board))
      board.rows[1][2].text = 2
      out(texture_of(board), cached(), texture_of({ rows = { { "a", { text = 1 } } } }), cached())`;
    const [one, two] = [1, 2].map((text) => textureOf({ rows: [["a", text]] }));
    expect(run(script)).toEqual([one, two, "2", one, "2"]);
  });

  test("a row may have holes and false, as a mod's conditions give them", () => {
    const script = `out(texture_of({ rows = { { nil, nil, "c" }, { "a", false, { text = "x", color = false } } } }), engine.log)`;
    expect(run(script)).toEqual([
      textureOf({
        rows: [
          ["", "", "c"],
          ["a", "", "x"],
        ],
      }),
      [],
    ]);
  });

  test("a bad table is logged once, and the rest of it is drawn", () => {
    const script = `
      local board = { rows = { { "a", print }, { "b", { text = "c", colour = "red" } } } }
      board.rows[3] = { board, board.rows }
      out(texture_of(board), texture_of(board), engine.log)`;
    const texture = textureOf({ rows: [["a", ""], ["b", "c"], []] });
    expect(run(script)).toEqual([
      texture,
      texture,
      [expect.stringMatching(/row 1, column 2: a cell must be/)],
    ]);
  });

  test("no value in any place of a table throws, or is taken for a fault of signfont", () => {
    const script = `
      local loop = {} loop[1], loop.text, loop.rows = loop, loop, loop
      local calls = 0
      for _, bad in ipairs({ true, false, 0, -1, 0/0, 1/0, 1e300, 2.5, "", "x", print, {}, loop, io.stdout, { [99] = 1 } }) do
        local tables = { { rows = bad }, { rows = { bad } }, { rows = { { bad } } }, { rows = { { "a" } }, columns = { bad } } }
        for key in ("text image span width grow halign valign color fill wrap scale direction gap columns"):gmatch("%S+") do
          tables[#tables + 1] = { rows = { { { [key] = bad }, "a" } }, columns = { { [key] = bad } }, [key] = bad }
        end
        for _, cells in ipairs(tables) do
          font:measure(cells, { scale = bad }, bad) font:layout(cells, 30, 9) font:render(cells, 30, 9) texture_of(cells)
          calls = calls + 1
        end
      end
      out(calls, engine.log)`;
    const [calls, log] = run(script);
    expect([calls, log.filter((line) => line.includes("fault"))]).toEqual([270, []]);
  });

  test("the limit on text holds for all cells together, and cuts the longest", () => {
    const [texts, log] = run(
      `out(texts_of({ rows = { { ("a"):rep(2 ^ 20) }, { ("b"):rep(3000) }, { "name" } } }), engine.log)`,
    );
    expect([texts.map((text) => text.length), log]).toEqual([
      [2046, 2046, 4],
      [expect.stringMatching(/too long/)],
    ]);
  });

  test("typed codes work in cells", () => {
    const before = 'engine.settings["font_api.color_codes"] = "true"';
    expect(run(`out(texture_of({ rows = { { "#4a", "b" } } }))`, { before })[0]).toMatch(
      /0061.png\^\[colorize:#/,
    );
  });
});
