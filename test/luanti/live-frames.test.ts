// A model of how the engine sends an entity's properties and bones, under which every frame of a live display must be a whole text.
// test/engine/live-frames.test.ts watches the real client.

import fc from "fast-check";
import { expect, test } from "vitest";
import { toLua } from "../support/lua.js";
import { runLua } from "./run.js";
import { PRELUDE, SIGN, textureOf } from "./signs.js";

/** Properties go out before an entity's `on_step`, and bones after it, at an interval. */
const MODEL = `
  local sign, bones, client, timer = new_sign(), {}, { bones = {} }, 0
  sign.properties.visual = "upright_sprite"
  function sign.set_bone_position(_, name, position) bones[name] = position end
  local function step(seconds, before, on_step)
    before()
    engine.step(seconds)
    client.textures, client.size = sign.properties.textures, sign.properties.visual_size
    on_step()
    timer = timer + seconds
    if timer > 0.09 then
      timer = timer - 0.09
      for name, position in pairs(bones) do client.bones[name] = position end
    end
    out(client)
  end`;

/** Gives each glyph of a texture that covers a box, with its corner in nodes. */
function glyphsIn(texture, left, top, across, down) {
  const [width, height] = /(\d+)x(\d+)/.exec(texture).slice(1);
  const round = (value) => (Math.round(1000 * value + 0.01) / 1000).toFixed(3).replace("-0.000", "0.000");
  return Array.from(
    texture.matchAll(/(-?\d+),(-?\d+)=(\w+)/g),
    ([, x, y, image]) => `${image} ${round(left + (x * across) / width)} ${round(top - (y * down) / height)}`,
  );
}

function pictureOf({ textures = [], size, bones }) {
  const glyphs = textures.flatMap((texture, at) => {
    const { x, y } = bones[at < 2 ? `c${at}0` : `f${at - 2}`] ?? { x: 0, y: 0 };
    if (at >= 2) return glyphsIn(texture, (size.x * x) / 10, (size.y * y) / 10, size.x, size.y);
    const across = size.x * (1 - x / 5);
    const down = size.y * (1 + y / 5);
    return glyphsIn(texture, -across / 2, down / 2, across, down);
  });
  return glyphs.sort().join();
}

const anyStep = fc.record({
  caller: fc.constantFrom("before", "on_step"),
  writes: fc.array(
    fc.record({
      text: fc.oneof(fc.stringMatching(/^[ab ]{0,12}\n1[01]{0,3}$/), {
        arbitrary: fc.constantFrom("\n1", "\n0", "\n1    ", "\n    1", "1\n"),
        weight: 9,
      }),
      aspectRatio: fc.constantFrom(1, 1, 1, 1, 1, 1, 0.8, 0.5),
    }),
    { maxLength: 3 },
  ),
});

test.each([0.01, 0.05, 0.09, 0.1])(
  "with steps of %d s, each frame shows one of the texts, in their order, and the last one stays",
  (seconds) => {
    const steps = [...fc.sample(anyStep, 1000), ...Array(30).fill({ caller: "before", writes: [] })];
    const script = `display.live = true
    for _, each in ipairs(${toLua(steps)}) do
      local function act()
        for _, it in ipairs(each.writes) do display.aspect_ratio = it.aspectRatio or it.aspect_ratio font_api.set_text(sign, it.text, display) end
      end
      step(${seconds}, each.caller == "before" and act or os.time, each.caller == "on_step" and act or os.time)
    end`;
    const frames = runLua("luajit", `${PRELUDE}\n${MODEL}\n${script}`)
      .map(pictureOf)
      .filter((picture) => picture !== "");
    const texts = steps
      .flatMap((step) => step.writes)
      .map(({ text, aspectRatio }) =>
        glyphsIn(textureOf(text, { ...SIGN, aspectRatio }), -2, 0.5, 4, 1)
          .sort()
          .join(),
      );
    let at = 0;
    for (const frame of frames) {
      at = texts.indexOf(frame, at);
      expect(at, frame).not.toBe(-1);
    }
    expect([frames.at(-1), new Set(frames).size > 20]).toEqual([texts.at(-1), true]);
  },
);
