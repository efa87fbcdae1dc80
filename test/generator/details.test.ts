// The small promises of the manual's page on building.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sizeFace } from "../../tools/generator/bitmaps/sizing.js";
import { openHex } from "../../tools/generator/faces/hex.js";
import { buildFont } from "../../tools/node.js";
import { diskJob } from "../../tools/reader/job.js";
import { built } from "../support/built.js";
import { DEJAVU, SILKSCREEN } from "../support/fonts.js";
import { scratch } from "../support/scratch.js";

test("a font with several strikes takes the one nearest 16 px", async () => {
  const job = diskJob({ source: "" }, () => {});
  const face = { ...openHex(`0041:${"18".repeat(16)}`, "a.hex"), strikes: [8, 14, 32] };
  expect((await sizeFace(face, undefined, job)).size).toBe(14);
});

describe("the game reads each image of an inline font", () => {
  const withOneWide = (width, height) => {
    const glyphOf = (code, advance) =>
      `STARTCHAR x\nENCODING ${code}\nSWIDTH 500 0\nDWIDTH ${advance} 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n`;
    const glyphs = Array.from({ length: 200 }, (_, at) => glyphOf(0x4e00 + at, at === 7 ? width : 8));
    const head = `STARTFONT 2.1\nFONT x\nSIZE ${height} 75 75\nFONTBOUNDINGBOX 1 ${height} 0 0\nSTARTPROPERTIES 2`;
    const bdf = `${head}\nFONT_ASCENT ${height}\nFONT_DESCENT 0\nENDPROPERTIES\nCHARS 200\n${glyphs.join("")}ENDFONT\n`;
    return built(Buffer.from(bdf), { name: "t", chars: "all", sheets: true, inline: true });
  };

  test("a glyph that would swell its sheet has a file of its own", async () => {
    const { files, picture } = await withOneWide(2000, 16);
    const images = [...files].filter(([path]) => path.startsWith("glyphs/"));
    expect(images.map(([path]) => path).sort()).toEqual([
      "glyphs/font_t_4e07.png",
      "glyphs/font_t_sheet0.png",
    ]);
    for (const [, png] of images)
      expect(png.readUInt32BE(16) * png.readUInt32BE(20)).toBeLessThanOrEqual(2 ** 20);
    expect(picture("\u4e06\u4e07\u4e08", { inline: true }).join("").match(/#/g)).toHaveLength(3);
  });

  test("a glyph that is too large by itself is refused", async () => {
    await expect(withOneWide(8000, 200)).rejects.toThrow(/image size limit.*U\+4E07/);
  });
});

test("over 2,000 glyph files draw a warning, unless they are packed in sheets", async () => {
  const hex = Buffer.from(
    Array.from({ length: 2001 }, (_, at) => `${(0x4e00 + at).toString(16)}:${"18".repeat(16)}\n`).join(""),
  );
  const single = await built(hex, { chars: "han" });
  const packed = await built(hex, { chars: "han", sheets: true });
  expect([single.warnings, packed.warnings]).toEqual([[expect.stringContaining("--sheets")], []]);
});

test("of several files, the first gives the size", async () => {
  expect((await built([SILKSCREEN, DEJAVU], { chars: "U+41,U+416" })).size).toBe(8);
});

test("each hinting gives other glyphs", async () => {
  const pictures = [];
  for (const hinting of ["font", "light", "none"])
    pictures.push((await built(DEJAVU, { chars: "ascii", size: 11, hinting })).picture("Rage").join());
  expect(new Set(pictures).size).toBe(3);
});

test("a build tells of its progress, and an abort ends it with nothing written", async () => {
  const out = join(scratch(), "mod");
  const controller = new AbortController();
  const building = buildFont({
    source: DEJAVU,
    out,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await expect(building).rejects.toThrow(/abort/);
  expect(existsSync(out)).toBe(false);
});
