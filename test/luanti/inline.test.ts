// The inline writer under both interpreters. The engine's zlib, files and bit library are stood in for here, and
// test/engine/inline.test.ts has the real ones.

import { join } from "node:path";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { colorize } from "../../src/core/index.js";
import { imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { loadFont } from "../../tools/node.js";
import { anyStyle, anyText } from "../support/invented.js";
import { toLua } from "../support/lua.js";
import { kindsMod, PNG_KINDS } from "../support/pngs.js";
import { ROOT } from "../support/scratch.js";
import { INTERPRETERS, runLua } from "./run.js";

test.each(INTERPRETERS)("%s gives Node's pixels for every kind of PNG", async (interpreter) => {
  const folder = kindsMod();
  const text = `abc${colorize("#f008", "def")}ghi`;
  const styles = [{ inline: true }, { inline: true, outline: "navy", shadow: "#0008", fill: "gold" }];
  const unpacked = Object.values(PNG_KINDS).map((png) => {
    const start = png.indexOf("IDAT") + 4;
    const data = png.subarray(start, start + png.readUInt32BE(start - 8));
    return `[${toLua(data)}] = ${toLua(inflateSync(data))}`;
  });
  const script = `
    local unpacked = { ${unpacked.join(",")} }
    function minetest.decompress(data) return unpacked[data] end
    function minetest.get_modpath() return ${toLua(folder)} end
    function minetest.get_modnames() return { "font_kinds" } end
    function minetest.get_dir_list(path, folders)
      return path:find("textures$") and folders and { "more" } or path:find("more$") and not folders and { "font_kinds_0061.png" } or {}
    end
    dofile(${toLua(join(folder, "init.lua"))})
    for _, style in ipairs(${toLua(styles)}) do out(font_api.get_font():render(${toLua(text)}, 105, 13, style)) end`;
  const font = await loadFont(folder);
  const pixels = (texture) => [texture.includes("[png:"), evaluateTexture(texture, imageSource([])).data];
  expect(runLua(interpreter, script).map(pixels)).toEqual(
    styles.map((style) => pixels(font.render(text, 105, 13, style))),
  );
});

test("varied text never has LuaJIT drop its compiled code, which is every mod's", () => {
  const samples = fc.sample(fc.tuple(anyText, anyStyle), 1500);
  const script = `
    local traces, flushes = 0, 0
    jit.attach(function(what) traces, flushes = traces + (what == "stop" and 1 or 0), flushes + (what == "flush" and 1 or 0) end, "trace")
    dofile(${toLua(join(ROOT, "fonts/dejavu/init.lua"))})
    local samples = ${toLua(samples)}
    local function run()
      for round = 1, 8 do for _, sample in ipairs(samples) do font_api.get_font():render(sample[1], 60 + round, 40, sample[2]) end end
    end
    jit.off(run)
    run()
    out(traces, flushes)`;
  const [traces, flushes] = runLua("luajit", script);
  expect([traces > 1000, flushes]).toEqual([true, 0]);
});
