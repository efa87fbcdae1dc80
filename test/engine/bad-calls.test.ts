// No function of the Lua API throws, whatever it is given. Only the real server tells, since its own functions are strict.

import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/scratch.js";
import { runServer } from "./game.js";

const LUA = `
minetest.register_entity("probe:text", {})
minetest.register_node("probe:sign", { display_entities = { ["probe:text"] = { size = { x = 1, y = 1 } } } })
minetest.after(0, minetest.emerge_area, vector.zero(), vector.zero(), function() minetest.after(0, function()
  minetest.set_node(vector.zero(), { name = "probe:sign" })
  local values = { n = 12, nil, false, 7, 0 / 0, "name", {}, { x = "a" }, vector.zero(), print, ItemStack(""),
    minetest.add_entity(vector.zero(), "probe:text"), font_api.get_font() }
  local calls, failures = 0, {}
  for _, source in ipairs({ font_api, font_api.Font }) do
    for name, action in pairs(source) do
      -- S is the engine's own translator.
      if type(action) == "function" and name ~= "S" then
        for a = 1, values.n do for b = 1, values.n do for c = 1, values.n do
          local has_run, problem = pcall(action, values[a], values[b], values[c], values[b], values[c])
          calls = calls + 1
          if not has_run then failures[name] = ("%d %d %d: %s"):format(a, b, c, problem) end
        end end end
      end
    end
  end
  report({ calls = calls, failures = failures })
end) end)`;

test("no function throws or meets a fault, and a call with a dot is told to use a colon", async () => {
  const mods = ["dist/font_api", "fonts/dejavu"].map((mod) => join(ROOT, mod));
  const { report, log } = await runServer({ mods, lua: LUA, depends: ["font_dejavu"] });
  expect([report.calls > 25000, report.failures]).toEqual([true, null]);
  expect(log).not.toContain("a fault in signfont");
  expect(log).toContain("Write a colon");
});
