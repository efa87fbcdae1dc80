import fc from "fast-check";
import { expect, test } from "vitest";
import { colorize, FontRegistry } from "../../src/core/index.js";
import { codesOf, definitionOf } from "../support/invented.js";

const registry = new FontRegistry({ fallbackFont: "spare" });
registry.register(definitionOf("α", { name: "spare" }));
const font = registry.register(definitionOf("aeE \u0301", { sequences: { "1f1e9-1f1ea": 97 } }));

test.each([
  ["what a fallback has, or the font in parts", "aαé🇩🇪", ""],
  ["line ends, tabs, escapes and invisible characters", `a\r\n\t\u200d${colorize("red", "a")}`, ""],
  ["each character once, in its order", "zЖz€Ж", "zЖ€"],
  ["marks, with or without a base", "\u0328 a\u0330 ж\u0331", "\u0328\u0330ж\u0331"],
])("missing, for %s", (_, text, expected) => {
  expect(font.missing(text)).toEqual(codesOf(expected));
});

test("missing reads a text of any length", () => {
  expect(font.missing(`${"ae".repeat(600_000)}Ж`)).toEqual([0x416]);
});

test("missing has all that a layout misses", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aeEzéÉж€α \n\u0301\u0330😀ب") });
  fc.assert(
    fc.property(texts, (text) => {
      expect(font.missing(text)).toEqual(expect.arrayContaining(font.layout(text, 999, 999).missing));
    }),
  );
});
