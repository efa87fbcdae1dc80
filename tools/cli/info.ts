// The command info, for a font file or a font mod.

import { fixedWidthOf } from "../../src/core/definition.js";
import { statOf } from "../../src/node/files.js";
import { BUNDLED_FONTS, fontFolder, readFontMod, readLicense } from "../../src/node/font-mod.js";
import { coverageOf } from "../build/character-sets.js";
import { isolated } from "../build/isolate.js";
import { print, printable, warn } from "./terminal.js";

function modInfo(folder: string): object {
  const { definition, textures } = readFontMod(folder, { onWarning: warn });
  const { name, height, widths, marginTop = 0, marginBottom = 0, lineSpacing = 0 } = definition;
  const codes = Object.keys(widths).map(Number);
  return {
    format: "font mod",
    name,
    license: readLicense(folder),
    height,
    marginTop,
    marginBottom,
    lineSpacing,
    fixedWidth: fixedWidthOf(widths),
    antialias: definition.antialias ?? false,
    kerning: definition.kerning !== undefined,
    sheets: definition.sheets !== undefined,
    textures: textures.size,
    characters: codes.length,
    coverage: Object.fromEntries(coverageOf(codes)),
  };
}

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

export async function info(path: string, { face, json }: { face?: string; json?: boolean }): Promise<void> {
  const isMod = statOf(path)?.isDirectory() ?? BUNDLED_FONTS.includes(path);
  const facts = isMod
    ? modInfo(fontFolder(path))
    : await isolated("inspect", () => ({ source: path, face }), { onWarning: warn });
  if (json === true) return print(JSON.stringify(facts, undefined, 2));
  for (const [key, value] of Object.entries(facts)) {
    const text = show(key, value);
    if (text !== "" || key === "license") print(`${key.padEnd(13)}${text === "" ? "not stated" : text}`);
  }
}
