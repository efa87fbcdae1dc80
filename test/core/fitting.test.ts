import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { colorize, displayTexture, Font } from "../../src/core/index.js";
import {
  anyBytes,
  anyDefinition,
  anyStyle,
  anyText,
  ASCII,
  drawn,
  errorOf,
  fontOf,
} from "../support/invented.js";
import { runs } from "../support/runs.js";

const font = fontOf(`${ASCII}日本語、。「」\u00a0`);
const xs = (from, text, style, width = 99) =>
  from.layout(text, width, 8, { halign: "left", ...style }).glyphs.map(({ x }) => x);
const ink = (text) => text.replace(/[\s-]/g, "");

describe("wrapping", () => {
  test.each([
    ["aa bb cc", 5, "aa bb|cc"],
    ["aa    bb", 4, "aa|bb"],
    ["well-known", 7, "well-|known"],
    ["a -5", 3, "a|-5"],
    ["ab\u00adcd\u00adef", 5, "abcd-|ef"],
    ["ab\u00adcd\u00adef", 4, "ab-|cdef"],
    ["ab\u200bcd", 3, "ab|cd"],
    ["a bb\u00a0c", 4, "a|bbc"],
    ["日本語日本", 2, "日本|語日|本"],
    ["日本。語", 2, "日|本。|語"],
    ["日「本」", 3, "日|「本」"],
    ["a bb !", 5, "a|bb !"],
    ["a ( bb", 4, "a|( bb"],
    ["a bbbbbbb", 3, "a|bbb|bbb|b"],
    ["  abc", 3, "abc"],
    ["  a b", 3, "  a|b"],
    ["abc   ", 3, "abc"],
    ["a\n\nb", 3, "a||b"],
  ])("%j in %i columns is %j", (text, columns, lines) => {
    expect(drawn(font, text, { wrap: true }, 4 * columns).replaceAll("\n", "|")).toBe(lines);
  });

  test("spaces at a break do not count for alignment, and the limit counts wrapped lines", () => {
    const { lines, truncated } = font.layout("aa  bb cc", 12, 99, { wrap: true, halign: "right", lines: 2 });
    expect([lines.map(({ x, text }) => [x, text]), truncated]).toEqual([
      [
        [4, "aa"],
        [4, "bb"],
      ],
      true,
    ]);
  });

  test("gives each line the width of its own text", () => {
    const words = fc.string({ unit: fc.constantFrom(..."AVTa. -\t\u00ad日"), maxLength: 40 });
    fc.assert(
      fc.property(anyDefinition, words, fc.integer({ min: 0, max: 2 }), (definition, text, letterSpacing) => {
        const from = new Font({ ...definition, kerning: [["AT", "Va.-", -1]] });
        const style = { letterSpacing };
        const { lines } = from.layout(text, 40, 999, { ...style, wrap: true });
        expect(lines.map(({ width }) => width)).toEqual(lines.map((line) => from.getWidth(line.text, style)));
      }),
    );
  });

  test("loses no visible character and overfills no line", () => {
    fc.assert(
      fc.property(
        anyDefinition,
        anyText,
        anyStyle,
        fc.integer({ min: 1, max: 90 }),
        (definition, text, given, width) => {
          const from = new Font(definition);
          const style = {
            letterSpacing: given.letterSpacing,
            direction: given.direction,
            tabSize: given.tabSize,
          };
          const wrapped = from.layout(text, width, 9999, { ...style, wrap: true }).lines;
          const whole = from.layout(text, 9999, 9999, style).lines;
          expect(ink(wrapped.map((line) => line.text).join(""))).toBe(
            ink(whole.map((line) => line.text).join("")),
          );
          // Only a single cluster may be wider than the sign.
          for (const line of wrapped.filter((each) => each.width > width)) {
            expect(from.layout(line.text, 1, 9999, { wrap: true }).lines.length).toBeLessThanOrEqual(
              line.text.includes("👩") ? 2 : 1,
            );
          }
        },
      ),
      runs(300),
    );
  });
});

