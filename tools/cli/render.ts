// The commands that draw: render and draw.

import { SignfontError } from "../../src/core/errors.js";
import type { Font } from "../../src/core/font.js";
import { MAX_SIDE } from "../../src/core/limits.js";
import { FontRegistry } from "../../src/core/registry.js";
import type { Style } from "../../src/core/style.js";
import { ioError, overLimit, statOf } from "../../src/node/files.js";
import { BUNDLED_FONTS, fontFolder, readFontMod } from "../../src/node/font-mod.js";
import { listCodes } from "../../src/core/lists.js";
import type { DrawOptions } from "../../src/node/options.js";
import { type Decoding, decodeText, readText, TEXT_FILE } from "../../src/node/text-file.js";
import { drawPng, findTextures, type Textures } from "../../src/node/textures.js";
import { writeWhole } from "../disk/stage.js";
import { sizeOfText } from "./text-size.js";
import { note, print, warn } from "./terminal.js";

export interface RenderFlags extends Style, DrawOptions {
  file?: string;
  encoding?: string;
  font?: string;
  fallback?: string;
  config?: string;
  width?: number;
  height?: number;
  json?: boolean;
  png?: string;
}

export interface DrawFlags extends DrawOptions {
  font?: string[];
  png: string;
}

async function readInput(decoding: Decoding): Promise<string> {
  if (process.stdin.isTTY) note("Reading standard input; Ctrl-D ends it.");
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > TEXT_FILE.bytes * (TEXT_FILE.slack ?? 1)) throw overLimit("Standard input", TEXT_FILE);
    }
  } catch (error) {
    throw ioError("read", "standard input", error);
  }
  return decodeText(Buffer.concat(chunks), "Standard input", decoding);
}

async function textOf(argument: string | undefined, { file, encoding }: RenderFlags): Promise<string> {
  if (argument !== undefined) {
    if (file === undefined) return argument;
    throw new SignfontError("BAD_OPTION", "Give the text or --file, not both.");
  }
  const decoding = { encoding, onWarning: warn };
  const isInput = file === undefined || file === "-" || file === "/dev/stdin";
  // The line end that closes a file does not open another line.
  const text = (isInput ? await readInput(decoding) : readText(file, TEXT_FILE, decoding)).replace(/\n$/, "");
  if (Buffer.byteLength(text) > TEXT_FILE.bytes)
    throw overLimit(isInput ? "Standard input" : file, TEXT_FILE);
  return text;
}

async function fontOf({
  font,
  fallback,
  config,
}: RenderFlags): Promise<{ font: Font; textures: () => Textures[] }> {
  if (config === undefined) {
    const names = fallback === undefined ? [font ?? BUNDLED_FONTS[0]] : [font ?? BUNDLED_FONTS[0], fallback];
    const mods = names.map((name) => readFontMod(fontFolder(name), { onWarning: warn }));
    const registry = new FontRegistry({ fallbackFont: mods.at(1)?.definition.name });
    const [first] = mods.map(({ definition }) => registry.register(definition));
    return { font: first, textures: () => mods.map((mod) => mod.textures) };
  }
  const loaded = await (await import("../build/config.js")).openConfig(config, warn);
  if (font !== undefined && !loaded.keys.includes(font) && !loaded.registry.names.includes(font)) {
    const folder = statOf(font) === undefined ? "" : "; leave out --config to use a folder";
    throw new SignfontError(
      "BAD_OPTION",
      `${config} has no font "${font}". It has ${loaded.keys.join(", ")}${folder}.`,
    );
  }
  return { font: loaded.registry.get(font), textures: () => loaded.textures() };
}

export async function render(argument: string | undefined, flags: RenderFlags): Promise<void> {
  const { font, textures } = await fontOf(flags);
  const text = await textOf(argument, flags);
  const { width, height, style } = sizeOfText(font, text, flags);
  if ((flags.width === undefined && width > MAX_SIDE) || (flags.height === undefined && height > MAX_SIDE)) {
    const limit = `the texture side limit of ${MAX_SIDE}`;
    throw new SignfontError(
      "LIMIT",
      `The text takes ${width}x${height} pixels, which passes ${limit}. Give --width and --height.`,
    );
  }
  const texture = font.render(text, width, height, style);
  const layout = font.layout(text, width, height, style);
  if (layout.missing.length > 0) warn(`The font "${font.name}" lacks ${listCodes(layout.missing)}.`);
  if (flags.png !== undefined) writeWhole(flags.png, drawPng(texture, textures(), flags));
  print(
    flags.json === true
      ? JSON.stringify({ texture, bytes: texture.length, font: font.name, ...layout })
      : texture,
  );
}

export async function draw(argument: string, flags: DrawFlags): Promise<void> {
  const texture = argument === "-" ? (await readInput({})).trim() : argument;
  const textures = (flags.font ?? BUNDLED_FONTS).map((folder) => findTextures(fontFolder(folder)));
  writeWhole(flags.png, drawPng(texture, textures, flags));
}
