// npm run test:peers -- FOLDER_OF_CHECKOUTS

import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { peersIn } from "../test/support/peers.js";

const MT_MODS = ["display_modpack", "xcompat", "signs_lib", "basic_signs", "basic_materials", "street_signs"];
const REPOSITORIES = [
  ...MT_MODS.map((mod) => `mt-mods/${mod}`),
  ...["VoxeLibre/VoxeLibre", "minetest-mods/digilines", "joe7575/lcdlib"],
];

const { values, positionals } = parseArgs({ options: { peer: { type: "string" } }, allowPositionals: true });
const folder = values.peer ?? positionals.shift();
let root: string;
try {
  if (folder === undefined) throw new Error("No folder is named.");
  const peers = peersIn(folder);
  for (const repository of REPOSITORIES) peers(basename(repository));
  peers("mineclonia");
  root = peers(".");
} catch (error) {
  console.error(`${(error as Error).message}
These tests need a folder with checkouts of these repositories on GitHub: ${REPOSITORIES.join(", ")}.
It also needs Mineclonia 0.121 or later, as "mineclonia".

  npm run test:peers -- FOLDER`);
  process.exit(1);
}

const command =
  "tsx scripts/need.ts engine && npm run --silent release && vitest run --project peers --no-file-parallelism";
const env = { ...process.env, SIGNFONT_PEERS: root };
process.exit(
  spawnSync("sh", ["-c", `${command} "$@"`, "sh", ...positionals], { stdio: "inherit", env }).status ?? 1,
);
