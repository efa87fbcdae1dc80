// As render.lua, for the built library in this process.

import type * as Signfont from "../src/core/index.js";
import { FONT, WORKLOADS } from "./workloads.js";

const { Font } = (await import(
  new URL("../dist/src/core/index.js", import.meta.url).href
)) as typeof Signfont;
const font = new Font(FONT);

for (const { name, texts, width, height, style, batch } of WORKLOADS) {
  let [done, bytes] = [0, 0];
  const run = (ms: number): number => {
    const [start, first] = [performance.now(), done];
    while (performance.now() - start < ms) {
      // Taking its size makes V8 really join the string.
      for (let at = 0; at < batch; at++)
        bytes += Buffer.byteLength(font.render(texts[++done % texts.length], width, height, style));
    }
    return ((performance.now() - start) / (done - first)) * 1000;
  };
  run(300);
  console.log([name, run(300), bytes / done].join("\t"));
}
