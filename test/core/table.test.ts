// Tables of cells. In the invented font every glyph is 4 by 8, so two columns are 8 pixels apart.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { throwProblem } from "../../src/core/base/errors.js";
import { checkTexture } from "../../src/core/display.js";
import { colorize, displayTexture, Font, FontRegistry } from "../../src/core/index.js";
import { checkTable } from "../../src/core/table/check.js";
import { layoutTable } from "../../src/core/table/layout.js";
import { encodePng } from "../../src/node/png.js";
import { drawPixels, listImages } from "../../src/preview/index.js";
import { drawTexture, loadFont } from "../../tools/node.js";
import {
  anyDefinition,
  anyStyle,
  anyTable,
  ASCII,
  definitionOf,
  errorOf,
  fontOf,
} from "../support/invented.js";
import { flatPng } from "../support/pictures.js";

const font = fontOf(`${ASCII}…אב`, { blanks: [32] });
const CORNER = { halign: "left", valign: "top" };
/** Gives each line as its text, its x and its y. */
const placesOf = (table, width, height, style = {}, used = font) =>
  used
    .layout(table, width, height, { ...CORNER, ...style })
    .lines.map(({ text, x, y }) => `${text} ${x},${y}`);
const sizeOf = (texture) => /\d+x\d+/.exec(texture)[0];

describe("columns", () => {
  const rows = [
    ["a", "bbb", 7],
    ["aaa", "b"],
    ["", "bb", 1234],
  ];

  test("are as wide as their widest cell, and a cell's alignment wins over its column's and the style's", () => {
    const columns = [{}, { halign: "center" }, { halign: "right" }];
    const table = { columns, rows: [...rows, [{ text: "x", halign: "right" }]], gap: 2 };
    expect(font.measure(table)).toEqual({ width: 44, height: 32 });
    expect(placesOf(table, 99, 99)).toEqual([
      "a 0,0",
      "bbb 14,0",
      "7 40,0",
      "aaa 0,8",
      "b 18,8",
      "bb 16,16",
      "1234 28,16",
      "x 8,24",
    ]);
  });

  test("with grow share what is left over, and a width is kept", () => {
    const columns = [{ grow: true }, { width: 20 }, { grow: true }];
    expect(placesOf({ columns, rows: [["a", "b", "c"]] }, 100, 8)).toEqual(["a 0,0", "b 40,0", "c 68,0"]);
  });

  test("with grow give way first, and then the widest", () => {
    const table = { columns: [{}, { grow: true }, {}], rows: [["aaaaaaaa", "bbbbbb", "ccc"]], gap: 4 };
    const textsAt = (width) => font.layout(table, width, 8).lines.map((line) => line.text);
    expect([76, 68, 52].map(textsAt)).toEqual([
      ["aaaaaaaa", "bbbbbb", "ccc"],
      ["aaaaaaaa", "bbb…", "ccc"],
      ["aaaaa…", "b…", "ccc"],
    ]);
    expect([76, 75].map((width) => font.layout(table, width, 8).truncated)).toEqual([false, true]);
  });

  test("widen for a span, but cut no other cell for it", () => {
    const table = { rows: [[{ text: "x".repeat(12), span: 2 }], ["aaaaa", "b"]] };
    expect(font.measure(table).width).toBe(48);
    expect(placesOf(table, 32, 16)).toEqual(["xxxxxxx… 0,0", "aaaaa 0,8", "b 28,8"]);
  });

  test("run from the right with rtl, and each cell keeps its own direction", () => {
    const table = {
      rows: [
        ["2 a", "אב"],
        ["aaaaa", "b"],
      ],
    };
    const style = { direction: "rtl", halign: "start" };
    expect(placesOf(table, 40, 16, style)).toEqual(["2 a 28,0", "אב 4,0", "aaaaa 20,8", "b 8,8"]);
    expect(
      font
        .layout(table, 40, 16, style)
        .lines.map((line) => line.direction)
        .slice(0, 2),
    ).toEqual(["ltr", "rtl"]);
    expect(font.render({ ...table, direction: "rtl" }, 40, 16, { halign: "start" })).toBe(
      font.render(table, 40, 16, style),
    );
  });
});

