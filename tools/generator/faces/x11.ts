// BDF and PCF bitmap fonts. FreeType draws them, but tells neither their code page nor their licence, and
// finds no character in a font that is not Unicode or Latin-1; so those parts are read here.

import { Buffer } from "buffer";
import { SignfontError } from "../../../src/core/base/errors.js";
import { iconv } from "../../../src/portable/decode-text.js";
import { listCodes } from "../../../src/portable/messages.js";
import { damaged, parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { type FreeTypeFace, openWithFreeType } from "../raster/freetype-module.js";
import { freetypeRasterizer } from "../raster/freetype.js";
import { bitmapFace, type Face } from "./face.js";

type Properties = Map<string, string>;

/** X11 stores these as two 7-bit bytes, which EUC writes with the high bits set. */
const EUC: [RegExp, string][] = [
  [/^jisx0208/, "euc-jp"],
  [/^gb2312/, "gb2312"],
  [/^ksc5601/, "euc-kr"],
];

const LEAST_NAME_FIELDS = 13;

function codePageOf(file: string, properties: Properties): (code: number) => number | undefined {
  // The name ends in the code page, and some editors leave out one of the fields before that.
  const fields = (properties.get("FONT") ?? "").split("-");
  const fromName = fields.length < LEAST_NAME_FIELDS ? [] : fields.slice(-2);
  const registry = properties.get("CHARSET_REGISTRY") ?? fromName.at(0) ?? "";
  const encoding = properties.get("CHARSET_ENCODING") ?? fromName.at(1) ?? "";
  const name = `${registry}-${encoding}`.toLowerCase();
  if (/^(-|iso10646|unicode|iso646|iso8859-1$)/.test(name)) return (code) => code;

  const euc = EUC.find(([pattern]) => pattern.test(name))?.[1];
  const candidates = [name, /[a-z]/i.test(encoding) ? encoding : "", registry.replace(/\..*/, "")];
  const known = euc ?? candidates.find((each) => each !== "" && iconv().encodingExists(each));
  if (known === undefined) {
    const wayOut = "Use the font's ISO10646 (Unicode) version";
    throw new SignfontError(
      "BAD_FONT_FILE",
      `${file} is in the code page ${registry}-${encoding}, which signfont cannot map. ${wayOut}.`,
    );
  }
  return (code) => {
    const high = euc === undefined ? 0 : 0x80;
    const bytes = code > 0xff ? [(code >> 8) | high, (code & 0xff) | high] : [code];
    const [char, ...more] = iconv().decode(Buffer.from(bytes), known);
    return char === "\ufffd" || more.length > 0 ? undefined : (char as string | undefined)?.codePointAt(0);
  };
}

async function makeFace(
  file: string,
  format: string,
  face: FreeTypeFace,
  properties: Properties,
  codes: [number, number][],
): Promise<Face> {
  const toUnicode = codePageOf(file, properties);
  const glyphs = new Map<number, number>();
  for (const [code, glyph] of codes) {
    const unicode = toUnicode(code);
    if (unicode !== undefined) glyphs.set(unicode, glyph);
  }
  const text = (key: string): string => properties.get(key) ?? "";
  const names = {
    family: text("FAMILY_NAME"),
    style: text("WEIGHT_NAME"),
    copyright: text("COPYRIGHT"),
    license: text("NOTICE"),
  };
  const ascent = Number(text("FONT_ASCENT"));
  const descent = Number(text("FONT_DESCENT"));
  const size = Number(text("PIXEL_SIZE")) || ascent + descent || 16;
  await parseWithLibrary(file, () => face.selectSize(0));
  const metrics = ascent > 0 ? { ascent, descent } : undefined;
  const rasterizer = freetypeRasterizer(face, { metrics });
  return { ...bitmapFace(size, names), file, format, glyphs, rasterizer: () => Promise.resolve(rasterizer) };
}

const BDF_GLYPH =
  /^(ENCODING +(\S+)(?:(?!ENDCHAR)[^])*?^BBX) +(\d+) +(\d+) +(\S+) +(\S+)([^]*?^BITMAP.*\n)([^]*?)^(?=ENDCHAR)/gm;

/** FreeType cuts a glyph to the box that it states. This widens each box to its ink, and lists the codes of those. */
function withWholeBoxes(glyphLines: string, widened: number[]): string {
  return glyphLines.replace(
    BDF_GLYPH,
    (glyph, ...[head, code, across, down, x, y, middle, bitmap]: string[]) => {
      const rows = bitmap.match(/^[\da-f]+/gim) ?? [];
      const inks = rows.map((row) => {
        const digits = row.replace(/0+$/, "");
        const last = parseInt(digits.slice(-1), 16);
        return digits === "" ? 0 : 4 * digits.length - Math.log2(last & -last);
      });
      const width = Math.max(Number(across), ...inks);
      const height = Math.max(Number(down), inks.findLastIndex((ink) => ink > 0) + 1);
      if (width === Number(across) && height === Number(down)) return glyph;
      widened.push(Number(code));
      const padded = rows.map((row) => `${row.padEnd(2 * Math.ceil(width / 8), "0")}\n`);
      return `${head} ${width} ${height} ${x} ${Number(y) + Number(down) - height}${middle}${padded.join("")}`;
    },
  );
}

export async function openBdf(text: string, file: string, job: Job): Promise<Face> {
  const body = text.search(/^CHARS\s/m);
  if (body < 0 || !text.includes("ENDFONT")) throw damaged(file, "it is cut short, with no ENDFONT");
  const properties: Properties = new Map();
  for (const [, key, value] of text.slice(0, body).matchAll(/^(\w+)[ \t]+(.*)/gm)) {
    properties.set(key, value.trim().replace(/^"|"$/g, "").replaceAll('""', '"'));
  }
  // With these properties alone FreeType takes the codes for Unicode, and so lists them.
  const header = ["SIZE", "FONTBOUNDINGBOX"].map((key) => `${key} ${properties.get(key) ?? ""}\n`).join("");
  const unicode =
    'STARTPROPERTIES 3\nFAMILY_NAME "x"\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES\n';
  const widened: number[] = [];
  const glyphLines = withWholeBoxes(text.slice(body).replace(/^[ \t]+/gm, ""), widened);
  const toUnicode = codePageOf(file, properties);
  const named = widened.filter((code) => code >= 0).flatMap((code) => toUnicode(code) ?? []);
  if (named.length > 0)
    job.warn(`${file} has glyphs with ink outside their BBX, which is kept: ${listCodes(named)}.`);
  const face = await openWithFreeType(
    Buffer.from(`STARTFONT 2.1\nFONT x\n${header}${unicode}${glyphLines}\n`),
    file,
  );
  const codes: [number, number][] = [];
  for (let char = face.getFirstChar(); char !== null; char = face.getNextChar(char.charCode)) {
    codes.push([char.charCode, char.glyphIndex]);
  }
  return makeFace(file, "BDF", face, properties, codes);
}

const PCF_PROPERTIES = 1;
const PCF_ACCELERATORS = 2;
const PCF_ENCODINGS = 32;

/** A table of a PCF file, whose numbers are in the byte order that it states. */
function pcfTable(bytes: Buffer, type: number, file: string) {
  for (let at = 8; at < 8 + 16 * bytes.readUInt32LE(4); at += 16) {
    if (bytes.readUInt32LE(at) !== type) continue;
    const data = bytes.subarray(bytes.readUInt32LE(at + 12));
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const little = (data.readUInt32LE(0) & 4) === 0;
    return {
      data,
      int32: (offset: number) => view.getInt32(offset, little),
      uint16: (offset: number) => view.getUint16(offset, little),
    };
  }
  throw damaged(file, "a table is missing");
}

export async function openPcf(bytes: Buffer, file: string): Promise<Face> {
  const face = await openWithFreeType(bytes, file);
  const accelerators = pcfTable(bytes, PCF_ACCELERATORS, file);
  const properties: Properties = new Map([
    ["FONT_ASCENT", String(accelerators.int32(12))],
    ["FONT_DESCENT", String(accelerators.int32(16))],
  ]);
  const { data, int32 } = pcfTable(bytes, PCF_PROPERTIES, file);
  const count = int32(4);
  const strings = 8 + Math.ceil((9 * count) / 4) * 4 + 4;
  const stringAt = (offset: number): string =>
    data.toString("latin1", strings + offset, data.indexOf(0, strings + offset));
  for (let at = 8; at < 8 + 9 * count; at += 9) {
    properties.set(stringAt(int32(at)), data[at + 4] === 0 ? String(int32(at + 5)) : stringAt(int32(at + 5)));
  }

  const { uint16 } = pcfTable(bytes, PCF_ENCODINGS, file);
  const codes: [number, number][] = [];
  let at = 14;
  for (let row = uint16(8); row <= uint16(10); row++) {
    for (let column = uint16(4); column <= uint16(6); column++, at += 2) {
      // FreeType puts the default character in front, as glyph 0.
      if (uint16(at) !== 0xffff) codes.push([row * 256 + column, uint16(at) + 1]);
    }
  }
  return makeFace(file, "PCF", face, properties, codes);
}
