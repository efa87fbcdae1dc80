// `signfont make-lua`, which does in a mod's folder what font_api's make_font_lua.sh does.

import { basename, join, relative } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { nameProblem } from "../../src/core/font/definition.js";
import { glyphFile } from "../../src/core/font/file-names.js";
import { glyphFiles, measureTextures } from "../../src/node/measure-textures.js";
import type { Watcher } from "../../src/portable/options.js";
import { findTextures } from "../../src/node/textures.js";
import { installMod } from "../disk/mod.js";
import type { Change } from "../disk/swap.js";
import { registrationLua } from "../generator/files/registration.js";

/** The glyphs whose files the game would not find, each with the name that it asks for, in the same folder. */
function misspeltGlyphs(
  folder: string,
  name: string,
  textures: ReadonlyMap<string, string>,
): Change["moves"] {
  return glyphFiles(textures).flatMap(({ font, code, path }) => {
    const wanted = glyphFile(name, code);
    const from = relative(folder, path).replaceAll("\\", "/");
    if (font !== name.toLowerCase() || basename(path) === wanted || !from.includes("/")) return [];
    return [[from, from.slice(0, -basename(path).length) + wanted] as const];
  });
}

/** Gives the name of the Lua file. */
export async function makeLua(folder: string, name: string, watcher: Watcher): Promise<string> {
  const problem = nameProblem(name);
  if (problem !== undefined)
    throw new SignfontError("BAD_OPTION", `The font cannot be registered: ${problem}.`);
  const textures = findTextures(folder, watcher.onWarning);
  const lua = `font_${name}.lua`;
  const header = `-- Written by "signfont make-lua ${name}" from the sizes of the textures.\n\n`;
  const files = new Map([
    [lua, Buffer.from(header + registrationLua(measureTextures(name, textures, folder)))],
  ]);
  const renames = misspeltGlyphs(folder, name, textures);
  await installMod(folder, {
    ...watcher,
    claim: { kind: "textures" },
    files,
    isComplete: false,
    needsApi: true,
    renames,
  });
  if (renames.length > 0)
    watcher.onWarning?.(
      `Renamed ${renames.length} files in ${join(folder, "textures")} to the spelling that the game asks for.`,
    );
  return lua;
}
