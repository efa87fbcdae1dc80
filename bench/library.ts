// The built library in Node: one call of `render`, and the import.

import { join } from "node:path";
import type * as Node from "../tools/node.js";
import { fontsource } from "../test/support/fonts.js";
import { proseOf } from "../test/support/long-texts.js";
import { bestOf, run, signfont, table, work } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

const ROUNDS = 15;

/** Gives the least time in ms that a new process takes to import a module. */
function importTime(specifier: string): number {
  const program = `const start = performance.now(); await import("${specifier}"); console.log(performance.now() - start);`;
  const once = (): number => Number(run(process.execPath, ["--input-type=module", "-e", program]));
  return Math.min(...Array.from({ length: ROUNDS }, once));
}

export async function library(): Promise<void> {
  const { loadFont } = (await import(new URL("../dist/lib/node.js", import.meta.url).href)) as typeof Node;
  const folder = join(work, "font_hindi");
  signfont(
    "build",
    fontsource("noto-sans-devanagari", "devanagari"),
    "--chars",
    "devanagari",
    "--out",
    folder,
  );
  const dejavu = await loadFont("dejavu");
  const [plain, wrapped] = ["Plain sign", "Wrapped"].flatMap((name) =>
    WORKLOADS.filter((load) => load.name === name),
  );
  const hindi = { ...wrapped, name: "Hindi, wrapped", texts: proseOf("hin").match(/\p{L}.{44}/gu) ?? [] };
  const signs = [
    { ...plain, font: dejavu },
    { ...wrapped, font: dejavu },
    { ...hindi, font: await loadFont(folder) },
  ];
  const times = bestOf(
    ROUNDS,
    ...signs.map(({ font, texts, width, lines, style }) => () => {
      for (const text of texts) font.render(text, width, font.getHeight(lines), style);
    }),
  ).map((seconds, at) => (1e6 * seconds) / signs[at].texts.length);
  table("Rendering in Node", [
    ["", "µs", "times a plain sign"],
    ...signs.map(({ name }, at) => [name, times[at], times[at] / times[0]]),
  ]);

  const modules = ["opentype.js", "signfont", "signfont/preview", "signfont/node"];
  const imports = modules.map(importTime);
  table("Importing", [
    ["", "ms", "times opentype.js"],
    ...modules.map((name, at) => [`\`${name}\``, imports[at], imports[at] / imports[0]]),
  ]);
}
