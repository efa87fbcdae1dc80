// Windows bitmap fonts: a .fon, which is a 16-bit library of several sizes, or one bare .fnt of them.
// FreeType draws these, but tells neither their character set nor their copyright.

import { SignfontError } from "../../../src/core/base/errors.js";
import { NO_CHARACTER, windowsCodePage } from "../characters/code-pages.js";
import { damaged, readTables } from "../font-errors.js";
import type { Job } from "../job.js";
import { type Bitmap, fromBits, type Rasterizer } from "../raster/bitmap.js";
import { choose } from "./choose.js";
import { bitmapFace, type Face, type Names } from "./face.js";

const FONT_RESOURCE = 0x8008;
const RESOURCE_ENTRY = 12;

/** Places in a font's header. */
const AT = {
  copyright: 6,
  type: 66,
  ascent: 74,
  italic: 80,
  weight: 83,
  charset: 85,
  height: 88,
  first: 95,
  last: 96,
  name: 105,
};

export function isWindowsFont(bytes: Buffer): boolean {
  if (bytes.length < 128) return false;
  // The size that a bare font states is often not its file's, so its other fields tell.
  if ([0x200, 0x300].includes(bytes.readUInt16LE(0)))
    return (
      bytes[AT.first] <= bytes[AT.last] &&
      bytes.readUInt16LE(AT.height) >= bytes.readUInt16LE(AT.ascent) &&
      bytes.readUInt16LE(AT.height) > 0
    );
  return (
    bytes.toString("latin1", 0, 2) === "MZ" &&
    bytes.subarray(bytes.readUInt32LE(0x3c)).toString("latin1", 0, 2) === "NE"
  );
}

function fontsIn(bytes: Buffer): Buffer[] {
  if (bytes[0] === 0) return [bytes];
  const header = bytes.readUInt32LE(0x3c);
  const table = header + bytes.readUInt16LE(header + 0x24);
  const unit = 2 ** bytes.readUInt16LE(table);
  for (
    let at = table + 2;
    bytes.readUInt16LE(at) !== 0;
    at += 8 + RESOURCE_ENTRY * bytes.readUInt16LE(at + 2)
  ) {
    if (bytes.readUInt16LE(at) !== FONT_RESOURCE) continue;
    return Array.from({ length: bytes.readUInt16LE(at + 2) }, (_, index) =>
      bytes.subarray(unit * bytes.readUInt16LE(at + 8 + RESOURCE_ENTRY * index)),
    );
  }
  return [];
}

function textAt(font: Buffer, start: number, most: number): string {
  return font
    .toString("latin1", start, start + most)
    .split("\0")[0]
    .trim();
}

/** A glyph is stored as columns of eight pixels, each from top to bottom. */
function drawGlyph(font: Buffer, byte: number): Bitmap | undefined {
  if (byte < font[AT.first] || byte > font[AT.last]) return undefined;
  const isOld = font.readUInt16LE(0) === 0x200;
  const entry = isOld ? 118 + 4 * (byte - font[AT.first]) : 148 + 6 * (byte - font[AT.first]);
  const width = font.readUInt16LE(entry);
  const height = font.readUInt16LE(AT.height);
  const start = font.readUIntLE(entry + 2, isOld ? 2 : 4);
  const pitch = Math.ceil(width / 8);
  if (start + pitch * height > font.length) return undefined;
  const rows = Uint8Array.from(
    { length: pitch * height },
    (_, at) => font[start + (at % pitch) * height + Math.floor(at / pitch)],
  );
  return fromBits(rows, pitch, { left: 0, top: font.readUInt16LE(AT.ascent), width, height, advance: width });
}

export function openWindowsFont(bytes: Buffer, file: string, job: Job): Face {
  const all = fontsIn(bytes).filter((font) => (font.readUInt16LE(AT.type) & 1) === 0);
  if (all.length === 0)
    throw new SignfontError(
      "BAD_FONT_FILE",
      `${file} holds no bitmap font. Use a TTF, or a .fon of bitmaps.`,
    );
  const namesOf = (font: Buffer): Names => ({
    family: textAt(font, font.readUInt32LE(AT.name), 64),
    style:
      `${font.readUInt16LE(AT.weight) >= 600 ? "Bold" : ""} ${font[AT.italic] === 0 ? "" : "Italic"}`.trim(),
    copyright: textAt(font, AT.copyright, 60),
    license: "",
  });
  const titles = all.map((font) => `${namesOf(font).family} ${namesOf(font).style}`.trim());
  const faces = [...new Set(titles)];
  const title = faces[faces.length > 1 ? choose(file, "face", faces, job.options.face ?? 0) : 0];
  const fonts = all.filter((_, at) => titles[at] === title);
  const sizes = new Map(fonts.map((font) => [font.readUInt16LE(AT.height), font]));
  if (sizes.has(0)) throw damaged(file, "its glyphs have no height");

  const [first] = fonts;
  const glyphs = new Map(
    windowsCodePage(first[AT.charset])
      .map((code, byte) => [code, byte] as const)
      .slice(first[AT.first], first[AT.last] + 1),
  );
  glyphs.delete(NO_CHARACTER);
  const rasterizer: Rasterizer = {
    readsStrikes: true,
    hints: false,
    lineMetrics(size) {
      const ascent = (sizes.get(size) ?? first).readUInt16LE(AT.ascent);
      return { ascent, descent: size - ascent };
    },
    draw: (wanted, { size }) =>
      readTables(file, () =>
        Promise.resolve(wanted.map((byte) => drawGlyph(sizes.get(size) ?? first, byte))),
      ),
  };
  const strikes = [...sizes.keys()].sort((a, b) => a - b);
  return {
    ...bitmapFace(strikes[0], namesOf(first)),
    file,
    format: "Windows bitmap font",
    faces,
    strikes,
    glyphs,
    rasterizer: () => Promise.resolve(rasterizer),
  };
}
