// Stops a command that is about to write into a mod of another kind, or over another font.

import { readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { statOf } from "../../src/node/files.js";
import { fontModName } from "../../src/node/options.js";
import { textIn } from "./read-record.js";
import type { ModRecord, Origin } from "./record.js";

export interface Claim extends Origin {
  /** Whether the user chose the font's name, which says that whatever has that name is to be replaced. */
  readonly isNamed?: boolean;
  readonly isVariable?: boolean;
  readonly force?: boolean;
}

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
  const [theirs, ours] = [record.font ?? "", claim.font ?? ""];
  // A variable font is known by its family alone, and a mod without a signfont.sum names its instance after that.
  return (
    theirs === ours ||
    (claim.isVariable === true && (theirs.startsWith(`${ours} `) || ours.startsWith(`${theirs} `)))
  );
}

export function checkOccupant(folder: string, record: ModRecord | undefined, claim: Claim): void {
  const refuse = (what: string, wayOut: string): never => {
    throw new SignfontError("WOULD_OVERWRITE", `${folder} holds ${what}. ${wayOut}.`);
  };
  if (record?.kind === "pack") {
    if (claim.kind !== "pack") refuse("a modpack", "Give the mod a folder of its own");
    return;
  }
  // Written into mods/ itself, a pack would turn every mod there into a part of it.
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
