// Puts a mod that signfont made into a folder, without losing what its author did there.
//
// The last lines of init.lua hold a checksum of each file beside the textures. They tell a file that signfont
// wrote, which may be replaced, from one that it did not write or that was edited since.

import { createHash } from "node:crypto";
import { join } from "node:path";
import { SignfontError } from "../../src/core/errors.js";
import { readBytes, statOf, type Warn } from "../../src/node/files.js";
import { DATA_FILE, decodeText } from "../../src/node/text-file.js";
import type { Files } from "../files/font-mod.js";
import { dependencyFile } from "./dependency.js";
import { changeFolder, recover } from "./stage.js";

export interface Installation {
  readonly files: Files;
  /** What the files were made from, for `recipeOf`. */
  readonly recipe?: string;
  /** The paths of an earlier build, which go unless they are written again. Asked for once the folder is whole. */
  readonly earlier?: () => string[];
  /** Whether a mod.conf that is kept must still depend on font_api. */
  readonly needsApi?: boolean;
  readonly force?: boolean;
  readonly onWarning?: Warn;
  readonly signal?: AbortSignal;
}

const SEAL_HEADING = "\n-- Written by signfont, which replaces a file only while it has this checksum:\n";
const SEAL_LINE = /^-- (\S+) ([\da-f]{16})$/gm;
const RECIPE = "(source)";

/** The mod works with the author's version of these, so an edit need not stop a build. */
const AUTHORS_TO_KEEP = /^(mod\.conf|LICENSE\.txt|README\.md|screenshot\.png|locale\/.*)$/;

export function digest(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/** A checkout or an editor may change a text's line ends or add a byte order mark; neither is an edit. */
function checksum(path: string, bytes: Buffer): string {
  if (path.endsWith(".png")) return digest(bytes);
  const text = decodeText(bytes, path);
  return digest((path === "init.lua" ? text.replace(SEAL_HEADING, "").replace(SEAL_LINE, "") : text).trim());
}

function readIfThere(folder: string, path: string): Buffer | undefined {
  return statOf(join(folder, path)) === undefined ? undefined : readBytes(join(folder, path), DATA_FILE);
}

function readSeal(folder: string): Map<string, string> {
  const lua = decodeText(readIfThere(folder, "init.lua") ?? Buffer.alloc(0), "init.lua");
  return new Map(Array.from(lua.matchAll(SEAL_LINE), ([, path, sum]) => [path, sum]));
}

/** What the mod in a folder was built from, if signfont built it. */
export function recipeOf(folder: string): string | undefined {
  return readSeal(folder).get(RECIPE);
}

export async function installMod(folder: string, installation: Installation): Promise<void> {
  const { files, recipe, force = false, onWarning, signal } = installation;
  recover(folder);
  const sealed = readSeal(folder);
  const write = new Map(files);
  const seal = recipe === undefined ? [] : [`-- ${RECIPE} ${recipe}\n`];
  const blocked: string[] = [];
  const kept: string[] = [];
  for (const [path, bytes] of files) {
    if (path.startsWith("textures/")) continue;
    const sum = checksum(path, bytes);
    seal.push(`-- ${path} ${sum}\n`);
    const present = force ? undefined : readIfThere(folder, path);
    if (present === undefined || [sum, sealed.get(path)].includes(checksum(path, present))) continue;
    (AUTHORS_TO_KEEP.test(path) ? kept : blocked).push(path);
  }
  if (blocked.length > 0) {
    const cause = sealed.has(blocked[0])
      ? "was edited since signfont wrote it"
      : "was not written by signfont";
    const wayOut = "Choose another folder, or replace it with --force";
    throw new SignfontError("WOULD_OVERWRITE", `${join(folder, blocked[0])} ${cause}. ${wayOut}.`);
  }
  for (const path of kept) {
    write.delete(path);
    const dependency =
      path === "mod.conf" && installation.needsApi === true ? dependencyFile(folder) : undefined;
    if (dependency !== undefined) write.set(dependency[0], Buffer.from(dependency[1]));
    onWarning?.(`${join(folder, path)} is not as signfont wrote it, so it is kept. --force replaces it.`);
  }
  write.set(
    "init.lua",
    Buffer.concat([files.get("init.lua") ?? Buffer.alloc(0), Buffer.from(SEAL_HEADING + seal.join(""))]),
  );
  await changeFolder(folder, { write, remove: new Set(installation.earlier?.()), signal });
}
