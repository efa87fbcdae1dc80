// The fonts of a mod that has no font.json: from its Lua read as data, and from its PNGs where that is not enough.

import { basename, join } from "node:path";
import { SignfontError } from "../core/base/errors.js";
import type { FontDefinition } from "../core/font/definition.js";
import { glyphFile } from "../core/font/file-names.js";
import { forkProblem } from "../core/font/forks.js";
import { listFiles, readTextFile } from "./files.js";
import { checkFields, knownFields } from "./font-json.js";
import { DATA_FILE } from "../portable/limits.js";
import { findRegistrations, type Registration } from "./lua-data.js";
import { glyphFiles, measureTextures } from "./measure-textures.js";
import { messageOf, type Warn } from "../portable/messages.js";

type Found = Registration & { file: string };

function registrationsIn(folder: string, onWarning: Warn | undefined): Found[] {
  const files = listFiles(folder, 2).filter((file) => /\.lua$/i.test(file));
  files.sort((a, b) => Number(b.toLowerCase() === "init.lua") - Number(a.toLowerCase() === "init.lua"));
  return files.flatMap((name) => {
    const file = join(folder, name);
    const lua = readTextFile(file, DATA_FILE);
    try {
      return lua.includes("register_font") ? findRegistrations(lua).map((found) => ({ ...found, file })) : [];
    } catch (error) {
      if (error instanceof SignfontError) throw error;
      onWarning?.(`${file} is not valid Lua (${messageOf(error)}), so the font is measured from its PNGs.`);
      return [];
    }
  });
}

/** Gives a function for each font's name, since only the font that is chosen needs measuring. */
export function readLuaFonts(
  folder: string,
  textures: ReadonlyMap<string, string>,
  onWarning: Warn | undefined,
): Map<string, () => FontDefinition> {
  const registrations = registrationsIn(folder, onWarning);
  const named = registrations.flatMap(({ name }) => name ?? []);
  // File names keep the case of the font's name, which the index of textures has lost.
  const drawn = glyphFiles(textures).map(({ font, path }) =>
    basename(path).slice("font_".length).slice(0, font.length),
  );
  const names = named.length > 0 ? named : drawn;
  if (names.length === 0) {
    const lacks = "no font.json, no register_font call and no textures/font_NAME_XXXX.png";
    throw new SignfontError(
      "BAD_FONT_MOD",
      `${folder} is not a font mod: it has ${lacks}. Name the mod's own folder.`,
    );
  }

  function read(name: string): FontDefinition {
    const registration = registrations.find((each) => each.name === name) ?? registrations.at(0);
    const file = registration?.file ?? folder;
    const written = registration?.fields ?? {};
    const hasOwnImages =
      ("getglyph" in written || "get_glyph" in written) && !textures.has(glyphFile(name.toLowerCase(), 0));
    const fork = forkProblem({ ...written, widths: "widths" in written ? true : undefined }, hasOwnImages);
    if (fork !== undefined) throw new SignfontError("BAD_FONT_MOD", `${file} cannot be used: ${fork}.`);
    const fields = { ...knownFields(written), name };
    const computed = Object.keys(written).filter(
      (key) => written[key] === undefined && /margin|spacing/i.test(key),
    );
    if (computed.length > 0) onWarning?.(`${file} computes ${computed.join(" and ")}; 0 is used instead.`);
    if (fields.widths === undefined || fields.height === undefined || Array.isArray(fields.widths)) {
      const { height, widths } = measureTextures(name, textures, folder);
      fields.height ??= height;
      if (fields.widths === undefined || Array.isArray(fields.widths)) fields.widths = widths;
    }
    return checkFields(fields, file);
  }
  return new Map(names.map((name) => [name, () => read(name)]));
}
