// The signs of mcl_signs, digilines' LCD and lcdlib's displays keep their look when signfont takes them.

import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { proseOf } from "../support/long-texts.js";
import { toLua } from "../support/lua.js";
import { colorsOf } from "../support/pictures.js";
import { DIGILINES_MODS, inWorld, MCL_SIGNS_MODS, PACK, peer } from "./server.js";

/** This has signfont take a sign, and draws nothing. */
const UNSEEN = "\u2060";
const OVERLAY = "^([combine:";
const ours = expect.stringContaining(OVERLAY);
const theirs = expect.not.stringContaining(OVERLAY);

const PROSE = proseOf("eng")
  .match(/(?<= )[a-z]{3,}( [a-z]{2,11}){4}(?= )/g)
  .slice(0, 8);

const HELPERS = `
  local pos = vector.new(4, 4, 4)
  local function object() return minetest.get_objects_inside_radius(pos, 0.6)[1] end
  local function wait(seconds)
    local start = minetest.get_us_time()
    repeat coroutine.yield() until minetest.get_us_time() - start > seconds * 1e6
  end
  local function shown() wait(0.6) return object():get_properties().textures[1] end
  local function reload()
    minetest.forceload_free_block(pos, true)
    repeat wait(0.1) until object() == nil
    minetest.forceload_block(pos, true)
    repeat wait(0.1) until object()
  end
  local player = { get_player_name = function() return "singleplayer" end }`;

/** For each mod: Lua that puts up a sign at `pos`, and defines `write(text)` as players or machines do it. */
const SIGNS = {
  mcl_signs: {
    mods: MCL_SIGNS_MODS,
    textures: MCL_SIGNS_MODS[1],
    lua: `minetest.set_node(pos, { name = "mcl_signs:wall_sign_oak", param2 = 4 })
      local function write(text)
        for _, handler in ipairs(minetest.registered_on_player_receive_fields) do
          handler(player, ("mcl_signs:set_text_%d_%d_%d"):format(pos.x, pos.y, pos.z), { text = text })
        end
      end`,
    texts: ["Hi", "Привет\n\nŁódź €5\ngypsy\na note", "Antidisestabli", ...PROSE],
  },
  digilines: {
    mods: DIGILINES_MODS,
    textures: peer("digilines"),
    lua: `minetest.set_node(pos, { name = "digilines:lcd", param2 = 4 })
      minetest.registered_nodes["digilines:lcd"].after_place_node(pos)
      minetest.get_meta(pos):set_string("channel", "lcd")
      minetest.set_node(pos:offset(1, 0, 0), { name = "digilines:rtc" })
      local function write(text) digilines.receptor_send(pos:offset(1, 0, 0), digilines.rules.default, "lcd", text) end`,
    texts: ["Hi", "A | 2\n2 | 3 | 4 | 5 | a note", "Supercalifragilistic", ...PROSE],
  },
  lcdlib: {
    mods: [peer("lcdlib")],
    textures: peer("lcdlib"),
    setUp: `lcdlib.register_display_entity("probe:text")
      minetest.register_node("probe:display", { paramtype2 = "wallmounted", display_entities = { ["probe:text"] = {
        size = { x = 1, y = 1 }, resolution = { x = 70, y = 70 }, maxlines = 4, color = "#036",
        on_display_update = lcdlib.on_display_update,
      } } })`,
    lua: `minetest.set_node(pos, { name = "probe:display", param2 = 4 })
      minetest.add_entity(pos, "probe:text")
      local function write(text)
        minetest.get_meta(pos):set_string("display_text", text)
        minetest.registered_nodes["probe:display"].display_entities["probe:text"].on_display_update(pos, object())
      end`,
    texts: ["Hi", "<  Left\n\nCafé\n<A line that is too long\n4\na note"],
  },
};

async function run({ mods, lua, setUp }, action) {
  const depends = mods.map((mod) => mod.split("/").at(-1));
  const { report, log } = await inWorld([...mods, PACK], `${HELPERS}\n${lua}\n${action}`, { setUp, depends });
  expect(log).not.toMatch(/ERROR(?!.*NodeResolver)|\[font_api\]/);
  return report;
}

/** Gives a texture's width and a hash of its pixels, in those of the mod. signfont's textures have three for each. */
function pixelsOf(texture, folder) {
  const { width, height, data } = evaluateTexture(texture, imageSource([findTextures(folder)]));
  const scale = texture.includes(OVERLAY) ? 3 : 1;
  const hash = createHash("md5");
  for (let y = scale >> 1; y < height; y += scale) {
    for (let x = scale >> 1; x < width; x += scale) {
      const pixel = data.subarray(4 * (y * width + x), 4 * (y * width + x + 1));
      hash.update(pixel[3] === 0 ? "clear" : pixel);
    }
  }
  return [width / scale, hash.digest("hex")];
}

