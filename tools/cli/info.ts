// The command info: how its facts are printed.

import { listCodes } from "../../src/portable/messages.js";
import { factsOf, type InfoOptions } from "../commands/info.js";
import { note, print, printable, warn } from "./terminal.js";

export type InfoFlags = InfoOptions & { json?: boolean };

function show(key: string, value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) {
    const items = (value as unknown[]).map((item, at) =>
      key === "faces" ? `${at}: ${show("", item)}` : show("", item),
    );
    return items.join(key === "axes" ? "; " : ", ");
  }
  if (typeof value === "object" && value !== null) {
    return Object.entries(value)
      .map(([name, item]) => `${name} ${show("", item)}`)
      .join(", ");
  }
  const text =
    typeof value === "number" || typeof value === "string"
      ? printable(String(value)).replace(/ +/g, " ")
      : "";
  return text.length > 300 ? `${text.slice(0, 300)}... (--json shows all)` : text;
}

export async function info(path: string, { json, ...options }: InfoFlags): Promise<void> {
  const facts = await factsOf(path, options, warn);
  const { missing } = facts;
  if (missing !== undefined && missing.length > 0) {
    note(`${path} lacks ${missing.length} of the characters in ${[options.charsFrom].flat().join(", ")}.`);
    process.exitCode = 1;
  }
  if (json === true) return print(JSON.stringify(facts, undefined, 2));
  for (const [key, value] of Object.entries(facts)) {
    if (key === "icons") {
      for (const [code, name] of Object.entries(value as object))
        print(`${"icon".padEnd(13)}${code} ${show("", name)}`.trim());
      continue;
    }
    if (key === "missing") continue;
    const text = show(key, value);
    if (text !== "" || key === "license") print(`${key.padEnd(13)}${text === "" ? "not stated" : text}`);
  }
  for (const label of missing?.length === 0 ? ["none"] : (missing ?? []).map((code) => listCodes([code])))
    print(`${"missing".padEnd(13)}${label}`);
}
