// A definition as the files that register it: Lua for the game, JSON and a module for programs.
// Nothing that a source font says of itself goes into any of them.

import { luaKey } from "../../../src/core/base/lua-keys.js";
import { type FontDefinition, type PixelMap } from "../../../src/core/font/definition.js";
import type { PackedTables } from "../../../src/core/font/tables.js";
import { luaString } from "../../../src/portable/lua-string.js";

const LINE_LENGTH = 100;
/** Past this, widths are written as runs: spelt out, Unifont's would add over a megabyte to its mod. */
const MOST_LITERAL_WIDTHS = 2000;

function wrapped(items: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length === 0 || lines[lines.length - 1].length + item.length > LINE_LENGTH)
      lines.push(`${indent}${item},`);
    else lines[lines.length - 1] += ` ${item},`;
  }
  return lines.join("\n");
}

function luaKeyOf(key: string, isText: boolean): string {
  if (/^\d+$/.test(key) && !isText) return `[${key}]`;
  return /^[a-z_]\w*$/i.test(key) ? key : `[${luaString(key)}]`;
}

/** With `hasTextKeys`, a key such as "2197" is not the number. */
function luaValue(value: unknown, indent: string, hasTextKeys = false): string {
  if (typeof value === "string") return luaString(value);
  if (typeof value !== "object" || value === null) return String(value);
  const inner = `${indent}\t`;
  const items = Array.isArray(value)
    ? value.map((item) => luaValue(item, inner))
    : Object.entries(value).map(([key, item]) => `${luaKeyOf(key, hasTextKeys)} = ${luaValue(item, inner)}`);
  const oneLine = `{ ${items.join(", ")} }`;
  return oneLine.length <= LINE_LENGTH - 20 || indent.length > 1
    ? oneLine
    : `{\n${wrapped(items, inner)}\n${indent}}`;
}

/** Triples of first code point, last code point and width. */
function widthRuns(widths: PixelMap): number[] {
  const runs: number[] = [];
  for (const key in widths) {
    const code = Number(key);
    const width = widths[key];
    if (runs[runs.length - 2] === code - 1 && runs[runs.length - 1] === width) runs[runs.length - 2] = code;
    else runs.push(code, code, width);
  }
  return runs;
}

function compactWidths({ sheets, widths }: FontDefinition): number[] | undefined {
  return sheets !== undefined && Object.keys(widths).length > MOST_LITERAL_WIDTHS
    ? widthRuns(widths)
    : undefined;
}

export const SHAPING_FILE = "shaping.lua";

export function shapingLua(shaping: readonly PackedTables[]): string {
  return `-- The font's shaping tables, which font_api reads when a text first needs them.\n\nreturn ${luaValue(shaping, "")}\n`;
}

/** What keeps an older font_api from drawing a font, the oldest format that an API must read for it, and a way out. */
function needOf({
  pictures,
  fine,
  inline,
  sheets,
}: FontDefinition): [cause: string, format: number, flag?: string] | undefined {
  if (pictures !== undefined) return ["has pictures in colour, which this", 3];
  if (fine === true) return ["is a fine one, which this", 3, "--fine"];
  if (inline === true) return ["is drawn inline, which this", 2, "--inline"];
  return sheets === undefined ? undefined : ["is packed in sheets, which stock", 1, "--sheets"];
}

/** `shapingFile` is where the shaping tables lie within the mod. */
export function registrationLua(definition: FontDefinition, shapingFile = SHAPING_FILE): string {
  const { name, format: _, shaping, ...fields } = definition;
  const runs = compactWidths(definition);
  const lines: string[] = [];
  const need = needOf(definition);
  if (need !== undefined) {
    const [cause, format, flag] = need;
    const message =
      `The font "${name}" ${cause} font_api cannot draw, so it is not registered. ` +
      `Install signfont's pack${flag === undefined ? "" : `, or build the font without ${flag}`}.`;
    const test = format > 1 ? `(font_api.signfont_format or 0) < ${format}` : "not font_api.signfont_format";
    lines.push(`if ${test} then`, `\tminetest.log("error", ${luaString(message)})`, "\treturn", "end", "");
  }
  if (runs !== undefined) {
    lines.push(
      "-- First code point, last code point, width.",
      `local runs = ${luaValue(runs, "")}`,
      "local widths = {}",
      "for at = 1, #runs, 3 do",
      "\tfor code = runs[at], runs[at + 1] do widths[code] = runs[at + 2] end",
      "end",
      "",
    );
  }
  if (shaping !== undefined)
    lines.push("local path = minetest.get_modpath(minetest.get_current_modname())", "");
  if (fields.imageName === undefined) lines.push(`font_api.register_font(${luaString(name)}, {`);
  else
    lines.push(
      "-- A font_api without `measure` does not know `image_name` either, and finds the images by the font's name.",
      `font_api.register_font(font_api.Font.measure and ${luaString(name)} or ${luaString(fields.imageName)}, {`,
    );
  for (const [key, value] of Object.entries(fields)) {
    lines.push(
      `\t${luaKey(key)} = ${key === "widths" && runs !== undefined ? "widths" : luaValue(value, "\t", key === "sequences")},`,
    );
  }
  if (shaping !== undefined)
    lines.push(`\tshaping = function() return dofile(path .. "/${shapingFile}") end,`);
  return `${lines.join("\n")}\n})\n`;
}

function jsonLines(definition: FontDefinition, widths = JSON.stringify(definition.widths)): string {
  const lines = Object.entries(definition).map(
    ([key, value]) => `  "${key}": ${key === "widths" ? widths : JSON.stringify(value)}`,
  );
  return `{\n${lines.join(",\n")}\n}`;
}

export function registrationJson(definition: FontDefinition): string {
  return `${jsonLines(definition)}\n`;
}

export function registrationModule(definition: FontDefinition): string {
  const runs = compactWidths(definition);
  const expansion = `// First code point, last code point, width.
const runs = ${JSON.stringify(runs)};
const widths = {};
for (let at = 0; at < runs.length; at += 3) {
  for (let code = runs[at]; code <= runs[at + 1]; code++) widths[code] = runs[at + 2];
}

`;
  return `// Written by signfont.

${runs === undefined ? "" : expansion}const definition = ${jsonLines(definition, runs === undefined ? undefined : "widths")};

export default definition;

export function register(registry) {
  return registry.register(definition);
}
`;
}

export const REGISTRATION_TYPES = `// Written by signfont.

import type { Font, FontDefinition, FontRegistry } from "signfont";

declare const definition: FontDefinition;
export default definition;

export function register(registry: FontRegistry): Font;
`;