describe("an ellipsis", () => {
  const dotted = fontOf(`${ASCII}…`);
  const texts = (from, text, width, height, style) =>
    from.layout(text, width, height, { ellipsis: true, ...style }).lines.map((line) => line.text);

  test("marks text cut by the width, the height or the line limit", () => {
    expect(texts(dotted, "abc defg\nab", 20, 99)).toEqual(["abc…", "ab"]);
    expect(texts(dotted, "a\nb\nc", 20, 23)).toEqual(["a", "b…"]);
    expect(texts(dotted, "aa bb cc", 12, 99, { wrap: true, lines: 2 })).toEqual(["aa", "bb…"]);
  });

  test("is three dots where the font lacks it, and nothing where it lacks those too", () => {
    expect(drawn(font, "abcdefg", { ellipsis: true }, 20)).toBe("ab...");
    expect(drawn(fontOf("abcdefg"), "abcdefg", { ellipsis: true }, 20)).toBe("abcde");
    expect(font.layout("abcdefg", 20, 8, { ellipsis: true }).missing).toEqual([]);
  });

  test("is not added where only blanks are cut", () => {
    expect(texts(dotted, "abcde  \n \n", 20, 8)).toEqual(["abcde"]);
    expect(texts(dotted, "a\n\nb", 20, 8)).toEqual(["a…"]);
  });

  test("leaves no line wider than the sign", () => {
    fc.assert(
      fc.property(
        anyDefinition,
        anyText,
        anyStyle,
        fc.integer({ min: 7, max: 90 }),
        (definition, text, style, width) => {
          const { lines } = new Font(definition).layout(text, width, 40, {
            ...style,
            fit: false,
            ellipsis: true,
          });
          for (const line of lines) expect(line.width).toBeLessThanOrEqual(width - 2 * (style.padding ?? 0));
        },
      ),
    );
  });
});

