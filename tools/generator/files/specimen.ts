// screenshot.png: the font's name and some of its characters, drawn by the core as a sign would be.

import { fromCodePoints } from "../../../src/core/base/platform.js";
import { Font } from "../../../src/core/font.js";
import type { FontDefinition } from "../../../src/core/font/definition.js";
import { isRightToLeft, standsAlone } from "../../../src/core/unicode/properties.js";
import type { Files } from "../../../src/node/file-map.js";
import { decodePng, encodePng } from "../../../src/node/png.js";
import { evaluateTexture, remembering } from "../../../src/preview/evaluate.js";
import { enlarge, onGround } from "../../../src/preview/image.js";

const PANGRAM = "The quick brown fox jumps over the lazy dog.";
const PAPER = 0xf4efe4;
const LINES = 9;
const SAMPLES = 240;

export function drawSpecimen(definition: FontDefinition, textures: Files): Buffer {
  const font = new Font({ ...definition, marginTop: 0, marginBottom: 0, lineSpacing: 0 });
  const codes = Object.keys(font.widths).map(Number);
  const shown = codes.filter((code) => code > 0x20 && (standsAlone(code) || isRightToLeft(code)));
  const ascii = shown.filter((code) => code < 0x7f);
  const rest = shown.slice(ascii.length);
  const samples = [...ascii, ...rest.filter((_, at) => at % Math.ceil(rest.length / SAMPLES) === 0)];
  const hasAlphabet = [0x41, 0x61].some((a) => [0, 12, 25].every((step) => a + step in font.widths));
  const text = (hasAlphabet ? `${definition.name}\n${PANGRAM}\n` : "") + fromCodePoints(samples);

  // Content listings want 3:2, and at least 300 by 200.
  const height = 2 * Math.ceil(Math.min(1000, font.getHeight(LINES) + 8) / 2);
  const style = {
    halign: "left",
    valign: "top",
    wrap: true,
    padding: 4,
    lines: LINES,
    direction: "ltr",
    maxBytes: Infinity,
  } as const;
  const texture = font.render(text, 1.5 * height, height, style);
  const image = evaluateTexture(
    texture,
    remembering((file) => decodePng(textures.get(file) as Buffer, file)),
  );
  return encodePng(enlarge(onGround(image, PAPER), Math.ceil(200 / height)));
}
