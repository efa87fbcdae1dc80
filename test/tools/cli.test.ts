import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { decodePng, encodePng } from "../../src/node/png.js";
import { createImage } from "../../src/preview/image.js";
import { makeLua } from "../../tools/commands/make-lua.js";
import { loadFont } from "../../tools/node.js";
import { DEJAVU, DEJAVU_MONO, INTER } from "../support/fonts.js";
import { scratch, signfont, snapshot } from "../support/scratch.js";

const dejavu = await loadFont("dejavu");

describe("render", () => {
  const TEXT = "Café “8–18”\nOpen";
  const expected = `${dejavu.render(TEXT, dejavu.getWidth("Café “8–18”"), 30)}\n`;

  test.each([
    ["UTF-8", Buffer.from(`${TEXT}\n`), []],
    ["UTF-8 with a BOM and CR", Buffer.from(`\ufeff${TEXT.replace("\n", "\r")}`), []],
    ["UTF-16 with CRLF", Buffer.from(`\ufeff${TEXT}\n`.replaceAll("\n", "\r\n"), "utf16le"), []],
    ["UTF-16BE without a BOM", Buffer.from(TEXT, "utf16le").swap16(), []],
    ["Windows-1252", Buffer.from("Caf\xe9 \x938\x9618\x94\nOpen", "latin1"), []],
    ["text that ends in Ctrl-Z", Buffer.from(`${TEXT}\r\n\x1a\r\n`), []],
    ["Mac Roman", Buffer.from("Caf\x8e \xd28\xd018\xd3\nOpen", "latin1"), ["--encoding", "macintosh"]],
  ])("reads %s from a file and from standard input, and sizes the texture to it", (_, input, flags) => {
    const cwd = scratch({ "a.txt": input });
    expect([
      signfont(["render", "--file", "a.txt", ...flags], { cwd }).stdout,
      signfont(["render", ...flags], { input }).stdout,
    ]).toEqual([expected, expected]);
  });

  test("takes a table as people save it, with its images beside it", () => {
    const table = { rows: [["Café", { image: "item.png" }], [7]] };
    const json = `\ufeff// A shop.\r\n${JSON.stringify(table)}`;
    const cwd = scratch({
      "shop/a.json": Buffer.from(json, "utf16le"),
      "shop/item.png": encodePng(createImage(2, 2)),
    });
    const { stdout, stderr } = signfont("render --table shop/a.json --png a.png --scale 2".split(" "), {
      cwd,
    });
    const { width, height } = dejavu.measure(table);
    expect([stdout, stderr]).toEqual([`${dejavu.render(table, width, height)}\n`, ""]);
    expect(decodePng(readFileSync(join(cwd, "a.png")), "a.png").width).toBe(2 * width);
  });

  test.each([
    ['{ "rows": [["a", true]] }', /a.json: In a table, row 1, column 2: a cell must be/],
    ['{ "rows": [[{ "image": "gone.png" }]] }', /a.json names gone.png, which --png needs/],
    ['{ "rows":\n[["a" }', /a.json, line 2: this is not valid JSON/],
  ])("refuses the table %s", (json, message) => {
    const cwd = scratch({ "a.json": json });
    expect(signfont("render --table a.json --png a.png".split(" "), { cwd }).stderr).toMatch(message);
    expect(readdirSync(cwd)).toEqual(["a.json"]);
  });

  test("passes on every style, and writes the picture that draw writes", () => {
    const cwd = scratch();
    const flags =
      "--width 40 --height 30 --wrap --ellipsis --padding 1 --letter-spacing 1 --color red --outline blue --fill gold --halign end --valign top --direction rtl";
    const style = {
      wrap: true,
      ellipsis: true,
      padding: 1,
      letterSpacing: 1,
      color: "red",
      outline: "blue",
      fill: "gold",
      halign: "end",
      valign: "top",
      direction: "rtl",
    };
    const { stdout, stderr } = signfont(
      ["render", "日 bc de fg", ...flags.split(" "), "--json", "--png", "a.png", "--scale", "2"],
      { cwd },
    );
    const result = JSON.parse(stdout);
    expect([result.texture, result.truncated, stderr]).toEqual([
      dejavu.render("日 bc de fg", 40, 30, style),
      true,
      expect.stringContaining("U+65E5"),
    ]);
    signfont(["draw", result.texture, "--font", "dejavu", "--png", "b.png", "--scale", "2"], { cwd });
    const png = readFileSync(join(cwd, "a.png"));
    expect([decodePng(png, "a").width, png]).toEqual([80, readFileSync(join(cwd, "b.png"))]);
  });

  test.each([["--help"], ["render", "Hi"]])("%s loads no rasterizer", (...args) => {
    const hooks =
      "export const resolve = (name, context, next) => { if (/freetype|sharp|opentype|harfbuzz|wawoff/.test(name)) throw new Error(name); return next(name, context); };";
    const folder = scratch({
      "hooks.mjs": hooks,
      "on.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
    });
    const env = { NODE_OPTIONS: `--import ${pathToFileURL(join(folder, "on.mjs"))}` };
    expect([signfont(args, { env }).status, signfont(["build", DEJAVU], { env }).status]).toEqual([0, 1]);
  });
});

