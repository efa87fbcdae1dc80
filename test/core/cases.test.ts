import { describe, expect, test } from "vitest";
import { displayTexture, Font } from "../../src/core/index.js";
import cases from "../fixtures/font-api-cases.json";

const fonts = new Map(cases.fonts.map((definition) => [definition.name, new Font(definition)]));

describe("font_api's own outputs come out byte for byte", () => {
  test("there are 200 of them", () => {
    expect(cases.render.length + cases.display.length).toBe(200);
  });

  test.each(cases.render)("render %#", ({ font, text, width, height, style, texture }) => {
    expect(fonts.get(font).render(text, width, height, style)).toBe(texture);
    expect(fonts.get(font).render(Buffer.from(text), width, height, style)).toBe(texture);
  });

  test.each(cases.display)("display %#", ({ font, text, display, texture }) => {
    expect(displayTexture(fonts.get(font), text, display)).toBe(texture);
  });
});
