// A key that is nearly a known one gives a warning, and any other is the caller's own.

import { expect, test } from "vitest";
import { displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { definitionOf } from "../support/invented.js";

function warningsOf(action) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  action(new FontRegistry({ onWarning }), onWarning);
  return warnings;
}
const SIZE = { x: 1, y: 1 };

test.each([
  ["colour", "color"],
  ["align", "halign"],
  ["v_align", "valign"],
  ["vAlign", "valign"],
  ["letter_spacing", "letterSpacing"],
  ["aspect_ratio", "aspectRatio"],
  ["elipsis", "ellipsis"],
  ["shaodw", "shadow"],
  ["outlime", "outline"],
  ["Wrap", "wrap"],
])("%s in a style or a display names %s, once, and the text is still drawn", (key, meant) => {
  const expected = [expect.stringMatching(`"${key}".* Did you mean "${meant}"`)];
  const slip = { [key]: 1 };
  const calls = [
    (font) => expect(font.render("a", 9, 9, slip)).toBe(font.render("a", 9, 9)),
    (font) => font.layout("a", 9, 9, slip),
    (font) => font.measure("a", slip),
    (font) => font.getWidth("a", slip),
    (font) => displayTexture(font, "a", { size: SIZE, ...slip }),
  ];
  for (const call of calls)
    expect(
      warningsOf((fonts) =>
        Array(2)
          .fill(fonts.register(definitionOf("a")))
          .forEach(call),
      ),
    ).toEqual(expected);
  expect(
    warningsOf((_, onWarning) =>
      displayTexture(new Font(definitionOf("a")), "a", { size: SIZE, ...slip }, onWarning),
    ),
  ).toEqual(expected);
});

test("a slip in a definition is told to its registry, or to the call that displays it", () => {
  const definition = definitionOf("a", { margintop: 2 });
  const expected = [expect.stringMatching(/Font "t" .*"margintop".* Did you mean "marginTop"/)];
  expect(warningsOf((fonts) => fonts.register(definition))).toEqual(expected);
  expect(
    warningsOf((_, onWarning) => displayTexture(new Font(definition), "a", { size: SIZE }, onWarning)),
  ).toEqual(expected);
});

test("a caller's own keys stay silent, also one that is near a key which is given", () => {
  const own = {
    depth: 1,
    file: 1,
    top: 1,
    text: 1,
    constructor: 1,
    colour: "red",
    color: "red",
    paddings: undefined,
  };
  const definition = definitionOf("a", { weight: 700, author: "x" });
  expect(warningsOf((fonts) => fonts.register(definition).render("a", 9, 9, own))).toEqual([]);
});
