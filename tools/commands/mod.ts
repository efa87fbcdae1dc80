// `signfont mod`: the files of the font_api mod.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "../../src/portable/file-map.js";
import { listFiles } from "../../src/node/files.js";
import { packagePath } from "../../src/node/modules.js";
import { type Installation, installMod } from "../disk/mod.js";

export function filesIn(folder: string): Files {
  return new Map(
    listFiles(folder, 1).map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path))]),
  );
}

export async function writeGameMod(
  out: string,
  options: Pick<Installation, "force" | "onWarning" | "signal">,
): Promise<void> {
  const files = filesIn(packagePath("dist", "font_api"));
  await installMod(out, { ...options, claim: { kind: "font_api" }, files, isComplete: true });
}