describe("rows", () => {
  test("share a baseline across scales and fallback fonts", () => {
    const fonts = new FontRegistry({ fallbackFont: "tall" });
    fonts.register(definitionOf("日", { name: "tall", height: 20, baseline: 15 }));
    const mixed = fonts.register(definitionOf(ASCII, { baseline: 6 }));
    const { glyphs } = mixed.layout({ rows: [["a", { text: "b", scale: 3 }, "日"]] }, 99, 99, {
      valign: "middle",
    });
    expect(new Set([glyphs[0].y + 6, glyphs[1].y + 18, glyphs[2].y + 15]).size).toBe(1);
  });

  test.each([
    [undefined, 0],
    ["middle", 8],
    ["bottom", 16],
  ])("with valign %s, put a cell %i pixels down beside a wrapped one", (valign, y) => {
    const table = { columns: [{ valign }, { wrap: true, width: 8 }], rows: [["a", "bb cc dd"]] };
    expect(placesOf(table, 20, 24, { valign: undefined })).toEqual([
      `a 0,${y}`,
      "bb 12,0",
      "cc 12,8",
      "dd 12,16",
    ]);
  });

  test("that do not fit whole are left out, and so are those past the line limit", () => {
    const table = { rows: [["a"], ["b"], ["c"]] };
    for (const [height, style] of [
      [23, {}],
      [99, { lines: 2 }],
    ])
      expect(font.layout(table, 9, height, style)).toMatchObject({
        lines: [{ text: "a" }, { text: "b" }],
        truncated: true,
      });
  });
});

