import { cpSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { decodePng, encodePng } from "../../src/node/png.js";
import { createImage } from "../../src/preview/image.js";
import { drawTexture, loadConfig, loadFont } from "../../tools/node.js";
import { rowsOf } from "../support/built.js";
import { errorOf } from "../support/invented.js";
import { ROOT, scratch, signfont } from "../support/scratch.js";

const png = (width, height = 5) => encodePng(createImage(width, height));
const TEXTURES = { "textures/font_old_0000.png": png(2), "textures/font_old_004a.png": png(3) };
const load = (files, options) => loadFont(scratch(files), options);
const pictureOf = async (texture, folder) => rowsOf(decodePng(await drawTexture(texture, folder), ""));

describe("a font_api mod", () => {
  test.each([
    [
      "a plain call",
      "font_api.register_font('old', { height = 5, margintop = -1, widths = { [0] = 2, [0x4A] = 3 } });",
    ],
    [
      "named tables",
      'local w = { [0]=2, [74]=3 }\nlocal def = { height = 5, margintop = -1, widths = w }\nfont_lib.register_font("old", def)',
    ],
    [
      "a loop",
      'local w = { [0] = 9 }\nfor c = 1, 9 do w[c] = c end\nfont_api.register_font("old", { height = 5, margintop = -1, widths = w })',
    ],
    [
      "a computed name",
      "os.exit(1)\nfont_api.register_font(name:sub(6), { height = measure(), margintop = -1, widths = measure() })",
    ],
    [
      "Latin-1 and CRLF",
      Buffer.from(
        '-- caf\xe9\r\nfont_api.register_font("old", {by="\xe9", height=5, margintop=-1, widths={[0]=2,[74]=3}})',
        "latin1",
      ),
    ],
  ])("with %s is read, never run", async (_, lua) => {
    const font = await load({
      ...TEXTURES,
      "init.lua": 'dofile(path .. "/font_old.lua")',
      "font_old.lua": lua,
      "depends.txt": "font_api",
    });
    expect([font.name, font.height, font.marginTop, font.widths]).toEqual(["old", 5, -1, { 0: 2, 74: 3 }]);
  });

  test("with several fonts gives the one that is asked for", async () => {
    const lua = ["a", "b"]
      .map((name) => `font_api.register_font("${name}", { height = 1, widths = { [0] = 1 } })`)
      .join("\n");
    expect([
      (await load({ "init.lua": lua })).name,
      (await load({ "init.lua": lua }, { name: "b" })).name,
    ]).toEqual(["a", "b"]);
    const folder = scratch({ "init.lua": lua });
    await expect(loadFont(folder, { name: "c" })).rejects.toThrow(
      errorOf("NO_FONT", /no font "c". It has a, b/),
    );
    await expect(loadFont("dejavu", { name: "c" })).rejects.toThrow(errorOf("NO_FONT"));
    expect(signfont(["render", "x", "--font", folder]).stderr).toContain(`To choose, write ${folder}:b.`);
    expect(JSON.parse(signfont(["info", `${folder}:b`, "--json"]).stdout)).toMatchObject({
      name: "b",
      fonts: ["a", "b"],
    });
  });

  test("with upper-case file names is read, with a warning that the game will not", async () => {
    const warnings = [];
    const font = await load(
      { "Textures/font_old_0000.PNG": png(2), "Textures/font_old_004A.png": png(3) },
      { onWarning: (text) => warnings.push(text) },
    );
    expect([font.widths, warnings]).toEqual([{ 0: 2, 74: 3 }, [expect.stringContaining("will not find")]]);
  });

  test.each([
    ["palette", (image) => image.png({ palette: true })],
    ["grey", (image) => image.toColourspace("b-w").png()],
    ["16-bit", (image) => image.toColourspace("rgb16").png()],
    ["interlaced", (image) => image.png({ progressive: true })],
  ])("with %s PNGs is drawn", async (_, save) => {
    const image = sharp(Buffer.from([0, 0, 0, 255, 0, 0, 0, 0]), {
      raw: { width: 2, height: 1, channels: 4 },
    });
    const folder = scratch({ "textures/font_old_004A.PNG": await save(image).toBuffer() });
    expect(await pictureOf("[combine:3x1:1,0=font_old_004a.png", folder)).toEqual([".#."]);
  });
});

test.each([
  [{}, "BAD_FONT_MOD", /is not a font mod/],
  [
    { "font.json": '{ "format": 4, "glyphs": [] }' },
    "NEWER_FORMAT",
    /font.json is of format 4.*Update signfont/,
  ],
  [{ "font.json": '{ "name": "a",\n"height" 3 }' }, "BAD_FONT_MOD", /font.json, line 2/],
  [
    { "font.json": '{ "name": "a", "height": 3, "widths": {} }' },
    "BAD_FONT_MOD",
    /font.json is not a valid font.*entry for 0/,
  ],
  [{ "textures/font_a_0000.png": "GIF89a" }, "BAD_IMAGE", /0000.png is not a PNG/],
  [
    {
      "textures/font_a_0000.png": Buffer.from(png(1).toString("hex").replace("00000001", "00010000"), "hex"),
    },
    "LIMIT",
    /image side limit/,
  ],
])("bad mod %# is refused by name", async (files, code, message) => {
  await expect(load(files)).rejects.toThrow(errorOf(code, message));
});

// Never rebuild or edit these fixtures: they stand for the files that users have.
test("a font mod and a config of format 1 open whole", async () => {
  const folder = scratch();
  cpSync(join(ROOT, "test/fixtures/format-1"), folder, { recursive: true });
  const fonts = await loadConfig(join(folder, "signfont.json"));
  expect([
    fonts.names,
    fonts.defaultFontName,
    fonts.get("tiny").getHeight(2),
    fonts.get("drawn").getWidth("A"),
  ]).toEqual([["old", "packed", "tiny", "drawn"], "old", 17, 4]);
  const texture = fonts.get().render("AV j\u0301B", 50, 15, { color: "red", halign: "left" });
  expect(texture).toMatchInlineSnapshot(
    `"[combine:50x15:0,0=font_old_0041.png:9,0=font_old_0056.png:19,0=font_old_006a.png:24,-1=font_old_0301.png:26,0=font_packed_sheet0.png\\^[sheet\\:5x1\\:2,0^[colorize:red:alpha"`,
  );
  expect(
    await pictureOf(
      texture,
      ["font_old", "font_packed"].map((name) => join(folder, name)),
    ),
  ).toMatchInlineSnapshot(`
    [
      "..........................++......................",
      ".........................++.......................",
      ".....++..++++...+++.....++........................",
      "....+++...+++...++......++.#####..................",
      "....++#+..+#+..+++.........#....#.................",
      "...+++#+..+#+..++.....++#+.#....#.................",
      "...++.++...++.+++......++..#....#.................",
      "..++..++...++.++.......++..#####..................",
      "..++++++...++++........++..#....#.................",
      ".++...++...++++........++..#....#.................",
      ".++...+#+..+#+.........++..#....#.................",
      "+++..++#++.+#+........+++..#####..................",
      "......................++..........................",
      "...................++.++..........................",
      "...................+++++..........................",
    ]
  `);
});

test("a computed margin counts as 0, with a warning", async () => {
  const warnings = [];
  const lua = 'font_api.register_font("a", { height = 5, margintop = top(), widths = { [0] = 2 } })';
  const font = await load({ "init.lua": lua }, { onWarning: (message) => warnings.push(message) });
  expect([font.marginTop, warnings]).toEqual([0, [expect.stringContaining("computes margintop")]]);
});