describe.each(Object.entries(SIGNS))("a sign of %s", (_, sign) => {
  test("keeps its pixels: letters, places, colour and line breaks", async () => {
    const { texts } = sign;
    const pairs = await run(
      sign,
      `local pairs = {}
      for at, text in ipairs(${toLua(texts)}) do
        write(text)
        wait(0)
        pairs[at] = { object():get_properties().textures[1] }
        write(text:gsub("%a", "%0${UNSEEN}", 1) .. "")
        pairs[at][2] = shown()
      end
      report(pairs)`,
    );
    pairs.forEach(([stock, taken], at) => {
      expect([texts[at], stock, taken]).toEqual([texts[at], theirs, ours]);
      expect([texts[at], pixelsOf(taken, sign.textures)]).toEqual([
        texts[at],
        pixelsOf(stock, sign.textures),
      ]);
    });
  });

  test("is right after a change and a reload, stores nothing, and goes back to its mod", async () => {
    const [first, second, reloaded, plain, keys, objects] = await run(
      sign,
      `local function keys()
        local list = {}
        for key in pairs(minetest.get_meta(pos):to_table().fields) do list[#list + 1] = key end
        table.sort(list)
        return list
      end
      write("Hi") wait(0)
      local before = keys()
      write("你好") local first = shown()
      write("مرحبا") local second, after = shown(), keys()
      reload() local reloaded = shown()
      write("हिन्दी") write("Hi")
      report({ first, second, reloaded, shown(), { before, after }, #minetest.get_objects_inside_radius(pos, 1) })`,
    );
    expect([first, second, reloaded, plain, keys[1], objects]).toEqual([
      ours,
      ours,
      second,
      theirs,
      keys[0],
      1,
    ]);
    expect(second).not.toBe(first);
  });

  test("that is written in every step is drawn twice a second, never shows the mod's gaps, and ends right", async () => {
    const [seen, last, expected] = await run(
      sign,
      `write("温度") shown()
      local seen, start = {}, minetest.get_us_time()
      for count = 1, math.huge do
        write("温度 " .. count)
        coroutine.yield()
        local texture = object():get_properties().textures[1]
        if texture ~= seen[#seen] then seen[#seen + 1] = texture end
        if minetest.get_us_time() - start > 2e6 then break end
      end
      write("完")
      local last = shown()
      reload()
      report({ seen, last, shown() })`,
    );
    expect(seen).toEqual(seen.map(() => ours));
    expect(seen.length).toBeGreaterThanOrEqual(3);
    expect(seen.length).toBeLessThanOrEqual(6);
    expect(last).toBe(expected);
  });
});

test("a sign of mcl_signs takes a dye and glows", async () => {
  const click = (item) =>
    `minetest.registered_nodes["mcl_signs:wall_sign_oak"].on_rightclick(pos, nil, player, ItemStack("${item}"))`;
  const [texture, glow] = await run(
    SIGNS.mcl_signs,
    `write("A你") shown() ${click("mcl_dye:red")} ${click("mcl_mobitems:glow_ink_sac")}
    report({ shown(), object():get_properties().glow })`,
  );
  const colors = colorsOf(evaluateTexture(texture, imageSource([findTextures(SIGNS.mcl_signs.textures)])));
  expect([Object.keys(colors), glow]).toEqual([["912222ff"], 14]);
});

test("tall letters on the first line of mcl_signs lose nothing to the texture's edge", async () => {
  const textures = await run(
    SIGNS.mcl_signs,
    'write("Ể") local first = shown() write("\\nỂ") report({ first, shown() })',
  );
  const [first, second] = textures.map((texture) => colorsOf(evaluateTexture(texture, imageSource([]))));
  expect(first).toEqual(second);
  expect(first["000000ff"]).toBeGreaterThan(100);
});

test("lcdlib's other ways of aligning keep their pixels, also for a caller that has no entity", async () => {
  const calls = ['"top", "#000", 6', '"bottom", nil, nil, true', '"center", "red", nil, true'].flatMap(
    (rest) =>
      ["", UNSEEN].map(
        (end) => `lcdlib.make_multiline_texture("default", "\\tA\\n<b${end}", 96, 48, 7, ${rest})`,
      ),
  );
  const textures = await run(SIGNS.lcdlib, `report({ ${calls.join(", ")} })`);
  for (let at = 0; at < textures.length; at += 2) {
    expect(textures[at + 1]).toEqual(ours);
    expect(pixelsOf(textures[at + 1], peer("lcdlib"))).toEqual(pixelsOf(textures[at], peer("lcdlib")));
  }
});
