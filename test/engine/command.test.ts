// The chat command, in the real server.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { ROOT } from "../support/scratch.js";
import { withSigns } from "./sign-world.js";
import { OUR_MODS, standInMods } from "./stand-ins.js";

const MODS = [...OUR_MODS, join(ROOT, "fonts/dejavu_mono"), ...standInMods()];

test("alone, it gives the version, the mods, the fonts, the settings and the counts", async () => {
  const action = `writers.plain(vector.new(1, 1, 1), "a")
    free.live = true
    writers.set_text(vector.new(3, 1, 1), "b")
    tick = 100000
    writers.plain(vector.new(5, 1, 1), "c")
    report({ ask(""), ask("nonsense"), minetest.registered_chatcommands.signfont.privs })`;
  const settings = {
    "signfont.leave_alone": "lcdlib",
    fallback_font: "dejavu_mono",
    "font_api.fit_text": "true",
  };
  const [answer, toNonsense, privileges] = await withSigns(MODS, action, settings);
  expect([toNonsense, privileges]).toEqual([false, { server: true }]);
  expect(answer.split("\n")).toEqual([
    `signfont ${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}`,
    ...["signs_lib", "mcl_signs", "digilines"].map((mod) => `${mod} is served.`),
    "lcdlib is left alone, as signfont.leave_alone says.",
    expect.stringMatching(/^Fonts: dejavu\w*, dejavu\w*\. Default: dejavu\.$/),
    "Fallbacks: dejavu_mono",
    expect.stringMatching(/^Settings: .*font_api.fit_text = true, font_api.live_displays = false/),
    "Texts: 2 cached, 1 waiting, 1 live.",
  ]);
});

test("it tells of the sign that a player looks at, among others", async () => {
  const signs = [
    ["plain", "Hi \u001b(c@red)\u202e😀 @1"],
    ["digilines", `Öl ${"x".repeat(90)}`],
    ["mcl_signs", "Plain"],
    ["signs_lib", "’ ?"],
    ["lcdlib", `€${"W".repeat(40)}`],
  ];
  const action = `local answers, eye = {}, vector.new(0, 2, 1)
    function minetest.get_player_by_name()
      return {
        get_pos = function() return eye end,
        get_properties = function() return { eye_height = 1 } end,
        get_look_dir = function() return vector.new(0, 0, 1) end,
      }
    end
    for at, sign in ipairs(${toLua(signs)}) do writers[sign[1]](vector.new(at, 3, 5), sign[2]) end
    rest()
    for at, x in ipairs({ 1.3, 2, 3, 4, 5, 20 }) do
      eye.x = x
      answers[at] = ask("sign")
    end
    report(answers)`;
  const [own, lcd, plain, signsLib, lcdlib, none] = await withSigns(MODS, action, { default_font: "dejavu" });
  expect(own.split("\n")).toEqual([
    "signfont draws probe:board, since its mod calls font_api.",
    'Text: "Hi 😀 @1"',
    'From the font dejavu: "Hi@1"',
    "No font has: U+1F600",
    "It is not cut.",
    expect.stringMatching(/^Its texture has 60x30 pixels, and its string \d+ bytes\.$/),
    "It is not live, since font_api.live_displays is off.",
  ]);
  expect(lcd).toMatch(
    /since digilines lacks[^]*x{37}\.\.\."\nFrom the font dejavu_mono: "Ölx"\nIt is shrunk to \d\d%/,
  );
  expect(plain).toMatch(/^mcl_signs draws it, since/);
  expect(signsLib).toMatch(/From the font dejavu: "’"\nFrom the font signs_lib_16: "\?"/);
  expect(lcdlib).toMatch(/It is shrunk to 50%\.\nIt is cut\./);
  expect(none).toMatch(/^Look at a sign/);
});
