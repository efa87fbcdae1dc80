import { describe, expect, test } from "vitest";
import { ASCII, definitionOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { oneImageLua } from "../support/pngs.js";
import { SIGNS_LIB_LUA, STENCILS } from "../support/signs-lib.js";
import { INTERPRETERS, runLua } from "./run.js";

const ALL = 'engine.settings["signfont_signs_lib.all"] = "true"';
const DIAMOND = "sign.horiz_scaling, sign.chars_per_line = 1.25, 16";

/** Gives a texture's size, and each glyph as its character and its place on the sign. */
function read({ texture }) {
  const glyphs = texture.matchAll(/(-?\d+),(-?\d+)=font_\w+_(\w{4})\.png/g);
  return [
    /^\[combine:(\w+)/.exec(texture)[1],
    ...Array.from(glyphs, ([, x, y, code]) => `${String.fromCharCode(parseInt(code, 16))} ${x},${y}`),
  ];
}

describe.each(INTERPRETERS)("under %s", (interpreter) => {
  const run = (setUp, texts) =>
    runLua(
      interpreter,
      `font_api.register_font("t", ${toLua(definitionOf(`${ASCII}→`, { height: 16, baseline: 12 }))})
      font_api.register_font("tall", ${toLua(definitionOf("א", { name: "tall", height: 20, baseline: 16 }))})
      ${SIGNS_LIB_LUA}
      local sign = signs_lib.sign
      minetest.registered_nodes["test:sign"] = sign
      ${setUp}
      engine.start()
      for _, text in ipairs(${toLua(texts)}) do signs_lib.set_obj_text({}, text, "2") out(signs_lib.shown) end
      out(engine.log)`,
      { before: 'engine.settings.fallback_font = "tall"' },
    );

  test("it takes only the texts that signs_lib draws wrong", () => {
    const shown = run("", ["Hello\tyou\n", "Café Кафе 東京", "", "א", "e\u0301", "हिन्दी", "🙂"]);
    expect(shown.slice(0, -1).map((each) => each.glow ?? each)).toEqual([
      ...Array(3).fill("its own"),
      ...Array(4).fill("2"),
    ]);
  });

  test("it takes the letters that a fine font has, pictures and what it garbles, but no text for a mere symbol", () => {
    const fine = definitionOf("東κ€☕’", {
      name: "fine",
      height: 16,
      baseline: 13,
      fine: true,
      pictures: [0x2615],
    });
    const setUp = `font_api.register_font("fine", ${toLua(fine)}) font_api.set_defaults({ fallback_font = "fine" })
      local png = ${toLua(Object.values(STENCILS)[0])}
      io.open = function() return { read = function() return png end, close = function() end } end
      minetest.decompress = function() return ("\\0"):rep(9999) end
      local create = coroutine.create
      function coroutine.create(...) table.insert(engine.log, "a drawing") return create(...) end`;
    const shown = run(setUp, ["5 €", "京", "東", "κ", "☕", "’", "東"]);
    expect(shown.map((each) => each.texture?.split("^")[0] ?? each)).toEqual([
      ...Array(2).fill("its own"),
      ...Array(5).fill("[combine:170x60"),
      Array(4).fill("a drawing"),
    ]);
  });

  test.each([
    ["size, offsets, spacing and line count", "", "a\nb\nc\nd", ["170x60", "a 83,2", "b 83,22", "c 83,42"]],
    ["its offset to the right", "sign.x_offset = 14", "a", ["170x60", "a 93,2"]],
    ["the wide font", 'engine.meta.widefont = "1"', "a", ["85x60", "a 40,2"]],
    ["the 32 px font", "sign.font_size, sign.x_offset = 32, 8", "a\nb", ["170x54", "a 83,1", "b 83,19"]],
    ["single spaces", "", " a   b ", ["170x60", "a 79,2", "  83,2", "b 87,2"]],
    ["both kinds of arrow", "", "^3^c", ["170x60", "→ 81,2", "→ 85,2"]],
  ])("it keeps %s", (_, setUp, text, expected) => {
    expect(read(run(`${ALL} ${setUp}`, [text])[0])).toEqual(expected);
  });

  test("it breaks only at spaces, and starts a wrapped line at the left", () => {
    const [size, ...glyphs] = read(run(ALL, [`${"a".repeat(36)} aa-aaaaa`])[0]);
    expect([size, glyphs[0], glyphs[36]]).toEqual(["170x60", "a 4,2", "a 4,22"]);
  });

  test("a wrapped line that runs from right to left starts at the right edge", () => {
    const [, ...glyphs] = read(run("", [`${"א".repeat(41)} ${"א".repeat(8)}`])[0]);
    expect([glyphs.at(40), glyphs.at(-1)].map((glyph) => glyph.split(/[ ,]/)[1])).toEqual(["166", "166"]);
  });

  test("it narrows the letters of a text that needs more lines than the sign has, and at last adds an ellipsis", () => {
    const [narrowed, cut] = run(ALL, ["aaaa ".repeat(36), "aaaa ".repeat(80)])
      .slice(0, 2)
      .map(read);
    expect([narrowed[0], narrowed.filter((glyph) => glyph.startsWith("a")).length]).toEqual(["242x60", 144]);
    expect([parseInt(cut[0]) <= 350, cut.at(-1)[0]]).toEqual([true, "."]);
  });

  test("it widens a fallback's glyph with its marks, as far as the line has room", () => {
    const marked = definitionOf("א\u05b8", {
      name: "marked",
      height: 16,
      baseline: 12,
      widths: { 0x5d0: 10, 0x5b8: 0 },
      offsets: { 0x5b8: -2 },
      overhangs: { 0x5b8: 2 },
    });
    const setUp = `font_api.registered_fonts.tall = font_api.Font:new(${toLua(marked)})`;
    const [short, long] = run(setUp, ["א\u05b8", "א".repeat(12)]).map(({ texture }) => texture);
    const boxes = (texture) =>
      Array.from(
        texture.matchAll(/:(\d+),\d+=\[combine.*?resize\\:(\d+)/g),
        ([, x, width]) => `${x}+${width}`,
      );
    expect([boxes(short), boxes(long)[0]]).toEqual([["75+20", "81+8"], "2+14"]);
  });

  test("it wraps a word that signs_lib would cut, but not a rule", () => {
    const rowsOf = (text) => [
      ...new Set(
        read(run(ALL, [text])[0])
          .slice(1)
          .map((glyph) => glyph.split(",").at(-1)),
      ),
    ];
    expect([rowsOf("a".repeat(60)), rowsOf("=".repeat(60))]).toEqual([["2", "22"], ["2"]]);
  });

  const withTall = (more) =>
    `font_api.registered_fonts.tall = font_api.Font:new(${toLua(definitionOf("א", { name: "tall", height: 16, baseline: 12, ...more }))})`;

  test("it makes a picture round, around its middle, where its line has too little room to widen it", () => {
    const setUp = `${ALL} ${withTall({ widths: { 0x5d0: 16 }, pictures: [0x5d0] })}`;
    const [{ texture }] = run(setUp, [`${"a".repeat(37)}א`]);
    expect(/:(\d+,\d+)=\[combine.*?resize\\:(\w+)/.exec(texture).slice(1)).toEqual(["148,4", "22x11"]);
  });

  test("an owner's built font gets its true shape, and one of another tool keeps the squeeze", () => {
    const sizes = [
      "font_api.registered_fonts.t = font_api.Font:new({ name = 't', height = 16, blanks = { 32 }, widths = { [0] = 4, [97] = 4 } })",
      "",
    ].map((setUp) => read(run(`${ALL} ${setUp}`, ["a"])[0])[0]);
    expect(sizes).toEqual(["85x60", "170x60"]);
  });

  test("a fine fallback does not make the texture fine", () => {
    expect(read(run(`${ALL} ${withTall({ fine: true })}`, ["א"])[0])[0]).toBe("170x60");
  });

  test.each([
    [22, "170x60"],
    [24, "170x66"],
  ])("two lines may share a little ink, so lines with %i rows of it take %s", (height, size) => {
    const setUp = `${ALL} ${withTall({ height, baseline: height - 8 })} sign.y_offset = 4
      ${oneImageLua(4, height)}`;
    expect(read(run(setUp, ["א\nא"])[0])[0]).toBe(size);
  });

  test("a line on a diamond is widened only as far as its corners show, and any other to its edges", () => {
    const widthOf = (setUp) => {
      const [{ texture }] = run(`${withTall({ widths: { 0x5d0: 8 } })} ${setUp}`, ["א".repeat(10)]);
      return Number(/resize\\:(\d+)/.exec(texture)[1]);
    };
    expect(["", DIAMOND].map(widthOf)).toEqual([16, 10]);
    // These words are wrapped, and the longer is wider than the corners show.
    const [{ texture }] = run(`${withTall({ widths: { 0x5d0: 8 } })} ${DIAMOND}`, [
      `${"א".repeat(14)} ${"א".repeat(9)}`,
    ]);
    expect(texture).not.toContain("resize");
  });

  test("it takes a text of which signs_lib would lose a letter, but not for a symbol or a hidden line", () => {
    const setUp = `signs_lib.Utf8ToAnsi, signs_lib.split_lines_and_words = tostring, tostring
      function signs_lib.make_sign_texture(text)
        return (text:sub(1, 30):gsub(".", function(char) return (":0,0=signs_lib_font_16px_%02x.png"):format(char:byte()) end))
      end`;
    const texts = ["a".repeat(30), `a${"=".repeat(40)}`, `a\nb\nc\n${"a".repeat(40)}`, "a".repeat(31)];
    expect(
      run(setUp, texts)
        .slice(0, -1)
        .map((each) => each.glow ?? each),
    ).toEqual([...Array(3).fill("its own"), "2"]);
  });

  test("it keeps the default colour and the colour codes", () => {
    const [{ texture }] = run(ALL, ["a#4b"]);
    expect(
      texture
        .replaceAll("\\", "")
        .match(/(?<=colorize:)[#\w]+/g)
        .sort(),
    ).toEqual(["#a00", "white"]);
  });

  test.each([
    ["signs_lib.spawn_entity = nil", [expect.stringContaining("no function signs_lib.spawn_entity")]],
    ["minetest.get_modpath = function(name) return name == 'signs_lib' and '' or nil end", []],
    ["sign.line_spacing = nil", []],
    ["minetest.get_modpath = function() end", []],
  ])("it stays out after %s", (setUp, log) => {
    expect(run(setUp, ["א"])).toEqual(["its own", log]);
  });
});
