// The zip that server owners get, unpacked into the real server and client.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { onGround } from "../../src/preview/image.js";
import { LANGUAGES } from "../support/languages.js";
import { toLua } from "../support/lua.js";
import { ROOT, scratch } from "../support/scratch.js";
import { SIGNS_LIB_LUA } from "../support/signs-lib.js";
import { shootEntities } from "./entities.js";
import { runServer } from "./game.js";
import { GROUND } from "./shoot.js";

let files, pack;
beforeAll(() => {
  execFileSync("npm", ["run", "release"], { cwd: ROOT, stdio: "ignore" });
  files = unzipSync(readFileSync(join(ROOT, "out/signfont.zip")));
  pack = join(scratch(files), "signfont");
});

test("it is one folder, of which a player downloads under 400 KB, and each font has the text of its licence", () => {
  const paths = Object.keys(files);
  const media = paths.filter((path) => /\/(textures|locale)\//.test(path));
  expect([...new Set(paths.map((path) => path.split("/")[0]))]).toEqual(["signfont"]);
  expect(media.reduce((sum, path) => sum + files[path].length, 0)).toSatisfy(
    (bytes) => bytes > 50_000 && bytes < 400_000,
  );
  const licenses = paths.filter((path) => /\/font_\w+\/LICENSE/.test(path));
  expect(
    licenses.filter((path) => /permission is hereby granted/i.test(Buffer.from(files[path]))),
  ).toHaveLength(22);
});

test("with no setting, the default font draws every language from the font that was made for it", async () => {
  const shaped = LANGUAGES.filter(({ script }) => script !== "Latin");
  const texts = [...shaped.map(({ words }) => words()[30]), "🙂", "ようこそ"];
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
  const names = [...shaped.map(({ script }) => script.toLowerCase()), "emoji", "unifont"];
  expect(report).toEqual(["dejavu", names.map((name) => `pack_${name}`)]);
  expect(log).not.toMatch(/ERROR|\[font_api\]|\[signfont/);
});

test("a client shows a long sign whole, other scripts, and a sign of signs_lib", async () => {
  const signsLib = join(
    scratch({ "signs_lib/mod.conf": "name = signs_lib", "signs_lib/init.lua": SIGNS_LIB_LUA }),
    "signs_lib",
  );
  const dressers = [
    ...["Welcome to the big town of Spawn", "ようこそ स्वागत है"].map(
      (text) => `show(object, "${text}", { size = { x = 2, y = 1 }, maxlines = 2 })`,
    ),
    `for key, value in pairs(signs_lib.sign) do rawset(minetest.registered_nodes["probe:sign"], key, value) end
    signs_lib.set_obj_text({ x = 0, y = -5, z = 0 }, "#eمرحبا ^3", "")
    object:set_properties({ textures = { signs_lib.shown.texture } })`,
  ];
  const { shots, log } = await shootEntities(dressers, { mods: [pack, signsLib] });
  expect(shots[0].texture.match(/\.png/g)).toHaveLength("WelcometothebigtownofSpawn".length);
  const images = imageSource([findTextures(join(pack, "font_dejavu"))]);
  for (const { texture, image } of shots) {
    const expected = onGround(evaluateTexture(texture, images), GROUND).data;
    expect(new Set(new Uint32Array(expected.buffer)).size).toBe(2);
    expect(expected.filter((value, at) => Math.abs(value - image.data[at]) > 6)).toHaveLength(0);
  }
  expect(log).not.toMatch(/generateImage|\[font_api\]/);
});

// The table in docs/pack.md is this one.
test.each([
  ["userMods", "mods", "ours"],
  ["userMods", "worldMods", "ours"],
  ["userMods", "userMods", "no start"],
  ["worldMods", "mods", "ours"],
  ["worldMods", "worldMods", "no start"],
  ["worldMods", "userMods", "theirs"],
  ["mods", "mods", "no start"],
  ["mods", "worldMods", "theirs"],
  ["mods", "userMods", "theirs"],
])("the pack in %s, with another modpack's font_api in %s: %s", async (ours, theirs, winner) => {
  const other = scratch({
    "other/modpack.conf": "name = other",
    "other/font_api/mod.conf": "name = font_api",
    "other/font_api/init.lua": "font_api = { register_font = function() end }",
  });
  const setup = {
    mods: [],
    worldMods: [],
    userMods: [],
    lua: "minetest.after(0, function() report(font_api.signfont_format and 'ours' or 'theirs') end)",
  };
  setup[ours].push(pack);
  setup[theirs].push(join(other, "other"));
  const { report, log } = await runServer(setup).catch((error) => ({
    report: "no start",
    log: error.message,
  }));
  expect(report).toBe(winner);
  expect(/loads the font_api of \S+other.font_api in the place of the pack's. Delete/.test(log)).toBe(
    winner === "theirs",
  );
  expect(/Unresolved name conflicts/.test(log)).toBe(winner === "no start");
});
