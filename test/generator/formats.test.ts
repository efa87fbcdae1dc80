// What people have on disk: zips, BMFont, PSF, sheets in a code page, and installed fonts.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import sharp from "sharp";
import { describe, expect, test, vi } from "vitest";
import { findInstalled } from "../../tools/reader/installed.js";
import { built } from "../support/built.js";
import { DEJAVU } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { scratch, signfont } from "../support/scratch.js";

const TINY_A = [".#..", "###.", "#.#.", "...."];
const pngOf = (rows, colors = { "#": [255, 255, 255, 255], o: [0, 0, 0, 255], ".": [0, 0, 0, 0] }) =>
  sharp(Buffer.from([...rows.join("")].flatMap((char) => colors[char])), {
    raw: { width: rows[0].length, height: rows.length, channels: 4 },
  })
    .png()
    .toBuffer();
const dejavu = (style) => readFileSync(DEJAVU.replace("Sans", style));

describe("a zip", () => {
  const zip = Buffer.from(
    zipSync(
      {
        "__MACOSX/._A.ttf": Buffer.from("x"),
        "A-Bold.ttf": dejavu("Serif-Bold"),
        "A-BoldItalic.ttf": dejavu("Serif-BoldItalic"),
        "A-Italic.ttf": dejavu("Serif-Italic"),
        "static/Z.ttf": dejavu("Serif"),
        "OFL.txt": Buffer.from("\ufeffThe terms", "utf16le"),
      },
      { level: 0 },
    ),
  );

  test("gives its Regular, names the others, and brings its licence", async () => {
    const { files, warnings } = await built(zip, { chars: "U+41" });
    expect(String(files.get("LICENSE.txt"))).toMatch(/DejaVu Serif Book[^]*The terms/);
    expect(warnings).toEqual([expect.stringMatching(/^Z is taken.*A-Bold, A-Italic, A-BoldItalic/)]);
  });

  test("gives another style by --face, and says what it holds where that is no font", async () => {
    expect((await built(zip, { chars: "U+41", face: "italic" })).identity.font).toBe("DejaVu Serif Italic");
    await expect(built(Buffer.from(zipSync({ "a.doc": zip.subarray(0, 9) })))).rejects.toThrow(
      errorOf("BAD_FONT_FILE", /without a font.*a.doc/),
    );
  });
});

