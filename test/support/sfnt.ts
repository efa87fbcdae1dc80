// Real fonts made over into the kinds that no package ships.

import { readFileSync } from "node:fs";
import { packSfnt, readFaces } from "../../tools/generator/faces/sfnt.js";
import { Shaper } from "../../tools/generator/faces/shaper.js";

const words = (...values) =>
  Buffer.from(values.map((value) => value.toString(16).padStart(8, "0")).join(""), "hex");

export async function tablesOf(path) {
  return (await readFaces(readFileSync(path), path)).faces[0];
}

/** The font with each code point moved to `move(code)`, or dropped where that is undefined. */
export async function remapped(path, move, encoding = 10) {
  const tables = await tablesOf(path);
  const entries = [...new Shaper(packSfnt(tables)).characterMap()].map(([code, glyph]) => [
    move(code),
    glyph,
  ]);
  const groups = entries.filter(([code]) => code !== undefined).sort((a, b) => a[0] - b[0]);
  const header = words(1, (3 << 16) | encoding, 12, 12 << 16, 16 + 12 * groups.length, 0, groups.length);
  return packSfnt(
    tables.set("cmap", Buffer.concat([header, ...groups.map(([code, glyph]) => words(code, code, glyph))])),
  );
}

export async function collectionOf(...paths) {
  const fonts = await Promise.all(paths.map(async (path) => packSfnt(await tablesOf(path))));
  let offset = 12 + 4 * fonts.length;
  const starts = fonts.map((font) => {
    for (let at = 20; at < 20 + 16 * font.readUInt16BE(4); at += 16)
      font.writeUInt32BE(font.readUInt32BE(at) + offset, at);
    offset += font.length;
    return offset - font.length;
  });
  return Buffer.concat([Buffer.from("ttcf"), words(0x10000, fonts.length, ...starts), ...fonts]);
}

export function bdfOf(properties, code) {
  const glyph = `STARTCHAR x\nENCODING ${code}\nSWIDTH 500 0\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\n40\nE0\nA0\nENDCHAR`;
  const all = ["FONT_ASCENT 3", "FONT_DESCENT 1", ...properties];
  const head = `STARTFONT 2.1\nFONT x\nSIZE 4 75 75\nFONTBOUNDINGBOX 3 4 0 -1\nSTARTPROPERTIES ${all.length}`;
  return `${head}\n${all.join("\n")}\nENDPROPERTIES\nCHARS 1\n${glyph}\nENDFONT\n`;
}
