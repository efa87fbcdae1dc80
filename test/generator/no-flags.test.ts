// The kinds of font that modders download come out right with no flags.

import { describe, expect, test } from "vitest";
import { loadFont } from "../../tools/node.js";
import { built, inkOf, islandsOf, rowsOf } from "../support/built.js";
import {
  DEJAVU,
  DEJAVU_MONO,
  DOT_GOTHIC,
  fontsource,
  INTER,
  JERSEY,
  MATERIAL_ICONS,
  MONTSERRAT,
  PIXELIFY,
  SILKSCREEN,
  VT323,
} from "../support/fonts.js";
import { ASCII, drawn, errorOf, fontOf } from "../support/invented.js";
import { scratch, signfont } from "../support/scratch.js";

const piecesOf = ({ picture }, text) => [...text].map((char) => islandsOf(picture(char, { padding: 3 })));
const inked = (rows) => rows.filter((row) => row.includes("#"));

describe("a pixel font", () => {
  test.each(["freetype", "outline"])(
    "off the whole-number grid gets a pixel for each of the designer's (%s)",
    async (rasterizer) => {
      const font = await built(JERSEY, { rasterizer });
      // These rows are the font's outline of "a", in its steps of 75 units.
      expect([font.size, inked(font.picture("a"))]).toEqual([
        18.67,
        [".#####..", "#######.", ".....##.", ".######.", "#######.", "##...##.", "#######.", ".###.##."],
      ]);
    },
  );

  test("takes its size as a fraction or rounded, and whole multiples of it", async () => {
    const inks = [];
    for (const size of [18.67, 19, 37.33])
      inks.push(inkOf((await built(JERSEY, { size, chars: "ascii" })).picture("Rag")));
    expect(inks).toEqual([inks[0], inks[0], 4 * inks[0]]);
  });

  test("whose pixels overlap has strokes of one pixel", async () => {
    const { size, picture } = await built(PIXELIFY);
    expect([size, inked(picture("o"))]).toEqual([11, ["..###.", ".#...#", ".#...#", ".#...#", "..###."]]);
  });

  test("that imitates a tube is drawn unhinted where its rows are exact", async () => {
    const found = await built(VT323);
    const byHand = await built(VT323, { size: 25, hinting: "none" });
    expect([found.size, found.picture("Rag&8")]).toEqual([25, byHand.picture("Rag&8")]);
  });

  test("that imitates a tube is never called sharp, and --fine draws it with more pixels", async () => {
    const font = (options) => built(VT323, { chars: "U+57", ...options });
    for (const size of [undefined, 20])
      expect((await font({ size })).warnings).toEqual([
        expect.stringMatching(/^(?!.*sharp).*uneven.*--antialias or --fine/),
      ]);
    const fine = await font({ fine: true });
    const rows = rowsOf(fine.images("font_vt323_0057.png"));
    expect([fine.size, fine.warnings, rows.some((row) => /(^|\.)(##)*#(\.|$)/.test(row))]).toEqual([
      25,
      [],
      true,
    ]);
  });

  test.each([undefined, "full"])("keeps the advance of an ideograph under hinting %s", async (hinting) => {
    const { font } = await built(DOT_GOTHIC, { chars: "ascii,U+6771", hinting });
    expect([font.getWidth("東"), font.getWidth("a")]).toEqual([16, 8]);
  });

  test("is not seen in an ordinary one, which takes a fraction as its size", async () => {
    const widths = [];
    for (const size of [20, 20.5, 21])
      widths.push((await built(INTER, { size, chars: "ascii", hinting: "none" })).font.getWidth(ASCII));
    expect([(await built(fontsource("oswald"))).size, widths[0] < widths[1], widths[1] < widths[2]]).toEqual([
      16,
      true,
      true,
    ]);
  });
});

describe("hinting", () => {
  test("a variable font whose default is Thin is built Regular, with the autohinter, and named so", async () => {
    const auto = await built(MONTSERRAT);
    const regular = await built(MONTSERRAT, { instance: "Regular", hinting: "full" });
    expect([auto.name, auto.picture("Hamburg"), piecesOf(auto, "i!t")]).toEqual([
      "montserrat",
      regular.picture("Hamburg"),
      [2, 2, 1],
    ]);
    expect((await built(MONTSERRAT, { instance: "Thin", chars: "U+41" })).name).toBe("montserrat_thin");
  });

  test("a font's own instructions are kept where they are clean", async () => {
    const auto = await built(DEJAVU, { chars: "ascii" });
    const own = await built(DEJAVU, { chars: "ascii", hinting: "font" });
    expect(auto.picture("Hamburg")).toEqual(own.picture("Hamburg"));
  });

  test.each([
    ["lobster", 12],
    ["medievalsharp", 14],
  ])("a dot that the best hinting of %s fuses at %i px comes from another", async (name, size) => {
    expect(piecesOf(await built(fontsource(name), { size, chars: "ascii" }), "ij!?;:=")).toEqual(
      Array(7).fill(2),
    );
  });

  test("a glyph that broken instructions throw out of the line is drawn without them", async () => {
    expect(
      (await built(DEJAVU_MONO, { size: 12, hinting: "font", chars: "U+78,U+32E" })).definition.height,
    ).toBeLessThan(18);
  });
});

describe("characters", () => {
  test("an icon font brings its icons, also after a text font, and info names them", async () => {
    const { font, picture } = await built([SILKSCREEN, MATERIAL_ICONS], { size: 16, sheets: true });
    expect([Object.keys(font.widths).length > 2188, inkOf(picture("\ue88a")) > 40]).toEqual([true, true]);
    expect(signfont(["info", MATERIAL_ICONS]).stdout).toMatch(/^icon +U\+E88A home$/m);
  });

  test("a build that leaves out most of a font, or has no a to z, says so", async () => {
    expect((await built(DEJAVU)).warnings).toEqual([
      expect.stringMatching(/default set takes \d+.*--chars default,arabic.*--chars all/),
    ]);
    const subset = fontsource("oswald", "latin-ext");
    for (const chars of [undefined, "latin"])
      expect((await built(subset, { chars })).warnings).toContainEqual(
        expect.stringContaining("no letters a to z"),
      );
  });

  test.each(["dejavu", "dejavu_mono"])("%s has the combining accents and the arrows", async (name) => {
    const font = await loadFont(name);
    expect([drawn(font, "\u1eb9\u0301"), drawn(font, "←↑→↓↗")]).toEqual(["é\u0323", "←↑→↓↗"]);
  });

  test("the currency sign does not stand in as a dollar", () => {
    expect(drawn(fontOf(ASCII), "¤")).toBe("*");
  });
});

describe("a font of a fork of font_api is refused with the cause", () => {
  test.each([
    ["{ height = 8, widths = { [0] = 4 }, getglyph = function() end }", /fork of font_api.*getglyph/],
    ["{ version = 2, glyphs_height = 8, glyphs = {} }", /fork of font_api.*version = 2/],
  ])("%s", async (definition, message) => {
    await expect(
      loadFont(scratch({ "init.lua": `font_api.register_font("a", ${definition})` })),
    ).rejects.toThrow(errorOf("BAD_FONT_MOD", message));
  });
});
