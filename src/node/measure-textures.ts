// A font's height and widths from its glyph PNGs, for mods whose Lua does not spell them out.

import { SignfontError } from "../core/base/errors.js";
import { MAX_CODE_POINT } from "../core/base/limits.js";
import type { FontDefinition, PixelMap } from "../core/font/definition.js";
import { glyphFile } from "../core/font/file-names.js";
import { commonest } from "../portable/commonest.js";
import { readBytes } from "./files.js";
import { IMAGE_FILE } from "../portable/limits.js";
import { abridge } from "../portable/messages.js";
import { pngSize } from "../portable/png-header.js";

const GLYPH_FILE = /^font_(.+)_([\da-f]{4,6})\.png$/;

export interface GlyphFile {
  readonly font: string;
  readonly code: number;
  readonly path: string;
}

/** Font names come out in lower case. */
export function glyphFiles(textures: ReadonlyMap<string, string>): GlyphFile[] {
  return [...textures].flatMap(([file, path]) => {
    const match = GLYPH_FILE.exec(file);
    const code = parseInt(match?.[2] ?? "", 16);
    return match !== null && code <= MAX_CODE_POINT ? [{ font: match[1], code, path }] : [];
  });
}

export function measureTextures(
  name: string,
  textures: ReadonlyMap<string, string>,
  folder: string,
): FontDefinition {
  const glyphs = glyphFiles(textures)
    .filter(({ font }) => font === name.toLowerCase())
    .map((glyph) => ({ ...glyph, ...pngSize(readBytes(glyph.path, IMAGE_FILE), glyph.path) }));
  const height = commonest(glyphs.map((glyph) => glyph.height));
  if (height === undefined) {
    const example = `textures/${glyphFile(name, 0x41)}`;
    throw new SignfontError(
      "BAD_FONT_MOD",
      `${folder} has no glyphs of "${name}", such as ${example}. Check the name.`,
    );
  }

  const problems: string[] = [];
  const odd = glyphs.filter((glyph) => glyph.height !== height);
  if (odd.length > 0) {
    const listed = abridge(
      odd.map((glyph) => `${glyph.path} (${glyph.height})`),
      200,
    );
    problems.push(`Most glyphs are ${height} pixels tall, but not ${listed}. Give them all one height.`);
  }
  if (!glyphs.some(({ code }) => code === 0)) {
    problems.push(
      `${folder} has no glyph 0, which stands for unknown characters. Add textures/${glyphFile(name, 0)}.`,
    );
  }
  if (problems.length > 0) throw new SignfontError("BAD_FONT_MOD", problems.join(" "));

  const widths: PixelMap = {};
  for (const { code, width } of glyphs) widths[code] = width;
  return { name, height, widths };
}
