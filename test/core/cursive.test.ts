import { expect, test } from "vitest";
import { joinCursively, Role } from "../../src/core/text/shaping/position.js";

test("glyphs that are joined stay joined when a later lookup hangs one of them from the other side", () => {
  const slots = [0, 1, 2].map((glyph) => ({ glyph, x: 0, y: 0, advance: 9, features: {} }));
  const join = (at, rightToLeft, rise) => {
    const lookup = { rightToLeft, ignores: {}, rules: { [at - 1]: [[Role.Exit, 0, 9, rise]] } };
    joinCursively({ buffer: { slots, steps: 99 }, lookup, manner: {} }, at, [Role.Entry, 0, 0, 0]);
  };
  const heightOf = (slot) => slot.y + (slot.parent ? heightOf(slot.parent) : 0);
  join(1, false, 10);
  join(2, true, 5);
  expect(slots.map(heightOf)).toEqual([-15, -5, 0]);
});
