import fc from "fast-check";
import { expect, test } from "vitest";
import { ASCII, fontOf } from "../support/invented.js";

test.each([
  ["so x=-10", 7, ["so", "x=-10"]],
  ["wood/stone/iron", 12, ["wood/stone/", "iron"]],
  ['go he"said"x', 10, ["go", 'he"said"x']],
  ["go 日本“語”です", 6, ["go 日", "本“語”です"]],
  ["aaaaaaaa b\tccccc", 8, ["aaaaaaaa", "b", "ccccc"]],
  ["go ( ab", 5, ["go", "( ab"]],
  ["กาจันทน์ดี", 5, ["กา", "จันทน์ดี"]],
  ["กาสัตว์ดี", 4, ["กา", "สัตว์ดี"]],
  ["스폰 마을입니다", 6, ["스폰", "마을입니다"]],
  ["마을입니다", 3, ["마을입", "니다"]],
  ["ไป เมืองใหม่", 9, ["ไป", "เมืองใหม่"]],
  ["oh ¯\\_(ツ)_/¯", 10, ["oh", "¯\\_(ツ)_/¯"]],
  ["oh (ノಠ益ಠ)ノ彡┻━┻", 11, ["oh", "(ノಠ益ಠ)ノ彡┻━┻"]],
  ["oh (ノಠ益ಠ)ノ彡┻━┻", 10, ["oh (ノಠ益ಠ)ノ", "彡┻━┻"]],
  ["go 你好，世界。再见！", 7, ["go 你好，世", "界。再见！"]],
  ["เมืองใหม่", 6, ["เมือง", "ใหม่"]],
])("%s wraps at %i letters", (text, letters, lines) => {
  const layout = fontOf(text).layout(text, 4 * letters, 99, { wrap: true });
  expect(layout.lines.map((line) => line.text)).toEqual(lines);
});

test("wrapped lines stand as the same lines do where they are typed, whatever sizes were tried", () => {
  const font = fontOf(ASCII, { widths: { 87: 7, 106: 2 }, offsets: { 106: -2 }, kerning: [["W", "a", -1]] });
  const placesOf = ({ glyphs }) => glyphs.map(({ x, y }) => [x, y]);
  const text = fc.string({ unit: fc.constantFrom(..."aajWW \t"), minLength: 8, maxLength: 24 });
  fc.assert(
    fc.property(text, fc.integer({ min: 20, max: 50 }), fc.boolean(), (typed, room, fit) => {
      const style = { halign: "left", valign: "top", shadow: "red" };
      const wrapped = font.layout(typed, room, 40, { ...style, wrap: true, fit });
      const lines = wrapped.lines.map((line) => line.text).join("\n");
      expect(placesOf(wrapped)).toEqual(placesOf(font.layout(lines, wrapped.width, wrapped.height, style)));
    }),
    { numRuns: 400 },
  );
});

test("a tab keeps its width in a line that runs from right to left", () => {
  const { glyphs } = fontOf("אב ").layout("א\tב", 40, 8, { halign: "left" });
  expect(glyphs.map(({ x }) => x)).toEqual([0, 16]);
});
