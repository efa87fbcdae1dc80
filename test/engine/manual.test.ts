// release.test.ts runs the manual's Lua with the pack, and test/peers has the sign that needs display_api.

import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/scratch.js";
import { OWN_EXAMPLES, runExamples } from "./manual.js";

test("the manual's Lua runs on a server that has the mod and no font", async () => {
  const drawing = OWN_EXAMPLES.filter((code) => !code.includes("register_font"));
  const { hud, problems } = await runExamples("no-font", drawing, [join(ROOT, "dist/font_api")]);
  expect([hud, problems]).toEqual([0, [expect.stringContaining("No font is registered")]]);
});
