// `signfont playground`: font mods to one HTML file.

import { decodeText } from "../../src/portable/decode-text.js";
import { inputsOfMod } from "../../src/node/font-mod.js";
import type { Warn } from "../../src/portable/messages.js";
import { writeOutput } from "../disk/file.js";
import { digest } from "../../src/portable/record.js";
import { playgroundHtml } from "../playground/html.js";

/** The page ends in a checksum of itself, by which a later run knows that it may replace the file. */
const SEAL = /<!-- signfont ([\da-f]{16}) -->\s*$/;

function isUnedited(present: Buffer): boolean {
  const html = decodeText(present, "page");
  const seal = SEAL.exec(html);
  return seal !== null && seal[1] === digest(html.slice(0, seal.index));
}

export function writePlayground(out: string, fonts: readonly string[], onWarning: Warn): void {
  const html = playgroundHtml(fonts, onWarning);
  writeOutput(out, {
    bytes: Buffer.from(`${html}<!-- signfont ${digest(html)} -->\n`),
    isOurs: isUnedited,
    inputs: fonts.flatMap((font) => inputsOfMod(font)),
    onWarning,
  });
}
