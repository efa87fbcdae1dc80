// A display with fitText, which is what the pack gives every sign.

import { afterEach, expect, test } from "vitest";
import { throwProblem } from "../../src/core/base/errors.js";
import { checkDisplay } from "../../src/core/display.js";
import { watchWidths } from "../../src/core/font/prepared.js";
import { displayTexture } from "../../src/core/index.js";
import { layoutDisplay } from "../../src/core/layout/display.js";
import { reportLayout } from "../../src/core/layout/report.js";
import { ASCII, codesOf, fontOf } from "../support/invented.js";

afterEach(() => watchWidths(undefined));

const font = fontOf(`${ASCII}…→⚠★☆═—■□█░•`);
/** Its texture is 40 by 16. */
const SIGN = { size: { x: 5, y: 2 }, lines: 2, fitText: true };
const render = (typed, more = {}) => displayTexture(font, typed, { ...SIGN, ...more });
function layout(typed, more = {}, { prepared } = font) {
  const display = checkDisplay(
    { font: prepared, style: { ...SIGN, ...more }, complain: throwProblem },
    () => {},
  );
  return reportLayout(layoutDisplay(codesOf(typed), display), 1, false);
}

const text = "word ".repeat(200);

test("shrinks letters to a quarter at most, and then ends with an ellipsis", () => {
  const { width, height, lines } = layout(text);
  expect([width, height, lines.length, lines[7].text.at(-1)]).toEqual([160, 64, 8, "…"]);
});

test("does not lower the bound of fit", () => {
  expect(font.layout(text, 40, 16, { wrap: true, fit: true })).toMatchObject({
    height: 119,
    truncated: false,
  });
});

const RULE = "=".repeat(30);
test.each([
  "Station\nGate 2\nbuilt in 2019, ask before changing",
  "Station\r\nGate 2\r\nnote",
  `${RULE}\nSHOP`,
  "═".repeat(30),
  "—".repeat(30),
  "~*~-".repeat(8),
  `${RULE} SHOP ${RULE}`,
  `+${"-".repeat(20)}+\n${"* ".repeat(20)}`,
])("leaves %j as it is without it", (typed) => {
  expect(render(typed, { lines: 2 })).toBe(font.render(typed, 40, 16, { lines: 2 }));
});

test.each([
  `${"-".repeat(20)}>`,
  `SHOP ${RULE}`,
  "a".repeat(20),
  "→ Market h →",
  "⚠ Lava is ⚠",
  "→ ⚠ Lava ⚠ →",
  "- Market h -",
  "★☆".repeat(12),
  `${"■".repeat(9)}${"□".repeat(5)}`,
  `${"█".repeat(9)}${"░".repeat(5)}`,
  "•".repeat(14),
])("shows all of %j, which is no mere rule", (typed) => {
  expect(layout(typed, { lines: 2 }).glyphs.filter(({ codePoint }) => codePoint !== 0x20)).toHaveLength(
    typed.replaceAll(" ", "").length,
  );
});

test("shrinks for a long line only, beside a rule and above a note", () => {
  const { width, lines } = layout(`${RULE}\nThe old shop\nnote`, { lines: 2 });
  expect([width, lines.map((line) => line.text)]).toEqual([50, [RULE, "The old shop"]]);
});

test("leaves a text that shows whole", () => {
  const padded = "      word      ";
  expect(render(padded)).toBe(font.render(padded, 40, 16));
});

test("cuts a rule off with wrap too, whichever way the text takes", () => {
  const typed = "======= SHOP =======";
  expect([typed, `${typed}\u2060`].map((each) => render(each, { wrap: true }))).toEqual(
    Array(2).fill(font.render(typed, 40, 16)),
  );
});

test("asks no font for characters far past those that show", () => {
  const han = String.fromCodePoint(...Array.from({ length: 4000 }, (_, at) => 0x4e00 + at));
  const asked = { fonts: {}, codes: {} };
  watchWidths(asked);
  expect(layout(han, {}, fontOf(han)).truncated).toBe(true);
  expect(Object.keys(asked.codes).length).toSatisfy((count) => count > 100 && count < 500);
});

test.each([
  ["Station\nGate 2\nnote", true],
  ["Station\r\nGate 2\r\n \r\n", false],
])("says of %j that it is cut: %s", (typed, truncated) => {
  expect(layout(typed)).toMatchObject({ width: 40, truncated });
});

test("gives way to what the display itself says of fit, wrap and ellipsis", () => {
  const long = "one two three four";
  const linesOf = (typed, more) => layout(typed, more).lines.map((line) => line.text);
  expect(linesOf(long)).toEqual(["one two", "three four"]);
  expect(render(long, { fit: false })).toBe(font.render(long, 40, 16));
  expect([linesOf(long, { wrap: false }), layout(long, { wrap: false }).width]).toEqual([[long], 72]);
  expect(linesOf(text, { ellipsis: false }).join()).not.toContain("…");
});

test("leaves a terminal its columns, but ignores those of a proportional font wholly", () => {
  const uneven = fontOf(ASCII, { widths: { 105: 2 }, blanks: [32] });
  const squeezed = { ...SIGN, aspectRatio: 0.5 };
  for (const typed of ["Hi", text])
    expect(displayTexture(uneven, typed, { ...squeezed, columns: 5 })).toBe(
      displayTexture(uneven, typed, squeezed),
    );
  expect(displayTexture(uneven, "Hi", squeezed)).toMatch(/^\[combine:40x16/);
  expect(render(text, { columns: 5 })).toMatch(/^\[combine:20x16/);
});
