// signfont.json to its entries, with keys in any spelling put right and paths made whole.

import { dirname, resolve } from "node:path";
import type { Node } from "jsonc-parser";
import { refuseNewerFormat } from "../core/base/errors.js";
import { definitionProblem, type FontDefinition, nameProblem } from "../core/font/definition.js";
import { namesFamily } from "./files.js";
import { JsonFile, valueOf } from "./json.js";
import { looseKey, looseScalar } from "../portable/loose.js";
import type { Warn } from "../portable/messages.js";
import { type Adjustments, fontModName, type SourceOptions } from "../portable/options.js";
import { propertiesOf, type Property, type ShapeName, shapeProblem } from "../portable/schema.js";

export type ConfigEntry =
  | { kind: "source"; key: string; options: SourceOptions & { name: string; out: string } }
  | { kind: "mod"; key: string; mod: string; adjustments: Adjustments }
  | { kind: "inline"; key: string; definition: FontDefinition };

export interface Config {
  readonly folder: string;
  readonly defaultFont: string | undefined;
  readonly fallbackFonts: readonly string[];
  /** The address of the source of a pack that is made of this config. */
  readonly repository: string | undefined;
  readonly entries: ConfigEntry[];
}

const CONFIG_FORMAT = 1;
const PATH_KEYS = ["source", "charsFrom", "out", "mod"];

interface Field {
  readonly written: string;
  readonly offset: number;
  readonly node: Node;
}

function fieldsOf(object: Node): Field[] {
  return (object.children ?? []).map(({ children = [], offset }) => ({
    written: String(children[0].value),
    offset,
    node: children[1],
  }));
}

function readValue(file: JsonFile, key: string, property: Property | undefined, node: Node): unknown {
  if (PATH_KEYS.includes(key)) {
    const read = (item: Node): unknown => (item.type === "string" ? file.pathAt(item).trim() : valueOf(item));
    return node.type === "array" ? node.children?.map(read) : read(node);
  }
  const value = valueOf(node);
  if (property?.enum !== undefined && typeof value === "string") return value.trim().toLowerCase();
  return property?.type === "string" || key === "fallbackFont" ? value : looseScalar(value);
}

/** An object of the file as a checked value of a shape, and where each of its keys stands. */
function readShape(file: JsonFile, object: Node, shape: ShapeName, subject: string) {
  const properties = propertiesOf(shape);
  const keys = new Map([...properties.keys()].map((key) => [looseKey(key), key]));
  const fields = new Map<string, Field>();
  for (const field of fieldsOf(object)) {
    const key = keys.get(looseKey(field.written)) ?? field.written;
    if (fields.has(key)) throw file.error(field.offset, `${subject}"${key}" is given twice. Keep one`);
    if (field.node.type !== "null") fields.set(key, field);
  }
  const value = Object.fromEntries(
    // The fonts are checked one by one, each against its own shape.
    [...fields].map(([key, { node }]) => [
      key,
      key === "fonts" && node.type === "object" ? {} : readValue(file, key, properties.get(key), node),
    ]),
  );
  refuseNewerFormat(file.path, value.format, CONFIG_FORMAT);
  const problem = shapeProblem(shape, value);
  if (problem !== undefined)
    throw file.error(fields.get(problem.key)?.offset ?? object.offset, subject + problem.cause);
  return { value, fields };
}

/** By the key that marks it; failing that, a key like "mod" gets that one suggested, and any other "source". */
function kindOf(object: Node): Exclude<ShapeName, "config"> {
  const written = fieldsOf(object).map((field) => looseKey(field.written));
  if (written.includes("source")) return "source";
  if (written.includes("mod")) return "mod";
  if (written.includes("widths") || written.includes("height")) return "inline";
  return written.some((key) => /^m.?[od]{1,2}.?$/.test(key)) ? "mod" : "source";
}

function readEntry(file: JsonFile, { written: key, node, offset }: Field, folder: string): ConfigEntry {
  const subject = `font "${key}": `;
  const badName = nameProblem(key);
  if (badName !== undefined) throw file.error(offset, subject + badName);
  if (node.type !== "object")
    throw file.error(offset, `${subject}it needs a source, a mod, or height and widths`);

  const kind = kindOf(node);
  const { value } = readShape(file, node, kind, subject);
  if (kind === "mod") {
    const { mod, ...adjustments } = value as unknown as Adjustments & { mod: string };
    return { kind, key, mod, adjustments };
  }
  if (kind === "inline") {
    const definition = { name: key, ...value };
    const problem = definitionProblem(definition);
    if (problem !== undefined) throw file.error(offset, subject + problem);
    return { kind, key, definition: definition as FontDefinition };
  }
  const given = value as unknown as SourceOptions;
  const whole = (paths: string | string[]): string[] => [paths].flat().map((path) => resolve(folder, path));
  const name = given.name ?? key;
  const out = resolve(folder, given.out ?? fontModName(name));
  const options = {
    ...given,
    name,
    out,
    source: [given.source]
      .flat()
      .map((source) => (namesFamily(source, folder) ? source : resolve(folder, source))),
    charsFrom: whole(given.charsFrom ?? []),
  };
  return { kind, key, options };
}

export function readConfig(path: string, onWarning?: Warn): Config {
  const file = new JsonFile(path, "BAD_CONFIG", { onWarning });
  const folder = dirname(resolve(path));
  const { value, fields } = readShape(file, file.root, "config", "");

  const entries: ConfigEntry[] = [];
  for (const field of fieldsOf(fields.get("fonts")?.node ?? file.root)) {
    if (entries.some(({ key }) => key === field.written)) {
      throw file.error(field.offset, `the font "${field.written}" is given twice. Keep one`);
    }
    entries.push(readEntry(file, field, folder));
  }
  if (entries.length === 0)
    throw file.error(fields.get("fonts")?.offset ?? 0, '"fonts" is empty. Add a font');

  const keyOf = (setting: string, name: string): string => {
    const keys = entries.map(({ key }) => key);
    const key =
      keys.find((each) => each === name) ?? keys.find((each) => each.toLowerCase() === name.toLowerCase());
    if (key !== undefined) return key;
    throw file.error(
      fields.get(setting)?.offset ?? 0,
      `${setting} is "${name}", but the fonts are ${keys.join(", ")}`,
    );
  };
  const keysOf = (setting: string): string[] =>
    [(value[setting] as string | string[] | undefined) ?? []]
      .flat()
      .map((name) => keyOf(setting, name.trim()));
  const repository = (value.repository as string | undefined)?.trim() ?? "";
  if (!/^(https?:\/\/[^\s<>]+)?$/.test(repository))
    throw file.error(
      fields.get("repository")?.offset ?? 0,
      "repository must be a web address that starts with https://",
    );
  return {
    folder,
    defaultFont: keysOf("defaultFont").at(0),
    fallbackFonts: keysOf("fallbackFont"),
    repository: repository === "" ? undefined : repository,
    entries,
  };
}