describe("fit", () => {
  const display = { size: { x: 2, y: 1 }, maxLines: 1, fit: true };

  test("keeps a texture that holds the text, and else takes the smallest of its shape", () => {
    expect(displayTexture(font, "abcd", display)).toBe(
      displayTexture(font, "abcd", { ...display, fit: false }),
    );
    expect(displayTexture(font, "abcdefg", display)).toMatch(/^\[combine:28x14:/);
    expect(displayTexture(font, "a\nb", display)).toMatch(/^\[combine:32x16:.*0062/);
  });

  test("shrinks before it splits a word", () => {
    const lines = (text) =>
      font.layout(text, 16, 16, { wrap: true, fit: true }).lines.map((line) => line.text);
    expect(lines("Village")).toEqual(["Village"]);
    expect(lines("Blacksmith")).toEqual(["Blacksmith"]);
    expect(lines("Zur alten Schmiede")).toEqual(["Zur", "alten", "Schmiede"]);
    // Only the word that is wider than the largest texture is split.
    const mixed = lines(`${"w".repeat(30)} ${"x".repeat(70)}`);
    expect([mixed[0], mixed.length]).toEqual(["w".repeat(30), 4]);
  });

  test("stops at 16 times, and says that text is cut", () => {
    expect(font.layout("a".repeat(999), 16, 8, { fit: true })).toMatchObject({
      width: 256,
      height: 128,
      truncated: true,
    });
  });

  test("shows everything, and one pixel less would not", () => {
    fc.assert(
      fc.property(
        anyDefinition,
        anyText,
        anyStyle,
        fc.integer({ min: 2, max: 4 }),
        (definition, text, given, ratio) => {
          const from = new Font(definition);
          // Making room for ink keeps the lines as they are, which may take a pixel more than rearranging them.
          const hasInk = ["inkBoxes", "offsets", "overhangs", "inkTops"].some((key) => definition[key]);
          const style = { ...given, lines: undefined, padding: 0, ellipsis: false };
          const fitted = from.layout(text, 40 * ratio, 40, { ...given, padding: 0, fit: true });
          expect([fitted.truncated, fitted.width]).toEqual([false, fitted.height * ratio]);
          if (fitted.height === 40 || hasInk) return;
          const smaller = from.layout(text, fitted.width - ratio, fitted.height - 1, {
            ...style,
            fit: false,
          });
          const isOver =
            smaller.lines.map((line) => line.text).join() !== fitted.lines.map((line) => line.text).join() ||
            smaller.lines.some((line) => line.width > smaller.width) ||
            from.getHeight(smaller.lines.length) > smaller.height;
          expect(isOver).toBe(true);
        },
      ),
    );
  });
});

describe("spacing", () => {
  const kerned = fontOf(ASCII, { kerning: [["AT", "Vo", -1]] });

  test("padding, letter spacing, tab stops and kerning move glyphs", () => {
    expect(xs(font, "ab", { padding: 3, letterSpacing: 2, valign: "middle" })).toEqual([3, 9]);
    expect(xs(font, "ab", { padding: 3, halign: "right" }, 20)).toEqual([9, 13]);
    expect(xs(font, "a\tbbbb\tc")).toEqual([0, 16, 20, 24, 28, 48]);
    expect(xs(font, "a\tb", { tabSize: 2 })).toEqual([0, 8]);
    expect(xs(kerned, "AVATo")).toEqual([0, 3, 7, 11, 14]);
    expect(xs(kerned, `A${colorize("red", "V")}`)).toEqual([0, 3]);
  });

  test("a display grows by its padding, so that its lines and columns still fit", () => {
    expect(
      displayTexture(font, "", { size: { x: 1, y: 1 }, lines: 2, columns: 3, padding: 2, letterSpacing: 1 }),
    ).toBe("[combine:18x20");
  });

  test("getWidth is where the last glyph ends, in any direction", () => {
    const words = fc.string({ unit: fc.constantFrom(..."AVTa.19 שלسلم(\t"), maxLength: 20 });
    fc.assert(
      fc.property(anyDefinition, words, anyStyle, (definition, middle, { letterSpacing = 0, direction }) => {
        const from = new Font({ ...definition, offsets: undefined, blanks: undefined });
        const style = { letterSpacing, direction, halign: "left" };
        const last = from.layout(`A${middle}A`, 9999, 99, style).glyphs.at(-1);
        expect(last.x + last.advance).toBe(from.getWidth(`A${middle}A`, style));
      }),
    );
  });
});

describe("colours", () => {
  const colorsOf = (text, style) => font.layout(text, 99, 99, style).glyphs.map(({ color }) => color);

  test("each is one parenthesised layer", () => {
    expect(font.render(`a${colorize("red", "b")}c${colorize("red", "d")}`, 16, 8, { color: "#00f8" })).toBe(
      "[combine:16x8^([combine:16x8:0,0=font_t_0061.png:8,0=font_t_0063.png^[colorize:#00f^[opacity:136)" +
        "^([combine:16x8:4,0=font_t_0062.png:12,0=font_t_0064.png^[colorize:red)",
    );
  });

  describe.each(["#ffffff", "#fff"])("where core.colorize ends its spans with %s", (ending) => {
    const span = (color, text) => `${text.replace(/^/gm, `\x1b(c@${color})`)}\x1b(c@${ending})`;

    test("any row of spans gives each its colour, and the sign's own between them", () => {
      const piece = fc.tuple(
        fc.constantFrom("navy", "navy", "red", "#fff", "#ffffff"),
        fc.constantFrom("a", "a\nb", "a\n", "\na", ""),
      );
      fc.assert(
        fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
          const text = pieces.map(([color, part]) => (color === "navy" ? part : span(color, part))).join("");
          const expected = pieces.flatMap(([color, part]) => [...part.replace("\n", "")].map(() => color));
          expect(colorsOf(text, { color: "navy" })).toEqual(expected);
        }),
        runs(600),
      );
    });

    test("what follows a span within a span has the sign's colour", () => {
      const text = `${span("red", `a${span("blue", "b")}`)}c${span("#fff", "d")}e`;
      expect(colorsOf(text)).toEqual(["red", "blue", undefined, "#fff", undefined]);
      expect(colorsOf(`${span("#fff", `a${span("red", "b")}`)}c`)).toEqual(["#fff", "red", undefined]);
      expect(colorsOf(`${span("nope", "a")}b`)).toEqual([undefined, undefined]);
    });
  });

  test("colorize makes white too", () => {
    expect(colorsOf(`${colorize("#fff", "a")}b`)).toEqual(["#ffffff", undefined]);
  });

  test("a fill lies under everything", () => {
    expect(font.render("a", 4, 8, { fill: "navy#8", color: "red" })).toBe(
      "[combine:4x8^[noalpha^[colorize:navy^[opacity:136^([combine:4x8:0,0=font_t_0061.png^[colorize:red)",
    );
    expect(() => font.render("a", 4, 8, { fill: "red^[x" })).toThrow(errorOf("BAD_COLOR", /fill/));
  });

  test.each([
    ["a", {}, false],
    ["a", { color: "red", outline: "blue", shadow: "navy" }, false],
    ["a", { shadow: "#0006" }, true],
    ["a", { outline: "#0006" }, true],
    ["a", { color: "#0006" }, true],
    [colorize("#f008", "a"), {}, true],
    ["a", { shadow: "#0006", fill: "white" }, false],
    ["a", { fill: "#fff8" }, true],
  ])("%j in %j is translucent: %s", (text, style, translucent) => {
    expect(font.layout(text, 9, 9, style).translucent).toBe(translucent);
  });

  test("other escapes are stripped, and a bad span is ignored", () => {
    const text = "\x1b(T@mod)a\x1bFb\x1bE\x1bE\x1b(b@red)\x1b(c@nope)c";
    expect(font.render(text, 99, 8)).toBe(font.render("abc", 99, 8));
    expect(() => colorize("red)", "a")).toThrow(errorOf("BAD_COLOR"));
  });

  test("a text gets at most 256 of them", () => {
    const text = Array.from({ length: 400 }, (_, at) => `\x1b(c@#${(0x100 + at).toString(16)})a`).join("");
    expect(font.render(text, 2000, 8).match(/colorize/g)).toHaveLength(256);
  });

  test("a shadow lies under an outline, which lies under the text", () => {
    const layers = font.render("a", 20, 20, { outline: "red", shadow: "blue" }).split("^(").slice(1);
    expect(layers.map((layer) => [layer.match(/\.png/g).length, /colorize:(\w+)/.exec(layer)?.[1]])).toEqual([
      [1, "blue"],
      [8, "red"],
      [1, undefined],
    ]);
  });

  test.each([
    [{}, "9,7"],
    [{ outline: "red" }, "10,8"],
  ])("a shadow stands one pixel clear of the glyph and its outline: %j", (style, place) => {
    expect(font.render("a", 20, 20, { ...style, shadow: "blue" })).toContain(
      `:${place}=font_t_0061.png^[colorize:blue`,
    );
  });

  test("an outline gives up its corners before the string is refused", () => {
    const { length } = font.render("a", 20, 20, { outline: "red" });
    expect(font.render("a", 20, 20, { outline: "red", maxBytes: length - 1 }).match(/\.png/g)).toHaveLength(
      5,
    );
  });
});

