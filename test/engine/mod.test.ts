import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { displayTexture, FontRegistry } from "../../src/core/index.js";
import { encodePng } from "../../src/node/png.js";
import { buildFont, drawTexture, loadFont } from "../../tools/node.js";
import { UNIFONT } from "../support/fonts.js";
import { toLua } from "../support/lua.js";
import { ROOT, scratch, signfont } from "../support/scratch.js";
import { runServer, withClient } from "./game.js";
import { sceneLua } from "./scene.js";

const work = scratch();
const DEJAVU_MOD = join(ROOT, "fonts/dejavu");
const mods = [join(work, "font_api"), DEJAVU_MOD, join(ROOT, "examples/hello_sign")];
beforeAll(() => void signfont(["mod", "--out", mods[0]]));

test("a real server puts the library's string on the example sign's entity", async () => {
  const { out } = await buildFont({
    source: UNIFONT,
    chars: "all",
    sheets: true,
    out: join(work, "unifont"),
  });
  const texts = [
    Buffer.from("Café שלום 日本 \x1b(c@red)and a good deal more"),
    Buffer.from("caf\xe9\xff^[:;]", "latin1"),
  ];
  const lua = `
    minetest.after(0, function()
      local pos, textures = { x = 0, y = 0, z = 0 }, {}
      minetest.forceload_block(pos, true)
      minetest.emerge_area(pos, pos, function() minetest.after(0, function()
        minetest.set_node(pos, { name = "hello_sign:sign" })
        local texts = ${toLua(texts)}
        texts[3] = ("word "):rep(200000)
        local function texture() return minetest.get_objects_inside_radius(pos, 1)[1]:get_properties().textures[1] end
        local function write(at)
          if at > #texts then return report(textures) end
          minetest.registered_nodes["hello_sign:sign"].on_receive_fields(pos, "", { text = texts[at] }, { get_player_name = function() return "" end })
          local function wait()
            if texture() == "[combine:1x1" then return minetest.after(0, wait) end
            textures[at] = texture()
            write(at + 1)
          end
          wait()
        end
        write(1)
      end) end)
    end)`;
  const { report, log } = await runServer({
    mods: [...mods, out],
    lua,
    settings: { fallback_font: "unifont" },
  });

  const fonts = new FontRegistry({ fallbackFont: "unifont" });
  for (const folder of [DEJAVU_MOD, out]) fonts.register(await loadFont(folder));
  const display = {
    size: { x: 0.875, y: 0.625 },
    lines: 3,
    padding: 3,
    wrap: true,
    fit: true,
    color: "#ffe9b0",
    shadow: "#2a1808",
  };
  // The first two need sheets and the third would be too long, so the game draws those inline.
  const wanted = [...texts, "word ".repeat(820).slice(0, 4096)].map((text) =>
    displayTexture(fonts.get(), text, { ...display, maxBytes: Infinity }),
  );
  const pixels = (texture) =>
    drawTexture(texture, [DEJAVU_MOD, out]).then((png) => Buffer.from(png).toString("base64"));
  expect(report.map((texture) => texture.includes("^[png:"))).toEqual([true, true, true]);
  expect(await Promise.all(report.map(pixels))).toEqual(await Promise.all(wanted.map(pixels)));
  expect(log.match(/(WARNING|ERROR).*/g)).toEqual([expect.stringContaining("is cut")]);
});

test("the example sign's text turns with it", async () => {
  const lua = `
    local pos = vector.new(4, 4, 4)
    minetest.after(0, function()
      minetest.forceload_block(pos, true)
      minetest.emerge_area(pos, pos, function() minetest.after(0, function()
        minetest.set_node(pos, { name = "hello_sign:sign" })
        local places = {}
        for param2 = 0, 4 do
          minetest.registered_nodes["hello_sign:sign"].on_rotate(pos, minetest.get_node(pos), nil, 1, param2)
          for _, object in ipairs(minetest.get_objects_inside_radius(pos, 1)) do
            local side, facing = (object:get_pos() - pos):normalize():round(), minetest.yaw_to_dir(object:get_yaw()):round()
            places[#places + 1] = side == facing and side.x + 2 * side.z
          end
        end
        report(places)
      end) end)
    end)`;
  expect((await runServer({ mods, lua })).report).toEqual([2, 1, -2, -1, -1]);
});

test("a player scrolls the picker in the real client, chooses a font and is back at the sign", async () => {
  const lua = `
    for number = 10, 29 do
      local definition = table.copy(font_api.get_font("dejavu"))
      local font = font_api.register_font("more_" .. number, definition)
      font.name = "dejavu"
    end
    local pos = { x = 0, y = 0, z = 0 }
    local function ready(player)
      minetest.override_item("hello_sign:sign", { on_receive_fields = function(_, _, fields)
        report(minetest.get_meta(pos):get_string("font") .. " " .. fields.text)
      end })
      font_api.show_font_list(player, pos)
    end
    ${sceneLua([{ x: 0, y: 0, text: "Hello" }], { x: 0, y: 0, z: -2 })}`;
  await withClient({ mods, lua, depends: ["hello_sign", "font_dejavu"] }, [1000, 750], async (client) => {
    const middle = () => client.screen().data.subarray(4 * 1000 * 250, 4 * 1000 * 450);
    // The samples are the only pure white on the screen.
    const whites = () =>
      new Uint32Array(middle().slice().buffer).filter((pixel) => pixel === 0xffffffff).length;
    await client.until("show the picker", () => client.log().includes("joins game") && whites() > 1500);
    mkdirSync(join(ROOT, "out"), { recursive: true });
    writeFileSync(join(ROOT, "out/picker.png"), encodePng(client.screen()));

    client.input("mousemove", 560, 375, "sleep", 0.5, "click", "--repeat", 40, "--delay", 60, 5, "sleep", 1);
    client.input("mousemove", 562, 372, "sleep", 0.5, "mousedown", 1, "sleep", 0.3, "mouseup", 1);
    // The sign's own form is back, with its text.
    await client.until("leave the picker", () => whites() < 1500);
    client.input("mousemove", 560, 445, "sleep", 0.5, "mousedown", 1, "sleep", 0.3, "mouseup", 1);
    expect(await client.until("report the choice", client.report)).toMatch(/^more_2[3-9] Hello$/);
    expect(client.log()).not.toMatch(/Invalid|\[font_api\]/);
  });
});
