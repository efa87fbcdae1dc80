import { expect, test } from "vitest";
import { LUA_EXAMPLES, runExamples } from "./manual.js";

test("the manual's Lua runs in the game and shows its texts; test/peers has the sign that needs display_api", async () => {
  const { shown, problems } = await runExamples(
    LUA_EXAMPLES.filter((code) => !code.includes("display_api.")),
  );
  const text = expect.stringContaining("font_dejavu_");
  expect([shown, problems]).toEqual([expect.objectContaining({ "mymod:label": text, hud: text }), []]);
});