test("no text puts anything but the font's glyphs and valid colours into the string", () => {
  const image = (escape) =>
    String.raw`font_t_([\da-f]{4}\.png|sheet\d\.png${escape}\^\[sheet${escape}:3x2${escape}:\d,\d)`;
  const resized = String.raw`\[combine\\:\d+x\d+(\\:-?\d+,-?\d+=${image(String.raw`\\{3}`)})+\\\^\[resize\\:\d+x\d+`;
  const glyphs = String.raw`(:-?\d+,-?\d+=(${image(String.raw`\\`)}|${resized}))*`;
  const layer = String.raw`\[combine:\d+x\d+(\^\[noalpha)?${glyphs}(\^\[colorize:(#[\da-f]{3,8}|red|navy|Gold(#8)?)(:alpha)?(\^\[opacity:\d+)?)?`;
  const grammar = new RegExp(String.raw`^${layer}(\^\(${layer}\))*$`);
  fc.assert(
    fc.property(anyDefinition, fc.oneof(anyText, anyBytes), anyStyle, (definition, text, style) => {
      const from = new Font(definition);
      const texture = from.render(text, 70, 30, style);
      expect(texture).toMatch(grammar);
      for (const [, code] of texture.matchAll(/_([\da-f]{4})\.png/g))
        expect(definition.widths).toHaveProperty(String(parseInt(code, 16)));
      // These strings place other parts than the layout's glyphs.
      if (style.outline !== undefined || style.shadow !== undefined || definition.fine) return;
      const reported = from
        .layout(text, 70, 30, style)
        .glyphs.map(({ x, y, image }) => `${x},${y}=${image.split("\\")[0]}`);
      expect((texture.match(/-?\d+,-?\d+=[\w.]+/g) ?? []).sort()).toEqual(reported.sort());
    }),
    runs(300),
  );
});
