// Stops a command that is about to write into a mod of another kind, or over another font.

import { readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { statOf } from "../../src/node/files.js";
import { fontModName } from "../../src/portable/options.js";
import { textIn } from "./read-record.js";
import type { ModRecord, Origin } from "../../src/portable/record.js";

export interface Claim extends Origin {
  /** Whether the user chose the font's name, which says that whatever has that name is to be replaced. */
  readonly isNamed?: boolean;
  readonly isVariable?: boolean;
  readonly force?: boolean;
}

const MODPACK_FILES = ["modpack.conf", "modpack.txt"];

/** Gives the mod's name, where the folder holds a mod or a modpack that says what it is. */
function modNameIn(folder: string, record: ModRecord | undefined): string | undefined {
  if (record?.kind === "font_api") return "font_api";
  if (record?.kind === "font") return fontModName(record.name ?? "");
  const stated = /^[ \t]*name[ \t]*=[ \t]*(\S+)/m.exec(
    textIn(folder, "mod.conf") + textIn(folder, "modpack.conf"),
  )?.[1];
  if (stated !== undefined) return stated;
  const lua = textIn(folder, "init.lua");
  if (/^\s*font_api\s*=/m.test(lua)) return "font_api";
  return /\.register_\w+\s*\(/.test(lua) ? basename(resolve(folder)) : undefined;
}

function isSameFont(record: ModRecord, claim: Claim): boolean {
  if (record.recipe === claim.recipe) return true;
  if (record.name === claim.name && (claim.isNamed === true || record.font === undefined)) return true;
  const theirs = record.font ?? "";
  const ours = claim.font ?? "";
  // A variable font is known by its family alone, and a mod without a signfont.sum names its instance after that.
  return (
    theirs === ours ||
    (claim.isVariable === true && (theirs.startsWith(`${ours} `) || ours.startsWith(`${theirs} `)))
  );
}

const hasAny = (folder: string, files: readonly string[]): boolean =>
  files.some((file) => statOf(join(folder, file)) !== undefined);

/** Gives the folder that mods go into, where `folder` is one such, or is a world or a game. */
function placeForMods(folder: string): string | undefined {
  if (/^(world)?mods$/i.test(basename(resolve(folder))) || hasAny(folder, MODPACK_FILES)) return folder;
  if (hasAny(folder, ["world.mt"])) return join(folder, "worldmods");
  if (hasAny(folder, ["game.conf"])) return join(folder, "mods");
  if (statOf(folder)?.isDirectory() !== true) return undefined;
  // A mod may have a folder with an init.lua of its own.
  const marks = [
    "mod.conf",
    ...MODPACK_FILES,
    ...(hasAny(folder, ["init.lua", "mod.conf"]) ? [] : ["init.lua"]),
  ];
  const holdsMod = (entry: string): boolean => !/^[._]/.test(entry) && hasAny(join(folder, entry), marks);
  return readdirSync(folder).some(holdsMod) ? folder : undefined;
}

export function checkOccupant(folder: string, record: ModRecord | undefined, claim: Claim): void {
  const refuse = (what: string, wayOut: string): never => {
    throw new SignfontError("WOULD_OVERWRITE", `${folder} holds ${what}. ${wayOut}.`);
  };
  if (record?.kind === "pack" && claim.kind === "pack") return;
  // Among mods, the game takes a mod's own textures/ for a broken mod, and does not start.
  const place = placeForMods(folder);
  if (place !== undefined) {
    const own =
      { font_api: "font_api", pack: "signfont" }[claim.kind as string] ?? fontModName(claim.name ?? "NAME");
    throw new SignfontError(
      "WOULD_OVERWRITE",
      `${folder} is a place for mods, and not one mod's own folder. Use ${join(place, own)}.`,
    );
  }
  if (
    claim.kind === "pack" &&
    statOf(folder)?.isDirectory() === true &&
    readdirSync(folder).some((entry) => !entry.startsWith("."))
  )
    refuse("other files", "Give the pack a folder of its own, such as mods/signfont");
  const name = modNameIn(folder, record);
  if (claim.kind === "font_api" && name !== undefined && name !== "font_api")
    refuse(`the mod ${name}, which is no font_api`, "Give font_api a folder of its own");
  if (claim.kind !== "font_api" && name === "font_api")
    refuse("the mod font_api", "Give the font a folder of its own");
  if (
    claim.kind === "font" &&
    record?.kind === "font" &&
    claim.force !== true &&
    !isSameFont(record, claim)
  ) {
    const wayOut = "Give this font its own --name and folder, or replace that one with --force";
    refuse(`another font, "${record.name ?? ""}" from ${record.font ?? "another file"}`, wayOut);
  }
}
