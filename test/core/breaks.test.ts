import { expect, test } from "vitest";
import { fontOf } from "../support/invented.js";

test.each([
  ["so x=-10", 7, ["so", "x=-10"]],
  ["wood/stone/iron", 12, ["wood/stone/", "iron"]],
  ['go he"said"x', 10, ["go", 'he"said"x']],
  ["go 日本“語”です", 6, ["go 日", "本“語”です"]],
  ["go ( ab", 5, ["go", "( ab"]],
  ["กาจันทน์ดี", 5, ["กา", "จันทน์ดี"]],
  ["กาสัตว์ดี", 4, ["กา", "สัตว์ดี"]],
  ["스폰 마을입니다", 6, ["스폰", "마을입니다"]],
  ["마을입니다", 3, ["마을입", "니다"]],
  ["ไป เมืองใหม่", 9, ["ไป", "เมืองใหม่"]],
  ["เมืองใหม่", 6, ["เมือง", "ใหม่"]],
])("%s wraps at %i letters", (text, letters, lines) => {
  const layout = fontOf(text).layout(text, 4 * letters, 99, { wrap: true });
  expect(layout.lines.map((line) => line.text)).toEqual(lines);
});
