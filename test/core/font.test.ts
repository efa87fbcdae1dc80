import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  decodeUtf8,
  displayTexture,
  escapeFormspec,
  escapeTexture,
  Font,
  FontRegistry,
} from "../../src/core/index.js";
import { anyBytes, ASCII, codesOf, definitionOf, drawn, errorOf, fontOf } from "../support/invented.js";
import { runs } from "../support/runs.js";

const font = fontOf(ASCII);

describe("a definition", () => {
  test.each([
    [{ name: "a b" }, /name must be/],
    [{ name: "x^[invert" }, /name must be/],
    [{ height: 0 }, /height must be/],
    [{ height: NaN }, /height must be/],
    [{ widths: { 65: 3 } }, /entry for 0/],
    [{ widths: { 0: 3, 65: -1 } }, /widths\[65\]/],
    [{ widths: { 0: 3, A: 1 } }, /not a code point/],
    [{ widths: undefined }, /widths must map/],
    [{ marginTop: "1" }, /marginTop/],
    [{ inkBoxes: [[0, 0, 1, 1]] }, /inkBoxes/],
    [{ kerning: [["a", 1]] }, /kerning/],
    [{ sheets: { columns: 0, rows: 1, runs: [] } }, /sheets/],
  ])("is refused with %j", (change, message) => {
    expect(() => new Font({ ...definitionOf(""), ...change })).toThrow(errorOf("BAD_FONT", message));
  });

  test("of a newer format says so", () => {
    expect(() => fontOf("", { format: 4 })).toThrow(errorOf("NEWER_FORMAT"));
  });

  test("is fixed-width when all its widths are equal, marks of no width aside", () => {
    expect(font.fixedWidth).toBe(4);
    expect(fontOf("a", { widths: { 0x301: 0 } }).fixedWidth).toBe(4);
    expect(fontOf("a", { widths: { 98: 5 } }).fixedWidth).toBeUndefined();
  });

  test("is copied, and the font's widths are live", () => {
    const definition = definitionOf("a");
    const live = new Font(definition);
    expect(drawn(live, "ab")).toBe("a□");
    Object.assign(live.widths, { 97: 9, 98: 2 });
    expect([drawn(live, "ab"), live.getWidth("ab"), definition.widths[97]]).toEqual(["ab", 11, 4]);
  });
});

describe("measures", () => {
  const spaced = fontOf("a", { marginTop: 3, marginBottom: 1, lineSpacing: -2, widths: { 0: 7 } });

  test("the height of lines counts margins and spacing", () => {
    expect([spaced.getHeight(0), spaced.getHeight(), spaced.getHeight(3)]).toEqual([0, 12, 32]);
  });

  test("an unknown character is as wide as glyph 0, and line ends are ignored", () => {
    expect([spaced.getCharWidth(97), spaced.getCharWidth(0x4e2d), spaced.getWidth("a\r\na中")]).toEqual([
      4, 7, 15,
    ]);
  });
});

