// `signfont pack`: a config's fonts with the game's mods, as a modpack in a folder or a zip.

import { basename, resolve } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import type { FontDefinition } from "../../src/core/font/definition.js";
import { glyphFile } from "../../src/core/font/file-names.js";
import { type Config, type ConfigEntry, readConfig } from "../../src/node/config.js";
import type { Files } from "../../src/portable/file-map.js";
import { findEntry, licensesBeside, readBytes } from "../../src/node/files.js";
import { JsonFile, valueOf } from "../../src/node/json.js";
import { FONT_FILE } from "../../src/portable/limits.js";
import { abridge } from "../../src/portable/messages.js";
import { packagePath, packageVersion } from "../../src/node/modules.js";
import { fontModName, modSuffix } from "../../src/portable/options.js";
import { findTextures } from "../../src/node/textures.js";
import { checkOutputPath } from "../disk/file.js";
import { type Installation, installMod } from "../disk/mod.js";
import { imageFilesOf } from "../disk/read-record.js";
import { writeZip } from "../disk/zip.js";
import { modpackFiles, type PackedFont } from "../generator/files/modpack.js";
import { type EntryFont, loadEntries } from "./config.js";
import { filesIn } from "./mod.js";
import { drawPackPicture } from "./pack-picture.js";

type PackOptions = Pick<Installation, "force" | "onWarning" | "signal"> & { readonly single?: boolean };

const NO_LICENSE = "This font states no licence. Find out its terms before you share the pack.\n";

/** Gives the definition that the game knows by the entry's key. Its images keep the name that they have. */
function underKey({ key, definition }: EntryFont): FontDefinition {
  return key === definition.name ? definition : { ...definition, name: key, imageName: definition.name };
}

function packFont(entry: ConfigEntry, font: EntryFont, options: PackOptions): PackedFont {
  const { definition, textures, license, home } = font;
  const available = entry.kind === "inline" ? findTextures(home) : textures;
  const images: Files = new Map();
  const lacking: string[] = [];
  const blanks = new Set(definition.blanks?.map((code) => glyphFile(definition.name, code)));
  for (const file of imageFilesOf(definition)) {
    const image = available.get(file.toLowerCase());
    if (image !== undefined)
      images.set(file, typeof image === "string" ? readBytes(image, FONT_FILE) : image);
    else if (!blanks.has(file)) lacking.push(file);
  }
  if (lacking.length > 0)
    options.onWarning?.(
      `Font "${entry.key}" has no image ${abridge(lacking, 3)}. Add what is missing, or take it out of its widths.`,
    );
  // A mod that an earlier version built may have only a link to its licence.
  const sources = entry.kind === "source" ? [entry.options.source].flat() : [];
  const texts = new Set([
    license,
    ...sources.flatMap(licensesBeside).filter((text) => !license.includes(text)),
  ]);
  texts.delete("");
  if (texts.size === 0)
    options.onWarning?.(
      `Font "${entry.key}" states no licence. Find out its terms before you share the pack.`,
    );
  return {
    definition,
    entries: [underKey(font)],
    images,
    license: texts.size === 0 ? NO_LICENSE : `${[...texts].join("\n\n")}\n`,
  };
}

/** The files of the pack's top folder that say what it is. */
function aboutFiles({ folder, repository }: Config, { onWarning, single = false }: PackOptions): Files {
  const files = filesIn(packagePath("dist", "pack"));
  const version = packageVersion();
  const beside = single
    ? "Leave your other mods as they are. The pack works beside display_modpack's font_api, and without it."
    : "This pack has a mod named font_api, and a server can have only one of that name. Where display_modpack is installed,\nuse a pack that is made with `signfont pack --single`.";
  const source =
    `\`${single ? "signfont/font_api.lua" : "font_api/init.lua"}\` is compiled from TypeScript. Its source is the folder \`src/\` of signfont ${version}` +
    `${repository === undefined ? "" : `, at\n<${repository}>`}.`;
  const readme = String(files.get("README.md"))
    .replace("{{beside}}", beside)
    .replace("{{source}}", () => source);
  files.set("README.md", Buffer.from(readme));
  // ContentDB reads strict JSON, so a file with a byte order mark or comments is written again without them.
  const own = findEntry(folder, ".cdb.json");
  const stated =
    own === undefined ? {} : (valueOf(new JsonFile(own, "BAD_CONFIG", { onWarning }).root) as object);
  const listing = { type: "MOD", license: "MIT", ai_disclosure: "GENERATED", repo: repository, ...stated };
  return files.set(".cdb.json", Buffer.from(`${JSON.stringify(listing, undefined, 2)}\n`));
}

export async function writePack(configPath: string, out: string, options: PackOptions): Promise<void> {
  checkOutputPath(out);
  const name = modSuffix(basename(resolve(out)).replace(/\.zip$/i, ""));
  if (name === "")
    throw new SignfontError(
      "BAD_OPTION",
      `${out} gives the pack no name. Write to a path such as signfont.zip.`,
    );
  const config = readConfig(configPath, options.onWarning);
  const about = aboutFiles(config, options);
  const fonts = new Map<string, PackedFont>();
  for (const [at, font] of (await loadEntries(configPath, config, options)).entries()) {
    const mod = fontModName(font.definition.name);
    const sharing = fonts.get(mod);
    if (sharing === undefined) fonts.set(mod, packFont(config.entries[at], font, options));
    else if (config.entries[at].kind !== "inline" && sharing.definition.name === font.definition.name)
      sharing.entries.push(underKey(font));
    else
      throw new SignfontError(
        "BAD_CONFIG",
        `${configPath}, font "${font.key}": the pack has a mod ${mod} already. Give the font another name.`,
      );
  }
  const pack = {
    name,
    isSingle: options.single === true,
    fonts: [...fonts.values()],
    defaultFont: config.defaultFont,
    fallbackFonts: config.fallbackFonts,
    api: filesIn(packagePath("dist", "font_api")),
    signsLib: filesIn(packagePath("dist", "signfont_signs_lib")),
  };
  const files = new Map([...about, ["screenshot.png", drawPackPicture(pack)], ...modpackFiles(pack)]);
  if (/\.zip$/i.test(out)) writeZip(out, name, files, (message) => options.onWarning?.(message));
  else await installMod(out, { ...options, claim: { kind: "pack" }, files, isComplete: true });
}
