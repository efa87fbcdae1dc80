// What keeps a long text cheap: reading only what shows, and pausing.

import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { Cache } from "../../src/core/base/cache.js";
import { setPause } from "../../src/core/base/pause.js";
import { watchWidths } from "../../src/core/font/prepared.js";
import { anyDefinition, anyStyle, anyText, fontOf } from "../support/invented.js";
import { Font } from "../../src/core/index.js";

const HAN = String.fromCodePoint(...Array.from({ length: 4000 }, (_, at) => 0x4e00 + at));
afterEach(() => [setPause(undefined), watchWidths(undefined)]);

test.each([
  [{ wrap: true, lines: 2 }, 60],
  [{ wrap: true, ellipsis: true }, 60],
])("with %j, no font is asked for characters far past those that show", (style, most) => {
  const asked = { fonts: {}, codes: {} };
  watchWidths(asked);
  const { lines, truncated } = fontOf(HAN).layout(HAN, 40, 16, style);
  const shown = lines.map(({ text }) => text).join("");
  expect([truncated, HAN.startsWith(shown.replace("…", ""))]).toEqual([true, true]);
  expect(Object.keys(asked.codes).length).toSatisfy((count) => count >= shown.length && count < most);
});

test("the lines that are kept are the first of all the lines", () => {
  fc.assert(
    fc.property(
      anyDefinition,
      anyText,
      anyStyle,
      fc.integer({ min: 1, max: 30 }),
      (definition, text, any, width) => {
        const style = { ...any, wrap: true, fit: false, ellipsis: false };
        // Lines are wrapped shorter to save their ink only where no line is left out, so this font tells of none.
        const {
          inkBoxes: _boxes,
          inkTops: _tops,
          offsets: _left,
          overhangs: _right,
          ...inkless
        } = definition;
        const textsOf = (lines) =>
          new Font(inkless).layout(text, width, 99, { ...style, lines }).lines.map((line) => line.text);
        expect(textsOf(2)).toEqual(textsOf(1000).slice(0, 2));
      },
    ),
  );
});

test("a drawing is the same where other texts are drawn in its pauses", () => {
  let pauses = 0;
  fc.assert(
    fc.property(anyDefinition, anyText, anyText, anyStyle, (definition, text, other, style) => {
      const font = new Font(definition);
      const interrupt = () => {
        pauses++;
        setPause(undefined);
        font.render(other, 30, 30, style);
        setPause(interrupt);
      };
      setPause(interrupt);
      const paused = font.render(text, 50, 40, style);
      setPause(undefined);
      expect(paused).toBe(new Font(definition).render(text, 50, 40, style));
    }),
    { numRuns: 40 },
  );
  expect(pauses).toBeGreaterThan(400);
});

test("a cache forgets what is not used, and keeps what is", () => {
  const cache = new Cache(10);
  for (let at = 0; at < 40; at++) {
    cache.set(`key ${at}`, at, 1);
    cache.get("key 0");
  }
  expect(["key 0", "key 1", "key 39", "constructor"].map((key) => cache.get(key))).toEqual([
    0,
    undefined,
    39,
    undefined,
  ]);
});
