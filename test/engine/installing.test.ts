// A pack of one mod, put on servers in every way that an owner might. The release is such a pack, with more fonts.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { writePack } from "../../tools/commands/pack.js";
import { buildFont } from "../../tools/node.js";
import { DEJAVU } from "../support/fonts.js";
import { notoOf } from "../support/languages.js";
import { ROOT, scratch } from "../support/scratch.js";
import { signsLua, stockModpack } from "../support/stock-api.js";
import { runServer } from "./game.js";

const API = join(ROOT, "dist/font_api");
const OURS = "[combine:16x8:6,0=font_old_0041.png";
const PLACES = ["userMods", "worldMods", "mods"];
const stock = (conf, more) => join(scratch(stockModpack(conf, more)), "other");
const modOf = (name, conf, lua) =>
  join(scratch({ [`${name}/mod.conf`]: `name = ${name}\n${conf}`, [`${name}/init.lua`]: lua }), name);

let files, pack;
beforeAll(async () => {
  const fonts = {
    dejavu: { source: DEJAVU, chars: "U+41" },
    pack_hebrew: { source: notoOf("Hebrew"), chars: "U+5D0", inline: true, fine: true },
  };
  const folder = scratch({ "signfont.json": JSON.stringify({ fallbackFont: "pack_hebrew", fonts }) });
  await writePack(join(folder, "signfont.json"), join(folder, "signfont.zip"), { single: true });
  files = unzipSync(readFileSync(join(folder, "signfont.zip")));
  pack = join(scratch(files), "signfont");
});

/** Gives the value of a Lua expression, in which `sign(text, font)` is what the node `signs:sign` shows. */
async function valueOf(expression, setup) {
  const lua = `local pos = vector.zero()
    local function sign(text, font)
      local texture
      minetest.set_node(pos, { name = "signs:sign" })
      minetest.get_meta(pos):from_table({ fields = { display_text = text, font = font } })
      minetest.registered_nodes["signs:sign"].display_entities.text.on_display_update(pos, {
        get_luaentity = function() return { name = "text" } end,
        set_properties = function(_, properties) texture = properties.textures[1] end,
      })
      return texture
    end
    minetest.after(0, minetest.emerge_area, pos, pos, function() report(${expression}) end)`;
  const { report, log } = await runServer({ mods: [], lua, ...setup });
  expect(log).not.toMatch(/ERROR|\[font_api\]/);
  return report;
}

function placed(...pairs) {
  const setup = { mods: [], worldMods: [], userMods: [] };
  for (const [place, folder] of pairs) setup[place].push(folder);
  return setup;
}

describe.each(PLACES)("with the pack in %s", (ours) => {
  test.each(PLACES)("the signs of a font_api in %s are signfont's", async (theirs) => {
    expect(await valueOf('sign("A")', placed([ours, pack], [theirs, stock()]))).toBe(OURS);
  });

  test("so are those of a font_api that the menu has named by its path", async () => {
    const setup = {
      ...placed([ours, pack], ["userMods", stock()]),
      world: { load_mod_font_api: "mods/other/font_api" },
    };
    expect(await valueOf('sign("A")', setup)).toBe(OURS);
  });

  test("and no font_api, the API is there", async () => {
    expect(await valueOf("font_api.get_default_font_name()", placed([ours, pack]))).toBe("dejavu");
  });
});

test.each(["true", "mods/other/font_api"])(
  "a world that leaves the pack off is untouched, with font_api as %s",
  async (named) => {
    const setup = {
      userMods: [pack, stock()],
      world: { load_mod_signfont: "false", load_mod_font_api: named },
    };
    expect(await valueOf('sign("A")', setup)).toBe("theirs old");
  },
);

describe.each(["before", "after"])("a mod that loads %s the pack", (order) => {
  /** The pack's mod is made to wait for the mod of signs, or that for it. */
  const modsWith = (more) => {
    if (order === "after") return [pack, stock("optional_depends = signfont", more)];
    const conf = Buffer.from(files["signfont/signfont/mod.conf"])
      .toString()
      .replace("= font_api", "= font_api, signs");
    return [join(scratch({ ...files, "signfont/signfont/mod.conf": conf }), "signfont"), stock("", more)];
  };

  test("keeps its tables and its default font, and gains the fallbacks", async () => {
    const same = `held.api == font_api and held.fonts == font_api.registered_fonts and held.Font == font_api.Font
      and held.font == font_api.get_font() and held.widths == held.font.widths and font_api.name == "font_api"`;
    const value = `{ ${same}, font_api.registered_fonts_number, sign("A"), held.font:layout("א", 9, 9).glyphs[1].font }`;
    expect(await valueOf(value, { mods: modsWith("") })).toEqual([true, 3, OURS, "pack_hebrew"]);
  });

  test("keeps its wrapper of render", async () => {
    const wrap =
      'local render = font_api.Font.render function font_api.Font.render(...) return render(...) .. "^mine" end';
    expect(await valueOf('sign("A")', { mods: modsWith(wrap) })).toMatch(/\^mine$/);
  });

  test("has a fork's font drawn by the fork, and its own font of a name that the pack has too", async () => {
    const more = `font_api.register_font("fork", { version = 2, glyphs = {} })
      font_api.register_font("dejavu", { height = 9, widths = { [0] = 4 } })`;
    const value = '{ sign("A", "fork"), font_api.get_font("dejavu").height }';
    expect(await valueOf(value, { mods: modsWith(more) })).toEqual(["theirs fork", 9]);
  });
});

