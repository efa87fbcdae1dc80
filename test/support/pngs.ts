// One small picture as every kind of PNG.

import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import sharp from "sharp";
import { crc32 } from "../../src/core/base/bytes.js";
import { glyphFile } from "../../src/core/font/file-names.js";
import { encodePng } from "../../src/node/png.js";
import { toLua } from "./lua.js";
import { scratch } from "./scratch.js";

const WIDTH = 11;
const HEIGHT = 9;
const noise = (channels, levels) =>
  Buffer.from(
    Array.from(
      { length: WIDTH * HEIGHT * channels },
      (_, at) => (((at * at * 7) % 11) % levels) * Math.floor(255 / (levels - 1)),
    ),
  );
const image = (channels = 4, levels = 6) =>
  sharp(noise(channels, levels), { raw: { width: WIDTH, height: HEIGHT, channels } });

/** sharp writes neither grey of few bits nor a transparent colour. Both bytes of a 16-bit sample are equal here. */
function keyed(depth, colorType, key) {
  const pitch = 1 + Math.ceil((WIDTH * depth * (colorType === 2 ? 3 : 1)) / 8);
  const rows = Buffer.from(
    Array.from({ length: pitch * HEIGHT }, (_, at) =>
      at % pitch === 0
        ? 0
        : [0, 0x55, 0x55, 0x55, 0x55, 0xe4][(depth === 16 ? ((at % pitch) + 1) >> 1 : at) % 6],
    ),
  );
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const frame = Buffer.alloc(8);
    frame.writeUInt32BE(data.length);
    frame.writeUInt32BE(crc32(body), 4);
    return Buffer.concat([frame.subarray(0, 4), body, frame.subarray(4)]);
  };
  const header = Buffer.from([0, 0, 0, WIDTH, 0, 0, 0, HEIGHT, depth, colorType, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("tRNS", Buffer.from(key)),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

export const PNG_KINDS = {
  rgba: await image().png({ adaptiveFiltering: true }).toBuffer(),
  rgb: await image(3).png({ adaptiveFiltering: true }).toBuffer(),
  interlaced: await image().png({ progressive: true, adaptiveFiltering: true }).toBuffer(),
  deep: keyed(16, 2, Array(6).fill(0x55)),
  greyAndAlpha: await image().toColourspace("b-w").png().toBuffer(),
  palette: await image().png({ palette: true }).toBuffer(),
  smallInterlacedPalette: await image(4, 2).png({ palette: true, colours: 4, progressive: true }).toBuffer(),
  keyedGrey: keyed(2, 0, [0, 1]),
  keyedRgb: keyed(8, 2, [0, 0x55, 0, 0x55, 0, 0x55]),
};

/** A font_api mod whose glyphs, from "a" on, are those kinds. */
export function kindsMod() {
  const codes = Object.keys(PNG_KINDS).map((_, at) => 0x61 + at);
  const widths = [0, 0x7a, ...codes].map((code) => `[${code}] = ${WIDTH}`).join(", ");
  const pngs = Object.values(PNG_KINDS).map((png, at) => [
    `textures/${at === 0 ? "more/" : ""}${glyphFile("kinds", codes[at])}`,
    png,
  ]);
  const files = {
    ...Object.fromEntries(pngs),
    "mod.conf": "name = font_kinds\ndepends = font_api\n",
    "init.lua": `font_api.register_font("kinds", { height = ${HEIGHT}, widths = { ${widths} } })`,
  };
  return join(
    scratch(
      Object.fromEntries(Object.entries(files).map(([path, content]) => [`font_kinds/${path}`, content])),
    ),
    "font_kinds",
  );
}

/** Lua for the stand-in engine that has every file be a black image of this size. */
export function oneImageLua(width, height) {
  const png = encodePng({
    width,
    height,
    data: new Uint8Array(4 * width * height).map((_, at) => (at % 4 === 3 ? 255 : 0)),
  });
  const start = png.indexOf("IDAT") + 4;
  const rows = inflateSync(png.subarray(start, start + png.readUInt32BE(start - 8)));
  return `io.open = function() return { read = function() return ${toLua(png)} end, close = function() end } end
    minetest.decompress = function() return ${toLua(rows)} end`;
}