test.each([
  ["", 2, /Usage/],
  ["bild", 2, /Did you mean build/],
  ["build", 2, /Name a font file/],
  [`build FONT --size 9999`, 2, /size must be a number from 4 to the limit of 512/],
  [`build FONT --size big`, 2, /must be a number/],
  [`build FONT --name a/b`, 2, /name must be written like/],
  [`build FONT --name api`, 2, /font_api itself/],
  ["render a --halign up", 2, /Allowed choices/],
  ["render a --color nope", 2, /color must be/],
  ["render a --width 0", 2, /width must be/],
  ["render --file gone.txt", 1, /gone.txt/],
  ["render --encoding nope", 2, /encoding "nope"/],
  ["render a --font gone", 1, /gone does not exist/],
  ["render a --font FONT", 1, /signfont build/],
  ["render abc --max-bytes 20", 1, /20 bytes/],
  ["draw a.png --png b.png", 1, /a.png is in none/],
  ["draw [combine:1x1^[crack:1:1 --png b.png", 1, /\[crack/],
  ["mod", 2, /--out/],
  ["mod --out=", 2, /path to write to is empty/],
  ["playground --out=", 2, /path to write to is empty/],
  ["render a --png=", 2, /path to write to is empty/],
])("signfont %s exits with %i", (line, code, message) => {
  const args = line
    .split(" ")
    .filter(Boolean)
    .map((arg) => (arg === "FONT" ? DEJAVU : arg));
  const { status, stdout, stderr } = signfont(args, { input: "" });
  expect({ status, stdout, stderr }).toEqual({
    status: code,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("text over 1 MiB is refused by name", () => {
  expect(signfont(["render"], { input: "a".repeat(2 ** 20 + 1) })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("text length limit"),
  });
});

test("info tells of a file and of a mod", () => {
  const file = JSON.parse(signfont(["info", INTER, "--json"]).stdout);
  expect(file).toMatchObject({
    format: "WOFF2",
    family: "Inter",
    axes: [{ tag: "wght", min: 100, max: 900 }],
    instances: expect.arrayContaining(["Bold"]),
  });
  expect(signfont(["info", "dejavu_mono"]).stdout).toMatch(
    /license .*Bitstream[^]*fixedWidth +7\n[^]*coverage +latin \d+, cyrillic/,
  );
});

describe("make-textures and make-lua", () => {
  const cwd = scratch();
  const made = signfont(["make-textures", DEJAVU_MONO, "term", "12"], { cwd });
  const textures = Object.fromEntries(
    ["0000", "0041"].map((code) => [
      `textures/font_term_${code}.png`,
      readFileSync(join(cwd, `textures/font_term_${code}.png`)),
    ]),
  );

  test("make a font that stays fixed-width", async () => {
    expect([made.status, signfont(["make-lua", "term"], { cwd }).stdout]).toEqual([0, "font_term.lua\n"]);
    expect(await loadFont(cwd)).toMatchObject({ name: "term", height: 16, fixedWidth: 7, widths: { 82: 7 } });
  });

  test.each([
    [{ "mod.conf": "name = m\r\ndepends = default" }, "mod.conf", "name = m\r\ndepends = default, font_api"],
    [
      { "mod.conf": "name = m\noptional_depends = x\n" },
      "mod.conf",
      "name = m\noptional_depends = x\ndepends = font_api\n",
    ],
    [{ "mod.conf": "depends = font_api\r\n" }, "mod.conf", "depends = font_api\r\n"],
    [
      { "mod.conf": Buffer.from("title = \xd8\xf0\x85\xa0\n", "latin1") },
      "mod.conf",
      "title = \xd8\xf0\x85\xa0\ndepends = font_api\n",
    ],
    [
      { "mod.conf": Buffer.from("\ufefftitle = é\r", "utf16le") },
      "mod.conf",
      "title = \xc3\xa9\ndepends = font_api\n",
    ],
    [{ "depends.txt": "default" }, "depends.txt", "default\nfont_api\n"],
  ])("add font_api once to %j", async (files, path, text) => {
    const folder = scratch({ ...textures, ...files });
    for (let round = 0; round < 2; round++) await makeLua(folder, "term", {});
    expect(snapshot(folder)[path]).toBe(text);
  });

  test("rename files that the game would not find, and name what is wrong with the rest", () => {
    const folder = scratch(textures);
    renameSync(join(folder, "textures/font_term_0041.png"), join(folder, "textures/font_term_004A.PNG"));
    signfont(["make-lua", "term"], { cwd: folder });
    expect(readdirSync(join(folder, "textures"))).toEqual(["font_term_0000.png", "font_term_004a.png"]);

    renameSync(join(folder, "textures/font_term_0000.png"), join(folder, "textures/font_term_0042.png"));
    writeFileSync(join(folder, "textures/font_term_0043.png"), encodePng(createImage(7, 3)));
    rmSync(join(folder, "font_term.lua"));
    expect(signfont(["make-lua", "term"], { cwd: folder })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/0043.png \(3\).*no glyph 0/),
    });
    expect(readdirSync(folder)).not.toContain("font_term.lua");
  });
});

test("mod writes the whole mod, again and again, but not over another's without --force", () => {
  const out = scratch({ "init.lua": "-- stock" });
  expect([[], ["--force"], []].map((flags) => signfont(["mod", "--out", out, ...flags]).status)).toEqual([
    1, 0, 0,
  ]);
  expect(readdirSync(out)).toEqual([
    "LICENSE.txt",
    "NOTICE.md",
    "README.md",
    "_set-aside",
    "annotations.lua",
    "init.lua",
    "locale",
    "mod.conf",
    "models",
    "settingtypes.txt",
    "signfont.sum",
    "textures",
  ]);
});

test.each([
  ["a mod", "dejavu"],
  ["a font file", DEJAVU],
])("info lists what %s lacks of a folder of translations, and fails for that", (_, font) => {
  const cwd = scratch({ "locale/ja.tr": "# 注\nEast=東 @1", "good/de.tr": "East=Öst" });
  const run = (folder, ...flags) => signfont(["info", font, "--chars-from", folder, ...flags], { cwd });
  expect(run("locale")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/\nmissing +U\+6771 東\n$/),
  });
  expect(JSON.parse(run("locale", "--json").stdout).missing).toEqual([0x6771]);
  expect(run("good")).toMatchObject({ status: 0, stdout: expect.stringMatching(/missing +none/) });
});

test("build ends by naming the scripts that it took and left, and the flag that adds them", () => {
  const { stderr } = signfont(["build", DEJAVU, "--chars", "ascii,greek", "--hinting", "none"], {
    cwd: scratch(),
  });
  expect(stderr).toMatch(
    /Scripts taken: greek, latin.*\nLeft out: vietnamese, more latin, .*To add them: --chars \S+\n$/,
  );
});