test("a cell has its own colour, else its column's, else the style's, and spans", () => {
  const table = {
    columns: [{}, { color: "gold" }],
    rows: [
      ["a", "b"],
      [colorize("red", "c"), { text: "d", color: "lime" }],
    ],
  };
  const texture = font.render(table, 16, 16, { color: "white" });
  expect(
    [...texture.matchAll(/_00(\w+)\.png\^\[colorize:(\w+)/g)].map(([, code, color]) => `${code} ${color}`),
  ).toEqual(["61 white", "62 gold", "63 red", "64 lime"]);
});

test("a number is written as Lua writes it, but without an exponent", () => {
  const { lines } = font.layout({ rows: [[0.1 + 0.2, -0, 1e15, -2.5, 100]] }, 999, 8);
  expect(lines.map((line) => line.text)).toEqual(["0.3", "0", "1000000000000000", "-2.5", "100"]);
});

test.each(
  [2, 3, 4].flatMap((scale) => [
    [scale, false],
    [scale, true],
  ]),
)("scale %i makes each pixel a square, with inline: %s", async (scale, inline) => {
  const dejavu = await loadFont("dejavu");
  const draw = (style, options) => {
    const table = { rows: [[ASCII]] };
    const { width, height } = dejavu.measure(table, style);
    return drawTexture(dejavu.render(table, width, height, style), "dejavu", options);
  };
  expect((await draw({ scale, inline })).equals(await draw({}, { scale }))).toBe(true);
});

describe("fills and images", () => {
  const pngs = {
    "a.png": flatPng(0xff0000ff, 32),
    "font_t_0061.png": encodePng({ width: 4, height: 8, data: new Uint8Array(128) }),
  };
  /** Gives the first row of pixels, each as the letter of its brightest channel. */
  function rowOf(texture) {
    const { data, width } = drawPixels(texture, pngs);
    return Array.from(
      { length: width },
      (_, x) => "rgb"[[0, 1, 2].find((at) => data[4 * x + at] === 255)] ?? ".",
    ).join("");
  }

  test("an image is a square in its cell, over the fills, and those of neighbours meet", () => {
    const table = {
      rows: [[{ text: "a", fill: "#0f0" }, { image: "a.png^[opacity:255", fill: "#0f0" }, "a"]],
      gap: 2,
    };
    expect(rowOf(font.render(table, 22, 8, { fill: "#00f" }))).toBe("bggggggrrrrrrrrgbbbbbb");
  });

  test("an image is square on a squeezed display", () => {
    expect(
      rowOf(
        displayTexture(font, { rows: [[{ image: "a.png" }]] }, { size: { x: 1, y: 1 }, aspectRatio: 0.5 }),
      ),
    ).toBe("r".repeat(16));
  });

  test("no character of an image reaches past its part, and a text names no image", () => {
    const texture = font.render({ rows: [[{ image: "a.png):0,0=b.png^(\\" }, "x.png^[invert:rgb"]] }, 99, 8);
    expect(texture.replace(/\\./g, "")).toMatch(
      /^\[combine:99x8:\d+,0=[^:^()]+\^\(\[combine:99x8(:\d+,0=font_t_\w+\.png)+\)$/,
    );
  });

  test("an image stays a named part beside inline text", async () => {
    const texture = (await loadFont("dejavu")).render({ rows: [["a", { image: "a.png" }]] }, 40, 15, {
      inline: true,
    });
    expect([listImages(texture), texture.includes("[png:")]).toEqual([["a.png"], true]);
  });

  test("count toward the byte limit, and a translucent fill is reported", () => {
    expect(() => font.render({ rows: [[{ image: "a".repeat(99) }]] }, 9, 9, { maxBytes: 99 })).toThrow(
      errorOf("TEXTURE_TOO_LONG"),
    );
    expect(font.layout({ rows: [[{ text: "a", fill: "#0008" }]] }, 9, 9).translucent).toBe(true);
  });
});

describe("on a display", () => {
  const SIGN = { size: { x: 2, y: 1 } };
  const rows = [
    ["aaaa", "bbbbbb"],
    ["c", "d"],
  ];

  test("without lines the texture is as tall as the table, also one that wraps", () => {
    expect(sizeOf(displayTexture(font, { rows }, SIGN))).toBe("32x16");
    expect(sizeOf(displayTexture(font, { rows }, { ...SIGN, lines: 5 }))).toBe("80x40");
    expect(sizeOf(displayTexture(font, { rows }, { ...SIGN, columns: 20 }))).toBe("80x16");
    expect(sizeOf(displayTexture(font, { rows: [["aaaa bbbb"]] }, { ...SIGN, wrap: true }))).toBe("32x16");
  });

  test("with fitText it shrinks before a cell is cut, but not for one that would be cut all the same", () => {
    expect(sizeOf(displayTexture(font, { rows }, { ...SIGN, fitText: true }))).toBe("48x24");
    const endless = {
      columns: [{ grow: true }],
      rows: [
        ["a".repeat(999), "b"],
        ["c", "d"],
      ],
    };
    expect(sizeOf(displayTexture(font, endless, { ...SIGN, fitText: true }))).toBe("32x16");
  });

  test("it keeps its shape in a font that signfont built", async () => {
    const dejavu = await loadFont("dejavu");
    const squeezed = { size: { x: 8, y: 1 }, aspectRatio: 0.5 };
    const widthOf = (more) => parseInt(sizeOf(displayTexture(dejavu, { rows }, { ...squeezed, ...more })));
    expect(widthOf({ keepShape: true })).toBe(widthOf({}) / 2);
  });

  test("endless lines give no texture of over a million pixels", () => {
    const [width, height] = sizeOf(displayTexture(font, { rows: [["a\n".repeat(2000)]] }, SIGN)).split("x");
    expect(width * height).toSatisfy((pixels) => pixels > 1e6 && pixels <= 2 ** 20);
  });
});

test("measure gives the height at a width, for a text and for a table", () => {
  expect(font.measure("aa bb cc", { wrap: true }, 21)).toEqual({ width: 21, height: 16 });
  expect(font.measure({ rows: [["x", "aa bb cc"]] }, { wrap: true }, 21)).toEqual({ width: 21, height: 24 });
  expect(() => font.measure("a", {}, -1)).toThrow(errorOf("BAD_SIZE"));
});

const itself = { rows: [["a"]] };
itself.rows.push(["b", itself]);
test.each([
  [{ rows: [["a"], ["b", true]] }, "BAD_TEXT", /row 2, column 2: a cell must be a string/],
  [itself, "BAD_TEXT", /row 2, column 2: .* not a list or a table/],
  [
    { rows: [[{ span: 2 }, { txt: "a" }]] },
    "BAD_TEXT",
    /row 1, column 3: the key "txt" is unknown. The keys are text, /,
  ],
  [{ rows: [[{ text: "a", image: "b" }]] }, "BAD_TEXT", /not both/],
  [{ rows: [[NaN]] }, "BAD_TEXT", /row 1, column 1/],
  [{ rows: [[{ scale: 1.5 }]] }, "BAD_STYLE", /row 1, column 1: scale must be a whole number from 1 to 4/],
  [{ rows: [], columns: [{}, { color: "x" }] }, "BAD_COLOR", /table, column 2: color/],
  [{ rows: [], columns: ["left"] }, "BAD_TEXT", /column 1: a column must be an object/],
  [{ rows: ["a"] }, "BAD_TEXT", /row 1: the cells must be a list/],
  [{ row: [] }, "BAD_TEXT", /"row" is unknown/],
  [{ rows: Array(101).fill([]) }, "LIMIT", /rows than the limit of 100/],
  [{ rows: [Array(17).fill("")] }, "LIMIT", /cells than the limit of 16/],
  [{ rows: [[{ span: 16 }, "a"]] }, "LIMIT", /16 columns/],
  [{ rows: Array(67).fill(Array(3).fill({ image: "a" })) }, "LIMIT", /row 67, column 3: .* limit of 200/],
  [{ rows: Array(3).fill(["a".repeat(400000)]) }, "LIMIT", /all cells/],
])("a bad table is refused with its place: %#", (table, code, message) => {
  expect(() => font.render(table, 9, 9)).toThrow(errorOf(code, message));
});

describe("any table", () => {
  const side = fc.integer({ min: 1, max: 200 });

  test("has no two cells, fills or images that overlap", () => {
    fc.assert(
      fc.property(
        anyDefinition,
        anyTable,
        anyStyle,
        side,
        side,
        (definition, table, style, width, height) => {
          const request = { font: new Font(definition).prepared, style, complain: throwProblem };
          const { blocks, ground } = layoutTable(
            checkTable(table, style, throwProblem),
            checkTexture(request, width, height),
          );
          const cells = blocks.map(({ block, x, y, scale }) => ({
            x,
            y,
            width: scale * block.width,
            height: scale * block.height,
          }));
          const overlaps = (one, other) =>
            Math.min(one.x + one.width, other.x + other.width) > Math.max(one.x, other.x) &&
            Math.min(one.y + one.height, other.y + other.height) > Math.max(one.y, other.y);
          for (const boxes of [
            [...cells, ...ground.filter((part) => part.image)],
            ground.filter((part) => part.color),
          ])
            expect(
              boxes.filter((one, at) => boxes.slice(0, at).some((other) => overlaps(one, other))),
            ).toEqual([]);
          for (const { block } of blocks)
            expect(block.stack.lines.filter((line) => line.width > block.width)).toEqual([]);
        },
      ),
    );
  });

  test("fits the box that it measures", () => {
    fc.assert(
      fc.property(anyDefinition, anyTable, anyStyle, (definition, given, anyOf) => {
        const used = new Font(definition);
        const table = { ...given, columns: given.columns?.map(({ width, ...column }) => column) };
        const style = { ...anyOf, lines: undefined };
        const { width, height } = used.measure(table, style);
        const layout = used.layout(table, width, height, style);
        expect(layout).toMatchObject({ width, height, truncated: false });
        expect(
          layout.lines.filter(
            (line) =>
              line.x < 0 || line.y < 0 || line.x + line.width > width || line.y + line.height > height,
          ),
        ).toEqual([]);
      }),
    );
  });
});
