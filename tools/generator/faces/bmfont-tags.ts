// The four forms of a BMFont's description, which are text, XML, JSON and binary, as one list of tags.

import { onDemand } from "../../../src/portable/host.js";
import { damaged, parseWithLibrary } from "../font-errors.js";

/** The keys are in lower case. */
export type Tag = Partial<Record<string, string>>;

/** Gives the tags of one name, such as "char". */
export type Tags = (name: string) => Tag[];

type Fields = Record<string, unknown>;

/** What the binary reader gives, and what the JSON form holds. */
interface Described {
  info?: Fields;
  common?: Fields;
  distanceField?: Fields;
  pages?: unknown[];
  chars?: Fields[];
  kernings?: Fields[];
}

const parseBinary = onDemand<(bytes: Buffer) => Described>("parse-bmfont-binary");

/** The bits of `chnl` for red, green, blue and alpha, where each channel of a page holds glyphs of its own. */
export const CHANNEL_BITS = [4, 2, 1, 8];

const ENTITIES: Tag = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function isBmFont(start: string): boolean {
  const isJson = /^\s*\{/.test(start) && /"(xadvance|lineHeight|pages)"\s*:/.test(start);
  return isJson || /^\s*(info\s+\w+=|common\s+\w+=|(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<font>)/i.test(start);
}

/** Text and XML differ only in their brackets and quotes. Hiero leaves out the space after a long number. */
function tagsInText(text: string, name: string): Tag[] {
  const lines = text.matchAll(new RegExp(`<${name}\\s((?:"[^"]*"|[^">])*)|^[ \\t]*${name}[ \\t](.*)`, "gim"));
  return Array.from(lines, (line) => {
    const pairs = (line.at(1) ?? line[2]).matchAll(
      /([a-z_]\w*)\s*=\s*(?:"""|"([^"]*)"|'([^']*)'|(-?\d+(?=[a-z]+=)|[^\s/]*))/gi,
    );
    const plain = (value = ""): string =>
      value.replace(/&(\w+);/g, (whole, entity: string) => ENTITIES[entity] ?? whole);
    return Object.fromEntries(
      Array.from(pairs, (pair) => [pair[1].toLowerCase(), plain(pair.at(2) ?? pair.at(3) ?? pair[4])]),
    );
  });
}

function tagsOf({ info, common, distanceField, pages, chars, kernings }: Described): Tags {
  const page = [pages ?? []].flat().map((each, id) => (typeof each === "object" ? each : { id, file: each }));
  const all: Record<string, unknown> = { info, common, distanceField, page, char: chars, kerning: kernings };
  const asText = (fields: unknown): Tag =>
    Object.fromEntries(
      Object.entries(fields ?? {}).map(([key, value]) => [key.toLowerCase(), String(value)]),
    );
  return (name) => [all[name] ?? []].flat().map(asText);
}

export function readTextTags(text: string, file: string): Tags {
  if (!text.trimStart().startsWith("{")) return (name) => tagsInText(text, name);
  try {
    return tagsOf(JSON.parse(text) as Described);
  } catch {
    throw damaged(file, "its JSON is cut short or has a fault");
  }
}

export async function readBinaryTags(bytes: Buffer, file: string): Promise<Tags> {
  const font = await parseWithLibrary(file, () => parseBinary()(bytes));
  // The library does not tell whether the channels are packed, but the characters do.
  const packed = Number(font.chars?.some(({ chnl }) => CHANNEL_BITS.includes(Number(chnl))));
  return tagsOf({ ...font, common: { ...font.common, packed } });
}
