// signfont.sum, in which a mod records what kind it is and a checksum of every file that signfont wrote.

import { Buffer } from "buffer";
import { decodeText } from "./decode-text.js";
import type { Files } from "./file-map.js";
import { host } from "./host.js";
import type { SourceOptions } from "./options.js";

export const RECORD_FILE = "signfont.sum";

/** "textures" is a mod that its author puts together with make-textures and make-lua. */
export type ModKind = "font" | "font_api" | "pack" | "textures";

export interface Origin {
  readonly kind: ModKind;
  /** For a built font: its name, what its source calls itself, and a digest of its source and options. */
  readonly name?: string;
  readonly font?: string;
  readonly recipe?: string;
  /** What its glyphs are drawn from, as `designOf` names it, with "; " between several. */
  readonly designs?: string;
}

export interface ModRecord extends Origin {
  /** Checksums by path. A file that signfont wrote but took no checksum of has `NO_CHECKSUM`. */
  readonly sums: Map<string, string>;
}

export const NO_CHECKSUM = "-".repeat(16);

const HEADING =
  "# signfont replaces a file of this mod only while it has the checksum below. Keep this file.\n";

export function digest(content: string | Buffer): string {
  return host().sha256(content).slice(0, 16);
}

/** The recipe changes with anything that changes the built font, but not with where the files lie. */
export function recipeOf(
  options: SourceOptions,
  digestOfFile: (file: string, isText: boolean) => string,
): string {
  const { source, charsFrom = [], out: _out, force: _force, ...rest } = options;
  const settings = Object.entries<unknown>(rest).filter(([, value]) => value !== undefined);
  const contents = [source, charsFrom].flatMap((files, at) =>
    [files].flat().map((file) => digestOfFile(file, at > 0)),
  );
  return digest(JSON.stringify([settings.sort(([a], [b]) => (a < b ? -1 : 1)), contents]));
}

/** A checkout or an editor may change a text's line ends or add a byte order mark, and neither is an edit. */
export function checksum(path: string, bytes: Buffer): string {
  return digest(/\.(png|b3d)$/i.test(path) ? bytes : decodeText(bytes, path).trim());
}

/** A mod may come from anyone, so its record must not lead to files outside it. */
export function isInsideMod(path: string): boolean {
  return path === ".cdb.json" || /^(\w[\w.-]*\/)*\w[\w.-]*$/.test(path);
}

export function formatRecord({ sums, ...origin }: ModRecord): Buffer {
  const fields = Object.entries(origin).flatMap(([key, value]) => (value ? `${key} = ${value}\n` : []));
  const lines = [...sums].sort(([a], [b]) => (a < b ? -1 : 1)).map(([path, sum]) => `${sum} ${path}\n`);
  return Buffer.from(`${HEADING}${fields.join("")}${lines.join("")}`);
}

/** Gives the record of a mod that has just these files. */
export function recordOf(origin: Origin, files: Files): Buffer {
  const sums = new Map(Array.from(files, ([path, bytes]) => [path, checksum(path, bytes)]));
  return formatRecord({ ...origin, sums });
}

/** Gives nothing for a text that is no record. */
export function parseRecord(text: string): ModRecord | undefined {
  const field = (key: string): string | undefined =>
    new RegExp(`^[ \\t]*${key} *= *(.*)`, "m").exec(text)?.[1].trim();
  const kind = (["font", "font_api", "pack", "textures"] as const).find((each) => each === field("kind"));
  if (kind === undefined) return undefined;
  const sums = new Map<string, string>();
  for (const [, sum, path] of text.matchAll(/^[ \t]*([\da-f-]{16}) +(\S+)/gm)) {
    if (isInsideMod(path)) sums.set(path, sum);
  }
  return {
    kind,
    name: field("name"),
    font: field("font"),
    recipe: field("recipe"),
    designs: field("designs"),
    sums,
  };
}
