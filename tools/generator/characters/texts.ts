// The texts that `--chars-from` names: plain text files, translations, and folders of them.

import { SignfontError } from "../../../src/core/base/errors.js";
import { Font } from "../../../src/core/font.js";
import type { FontDefinition } from "../../../src/core/font/definition.js";
import { decodeText } from "../../../src/portable/decode-text.js";
import { DATA_FILE } from "../../../src/portable/limits.js";
import { abridge } from "../../../src/portable/messages.js";
import type { Job } from "../job.js";

export const TEXT_ENDING = /\.(tr|pot?|txt)$/i;

export interface NamedText {
  /** The file or the folder, as the options name it. */
  readonly file: string;
  readonly text: string;
  /** Whether a translation has a place for a value, such as "@1". */
  readonly hasPlaceholder: boolean;
}

/** Gives the original and the translation of each entry of Luanti's .tr. In both, "@" escapes the next character. */
function textsOfTr(content: string): string[] {
  const lines = content.matchAll(/^[ \t]*#.*|((?:@[^]|[^@=\n])*)=((?:@[^]|[^@\n])*)|.+/gm);
  return Array.from(lines, (line) => [line.at(1) ?? "", line.at(2) ?? ""]).flat();
}

/** Gives the originals and the translations of gettext's .po, without its header and its contexts. */
function textsOfPo(content: string): string[] {
  const fields = content.matchAll(/^[ \t]*(msg\w+)(?:\[\d+\])?((?:\s*"(?:\\.|[^"\\\n])*")+)/gm);
  const texts: string[] = [];
  let isHeader = false;
  for (const [, keyword, strings] of fields) {
    const text = Array.from(strings.matchAll(/"((?:\\.|[^"\\])*)"/g), ([, part]) => part)
      .join("")
      .replace(/\\(.)/g, (_, character: string) => (/[a-z]/.test(character) ? "\n" : character));
    if (keyword === "msgid") isHeader = text === "";
    if (keyword !== "msgctxt" && !isHeader) texts.push(text);
  }
  return texts;
}

const PLACEHOLDER = /@[1-9]|%[-+#\d.$]*[dfis]/;

function textOf(file: string, content: string): Omit<NamedText, "file"> {
  // A mod's template.txt is a .tr without translations.
  const isTr = /\.tr$/i.test(file) || /^\s*#\s*textdomain\s*:/.test(content);
  if (!isTr && !/\.pot?$/i.test(file)) return { text: content, hasPlaceholder: false };
  let hasPlaceholder = false;
  const text = (isTr ? textsOfTr(content) : textsOfPo(content))
    .join("\n")
    .replace(new RegExp(`${PLACEHOLDER.source}|@([n@=\\n])`, "g"), (_, escaped: string | undefined) => {
      hasPlaceholder ||= escaped === undefined;
      return escaped === "n" ? "\n" : (escaped ?? "");
    });
  return { text, hasPlaceholder };
}

function filesIn(folder: string, all: readonly string[], job: Job): string[] {
  const files = all.filter((file) => TEXT_ENDING.test(file));
  const others = all.filter((file) => !TEXT_ENDING.test(file));
  if (files.length === 0)
    throw new SignfontError(
      "BAD_OPTION",
      `${folder} has no .tr, .po, .pot or .txt file. Name the text files themselves.`,
    );
  if (others.length > 0)
    job.warn(
      `Left out ${abridge(others, 5)}. Of a folder, --chars-from reads the .tr, .po, .pot and .txt files.`,
    );
  return files;
}

export function readTexts(job: Job): NamedText[] {
  const { charsFrom = [], encoding } = job.options;
  const decoding = { encoding, onWarning: (message: string) => job.warn(message) };
  return [charsFrom].flat().map((named) => {
    const inFolder = job.list(named);
    const texts = (inFolder === undefined ? [named] : filesIn(named, inFolder, job)).map((file) =>
      textOf(file, decodeText(job.read(file, DATA_FILE), file, decoding)),
    );
    return {
      file: named,
      text: texts.map(({ text }) => text).join("\n"),
      hasPlaceholder: texts.some(({ hasPlaceholder }) => hasPlaceholder),
    };
  });
}

/** Gives the characters of the job's texts that a font lacks. */
export function missingOfTexts(definition: FontDefinition, job: Job): number[] {
  const texts = readTexts(job);
  for (const { file, text } of texts)
    if (text.trim() === "") job.warn(`${file} has no text, so nothing is checked for it.`);
  return new Font(definition).missing(texts.map(({ text }) => text).join("\n"));
}
