// A mod goes into a folder of its own, and what its author draws there becomes part of the font.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeGameMod } from "../../tools/commands/mod.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { errorOf } from "../support/invented.js";
import { flatPng } from "../support/pictures.js";
import { scratch, signfont, snapshot } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";

const source = join(scratch({ "a.bdf": bdfOf(['FAMILY_NAME "T"'], 65) }), "a.bdf");

test.each([
  ["worldmods", {}, "worldmods"],
  ["Mods", { "Mods/readme.txt": "" }, "Mods"],
  ["pack", { "pack/modpack.conf": "" }, "pack"],
  ["mine", { "mine/other/init.lua": "" }, "mine"],
  ["world", { "world/world.mt": "" }, "world/worldmods"],
  ["game", { "game/game.conf": "" }, "game/mods"],
])("%s is refused as a mod's folder, with the path that was meant", async (out, files, place) => {
  const folder = scratch(files);
  const before = snapshot(folder);
  const meant = (mod) => errorOf("WOULD_OVERWRITE", `Use ${join(folder, place, mod)}.`);
  await expect(buildFont({ source, out: join(folder, out), force: true })).rejects.toThrow(meant("font_t"));
  await expect(writeGameMod(join(folder, out), {})).rejects.toThrow(meant("font_api"));
  expect(snapshot(folder)).toEqual(before);
});

test("a mod with a library of its own is no place for mods", async () => {
  const out = scratch({ "mod.conf": "name = font_t\n", "lib/init.lua": "" });
  expect((await buildFont({ source, out })).name).toBe("t");
});

describe.each([
  [{}, 1],
  [{ fine: true, size: 4 }, 2],
])("with %j", (options, density) => {
  test("a redrawn glyph and an added one are measured, in every later build", async () => {
    const out = join(scratch(), "mod");
    const { height } = (await buildFont({ source, out, ...options })).definition;
    const draw = (code, width, tall = height) =>
      writeFileSync(join(out, `textures/font_t_${code}.png`), flatPng(0xff, density * width, density * tall));
    draw("0041", 16);
    draw("2665", 7);
    for (let round = 0; round < 2; round++) {
      const { warnings } = await buildFont({ source, out, ...options });
      expect(warnings).toEqual([expect.stringMatching(/^Kept your version/)]);
      expect((await loadFont(out)).getWidth("AA♥")).toBe(39);
      expect(snapshot(out)["init.lua"]).toContain("[9829] = 7");
    }
    draw("2666", 7, 9);
    draw("266A", 7);
    expect((await buildFont({ source, out, ...options })).warnings.slice(0, 2)).toEqual([
      expect.stringMatching(/2666.png is \d+ pixels tall/),
      expect.stringMatching(/266A.png is left out.*Rename it to font_t_266a.png/),
    ]);
    await buildFont({ source, out, ...options, force: true });
    expect((await loadFont(out)).getWidth("A")).toBeLessThan(16);
  });
});

test("a glyph that is added to a font of sheets is drawn, and goes into a pack", async () => {
  const cwd = scratch({ "signfont.json": '{ "fonts": { "t": { "mod": "mod" } } }' });
  const options = { source, out: join(cwd, "mod"), sheets: true };
  const { height } = (await buildFont(options)).definition;
  writeFileSync(join(options.out, "textures/font_t_2665.png"), flatPng(0xff, 7, height));
  await buildFont(options);
  expect((await loadFont(options.out)).render("♥", 9, 9)).toContain("=font_t_2665.png");
  signfont(["pack", "--out", "pack"], { cwd });
  expect(Object.keys(snapshot(join(cwd, "pack")))).toContainEqual(expect.stringContaining("font_t_2665.png"));
});

test.each([
  [["playground", "--font", "m", "--out", "m/font.json"], 1, /font.json is a file that this command reads/],
  [["render", "A", "--font", "m", "--png", "m/font.json"], 1, /font.json is a file that this command reads/],
  [["pack", "--out", ".zip"], 2, /gives the pack no name/],
  [["render", "-5 degrees"], 2, /after "--"/],
])("%j stops with a way out, and changes nothing", async (args, code, message) => {
  const cwd = scratch({ "signfont.json": '{ "fonts": { "t": { "mod": "m" } } }' });
  await buildFont({ source, out: join(cwd, "m") });
  const before = snapshot(cwd);
  const { status, stderr } = signfont(args, { cwd });
  expect([status, stderr, snapshot(cwd)]).toEqual([code, expect.stringMatching(message), before]);
});
