// npm run bench -- [--peer FOLDER_OF_STOCK_FONT_API] [PART...]

import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { findProgram } from "../test/support/programs.js";
import { building, unifont } from "./building.js";
import { megabytes, rendering, shaping } from "./rendering.js";
import { pack } from "./pack.js";
import { scaling } from "./scaling.js";

const { values, positionals } = parseArgs({ options: { peer: { type: "string" } }, allowPositionals: true });
const peer = values.peer === undefined ? undefined : resolve(process.env.INIT_CWD ?? ".", values.peer);
const SERVER = ["minetestserver"];

const PARTS: Record<string, { run: () => unknown; needs: string[] }> = {
  rendering: { run: () => rendering(peer), needs: SERVER },
  shaping: { run: shaping, needs: SERVER },
  megabytes: { run: megabytes, needs: SERVER },
  // font_api's scripts need ImageMagick and fonttools.
  building: { run: () => building(peer), needs: peer === undefined ? [] : ["convert", "ttx"] },
  unifont: { run: unifont, needs: SERVER },
  pack: { run: pack, needs: SERVER },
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
