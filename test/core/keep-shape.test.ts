// keepShape on a squeezed display, and fallbacks that match the font beside them.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { anyStyle, ASCII, definitionOf, errorOf, fontOf } from "../support/invented.js";

/** Its texture is 64 by 16, and 32 by 16 has the true shape. */
const SIGN = { size: { x: 2, y: 1 }, lines: 2, aspectRatio: 0.5 };
const KEPT = { ...SIGN, keepShape: true };
const BUILT = { blanks: [32] };
const sizeOf = (texture) => /^\[combine:(\w+)/.exec(texture)[1];

describe("keepShape", () => {
  const font = fontOf(ASCII, BUILT);

  test.each([
    ["Hi", {}, "32x16"],
    ["Hi\n0123456789", {}, "40x16"],
    ["0123456789", { padding: 1 }, "42x18"],
    ["0123456789", { outline: "red" }, "42x16"],
    ["a".repeat(20), {}, "64x16"],
    ["Hi", { aspectRatio: 2 }, "16x16"],
    ["Hi", { columns: 12 }, "48x16"],
    ["Hi", { keepShape: false }, "64x16"],
  ])("%j with %j takes %s", (text, more, size) => {
    expect(sizeOf(displayTexture(font, text, { ...KEPT, ...more }))).toBe(size);
  });

  test("a stretched font is not widened twice", () => {
    const sizes = [2, 1.5].map((stretch) =>
      sizeOf(displayTexture(fontOf(ASCII, { ...BUILT, stretch }), "Hi", KEPT)),
    );
    expect(sizes).toEqual(["64x16", "48x16"]);
  });

  test("a text wholly in another tool's font keeps its string, and one with a built fallback does not", () => {
    const fonts = new FontRegistry({ fallbackFont: "han" });
    fonts.register(definitionOf("東", { ...BUILT, name: "han" }));
    const metro = fonts.register(definitionOf(ASCII));
    for (const style of [{}, { shadow: "red" }])
      expect(displayTexture(metro, "Hi", { ...KEPT, ...style })).toBe(
        displayTexture(metro, "Hi", { ...SIGN, ...style }),
      );
    expect(sizeOf(displayTexture(metro, "Hi 東", KEPT))).toBe("32x16");
  });

  test("keeps every glyph in its row, the height, and never widens", () => {
    const leaning = fontOf(ASCII, { ...BUILT, overhangs: { 102: 2 }, offsets: { 106: -2 } });
    const rowsOf = (texture) => texture.match(/,-?\d+=font_t_\w+|(?<=^\[combine:\d+)x\d+/g);
    const text = fc.string({ unit: fc.constantFrom(..."fjab  \n"), maxLength: 30 });
    fc.assert(
      fc.property(text, anyStyle, (typed, any) => {
        const style = { ...any, lines: 2, letterSpacing: 0 };
        const [kept, squeezed] = [KEPT, SIGN].map((sign) =>
          displayTexture(leaning, typed, { ...sign, ...style }),
        );
        expect(rowsOf(kept)).toEqual(rowsOf(squeezed));
        expect(parseInt(sizeOf(kept))).toBeLessThanOrEqual(parseInt(sizeOf(squeezed)));
      }),
    );
  });

  test("does not apply where a subclass has a render of its own, which is called with the display's size", () => {
    class Framed extends Font {
      render(...args) {
        return `${super.render(...args)}^frame.png`;
      }
    }
    expect(displayTexture(new Framed(definitionOf(ASCII, BUILT)), "Hi", KEPT)).toBe(
      `${displayTexture(font, "Hi", SIGN)}^frame.png`,
    );
  });

  test("must be true or false", () => {
    expect(() => displayTexture(font, "Hi", { ...SIGN, keepShape: 1 })).toThrow(
      errorOf("BAD_STYLE", /keepShape/),
    );
  });
});

describe("a fallback of 16 px", () => {
  const advanceBeside = (size, fallback, more) => {
    const fonts = new FontRegistry({ fallbackFont: "han" });
    fonts.register(
      definitionOf("東", { ...BUILT, name: "han", height: 24, widths: { 0: 9.5, 0x6771: 16 }, ...fallback }),
    );
    const font = fonts.register(
      definitionOf(ASCII, {
        ...BUILT,
        height: size + 4,
        widths: { 0: Math.round(0.6 * size * (more?.stretch ?? 1)) },
        ...more,
      }),
    );
    return font.getWidth("東");
  };

  test("that is fine takes the nearest half or multiple of its size", () => {
    expect([8, 10, 12, 16, 22, 26, 32, 48, 500].map((size) => advanceBeside(size, { fine: true }))).toEqual([
      8, 8, 16, 16, 16, 32, 32, 48, 128,
    ]);
  });

  test("that is inline only grows, and any other keeps its size", () => {
    expect([{ inline: true }, {}].map((kind) => [8, 32].map((size) => advanceBeside(size, kind)))).toEqual([
      [16, 32],
      [16, 16],
    ]);
  });

  test("is stretched with the font", () => {
    expect(advanceBeside(16, { fine: true }, { stretch: 2 })).toBe(32);
  });
});