describe("font_api's faults are corrected", () => {
  test("positions are floored, and glyphs outside are left out", () => {
    expect(font.render("abc", 3, 8)).toBe("[combine:3x8:-1,0=font_t_0062.png");
    expect(font.render("a\nb\nc", 4, 8)).toBe("[combine:4x8:0,0=font_t_0062.png");
    expect(font.makeLineTexture("abc", 4, -4.5, 2)).toBe(":-1,2=font_t_0062.png:3,2=font_t_0063.png");
  });

  test("UTF-8 is decoded as TextDecoder does it", () => {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const whole = fc.string({ unit: "binary" }).map((text) => Buffer.from(text));
    fc.assert(
      fc.property(fc.oneof(anyBytes, whole), (bytes) => {
        expect(decodeUtf8(bytes)).toEqual(codesOf(decoder.decode(bytes)));
      }),
      runs(1000),
    );
  });

  test("a Latin-1 letter or a lone surrogate costs one box", () => {
    expect(drawn(font, Buffer.from("café au", "latin1"))).toBe("caf□ au");
    expect(drawn(font, "a\ud800b")).toBe("a□b");
  });

  test("every kind of line end ends a line, and invisible characters draw nothing", () => {
    expect(drawn(font, "a\r\nb\rc\n")).toBe("a\nb\nc\n");
    expect(drawn(font, "\ufeffa\0\x07\x7f\x85\u200b\u200d\u00ad\ufe0fb\tc")).toBe("abc");
  });

  test("maxLines works like lines", () => {
    expect(font.render("a\nb", 4, 16, { maxLines: 1 })).toBe("[combine:4x16:0,4=font_t_0061.png");
    expect(font.makeTextTexture("a\nb", 8, 16, 1, "right", "top", "red")).toBe(
      "[combine:8x16:4,0=font_t_0061.png^[colorize:red",
    );
  });

  test.each(["#f00", "#F008", "#ff0000", "#ff000080", "Navy", "navy#8", "navy#80"])(
    "%s is a colour",
    (color) => {
      expect(font.render("", 1, 1, { color })).toBe(`[combine:1x1^[colorize:${color}`);
    },
  );

  test.each([
    "",
    "#",
    "#ff",
    "#fffff",
    "#ggg",
    "red#",
    "red#123",
    "red^[invert:rgb",
    "constructor",
    "blac\u212a",
    " red",
    5,
  ])("%j is not", (color) => expect(() => font.render("a", 1, 1, { color })).toThrow(errorOf("BAD_COLOR")));

  test("a line gives the same string once its positions are prepared", () => {
    const strings = Array.from({ length: 40 }, () => font.render("abcdefgh", 13, 9, { valign: "bottom" }));
    expect(new Set(strings)).toEqual(
      new Set([
        `[combine:13x9${["-2,1=63", "2,1=64", "6,1=65", "10,1=66"].map((part) => `:${part.replace("=", "=font_t_00")}.png`).join("")}`,
      ]),
    );
  });
});

describe("what is refused", () => {
  test.each([0, 0.9, -1, 23001, NaN, Infinity, "8", undefined])("a side of %j", (side) => {
    expect(() => font.render("a", side, 8)).toThrow(errorOf("BAD_SIZE", /width/));
    expect(() => font.render("a", 8, side)).toThrow(errorOf("BAD_SIZE", /height/));
  });

  test.each([
    { halign: "middle" },
    { valign: "up" },
    { lines: NaN },
    { lines: -1 },
    { wrap: "yes" },
    { direction: "up" },
  ])("the style %j", (style) =>
    expect(() => font.render("a", 8, 8, style)).toThrow(
      errorOf("BAD_STYLE", new RegExp(Object.keys(style)[0])),
    ),
  );

  test.each([{}, { color: "red" }, { shadow: "red" }])(
    "a string one byte over maxBytes, in the style %j",
    (style) => {
      const { length } = font.render("abc", 99, 8, style);
      expect(font.render("abc", 99, 8, { ...style, maxBytes: length })).toHaveLength(length);
      expect(() => font.render("abc", 99, 8, { ...style, maxBytes: length - 1 })).toThrow(
        errorOf("TEXTURE_TOO_LONG"),
      );
    },
  );

  test("a string over 60,000 bytes, unless the caller allows more", () => {
    expect(font.render("a".repeat(2700), 23000, 8, { maxBytes: 65535 }).length).toBeGreaterThan(60000);
    expect(() => font.render("a".repeat(2700), 23000, 8)).toThrow(errorOf("TEXTURE_TOO_LONG", /60000/));
  });

  test("text over 1 MiB, counted in bytes, or that is no text", () => {
    expect(font.getWidth("a".repeat(2 ** 20))).toBe(2 ** 22);
    expect(() => font.getWidth("é".repeat(2 ** 19 + 1))).toThrow(errorOf("LIMIT", /1 MiB/));
    expect(() => font.render(undefined, 8, 8)).toThrow(errorOf("BAD_TEXT"));
  });
});

