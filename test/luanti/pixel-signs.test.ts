import { describe, expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { PIXEL_MODS } from "../support/pixel-mods.js";
import { INTERPRETERS, runLua } from "./run.js";

/** Each of its letters is 32 pixels of signfont's texture wide. */
const LENDER = {
  name: "lender",
  height: 16,
  baseline: 12,
  fine: true,
  widths: { 0: 16, 0x6771: 16, 0x4eac: 16 },
};
const codes = (text) => toLua(Array.from(text, (character) => character.codePointAt(0)));

/** Gives the texture's size, and the places of the mod's own letters and of the lent ones. */
function read(texture) {
  const places = (pattern) => Array.from(texture.matchAll(pattern), ([, place]) => place);
  return {
    size: /.*resize:(\w+)\^\(\[combine:\1/.exec(texture)?.[1] ?? texture,
    own: places(/:([\d,]+)=(?:_a|font_small_0061)/g),
    lent: places(/:([-\d,]+)=font_lender/g),
  };
}

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (mod, script, setUp = "") =>
    runLua(
      interpreter,
      `font_api.register_font("lender", ${toLua(LENDER)})
      ${PIXEL_MODS[mod]}
      engine.absent = { signs_lib = true, mcl_signs = true, digilines = true, lcdlib = true, ${mod} = false }
      local function texture() return shown.textures[1] end
      ${setUp}
      engine.start()
      ${script}`,
    );
  const textureOf = (mod, text, setUp) =>
    run(mod, `write(${mod === "mcl_signs" ? codes(text) : toLua(text)}) out(texture())`, setUp)[0];

  test.each(Object.keys(PIXEL_MODS))(
    "%s keeps a text that it draws rightly, or that nobody can draw",
    (mod) => {
      const hidden = `${mod === "digilines" ? "a | ".repeat(5) : "a\n".repeat(5)}東`;
      for (const text of ["a a", "aЖ", hidden]) expect(textureOf(mod, text)).toMatch(/^its own/);
    },
  );

  test.each([
    ["mcl_signs", "a東\na", { size: "345x345", own: ["49,0", "55,14"], lent: ["165,3"] }],
    ["digilines", "a東 | a", { size: "300x300", own: ["42,15", "47,29"], lent: ["144,48"] }],
    ["lcdlib", "  a東\n\n\ta", { size: "210x210", own: ["10,0", "32,12"], lent: ["48,6"] }],
  ])("%s has its own letters in their places, and the others on their baseline", (mod, text, expected) => {
    expect(read(textureOf(mod, text))).toEqual(expected);
  });

  test("lent letters shrink to keep a line of the mod's, and lines break by the count of characters", () => {
    const shape = (text, setUp) => {
      const { size, lent } = read(textureOf("mcl_signs", text, setUp));
      const rows = lent.map((place) => place.split(",")[1]);
      return [size, ...[...new Set(rows)].map((row) => rows.filter((each) => each === row).length)];
    };
    const truncate = 'engine.settings.mcl_signs_wrap_mode = "truncate"';
    expect([9, 12, 17].map((count) => shape("東".repeat(count)))).toEqual([
      ["345x345", 9],
      ["460x460", 12],
      ["575x575", 15, 2],
    ]);
    expect(shape("東".repeat(40), truncate)).toEqual(["575x575", 15]);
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
      ways.map((_, at) => expect.stringContaining(`colorize:#00${at})`)),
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
        typeof each === "string" ? read(each).lent.length : each,
      );
      expect(shown).toEqual([1, 1, 1, 1, 1, 5, 2, 1, 2]);
    },
  );

  test("a display that waits is blank, and then has its text with what its mod adds", () => {
    const script =
      'engine.tick = 9000 write("東") out(texture()) engine.tick = 0 engine.step() out(texture())';
    expect(run("lcdlib", script)).toEqual([
      "[combine:1x1^lamp.png",
      expect.stringMatching(/lender.*\^lamp\.png$/),
    ]);
  });

  test("a text that is waiting does not come back over a plain one, nor does its transparency stay", () => {
    const script = `write("\\27(c@#f008)東") engine.step() out(shown.use_texture_alpha)
      engine.tick = 9000 write("京") write("a") engine.tick = 0 engine.step() out(texture(), shown.use_texture_alpha)`;
    expect(run("digilines", script)).toEqual([true, "its own", false]);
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
      [expect.stringContaining(what)],
    ]);
  });
});
