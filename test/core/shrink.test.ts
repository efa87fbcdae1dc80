// The overflow "shrink", which the game's fit_text asks for.

import { afterEach, expect, test } from "vitest";
import { throwProblem } from "../../src/core/base/errors.js";
import { watchWidths } from "../../src/core/font/prepared.js";
import { layoutBlock } from "../../src/core/layout/block.js";
import { reportBlock } from "../../src/core/layout/report.js";
import { renderText } from "../../src/core/render.js";
import { checkStyle } from "../../src/core/style/style.js";
import { ASCII, codesOf, fontOf } from "../support/invented.js";

afterEach(() => watchWidths(undefined));

const font = fontOf(`${ASCII}…→⚠★☆`);
const render = (typed, style = {}) =>
  renderText({ font: font.prepared, codes: codesOf(typed), style, complain: throwProblem }, 40, 16, "shrink")
    .texture;
function layout(typed, style = {}, { prepared } = font) {
  const settings = checkStyle(style, throwProblem);
  const block = layoutBlock(prepared, codesOf(typed), { width: 40, height: 16 }, settings, "shrink");
  return reportBlock(prepared, block, settings, {});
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
  "★☆".repeat(12),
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
