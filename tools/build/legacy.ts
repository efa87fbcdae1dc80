// `make-textures` and `make-lua`, which do in a mod's folder what font_api's two shell scripts do.

import { basename, join, relative } from "node:path";
import { glyphFile, nameProblem } from "../../src/core/definition.js";
import { SignfontError } from "../../src/core/errors.js";
import { readBytes, type Warn } from "../../src/node/files.js";
import { glyphFiles, measureTextures } from "../../src/node/measure-textures.js";
import type { SourceOptions, Watcher } from "../../src/node/options.js";
import { IMAGE_FILE } from "../../src/node/png.js";
import { findTextures } from "../../src/node/textures.js";
import { dependencyFile } from "../disk/dependency.js";
import { changeFolder } from "../disk/stage.js";
import type { Files } from "../files/font-mod.js";
import { registrationLua } from "../files/registration.js";
import { checkOptions } from "./build.js";
import { isolated } from "./isolate.js";

/** Gives the number of glyphs. Other PNGs stay, since such a mod's author draws some by hand. */
export async function makeTextures(
  folder: string,
  options: SourceOptions,
  watcher: Watcher,
): Promise<number> {
  const textures = await isolated("convertToTextures", () => checkOptions(options), watcher);
  const write = new Map(Array.from(textures, ([file, png]) => [`textures/${file}`, png]));
  await changeFolder(folder, { write, signal: watcher.signal });
  return textures.size;
}

/** Gives the name of the Lua file. */
export async function makeLua(folder: string, name: string, warn: Warn): Promise<string> {
  const problem = nameProblem(name);
  if (problem !== undefined)
    throw new SignfontError("BAD_OPTION", `The font cannot be registered: ${problem}.`);
  const textures = findTextures(folder);
  const lua = `font_${name}.lua`;
  const header = `-- Written by "signfont make-lua ${name}" from the sizes of the textures.\n\n`;
  const write: Files = new Map([
    [lua, Buffer.from(header + registrationLua(measureTextures(name, textures, folder)))],
  ]);
  const dependency = dependencyFile(folder);
  if (dependency !== undefined) write.set(dependency[0], Buffer.from(dependency[1]));

  const remove = new Set<string>();
  for (const { font, code, path } of glyphFiles(textures)) {
    const wanted = glyphFile(name, code);
    if (font !== name.toLowerCase() || basename(path) === wanted) continue;
    const from = relative(folder, path).replaceAll("\\", "/");
    if (!from.includes("/")) continue;
    remove.add(from);
    write.set(`${from.slice(0, from.indexOf("/"))}/${wanted}`, readBytes(path, IMAGE_FILE));
  }
  await changeFolder(folder, { write, remove });
  if (remove.size > 0)
    warn(
      `Renamed ${remove.size} files in ${join(folder, "textures")} to the spelling that the game asks for.`,
    );
  return lua;
}
