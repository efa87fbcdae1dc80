// npm run bench -- [--peer FOLDER_OF_CHECKOUTS] [PART...]

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { type Peers, peersIn } from "../test/support/peers.js";
import { findProgram } from "../test/support/programs.js";
import { building, unifont } from "./building.js";
import { client, live, updates } from "./client.js";
import { displays } from "./displays.js";
import { megabytes, rendering, shaping, tables } from "./rendering.js";
import { fontLegibility, legibility } from "./legibility.js";
import { library } from "./library.js";
import { memory, pack } from "./pack.js";
import { scaling } from "./scaling.js";
import { town } from "./town.js";

const { values, positionals } = parseArgs({ options: { peer: { type: "string" } }, allowPositionals: true });
const peers = values.peer === undefined ? undefined : peersIn(values.peer);
const peer = peers?.("display_modpack/font_api");
process.env.SIGNFONT_PATIENCE_S ??= "600";
const SERVER = ["minetestserver"];

const withPeers = (name: string, part: (peers: Peers) => unknown) => (): unknown =>
  peers === undefined ? console.log(`\nThe part "${name}" is not run without --peer.`) : part(peers);

const PARTS: Record<string, { run: () => unknown; needs: string[] }> = {
  town: { run: withPeers("town", town), needs: SERVER },
  displays: { run: withPeers("displays", displays), needs: SERVER },
  legibility: { run: withPeers("legibility", legibility), needs: ["minetest", "Xvfb", "tesseract"] },
  fonts: { run: withPeers("fonts", fontLegibility), needs: ["minetest", "Xvfb", "tesseract"] },
  client: { run: withPeers("client", client), needs: [...SERVER, "minetest", "Xvfb"] },
  live: { run: withPeers("live", live), needs: [...SERVER, "minetest", "Xvfb"] },
  updates: { run: updates, needs: [...SERVER, "minetest", "Xvfb"] },
  memory: { run: memory, needs: SERVER },
  rendering: { run: () => rendering(peer), needs: SERVER },
  tables: { run: () => tables(peer), needs: SERVER },
  shaping: { run: shaping, needs: SERVER },
  megabytes: { run: megabytes, needs: SERVER },
  // font_api's scripts need ImageMagick and fonttools.
  building: { run: () => building(peer), needs: peer === undefined ? [] : ["convert", "ttx"] },
  unifont: { run: unifont, needs: SERVER },
  pack: { run: pack, needs: SERVER },
  library: { run: library, needs: [] },
  scaling: { run: scaling, needs: [] },
};

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!(name in PARTS))
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  const absent = PARTS[name].needs.filter((program) => findProgram(program) === undefined);
  if (absent.length === 0) {
    await PARTS[name].run();
  } else {
    console.error(
      `\nThe part "${name}" is not run: it needs ${absent.join(" and ")}. See docs/performance.md.`,
    );
    process.exitCode = 1;
  }
}
