// A fine font has two pixels for each one of the layout.

import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { enlarge } from "../../src/preview/image.js";
import { loadFont } from "../../tools/node.js";
import { built, inkOf, islandsOf, rowsOf } from "../support/built.js";
import { DEJAVU, PRESS_START } from "../support/fonts.js";
import { anyStyle } from "../support/invented.js";
import { notoOf } from "../support/languages.js";
import { ROOT, signfont } from "../support/scratch.js";

const GREEK = { name: "greek", chars: "U+3B1-3C9,U+41,U+56", kerning: true };
const [fine, large, packed, coarse] = await Promise.all([
  built(DEJAVU, { ...GREEK, size: 12, fine: true }),
  built(DEJAVU, { ...GREEK, size: 24 }),
  built(DEJAVU, { ...GREEK, name: "packed", size: 12, fine: true, sheets: true }),
  built(DEJAVU, { name: "coarse", size: 14, chars: "U+61-7A" }),
]);
const images = imageSource([fine, packed, coarse].map(({ out }) => findTextures(out)));
const draw = (texture) => rowsOf(evaluateTexture(texture, images));
const sizeOf = (texture) => /^\[combine:(\w+)/.exec(texture)[1];
const cropped = (rows) => rows.filter((row) => row.includes("#")).map((row) => row.replace(/\.+$/, ""));

function behind(fallback) {
  const fonts = new FontRegistry({ fallbackFont: fallback.name });
  fonts.register(fallback.font);
  return fonts.register(coarse.font);
}
const mixed = behind(fine);
const CORNER = { halign: "left", valign: "top" };

test("it has the glyphs and kerning of twice its size, measured in halves, and is of format 3", () => {
  expect(cropped(draw(fine.font.render("AVαβγ", 50, 16, { ...CORNER, fine: true })))).toEqual(
    cropped(large.picture("AVαβγ")),
  );
  expect([fine.size, fine.definition.format, large.definition.format]).toEqual([12, 3, 1]);
  expect(fine.font.getWidth("AVαβγ")).toBe(large.font.getWidth("AVαβγ") / 2);
  expect([fine.definition.height % 1, fine.definition.baseline % 1]).toEqual([0, 0]);
});

test("the margins that are given are the layout's, and a pixel font keeps its pixels", async () => {
  const { definition, size } = await built(PRESS_START, { chars: "ascii", fine: true, marginTop: 3 });
  expect([definition.marginTop, definition.widths[65], size]).toEqual([3, 4, 4]);
});

test("a display is twice as fine where its text uses the font, and only there", () => {
  const display = { size: { x: 3, y: 1 }, lines: 1 };
  expect(["aα", "a"].map((text) => sizeOf(displayTexture(mixed, text, display)))).toEqual([
    "102x34",
    "51x17",
  ]);
  expect(displayTexture(mixed, "abc", display)).toBe(displayTexture(coarse.font, "abc", display));
  expect(sizeOf(displayTexture(mixed, "aα", { ...display, fine: false }))).toBe("51x17");
});

test("render gives the size that is named, unless the style asks, and layout says which", () => {
  const styles = [{}, { fine: true }];
  expect(styles.map((style) => sizeOf(mixed.render("aα", 40, 20, style)))).toEqual(["40x20", "80x40"]);
  expect(styles.map((style) => mixed.layout("aα", 40, 20, style))).toMatchObject([
    { width: 40, scale: 1 },
    { width: 40, scale: 2 },
  ]);
});

test("the other font's pixels, outline and shadow are doubled where they stand", () => {
  const style = { ...CORNER, padding: 2, outline: "red", shadow: "blue" };
  const alone = rowsOf(enlarge(evaluateTexture(coarse.font.render("abg", 33, 22, style), images), 2));
  const together = draw(mixed.render("abg     α", 70, 22, { ...style, fine: true }));
  expect(together.map((row) => row.slice(0, 66))).toEqual(alone);
});

test.each([
  ["files", mixed],
  ["sheets", behind(packed)],
])("a fine texture of %s has the pixels of the inline one", (_, font) => {
  const text = fc.string({ unit: fc.constantFrom(..."abg αβγ\n"), maxLength: 10 });
  fc.assert(
    fc.property(text, anyStyle, (given, style) => {
      const [named, inline] = [false, true].map((inline) =>
        font.render(`α${given}`, 40, 24, { ...style, ellipsis: false, lines: 3, fine: true, inline }),
      );
      expect(draw(named)).toEqual(draw(inline));
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["inline", () => mixed.render("αβγδ", 40, 17, { ...CORNER, inline: true }), 1.2],
  // The client can keep thin strokes only by thickening all.
  ["by the client", () => behind(packed).render("αβγδ", 40, 17, CORNER), 1.6],
  ["as the parts of a line", () => `[combine:40x17${mixed.makeLineTexture("αβγδ", 40, 0, 0)}`, 1.6],
])("at the plain size it is shrunk %s, to about a quarter of its ink", (_, render, most) => {
  const small = draw(render());
  const whole = draw(mixed.render("αβγδ", 40, 17, { ...CORNER, fine: true }));
  expect((4 * inkOf(small)) / inkOf(whole)).toSatisfy((ratio) => ratio > 0.8 && ratio < most);
  expect(2 * cropped(small).length - cropped(whole).length).toSatisfy((rows) => Math.abs(rows) <= 2);
});

test("a fallback's letter advances by whole pixels, so that the next one does not touch it", () => {
  const halves = Object.keys(fine.font.widths).filter(
    (code) => code > 0x300 && fine.font.widths[code] % 1 !== 0,
  );
  expect(halves.length).toBeGreaterThan(3);
  expect(halves.map((code) => mixed.getCharWidth(code))).toEqual(
    halves.map((code) => fine.font.widths[code] + 0.5),
  );
});

test("a texture that is large already, or a text that is too long for the finer one, stays plain", () => {
  expect([512, 513].map((side) => sizeOf(mixed.render("α", side, 512, { fine: true })))).toEqual([
    "1024x1024",
    "513x512",
  ]);
  const render = (style) => mixed.render("αβγδεζηθικλμνξπρστ", 200, 20, { inline: true, ...style });
  expect(render({ fine: true, maxBytes: render({}).length })).toBe(render({}));
});

test("a shaped word is as it is at twice the size, and still joins when it is shrunk", async () => {
  const [small, big] = await Promise.all(
    [{ size: 16, fine: true }, { size: 32 }].map((options) =>
      built(notoOf("Arabic"), { chars: "U+628,U+633,U+644,U+64E", ...options }),
    ),
  );
  const render = (text, style) =>
    rowsOf(evaluateTexture(small.font.render(text, 60, 40, { ...CORNER, inline: true, ...style }), images));
  expect(cropped(render("لسَلس", { fine: true }))).toEqual(cropped(big.picture("لسَلس")));
  expect(islandsOf(render("لسلسل", {}))).toBe(1);
});

test("the command line is fine unless a side is given", () => {
  const scaleOf = (...flags) =>
    JSON.parse(signfont(["render", "α", "--font", fine.out, "--json", ...flags]).stdout).scale;
  expect([scaleOf(), scaleOf("--width", "20"), scaleOf("--width", "20", "--fine")]).toEqual([2, 1, 2]);
});

// Never rebuild or edit this fixture: it stands for the files that users have.
describe("a font mod of format 3", () => {
  const folder = join(ROOT, "test/fixtures/format-3/font_fine");
  const render = (font) => font.render("A👍🏽↗️", 40, 12, { color: "red", fine: true });

  test("opens whole", async () => {
    expect(render(await loadFont(folder))).toMatchInlineSnapshot(
      `"[combine:80x24^([combine:80x24:14,0=font_fine_0041.png^[colorize:red)^([combine:80x24:26,0=font_fine_100000.png:45,0=font_fine_100001.png)"`,
    );
  });

  test("draws the same from its module", async () => {
    expect(render(new Font((await import(join(folder, "index.mjs"))).default))).toBe(
      render(await loadFont(folder)),
    );
  });
});
