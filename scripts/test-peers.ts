// npm run test:peers -- FOLDER_OF_CHECKOUTS

import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { peersIn } from "../test/support/peers.js";

const MODS = ["display_modpack", "xcompat", "signs_lib", "basic_signs", "basic_materials", "street_signs"];

const { values, positionals } = parseArgs({ options: { peer: { type: "string" } }, allowPositionals: true });
const folder = values.peer ?? positionals.shift();
let root: string;
try {
  if (folder === undefined) throw new Error("No folder is named.");
  const peers = peersIn(folder);
  for (const mod of MODS) peers(mod);
  root = peers(".");
} catch (error) {
  console.error(`${(error as Error).message}
These tests need a folder with checkouts of ${MODS.join(", ")}, all from github.com/mt-mods:

  npm run test:peers -- FOLDER`);
  process.exit(1);
}

const command =
  "tsx scripts/need.ts engine && npm run --silent release && vitest run --project peers --no-file-parallelism";
const env = { ...process.env, SIGNFONT_PEERS: root };
process.exit(
  spawnSync("sh", ["-c", `${command} "$@"`, "sh", ...positionals], { stdio: "inherit", env }).status ?? 1,
);
