// The zip that server owners get, unpacked into the real server and client.

import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, expect, test, vi } from "vitest";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { onGround } from "../../src/preview/image.js";
import { rowsOf } from "../support/built.js";
import { LANGUAGES } from "../support/languages.js";
import { toLua } from "../support/lua.js";
import { colorsOf } from "../support/pictures.js";
import { ROOT, scratch } from "../support/scratch.js";
import { SIGNS_LIB_LUA, STENCILS } from "../support/signs-lib.js";
import { shootEntities } from "./entities.js";
import { runServer } from "./game.js";
import { OWN_EXAMPLES, runExamples } from "./manual.js";
import { GROUND } from "./shoot.js";

let files, pack;
beforeAll(() => {
  execFileSync("npm", ["run", "release"], { cwd: ROOT, stdio: "ignore" });
  files = unzipSync(readFileSync(join(ROOT, "out/signfont.zip")));
  pack = join(scratch(files), "signfont");
});

test("it is one folder with one mod and under 2,500 files and 15 MB, of which a player downloads under 400 KB, and each font has the text of its licence", () => {
  const paths = Object.keys(files);
  const media = paths.filter((path) => /\/(textures|locale)\//.test(path));
  expect([...new Set(paths.map((path) => path.split("/")[0]))]).toEqual(["signfont"]);
  expect(paths.filter((path) => path.endsWith("/mod.conf"))).toEqual(["signfont/signfont/mod.conf"]);
  expect(paths.length).toBeLessThan(2500);
  expect(statSync(join(ROOT, "out/signfont.zip")).size).toBeLessThan(15_000_000);
  expect(media.reduce((sum, path) => sum + files[path].length, 0)).toSatisfy(
    (bytes) => bytes > 50_000 && bytes < 400_000,
  );
  const licenses = paths.filter((path) => /\/font_\w+\/LICENSE/.test(path));
  expect(
    licenses.filter((path) => /permission is hereby granted|CC BY 4\.0/i.test(Buffer.from(files[path]))),
  ).toHaveLength(34);
});

test("with no setting, the default font draws every language from the font that was made for it", async () => {
  const shaped = LANGUAGES.filter(({ script }) => script !== "Latin");
  const texts = [...shaped.map(({ words }) => words()[30]), "ɮ", "🙂", "🌡", "ようこそ直", "환영", "ᚠ"];
  const lua = `minetest.after(0, function()
    local fonts = {}
    for at, text in ipairs(${toLua(texts)}) do
      local seen = {}
      for _, glyph in ipairs(font_api.get_font():layout(text, 2000, 99).glyphs) do seen[glyph.font] = true end
      fonts[at] = next(seen, (next(seen))) and "several" or next(seen)
    end
    report({ font_api.get_default_font_name(), fonts })
  end)`;
  const { report, log } = await runServer({ mods: [pack], lua });
  const names = [
    ...shaped.map(({ script }) => script.toLowerCase()),
    "latin",
    "emoji",
    "emoji_ink",
    "chinese",
    "korean",
    "unifont",
  ];
  expect(report).toEqual(["dejavu", names.map((name) => `pack_${name}`)]);
  expect(log.match(/ERROR.*|\[font_api\].*|\[signfont.*/g)).toEqual([
    expect.stringMatching(/^\[signfont\] signfont [\d.]+ serves no sign mod\.$/),
  ]);
});

test("fancy letters, music, tiles and rare Han each come from one font, in lines no taller than those of Han", async () => {
  const block = (first, last) =>
    Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at))
      .join("")
      .replace(/\p{Cn}/gu, "");
  const texts = {
    math: `${block(0x1d400, 0x1d7ff)}ℂℊℋℌℍℎℐℑℒℕℙℚℛℜℝℤℨℬℭℯℰℱℳℴⅅⅉ`,
    enclosed: `${block(0x2460, 0x24ff)}${block(0x1f110, 0x1f169)}${block(0x1f170, 0x1f189)}`,
    music: "𝄞𝄢𝄪𝅗𝅥",
    tiles: `${block(0x1f005, 0x1f093)}🂡🂮`,
    korean: "𠃗",
    japanese: "𠮷",
  };
  const lua = `minetest.after(0, function()
    local found = {}
    for name, text in pairs(${toLua(texts)}) do
      local seen, layout = {}, font_api.get_font():layout(text, 20000, 99)
      for _, glyph in ipairs(layout.glyphs) do seen[glyph.font] = true end
      found[name] = { seen, #layout.missing, layout.lines[1].height <= 18 }
    end
    report(found)
  end)`;
  expect((await runServer({ mods: [pack], lua })).report).toEqual(
    Object.fromEntries(Object.keys(texts).map((name) => [name, [{ [`pack_${name}`]: true }, 0, true]])),
  );
});

