// The commands that draw, render and draw: where their text comes from, and what they print.

import { SignfontError } from "../../src/core/base/errors.js";
import type { Table } from "../../src/core/table/table.js";
import { decodeText, type Decoding } from "../../src/portable/decode-text.js";
import { ioError, readTextFile } from "../../src/node/files.js";
import { BUNDLED_FONTS, texturesOfMod } from "../../src/node/font-mod.js";
import { overLimit, TEXT_FILE } from "../../src/portable/limits.js";
import type { DrawOptions } from "../../src/preview/draw.js";
import { writePicture } from "../commands/draw.js";
import { chooseFont, readTable, type RenderOptions, renderSign } from "../commands/render.js";
import { note, print, warn } from "./terminal.js";

export interface RenderFlags extends RenderOptions {
  encoding?: string;
  json?: boolean;
}

export interface DrawFlags extends DrawOptions {
  font?: string[];
  png: string;
}

async function readInput(decoding: Decoding): Promise<string> {
  const end = process.platform === "win32" ? "Ctrl-Z and Enter end" : "Ctrl-D ends";
  if (process.stdin.isTTY) note(`Reading standard input; ${end} it.`);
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

async function textOf(
  argument: string | undefined,
  { file, table, encoding }: RenderFlags,
): Promise<string | Table> {
  if (table !== undefined) {
    if (argument !== undefined) throw new SignfontError("BAD_OPTION", "Give the text or --table, not both.");
    return readTable(table, { encoding, onWarning: warn });
  }
  if (argument !== undefined) {
    if (file !== undefined) throw new SignfontError("BAD_OPTION", "Give the text or --file, not both.");
    if (encoding !== undefined)
      warn("--encoding is ignored for a text on the command line. It is for --file and standard input.");
    return argument;
  }
  const decoding = { encoding, onWarning: warn };
  const isInput = file === undefined || file === "-" || file === "/dev/stdin";
  // The line end that closes a file does not open another line.
  const text = (isInput ? await readInput(decoding) : readTextFile(file, TEXT_FILE, decoding)).replace(
    /\n$/,
    "",
  );
  if (Buffer.byteLength(text) > TEXT_FILE.bytes)
    throw overLimit(isInput ? "Standard input" : file, TEXT_FILE);
  return text;
}

export async function render(argument: string | undefined, flags: RenderFlags): Promise<void> {
  const chosen = await chooseFont(flags, warn);
  const { texture, ...layout } = renderSign(chosen, await textOf(argument, flags), flags, warn);
  print(
    flags.json === true
      ? JSON.stringify({ texture, bytes: texture.length, font: chosen.font.name, ...layout })
      : texture,
  );
}

export async function draw(argument: string, flags: DrawFlags): Promise<void> {
  const texture = argument === "-" ? (await readInput({})).trim() : argument;
  writePicture(
    texture,
    (flags.font ?? BUNDLED_FONTS).map((reference) => texturesOfMod(reference)),
    flags,
    warn,
  );
}
