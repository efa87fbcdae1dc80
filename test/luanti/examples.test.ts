import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, PAGES } from "../support/examples.js";
import { ROOT } from "../support/scratch.js";
import { runLua } from "./run.js";

const examples = PAGES.flatMap((page) => blocksOf(page).filter(({ language }) => language === "lua"));

test("the manual's Lua runs without a warning, and gives what it shows", () => {
  const script = `
    ${readFileSync(join(ROOT, "fonts/dejavu/init.lua"), "utf8")}
    function minetest.register_node(_, definition)
      minetest.registered_nodes["test:sign"] = definition
      for name, display in pairs(definition.display_entities) do
        display.on_display_update({}, { get_luaentity = function() return { name = name } end, set_properties = function() end })
      end
    end
    ${examples.map(({ code }) => `do\n${code.replace(/^(.+) -- => (.+)$/gm, "assert($1 == $2, $1)")}\nend`).join("\n")}
    out(engine.log)`;
  expect([examples.length > 1, runLua("luajit", script)]).toEqual([true, [[]]]);
});