describe("a BMFont", () => {
  const TEXT = `info face="Tiny" size=-4 unicode=1
common lineHeight=4 base=3 pages=1
page id=0 file="Page 0.PNG"
char id=65 x=1 y=0 width=3 height=3 xoffset=0 yoffset=0 xadvance=4 page=0 letter="A"
char id=46 x=0 y=0 width=1 height=1 xoffset=1 yoffset=2 xadvance=3 page=0
kerning first=65 second=46 amount=-1`;
  const XML = `<?xml version="1.0"?>\n<font>${TEXT.replace(/=([-\d]+)/g, '="$1"').replace(/^.*/gm, "<$&/>")}</font>`;
  const PAGE = ["#o#o", ".###", ".#o#"];

  test.each([
    ["text", TEXT],
    ["XML", XML],
    ["UTF-16 with CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("in %s is read with its page, kerning and baked outline left out", async (_, content) => {
    const folder = scratch({ "a.fnt": content, "page 0.png": await pngOf(PAGE) });
    const { name, picture } = await built(join(folder, "a.fnt"), { kerning: true });
    expect([name, picture("A"), picture("A.")[2]]).toEqual(["tiny", TINY_A, "#.#.#."]);
  });

  /** A TGA of 4 by 3 pixels, whose rows go from the bottom up unless `flags` says otherwise. */
  const tgaOf = (type, depth, flags, data, [colors, colorDepth] = [0, 0]) =>
    Buffer.from([
      0,
      Math.sign(colors),
      type,
      0,
      0,
      colors,
      0,
      colorDepth,
      0,
      0,
      0,
      0,
      4,
      0,
      3,
      0,
      depth,
      flags,
      ...data,
    ]);
  const pixelsOf = (rows, ink, clear) => [...rows.join("")].flatMap((char) => (char === "#" ? ink : clear));

  test.each([
    [
      "grey",
      tgaOf(3, 8, 0x20, pixelsOf(["..#.", ".###", ".#.."], [255], [0])),
      [".#..", "###.", "#...", "...."],
    ],
    [
      "with alpha, bottom up",
      tgaOf(2, 32, 0, pixelsOf(PAGE.toReversed(), [255, 255, 255, 255], [255, 255, 255, 0])),
      TINY_A,
    ],
    [
      "compressed",
      tgaOf(10, 32, 0x28, pixelsOf(PAGE, [0x80, 255, 255, 255, 255], [0x80, 0, 0, 0, 0])),
      TINY_A,
    ],
    [
      "with a palette that has alpha",
      tgaOf(1, 8, 0x20, [255, 255, 255, 255, 255, 255, 255, 0, ...pixelsOf(PAGE, [0], [1])], [2, 32]),
      TINY_A,
    ],
    ["of 16 bits", tgaOf(2, 16, 0x21, pixelsOf(PAGE, [0xff, 0xff], [0xff, 0x7f])), TINY_A],
    [
      "from the right, with an alpha that is unused",
      tgaOf(2, 32, 0x30, pixelsOf([".#..", "###.", "..#."], [255, 255, 255, 0], [0, 0, 0, 0])),
      [".#..", "###.", "#...", "...."],
    ],
    [
      "with runs that pass the end of a row",
      tgaOf(11, 8, 0x20, [0x81, 0, 2, 255, 0, 0, 0x82, 255, 1, 0, 255, 0x81, 0]),
      [".#..", "###.", "#...", "...."],
    ],
  ])("has its page read from a TGA: %s", async (_, tga, rows) => {
    const folder = scratch({ "a.fnt": TEXT.replace("Page 0.PNG", "a.tga"), "a.tga": tga });
    expect((await built(join(folder, "a.fnt"))).picture("A")).toEqual(rows);
  });

  test.each([
    [tgaOf(3, 8, 0, [1, 2, 3]), /a.tga is damaged: it ends too soon/],
    [tgaOf(10, 24, 0, [0x81, 1, 2, 3]), /it ends too soon/],
    [tgaOf(2, 12, 0, Array(24).fill(0)), /cannot have 12 bits/],
    [tgaOf(1, 8, 0, [0, 0, 0, ...Array(12).fill(1)], [1, 24]), /not in its palette/],
  ])("names the fault of a damaged TGA (%#)", async (tga, message) => {
    const folder = scratch({ "a.fnt": TEXT.replace("Page 0.PNG", "a.tga"), "a.tga": tga });
    await expect(built(join(folder, "a.fnt"))).rejects.toThrow(errorOf("BAD_FONT_FILE", message));
  });

  test("in binary is read, and one that is cut short says so", async () => {
    const words = (...values) => Buffer.from(Int16Array.from(values).buffer);
    const block = (type, ...parts) =>
      Buffer.concat([Buffer.of(type), words(Buffer.concat(parts).length, 0), ...parts]);
    const fnt = Buffer.concat([
      Buffer.from("BMF\x03"),
      block(1, words(-4, 0x40, 100, 1, 0, 0, 0), Buffer.from("Tiny\0")),
      block(2, words(4, 3, 4, 3, 1, 0, 0), Buffer.of(0)),
      block(3, Buffer.from("a.png\0")),
      block(4, words(65, 0, 1, 0, 3, 3, 0, 0, 4, 0x0f00), words(46, 0, 0, 0, 1, 1, 1, 2, 3, 0x0f00)),
      block(5, words(65, 0, 46, 0, -1)),
    ]);
    const folder = scratch({ "a.fnt": fnt, "a.png": await pngOf(PAGE) });
    const { name, picture } = await built(join(folder, "a.fnt"), { kerning: true });
    expect([name, picture("A"), picture("A.")[2]]).toEqual(["tiny", TINY_A, "#.#.#."]);
    await expect(built(fnt.subarray(0, 70))).rejects.toThrow(errorOf("BAD_FONT_FILE", /is damaged/));
  });

  test("is read from a zip, and names a page that is missing or too small", async () => {
    const zip = zipSync({ "f/a.fnt": Buffer.from(TEXT), "f/page 0.png": await pngOf(PAGE) });
    expect((await built(Buffer.from(zip))).picture("A")).toEqual(TINY_A);
    await expect(built(Buffer.from(TEXT))).rejects.toThrow(errorOf("IO", /Page 0.PNG/));
    const small = scratch({ "a.fnt": TEXT, "Page 0.PNG": await pngOf(["#"]) });
    await expect(built(join(small, "a.fnt"))).rejects.toThrow(errorOf("BAD_FONT_FILE", /65 lies outside/));
  });
});

describe("a BDF", () => {
  const bdf = (name, box, rows) =>
    Buffer.from(`STARTFONT 2.1\nFONT ${name}\nSIZE 4 75 75\nFONTBOUNDINGBOX 4 4 0 -1
STARTPROPERTIES 2\nFONT_ASCENT 3\nFONT_DESCENT 1\nENDPROPERTIES\nCHARS 1
STARTCHAR A\nENCODING 65\nSWIDTH 500 0\nDWIDTH 4 0\nBBX ${box}\nBITMAP\n${rows}\nENDCHAR\nENDFONT\n`);

  test("whose name is a field short still tells its code page", async () => {
    const font = await built(
      bdf("-Tiny-Regular-R-Regular--4-4-75-75-c-40-iso10646-1", "3 3 0 0", "40\nE0\nA0"),
    );
    expect([font.picture("A"), font.warnings]).toEqual([TINY_A, []]);
  });

  test.each(["2 3 0 0", "3 2 0 1"])("keeps the ink outside the box %s, and says so", async (box) => {
    const font = await built(bdf("x", box, "40\nE0\nA0"));
    expect([font.picture("A"), font.warnings]).toEqual([
      TINY_A,
      [expect.stringMatching(/outside their BBX.*U\+0041/)],
    ]);
  });
});

describe("a PSF", () => {
  const rows = Buffer.from([0x40, 0xe0, 0xa0, 0]);

  test("of version 2 is mapped by its table", async () => {
    const header = Buffer.from(Uint32Array.of(0x864ab572, 0, 32, 1, 1, 4, 4, 4).buffer);
    const { picture, font } = await built(
      Buffer.concat([header, rows, Buffer.from("AЖ"), Buffer.from([0xfe, 0x42, 0x43, 0xff])]),
    );
    expect([picture("Ж"), Object.keys(font.widths)]).toEqual([TINY_A, ["0", "32", "65", "1046"]]);
  });

  test("of version 1 without a table is in code page 437, and one that is cut short says so", async () => {
    const psf = Buffer.concat([
      Buffer.from([0x36, 4, 0, 4]),
      Buffer.alloc(4 * 0x82),
      rows,
      Buffer.alloc(4 * 0x7d),
    ]);
    expect((await built(psf)).picture("é")).toEqual(TINY_A.map((row) => `${row}....`));
    await expect(built(psf.subarray(0, 99))).rejects.toThrow(errorOf("BAD_FONT_FILE", /cut short/));
  });
});

describe("a sheet of 16 by 16 cells", () => {
  // Each cell shows its own number, as a row of bits over a bar.
  const cell = (byte, row) =>
    [0, 32, 255].includes(byte)
      ? "........"
      : row === 0
        ? byte.toString(2).padStart(8, "0").replaceAll("0", ".").replaceAll("1", "#")
        : "########";
  const sheet = pngOf(
    Array.from({ length: 32 }, (_, y) =>
      Array.from({ length: 16 }, (__, x) => cell(16 * (y >> 1) + x, y % 2)).join(""),
    ),
  );
  const bytesOf = ({ picture }, text) =>
    picture(text)[0]
      .match(/.{8}/g)
      .map((bits) => parseInt(bits.replaceAll("#", "1").replaceAll(".", "0"), 2));

  test.each([
    [{ chars: "cp437", cell: "8x2" }, "We☺é░⌂", [87, 101, 1, 130, 176, 127], 0],
    [{ chars: "Windows-1251" }, "WЖ", [87, 198], 2],
    [{}, "We☺", [87, 101, 1], 1],
  ])("with %j draws %s from its own cells", async (options, text, bytes, warnings) => {
    const font = await built(await sheet, { ...options, monospace: true });
    expect([bytesOf(font, text), font.warnings.length]).toEqual([bytes, warnings]);
  });

  test("warns where the characters do not match the ink", async () => {
    expect((await built(await sheet, { cell: "8x2", chars: "ascii" })).warnings[0]).toMatch(
      /ink in 160 cells after the 95.*--chars cp437/,
    );
  });
});

test.skipIf(["win32", "darwin"].includes(process.platform))(
  "an installed font is found by its family or full name (not on Windows or macOS)",
  async () => {
    const home = scratch({
      "fonts/a.ttf": dejavu("Serif-Bold"),
      "fonts/b/c.TTF": dejavu("Serif"),
      "fonts/broken.ttf": "x",
    });
    vi.stubEnv("XDG_DATA_HOME", home);
    const found = ["dejavu serif", "DejaVu Serif Bold"].map(
      (name) => findInstalled(name, { progress() {} }).file,
    );
    const cwd = scratch({
      "signfont.json": '{ "fonts": { "a": { "source": "DejaVu Serif", "chars": "U+41" } } }',
    });
    expect([found, signfont(["build"], { cwd }).status]).toEqual([
      [join(home, "fonts/b/c.TTF"), join(home, "fonts/a.ttf")],
      0,
    ]);
    await expect(built("DejaVu Serf")).rejects.toThrow(errorOf("IO", /Did you mean "DejaVu Serif"/));
    vi.unstubAllEnvs();
  },
);
