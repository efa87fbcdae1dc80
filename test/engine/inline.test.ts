// Inline textures as the real server writes them and the real client draws them.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { colorize, escapeFormspec, escapeTexture } from "../../src/core/index.js";
import { buildFont, drawTexture, loadFont } from "../../tools/node.js";
import { DEJAVU_ITALIC, UNIFONT } from "../support/fonts.js";
import { toLua } from "../support/lua.js";
import { kindsMod } from "../support/pngs.js";
import { ROOT, scratch } from "../support/scratch.js";
import { shootEntities } from "./entities.js";
import { crop, runServer, withClient } from "./game.js";
import { shoot } from "./shoot.js";
const work = scratch();
const API = join(ROOT, "dist/font_api");
const mods = [API, join(ROOT, "fonts/dejavu"), kindsMod()];
const settings = { default_font: "dejavu", fallback_font: "unifont" };
const SIZE = { width: 110, height: 24 };
const CASES = [
  ["dejavu", "Welcome", { color: "#f008" }],
  ["dejavu", `a ${colorize("red", "red")} 東京`, { outline: "white", shadow: "navy" }],
  ["soft", "fjord", { color: "gold", fill: "#246" }],
  ["soft", "fjord", { color: "gold", shadow: "#0008" }],
  ["kinds", "abcdefghi", {}],
];
let inline, twins, report, log;

beforeAll(async () => {
  const builds = [
    { source: DEJAVU_ITALIC, name: "soft", chars: "ascii", antialias: true },
    { source: UNIFONT, name: "unifont", chars: "han", sheets: true },
    { source: UNIFONT, name: "hidden", chars: "ascii", inline: true },
  ];
  for (const each of builds) mods.push((await buildFont({ ...each, out: join(work, each.name) })).out);
  const lua = `minetest.after(0, function()
    local result, font = { inline = {}, twins = {} }, font_api.get_font()
    for at, case in ipairs(${toLua(CASES)}) do
      for key, inline in pairs({ inline = true, twins = false }) do
        case[3].inline = inline
        result[key][at] = font_api.get_font(case[1]):render(case[2], ${SIZE.width}, ${SIZE.height}, case[3])
      end
    end
    result.plain, result.sheets = font:render("Hello", 60, 16), font:render("Hello 東京", 80, 17)
    result.long = font:render(("Wide word "):rep(400), 600, 900, { wrap = true })
    result.hidden = font_api.get_font("hidden"):render("Hi", 16, 16, { inline = false })
    result.line = font_api.get_font("hidden"):make_line_texture("Hi", 16, 0, 0)
    for _ = 1, 2 do result.unreadable = font_api.get_font("kinds"):render("az", 22, 9, { inline = true }) end
    local han = {}
    for at = 0, 3999 do han[#han + 1] = string.char(229 + math.floor(at / 1000), 128 + at % 1000 / 16, 128 + at % 16 * 4) end
    result.cut = #font:render(table.concat(han), 1024, 1024, { wrap = true })
    report(result)
  end)`;
  ({ report, log } = await runServer({ mods, lua, settings }));
  ({ inline, twins } = report);
});

const differences = (one, other) =>
  one.data.filter((value, at) => Math.abs(value - other.data[at]) > 2).length;
function expectPairs(images) {
  const half = images.length / 2;
  expect(images.slice(0, half).map((image, at) => differences(image, images[half + at]))).toEqual(
    Array(half).fill(0),
  );
  for (const { data } of images) expect(new Set(data).size).toBeGreaterThan(2);
}

test("the game draws inline what needs sheets or would be too long, and all else as before", async () => {
  const font = await loadFont("dejavu");
  expect([report.plain, report.sheets.includes("\\")]).toEqual([font.render("Hello", 60, 16), false]);
  const whole = font.render("Wide word ".repeat(400), 600, 900, { wrap: true, maxBytes: Infinity });
  expect(Buffer.compare(await drawTexture(report.long, []), await drawTexture(whole, "dejavu"))).toBe(0);
  expect(report.cut).toSatisfy((bytes) => bytes > 45000 && bytes <= 60000);
});

test("an unreadable image means the usual string and one warning", () => {
  expect(report.unreadable).toBe("[combine:22x9:0,0=font_kinds_0061.png:11,0=font_kinds_007a.png");
  expect(log.match(/\[font_api\].*/g)).toEqual([
    expect.stringContaining("cannot be drawn inline"),
    expect.stringContaining("is cut"),
  ]);
});

test("on the HUD it equals its twin: alone, with a modifier, and nested; so do an inline font's two forms", async () => {
  const uses = (texture) => [
    texture,
    `${texture}^[multiply:#80ff40`,
    `[combine:110x24:7,3=${escapeTexture(texture)}`,
  ];
  const shots = [
    [...inline.flatMap(uses), report.hidden],
    [...twins.flatMap(uses), `[combine:16x16${report.line}`],
  ].flat();
  const { images, log: clientLog } = await shoot(
    shots.map((texture) => ({
      texture,
      ...(texture.startsWith("[combine:16x16") ? { width: 16, height: 16 } : SIZE),
    })),
    mods,
  );
  expect(inline.every((texture) => texture.includes("^[png:"))).toBe(true);
  expectPairs(images);
  expect(clientLog).not.toMatch(/generateImage/);
});

test("on an entity it equals its twin", async () => {
  const setUps = [...inline, ...twins].map(
    (texture) => `object:set_properties({ textures = { ${toLua(texture)} }, use_texture_alpha = true })`,
  );
  expectPairs((await shootEntities(setUps, { mods })).shots.map(({ image }) => image));
});

test("unescaped in a formspec it equals its escaped twin", async () => {
  const row = (texture, at) => `image[1,${1 + at};5,0.8;${texture}]`;
  const forms = [inline, twins.map((texture) => escapeFormspec(texture))].map(
    (textures, side) =>
      `formspec_version[4]size[8,8]bgcolor[#808080;both;#808080]box[0,0;8,0.5;#${side === 0 ? "f00" : "00f"}f]${textures.map(row).join("")}`,
  );
  const lua = `local forms = ${toLua(forms)}
    minetest.register_on_joinplayer(function(player) minetest.show_formspec(player:get_player_name(), "probe:0", forms[1]) end)
    minetest.register_on_player_receive_fields(function(player)
      minetest.after(0.5, minetest.show_formspec, player:get_player_name(), "probe:1", forms[2])
    end)`;
  await withClient({ mods, lua }, [800, 600], async (client) => {
    const form = async (color) => {
      const shown = () => new Uint32Array(client.screen().data.buffer).includes(color);
      await client.until("show the form", shown);
      await sleep(500);
      return crop(client.screen(), 0, 185, 800, 400);
    };
    const first = await form(0xff0000ff);
    client.input("mousemove", 5, 5, "key", "Escape");
    expectPairs([first, await form(0xffff0000)]);
  });
});
