// No display waits for another's, and no step passes its budget. Time is a clock that advances with each look at it.

import { describe, expect, test } from "vitest";
import { runLua } from "./run.js";
import { BLANK, PRELUDE, SIGN, textureOf } from "./signs.js";

const FITTED = { ...SIGN, wrap: true, fit: true };
const HELPERS = `display.wrap, display.fit, engine.tick = true, true, 100
  local count = 0
  local function text_of(bytes) count = count + 1 return (count .. (" a word"):rep(bytes)):sub(1, bytes) end
  local function signs_of(number, bytes)
    local signs = {}
    for at = 1, number do signs[at] = write(text_of(bytes)) end
    return signs
  end
  local function all_show(signs)
    for _, sign in ipairs(signs) do if sign.texture == (sign.old or "${BLANK}") then return false end end
    return true
  end
  local function steps_until(signs, each_step)
    for step = 1, 400 do
      if each_step then each_step() end
      engine.step()
      if all_show(signs) then return step end
    end
    return 401
  end`;
const run = (script) => runLua("luajit", `${PRELUDE}\n${HELPERS}\n${script}`);

/** Each of these sets `meanwhile`, which runs in every step. */
const LOADS = {
  "200 long signs": "signs_of(200, 990)",
  "a long sign from each of 100 steps": "for _ = 1, 100 do signs_of(2, 990) engine.step() end",
  "2,000 ordinary signs": "signs_of(2000, 30)",
  "a board that is rewritten in every step":
    "local board = new_sign() meanwhile = function() write(text_of(1100), board) end",
  "100 displays that are rewritten in every step": `local many = signs_of(100, 30)
    meanwhile = function() for _, sign in ipairs(many) do write(text_of(30), sign) end end`,
};

describe.each(Object.entries(LOADS))("behind %s", (_, load) => {
  const behind = (script) =>
    run(`${load} for _ = 1, 2 do if meanwhile then meanwhile() end engine.step() end ${script}`);

  test("a town shows within 15 steps", () => {
    expect(behind("out(steps_until(signs_of(40, 30), meanwhile))")[0]).toBeLessThanOrEqual(15);
  });

  test("30 rewritten displays show within 10 steps", () => {
    const [steps] = run(`local all = signs_of(30, 20) steps_until(all) ${load} engine.step()
      for _, sign in ipairs(all) do sign.old = sign.texture write(text_of(20), sign) end
      out(steps_until(all, meanwhile))`);
    expect(steps).toBeLessThanOrEqual(10);
  });

  test("a busy board shows a recent text at least every 30 steps, and ends on its last", () => {
    const [longest, last] = behind(`local busy, longest, since = new_sign(), 0, 0
      for step = 1, 100 do
        local before = busy.texture or "${BLANK}"
        if meanwhile then meanwhile() end
        write(step .. (" a word"):rep(157), busy)
        engine.step()
        since = busy.texture == before and since + 1 or 0
        longest = math.max(longest, since)
      end
      for _ = 1, 60 do engine.step() end
      out(longest, busy.texture)`);
    expect([longest < 30, last]).toEqual([true, textureOf(`100${" a word".repeat(157)}`, FITTED)]);
  });
});

test("a long text finishes beside a busy board, and under a steady stream of short ones", () => {
  const [steps] = run(`local board = new_sign()
    out(steps_until(signs_of(3, 2000), function() write(text_of(1100), board) signs_of(40, 30) end))`);
  expect(steps).toBeLessThan(60);
});

test.each([
  ["short texts", "signs_of(500, 30) engine.step()", 0.09, 24],
  ["long texts", "signs_of(50, 990) engine.step()", 0.09, 8],
  ["a step that lags", "signs_of(500, 30) engine.step(2)", 2, 24],
  ["frames in singleplayer", "signs_of(500, 30) engine.step(0.017)", 0.017, 4.5],
])("with %s queued, a step takes its budget and no more", (_, load, seconds, budget) => {
  const times = run(
    `${load} for _ = 1, 5 do local start = engine.clock engine.step(${seconds}) out((engine.clock - start) / 1000) end`,
  );
  for (const time of times) expect(time).toSatisfy((ms) => ms >= budget && ms < budget + 1);
});

test("the step in which a town wakes does not catch up", () => {
  const [time] = run(
    "signs_of(200, 30) local start = engine.clock engine.step() out((engine.clock - start) / 1000)",
  );
  expect(time).toBeLessThan(3);
});