describe("a generated font", () => {
  const generated = fontOf(" jf", {
    blanks: [32],
    offsets: { 106: -2 },
    overhangs: { 102: 3 },
    antialias: true,
  });

  test("leaves blanks out, and starts an image at its offset", () => {
    expect(generated.makeLineTexture("j j", 99, 0, 0)).toBe(":-2,0=font_t_006a.png:6,0=font_t_006a.png");
  });

  test("keeps a glyph whose overhang alone is in view", () => {
    expect(generated.makeLineTexture("f", 99, -6, 0)).toBe(":-6,0=font_t_0066.png");
    expect(generated.makeLineTexture("f", 99, -7, 0)).toBe("");
  });

  test("keeps soft edges when coloured", () => {
    expect(generated.render("", 1, 1, { color: "red" })).toBe("[combine:1x1^[colorize:red:alpha");
    expect(generated.render("", 1, 1, { color: "#f008" })).toBe(
      "[combine:1x1^[colorize:#f00:alpha^[opacity:136",
    );
  });

  test("finds a glyph's tile, and a glyph outside the sheets by its own file", () => {
    const packed = fontOf("abcdefz", { sheets: { columns: 2, rows: 2, runs: [0, 1, 97, 6] } });
    expect(packed.layout("cfz", 99, 8).glyphs.map(({ image }) => image)).toEqual([
      "font_t_sheet0.png\\^[sheet\\:2x2\\:1,1",
      "font_t_sheet1.png\\^[sheet\\:2x2\\:0,1",
      "font_t_007a.png",
    ]);
  });
});

describe("a registry", () => {
  const registryOf = (flags, options) => {
    const fonts = new FontRegistry(options);
    flags.forEach((flag, at) => fonts.register(definitionOf("", { name: `f${at}`, default: flag })));
    return fonts;
  };

  test.each([
    [[undefined, true, true], { defaultFont: "f2" }, "f2"],
    [[undefined, true, true], { defaultFont: "gone" }, "f1"],
    [[false, undefined], {}, "f1"],
    [[false, false], {}, "f0"],
    [[undefined, undefined], { fallbackFont: "f0" }, "f1"],
  ])("with defaults %j and %j chooses %s", (flags, options, name) => {
    const fonts = registryOf(flags, options);
    expect([
      fonts.defaultFontName,
      fonts.get().name,
      fonts.get("").name,
      fonts.get("__proto__").name,
    ]).toEqual(Array(4).fill(name));
  });

  test("refuses a second font of one name, and says when it has none", () => {
    expect(() => registryOf([true]).register(definitionOf("", { name: "f0" }))).toThrow(
      errorOf("DUPLICATE_FONT"),
    );
    expect(() => new FontRegistry().get()).toThrow(errorOf("NO_FONT"));
  });

  test("warns once of an unknown name and of ignored display keys", () => {
    const warnings = [];
    const fonts = registryOf([true], { onWarning: (message) => warnings.push(message) });
    const proportional = fonts.register(definitionOf("a", { widths: { 0: 9 } }));
    for (let round = 0; round < 2; round++) {
      displayTexture(fonts.get("nope"), "", { size: { x: 1, y: 1 }, columns: 3, aspectRatio: 2 });
      expect(displayTexture(proportional, "", { size: { x: 2, y: 1 }, columns: 3 })).toBe("[combine:16x8");
    }
    expect(warnings).toEqual(
      [/"nope"/, /aspect ratio is ignored/, /not fixed-width/].map((text) => expect.stringMatching(text)),
    );
  });
});

test("escapes make specials literal, and nothing else", () => {
  expect(escapeTexture("a.png^[sheet:2x2\\é")).toBe("a.png\\^[sheet\\:2x2\\\\é");
  expect(escapeFormspec("a[b];c,$\\")).toBe("a\\[b\\]\\;c\\,\\$\\\\");
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."ab\\^:[];,$é😀") }), (text) => {
      for (const [escape, specials] of [
        [escapeTexture, /[\\^:]/],
        [escapeFormspec, /[\\[\];,$]/],
      ]) {
        expect(escape(text).replace(/\\(.)/g, "$1")).toBe(text);
        expect(escape(text).replace(/\\./g, "")).not.toMatch(specials);
      }
    }),
  );
});
