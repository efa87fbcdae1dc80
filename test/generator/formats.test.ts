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

  test("is read from a zip, and names a page that is missing or too small", async () => {
    const zip = zipSync({ "f/a.fnt": Buffer.from(TEXT), "f/page 0.png": await pngOf(PAGE) });
    expect((await built(Buffer.from(zip))).picture("A")).toEqual(TINY_A);
    await expect(built(Buffer.from(TEXT))).rejects.toThrow(errorOf("IO", /Page 0.PNG/));
    const small = scratch({ "a.fnt": TEXT, "Page 0.PNG": await pngOf(["#"]) });
    await expect(built(join(small, "a.fnt"))).rejects.toThrow(errorOf("BAD_FONT_FILE", /65 lies outside/));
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
