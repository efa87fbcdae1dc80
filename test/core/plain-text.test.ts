import fc from "fast-check";
import { expect, test } from "vitest";
import { throwProblem } from "../../src/core/base/errors.js";
import { Font } from "../../src/core/index.js";
import { layoutDisplay } from "../../src/core/layout/display.js";
import { renderPlainText } from "../../src/core/plain-text.js";
import { renderLayout } from "../../src/core/render.js";
import { checkStyle } from "../../src/core/style/style.js";
import { isTranslucent } from "../../src/core/texture/alpha.js";
import { anyDefinition, anyStyle, codesOf } from "../support/invented.js";
import { runs } from "../support/runs.js";

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: rare, weight: 1 });
const nearlyPlainText = fc.string({
  unit: mostly(
    mostly(fc.constantFrom(..."aabbfTV  .--é日ÉǅЖ"), fc.constant("\n")),
    fc.constantFrom(..."aaaaa\t\rก\u0301ש"),
  ),
  maxLength: 16,
});
/** Keeps the keys that the short cut is for, and at most one other. */
const keep = (object, keys, extra) =>
  Object.fromEntries(Object.entries(object).filter(([key], at) => keys.includes(key) || at === extra));
const FONT_KEYS = /^(name|height|widths|margin|line|offsets|overhangs|ink|blanks)/;
const STYLE_KEYS = ["lines", "halign", "valign", "padding", "wrap"];

test("the short cut gives the pipeline's string, or gives up", () => {
  const side = fc.integer({ min: 4, max: 400 }).map((quarters) => quarters / 4);
  const opaque = fc.option(fc.constant("navy"), { nil: undefined, freq: 2 });
  const flags = fc.record({
    color: opaque,
    overflow: fc.constantFrom({}, { grows: true }, { grows: true, shrinks: { wrap: true, ellipsis: true } }),
    maxBytes: mostly(fc.constant(9999), fc.constant(60)),
  });
  let taken = 0;
  fc.assert(
    fc.property(
      ...[anyDefinition, nearlyPlainText, side, side, anyStyle, flags, fc.nat(40), fc.nat(12)],
      (any, text, width, height, style, more, fontExtra, styleExtra) => {
        const definition = keep(
          any,
          Object.keys(any).filter((key) => FONT_KEYS.test(key)),
          fontExtra,
        );
        const widths = {
          ...Object.fromEntries(codesOf("abfTV. é日ก").map((code) => [code, 3.5])),
          ...any.widths,
        };
        const { prepared } = new Font({ ...definition, widths });
        const settings = checkStyle({ ...more, ...keep(style, STYLE_KEYS, styleExtra) }, throwProblem);
        const codes = codesOf(text);
        const display = { font: prepared, complain() {}, width, height, settings, ...more.overflow };
        const layout = layoutDisplay(codes, display);
        const general = { texture: renderLayout(layout, () => {})[0], translucent: isTranslucent(layout) };
        const texture = renderPlainText(codes, display);
        if (texture === undefined) return;
        taken++;
        expect({ texture, translucent: false }).toEqual(general);
      },
    ),
    runs(800),
  );
  expect(taken).toBeGreaterThan(runs(100).numRuns);
});