describe("a newly built font mod", () => {
  let font;
  beforeAll(async () => {
    ({ out: font } = await buildFont({
      source: DEJAVU,
      name: "new",
      chars: "U+41",
      out: join(scratch(), "font_new"),
    }));
  });

  test.each([
    ["stock font_api", () => [stock()]],
    ["signfont's font_api", () => [API]],
    ["the pack alone", () => [pack]],
  ])("loads under %s", async (_, mods) => {
    expect(await valueOf("font_api.registered_fonts.new.name", { mods: [...mods(), font] })).toBe("new");
  });

  test("says what it lacks under neither, and the server starts", async () => {
    const { log } = await runServer({ mods: [font], lua: "report(true)" });
    expect(log).toContain("neither the mod font_api nor the mod signfont");
  });
});

// Never rebuild the fixture: it is a pack with a font_api of its own, as servers have them.
describe("unpacked over a pack that has its own font_api", () => {
  const earlier = unzipSync(readFileSync(join(ROOT, "test/fixtures/release-1d2a412/signfont.zip")));
  const both = () => join(scratch({ ...earlier, ...files }), "signfont");
  const signs = () => modOf("signs", "depends = font_api", signsLua("signs"));
  const value = '{ sign("A"), sign("A\\nB"):find("0000") ~= nil, sign("א"):find("png:") ~= nil }';

  test("it leaves the server running while its mod is not enabled", async () => {
    const setup = { mods: [signs()], userMods: [both()], world: { load_mod_signfont: "false" } };
    expect(await valueOf(value, setup)).toEqual([OURS, true, true]);
  });

  test("its fallbacks win over the older pack's of the same names, in its own order", async () => {
    const fonts =
      '{ font_api.get_font("pack_hebrew").fine, font_api.get_font():layout("א", 99, 99).glyphs[1].font }';
    expect(await valueOf(fonts, { mods: [signs()], userMods: [both()] })).toEqual([true, "pack_hebrew"]);
  });

  test.each(["userMods", "worldMods"])("it takes over in %s", async (place) => {
    const source =
      "debug.getinfo(minetest.registered_nodes['signs:sign'].display_entities.text.on_display_update).source";
    expect(await valueOf(`{ ${value}, ${source} }`, placed(["mods", signs()], [place, both()]))).toEqual([
      [OURS, true, true],
      expect.stringMatching(/signfont.font_api\.lua$/),
    ]);
  });
});

test("a pack with its own font_api that loses to another says so, and asks for nothing to be deleted", async () => {
  const folder = scratch({
    "signfont.json": JSON.stringify({ fonts: { dejavu: { source: DEJAVU, chars: "U+41" } } }),
  });
  await writePack(join(folder, "signfont.json"), join(folder, "town"), {});
  const { log } = await runServer({ mods: [join(folder, "town")], userMods: [stock()], lua: "report(true)" });
  expect(log).toMatch(
    /loads the font_api of \S+other.font_api in the place of the pack's. A pack made with --single/,
  );
  expect(log).not.toMatch(/delete/i);
});

test.each([true, false])("a config's keys name its fonts in the game (single: %s)", async (single) => {
  const fonts = {
    body: { mod: "dejavu" },
    mono: { mod: "dejavu_mono" },
    tall: { mod: "dejavu_mono", marginTop: 5 },
  };
  const folder = scratch({ "signfont.json": JSON.stringify({ defaultFont: "tall", fonts }) });
  await writePack(join(folder, "signfont.json"), join(folder, "town"), { single });
  const lua = `minetest.after(0, function()
    local seen = { font_api.get_default_font_name() }
    for _, name in ipairs({ "mono", "tall", "dejavu_mono" }) do
      seen[#seen + 1] = font_api.get_font(name):render("a", 7, 20, { valign = "top" })
    end
    seen[#seen + 1] = font_api.get_font("mono"):render("a", 7, 20, { inline = true }):sub(1, 18)
    report(seen)
  end)`;
  const run = (settings) => runServer({ mods: [join(folder, "town")], lua, settings });
  const { report, log } = await run({});
  const top = parseInt(/,(-?\d+)=/.exec(report[1])[1]);
  const at = (y) => `[combine:7x20:0,${y}=font_dejavu_mono_0061.png`;
  expect(report).toEqual(["tall", at(top), at(5), at(top), "[combine:7x20^[png"]);
  expect(log).not.toMatch(/ERROR|\[font_api\]/);
  // A server's settings and signs may hold the name that the font has in its own mod.
  expect((await run({ default_font: "dejavu" })).report[0]).toBe("body");
});
