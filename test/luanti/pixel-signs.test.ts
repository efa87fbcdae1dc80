import { describe, expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { PIXEL_MODS } from "../support/pixel-mods.js";
import { INTERPRETERS, runLua } from "./run.js";

const FONT = { height: 15, baseline: 12, widths: { 0: 7, 32: 7, 97: 7, 0x6771: 14, 0x4eac: 14 } };
const codes = (text) => toLua(Array.from(text, (character) => character.codePointAt(0)));

/** Gives the texture's size, and the places of the letter "a" and of Han. */
function read(texture) {
  const places = (pattern) => Array.from(texture.matchAll(pattern), ([, place]) => place);
  return {
    size: /\[combine:(\w+)/.exec(texture)?.[1] ?? texture,
    a: places(/:([-\d,]+)=font_t_0061/g),
    han: places(/:([-\d,]+)=font_t_(?:6771|4eac)/g),
  };
}

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (mod, script, setUp = "", before = "") =>
    runLua(
      interpreter,
      `font_api.register_font("t", ${toLua(FONT)})
      ${PIXEL_MODS[mod]}
      engine.absent = { signs_lib = true, mcl_signs = true, digilines = true, lcdlib = true, ${mod} = false }
      local function texture() return shown.textures[1] end
      ${setUp}
      engine.start()
      ${script}`,
      { before },
    );
  const textureOf = (mod, text, setUp) =>
    run(
      mod,
      `write(${mod === "mcl_signs" ? codes(text) : toLua(text)}) engine.step() out(texture())`,
      setUp,
    )[0];

  test.each(Object.keys(PIXEL_MODS))(
    "%s keeps a text that it draws rightly, or that nobody can draw",
    (mod) => {
      const hidden = `${mod === "digilines" ? "a | ".repeat(5) : "a\n".repeat(5)}東`;
      for (const text of ["a a", "aЖ", hidden]) expect(textureOf(mod, text)).toMatch(/^its own/);
    },
  );

  test.each([
    ["mcl_signs", "a東\na", { size: "123x123", a: ["52,0", "59,15"], han: ["59,0"] }],
    ["digilines", " a東 | a  a", { size: "100x100", a: ["39,13", "36,28", "57,28"], han: ["46,13"] }],
    ["lcdlib", "  a東\n\n\ta", { size: "87x87", a: ["12,0", "40,15"], han: ["19,0"] }],
  ])("%s has the whole text in signfont's font, at the mod's places", (mod, text, expected) => {
    expect(read(textureOf(mod, text))).toEqual(expected);
  });

  test.each([
    ["mcl_signs", 50],
    ["digilines", 50],
    ["lcdlib", 11],
  ])("%s shows all of a line of %i Han", (mod, count) => {
    expect(read(textureOf(mod, "東".repeat(count))).han).toHaveLength(count);
  });

  test.each([
    ["top", 0],
    ["middle", 36],
    ["bottom", 72],
  ])("lcdlib's alignment %s and its colour are kept", (valign, y) => {
    const call = `lcdlib.make_multiline_texture("small", "a東", 70, 70, 5, "${valign}", "#036:200")`;
    const [texture] = run("lcdlib", `out(${call})`);
    expect([read(texture).a, texture.split("^").at(-1)]).toEqual([[`33,${y}`], "[colorize:#036"]);
  });

  describe("in a fixed-width font", () => {
    const MONO = { height: 15, baseline: 12, widths: { 0: 7, 32: 7, 97: 7 } };
    const WIDE = { height: 15, baseline: 12, widths: { 0: 7, 0x259: 7, 0x2606: 13, 0x6771: 16 } };
    const setUp = `font_api.register_font("dejavu_mono", ${toLua({ ...MONO, imageName: "t" })})
      font_api.register_font("dejavu", ${toLua({ ...MONO, widths: { 0: 4, 32: 4, 97: 5 }, imageName: "t" })})
      font_api.register_font("wide", ${toLua(WIDE)})
      font_api.set_defaults({ fallback_font = "wide" })`;
    const columnsOf = (mod, text) =>
      read(textureOf(mod, text, setUp)).a.map((place) => place.split(",").map(Number));

    test.each(["mcl_signs", "digilines"])(
      "%s keeps the columns of padded lines with a symbol of two cells",
      (mod) => {
        const lines = ["a       a ", "☆ a     a ", "a       a☆"];
        const [[left], [right], , [starred], [first], [last]] = columnsOf(
          mod,
          lines.join(mod === "digilines" ? " | " : "\n"),
        );
        expect([starred, first, last]).toEqual([right, left, right]);
      },
    );

    test("mcl_signs has it for a text with a digit, a symbol or padding, and not for mere words", () => {
      const isFixed = (text) => columnsOf("mcl_signs", text)[1][0] - columnsOf("mcl_signs", text)[0][0] === 7;
      const texts = ["aa ə1", "aa ə☆", "aa  ə", "aa\n ə", "aa «ə»,\na’a!"];
      expect(texts.map(isFixed)).toEqual([true, true, true, true, false]);
    });

    test("a line of mcl_signs that fits its 15 columns is shrunk and not wrapped, unless it has Han", () => {
      const rowsOf = (text) => new Set(columnsOf("mcl_signs", text).map(([, y]) => y)).size;
      const texts = ["a☆☆☆☆☆☆ ☆☆☆☆☆☆a", "a☆☆☆☆☆☆ ☆☆☆☆☆☆☆a", "a東東東東東東 東東東東東東a"];
      expect(texts.map(rowsOf)).toEqual([1, 2, 2]);
      expect(read(textureOf("mcl_signs", "aaaaaaaaaaaaa☆", setUp)).size).toBe("123x123");
    });
  });

  test("the LCD's text lies on its ground", () => {
    expect(textureOf("digilines", "東")).toMatch(
      /^lcd_anyside\.png\^\[resize:100x100\^\(\[combine:100x100:.*\)$/,
    );
  });

  test("mcl_signs still truncates where its owner asks for that", () => {
    const truncate = 'engine.settings.mcl_signs_wrap_mode = "truncate"';
    expect(read(textureOf("mcl_signs", "東".repeat(40), truncate)).han).toHaveLength(15);
  });

  test("a sign of mcl_signs that is drawn six times in a step is redrawn once", () => {
    const script = `local sets, set = 0, entity.object.set_properties
      function entity.object.set_properties(...) sets = sets + 1 set(...) end
      for _ = 1, 6 do write(${codes("東")}) end engine.step() out(searches, sets)`;
    expect(run("mcl_signs", script)).toEqual([1, 1]);
  });

  test("a sign of mcl_signs that is rewritten in every step, and never has time left, still gets new texts", () => {
    const script = `local run_queue, redraw = unpack(engine.globalsteps)
      for count = 1, 5 do
        write({ 0x6771, 48 + count })
        engine.tick = 0 run_queue(0.09)
        engine.tick = 9000 redraw()
      end
      out(texture())`;
    expect(run("mcl_signs", script)).toEqual([expect.stringContaining("font_t_6771")]);
  });

  test("an LCD that gets the same text again is never given the mod's texture", () => {
    const script = `write("東") setmetatable(shown, { __newindex = function(_, _, list) out(list[1]) end }) shown.textures = nil write("東")`;
    expect(run("digilines", script)).toEqual([expect.stringContaining("font_t_6771")]);
  });

  test("the log names the version and the served mods, and signfont.leave_alone takes one out", () => {
    const script = 'write("東") out(texture(), engine.actions, engine.log)';
    const line = (mods) => [
      expect.stringMatching(new RegExp(`signfont \\d+\\.\\d+\\.\\d+ serves ${mods}\\.$`)),
    ];
    expect(run("digilines", script)).toEqual([
      expect.stringContaining("font_t"),
      line("display_api, digilines"),
      [],
    ]);
    expect(
      run("digilines", script, "", 'engine.settings["signfont.leave_alone"] = "digilines, lcd"'),
    ).toEqual(["its own", line("display_api"), [expect.stringContaining('names "lcd"')]]);
  });

  test("each way in which mcl_signs draws is followed, and its callbacks keep their results", () => {
    const ways = [
      "minetest.registered_entities[entity.name].on_activate(entity)",
      "minetest.registered_lbms[2].action(pos)",
      'assert(minetest.registered_nodes["test:sign"].on_rightclick(pos, nil, nil, "stack") == "stack")',
      'shown.textures = { "its own" } engine.fields(nil, "mcl_signs:set_text_1_2_3", {}) engine.step()',
    ];
    const script = ways.map(
      (way, at) => `engine.meta.color = "#00${at}" ${way} engine.step() out(texture())`,
    );
    expect(run("mcl_signs", `write(${codes("東")}) engine.step() ${script.join("\n")}`)).toEqual(
      ways.map((_, at) => expect.stringContaining(`colorize:#00${at}`)),
    );
  });

  test.each(["digilines", "lcdlib"])(
    "%s, written many times at once, draws the first and the last text",
    (mod) => {
      const counting = `local create, drawings = coroutine.create, 0
      function coroutine.create(...) drawings = drawings + 1 return create(...) end`;
      const script = `for count = 1, 5 do write(("東"):rep(count)) out(texture()) end
      engine.step() out(texture(), drawings)
      write("東") out(texture(), drawings)`;
      const shown = run(mod, script, counting).map((each) =>
        typeof each === "string" ? read(each).han.length : each,
      );
      expect(shown).toEqual([1, 1, 1, 1, 1, 5, 2, 1, 2]);
    },
  );

  test("a display that waits is blank, and then has its text with what its mod adds", () => {
    const script =
      'engine.tick = 9000 write("東") out(texture()) engine.tick = 0 engine.step() out(texture())';
    expect(run("lcdlib", script)).toEqual([
      "[combine:1x1^lamp.png",
      expect.stringMatching(/font_t.*\^lamp\.png$/),
    ]);
  });

  test("a text that is waiting does not come back over a plain one, nor does its transparency stay", () => {
    const script = `write("\\27(c@#f008)東") engine.step() out(shown.use_texture_alpha)
      engine.tick = 9000 write("京") write("a") engine.tick = 0 engine.step() out(texture(), shown.use_texture_alpha)`;
    expect(run("digilines", script)).toEqual([true, "its own", false]);
  });

  test("a text that is cut at 2,000 bytes is logged", () => {
    const script = 'write(("東"):rep(666)) out(#engine.log) write(("東"):rep(667)) out(engine.log)';
    expect(run("digilines", script)).toEqual([0, [expect.stringContaining("first 2000 bytes")]]);
  });

  test("a sign that has never needed signfont costs no search for objects", () => {
    expect(run("digilines", 'write("a") out(searches) write("東") out(searches)')).toEqual([null, 1]);
  });

  test.each([
    ["mcl_signs", "io.open = function() end", 'list of letters in a file named "characters.tsv"'],
    ["mcl_signs", "minetest.registered_lbms = {}", "LBM mcl_signs:restore_entities"],
    ["digilines", "minetest.registered_entities = {}", "function minetest.registered_entities.digilines_lcd"],
    ["lcdlib", "lcdlib.on_activate = nil", "function lcdlib.on_activate"],
  ])("%s is logged and left alone after %s", (mod, setUp, what) => {
    const script = `write(${mod === "mcl_signs" ? codes("東") : '"東"'}) out(texture(), engine.log)`;
    expect(run(mod, script, setUp)).toEqual([
      expect.stringMatching(/^its own/),
      [expect.stringMatching(new RegExp(`${what}.*signfont needs .*\\d`))],
    ]);
  });
});
