// `signfont mod`: the files of the font_api mod.

import { readFileSync } from "node:fs";
import { listFiles, packagePath } from "../../src/node/files.js";
import { type Installation, installMod } from "../disk/mod.js";

export async function writeGameMod(
  out: string,
  options: Pick<Installation, "force" | "onWarning" | "signal">,
): Promise<void> {
  const folder = packagePath("dist", "font_api");
  const files = new Map(
    listFiles(folder, 1).map((path) => [path.replaceAll("\\", "/"), readFileSync(`${folder}/${path}`)]),
  );
  await installMod(out, { ...options, files });
}
