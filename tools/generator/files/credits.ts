// What a font mod says of its sources: their titles and their licences.

import { looseKey } from "../../../src/portable/loose.js";
import type { Names } from "../faces/face.js";
import type { Job } from "../job.js";
import { OPEN_FONT_LICENSE } from "./open-font-license.js";

export interface Credit extends Names {
  /** Of the source, without its folder. */
  readonly fileName: string;
}

const MAX_TITLE = 200;
const NAMES_OFL = /open font licen[cs]e|\bOFL\b|openfontlicense/i;
const HOLDS_OFL = /PERMISSION (&|AND) CONDITIONS/i;
const RESERVED_NAME = /with\s+Reserved\s+Font\s+Names?[\s:"“'‘]+([^\n"”'’.,]+)/gi;

/** Text from a font file, safe for one line of a mod.conf. */
function oneLine(text: string): string {
  return Array.from(text.replace(/[\p{Cc}\p{Cf}\p{Z}]+/gu, " ").trim())
    .slice(0, MAX_TITLE)
    .join("");
}

export function titleOf({ family, style, fileName }: Pick<Credit, "family" | "style" | "fileName">): string {
  return oneLine(family === "" ? fileName : `${family} ${style}`);
}

export function licenseOf(credits: readonly Credit[]): string {
  const sections = credits.map((credit) => {
    const { copyright, license } = credit;
    const lacksText = NAMES_OFL.test(license) && !HOLDS_OFL.test(license + copyright);
    const stated = [copyright, license, lacksText ? OPEN_FONT_LICENSE : ""].filter((text) => text !== "");
    const unstated =
      "The source states no copyright or licence. Find out its terms before you share this mod.";
    const text = (stated.length > 0 ? stated.join("\n\n") : unstated)
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\n\t]/gu, "");
    return `The glyphs of this mod are drawn from ${titleOf(credit)}.\n\n${text}\n`;
  });
  return [...new Set(sections)].join("\n----\n\n");
}

/** The Open Font License lets a designer keep a name from all changed versions, and a font mod is one. */
export function warnOfReservedName(name: string, credits: readonly Credit[], job: Job): void {
  const terms = credits.map(({ copyright, license }) => `${copyright}\n${license}`).join("\n");
  const reserved = Array.from(terms.matchAll(RESERVED_NAME), ([, text]) => oneLine(text)).find(
    (text) => looseKey(text) !== "" && looseKey(name).includes(looseKey(text)),
  );
  if (reserved !== undefined)
    job.warn(
      `The font's licence reserves the name "${reserved}", so a mod made from it may not be shared as "${name}". Give it another name.`,
    );
}