test("every character of every font has ink, unless it is a space or invisible", async () => {
  const lua = `local function utf8(code)
      local tail, room = "", 64
      while code >= room and (code > 127 or tail ~= "") do
        tail, code, room = string.char(128 + code % 64) .. tail, math.floor(code / 64), room / 2
      end
      return string.char(tail == "" and code or 256 - 2 * room + code) .. tail
    end
    local function has_ink(texture)
      local png = minetest.decode_base64(texture:match("%[png:(.*)") or "")
      local rows = png:match("IDAT(.*)........IEND....$")
      return rows and minetest.decompress(rows, "deflate"):find("[^%z]")
    end
    minetest.after(0, function()
      local count, blank = 0, {}
      for name, font in pairs(font_api.registered_fonts) do
        for code in pairs(font.widths) do
          count = count + 1
          local texture = font:render(utf8(code), 4 * font.height, 2 * font.height, { inline = true, fine = true })
          if not has_ink(texture) then blank[#blank + 1] = { name, code } end
        end
      end
      report({ count = count, blank = blank })
    end)`;
  vi.stubEnv("SIGNFONT_PATIENCE_S", "280");
  const { report, log } = await runServer({ mods: [pack], lua }).finally(vi.unstubAllEnvs);
  // U+2800 is the space of Braille.
  const unexpected = report.blank.filter(
    ([, code]) =>
      !/[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/u.test(String.fromCodePoint(code)),
  );
  expect(unexpected.map(([name, code]) => `${name} ${code.toString(16)}`)).toEqual([]);
  expect([report.count > 100_000, log.match(/\[font_api\].*/g)]).toEqual([true, null]);
});

test("the manual's Lua runs, and shows its HUD, its cow and the cow's label", async () => {
  const { hud, cow, label, problems } = await runExamples("pack", OWN_EXAMPLES, [pack]);
  expect([hud > 500, cow > 1000, label > 100, problems]).toEqual([true, true, true, []]);
});

test("an owner can have the Japanese forms of Han characters", async () => {
  const lua =
    'minetest.after(0, function() report(font_api.get_font():layout("直", 99, 99).glyphs[1].font) end)';
  expect((await runServer({ mods: [pack], lua, settings: { fallback_font: "pack_japanese" } })).report).toBe(
    "pack_japanese",
  );
});

test("every emoji of Unicode's list is one picture of its own", async () => {
  const list = readFileSync("/usr/share/unicode/emoji/emoji-test.txt", "utf8");
  const emoji = Array.from(list.matchAll(/; (?:fully-qualified|component) +# (\S+)/g), ([, text]) => text);
  const lua = `minetest.after(0, function()
    local seen, wrong = {}, { "none but this" }
    for _, text in ipairs(${toLua(emoji)}) do
      local glyphs = font_api.get_font():layout(text, 999, 99, { color = "red" }).glyphs
      if #glyphs ~= 1 or glyphs[1].color or seen[glyphs[1].code_point] then wrong[#wrong + 1] = text end
      seen[glyphs[1].code_point] = true
    end
    report(wrong)
  end)`;
  expect([emoji.length > 3600, (await runServer({ mods: [pack], lua })).report]).toEqual([
    true,
    ["none but this"],
  ]);
});

test("a client shows a long sign whole, other scripts, emoji, and a sign of signs_lib", async () => {
  const signsLib = join(
    scratch({ "signs_lib/mod.conf": "name = signs_lib", "signs_lib/init.lua": SIGNS_LIB_LUA, ...STENCILS }),
    "signs_lib",
  );
  const setUps = [
    ...["Welcome to the big town of Spawn", "ようこそ स्वागत है"].map(
      (text) => `show(object, "${text}", { size = { x = 2, y = 1 }, maxlines = 2 })`,
    ),
    `for key, value in pairs(signs_lib.sign) do rawset(minetest.registered_nodes["probe:sign"], key, value) end
    signs_lib.set_obj_text({ x = 0, y = -5, z = 0 }, "#eمرحبا ?", "")
    object:set_properties({ textures = { signs_lib.shown.texture } })`,
    'show(object, "Hi 🇩🇪", { size = { x = 3, y = 1 }, color = "#00f", outline = "#fff" })',
  ];
  const { shots, log } = await shootEntities(setUps, { mods: [pack, signsLib] });
  expect(shots[0].texture.match(/\.png/g)).toHaveLength("WelcometothebigtownofSpawn".length);
  // The hole of the stand-in's stencil is a solid square.
  expect(
    rowsOf(evaluateTexture(shots[2].texture, imageSource([]))).filter((row) => row.includes("#".repeat(12))),
  ).toSatisfy((rows) => rows.length >= 12);
  const images = imageSource([findTextures(join(pack, "signfont"))]);
  // The letters are blue, and the flag has its gold as nearly as the palette does.
  expect(Object.keys(colorsOf(shots[3].image))).toEqual(
    expect.arrayContaining(["0000ffff", expect.stringMatching(/^f.c.[01].ff$/)]),
  );
  for (const { texture, image } of shots) {
    const expected = onGround(evaluateTexture(texture, images), GROUND).data;
    expect(new Set(new Uint32Array(expected.buffer)).size).toSatisfy((colors) =>
      texture === shots[3].texture ? colors > 5 : colors === 2,
    );
    expect(expected.filter((value, at) => Math.abs(value - image.data[at]) > 6)).toHaveLength(0);
  }
  expect(log).not.toMatch(/generateImage|\[font_api\]/);
});
