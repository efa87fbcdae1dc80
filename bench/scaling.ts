// Time and memory at a size and at ten times that, each in a process of its own with a 512 MB heap.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type * as Core from "../src/core/index.js";
import type * as Node from "../tools/node.js";
import { PEAK_MEMORY, run, table } from "./measure.js";

type Library = typeof Core & typeof Node;
type Job = (library: Library, font: Core.Font, times: number) => () => unknown;

const layout =
  (piece: string, style: Core.Style): Job =>
  (_, font, times) => {
    const text = piece.repeat((times * 100_000) / Buffer.byteLength(piece));
    return () => font.layout(text, 400, 400, style);
  };

const JOBS: Record<string, Job> = {
  "100 KB of words, wrapped": layout("some plain words ", { wrap: true }),
  "100 KB of mixed scripts and spans, wrapped": layout("é\u0323 שלום (سلام) \x1b(c@red)12 ", { wrap: true }),
  "Preview of 2,000 glyphs": ({ drawTexture }, font, times) => {
    const texture = font.render(`${"x".repeat(100)}\n`.repeat(20 * times), 800, 320 * times, {
      maxBytes: Infinity,
    });
    return () => drawTexture(texture, "dejavu");
  },
};

export function scaling(): void {
  const measure = (name: string, times: number): number[] => {
    const args = [
      "--max-old-space-size=512",
      "--import",
      "tsx",
      fileURLToPath(import.meta.url),
      name,
      String(times),
    ];
    const rounds = Array.from({ length: 3 }, () => JSON.parse(run(process.execPath, args)) as number[]);
    return [0, 1].map((at) => Math.min(...rounds.map((round) => round[at])));
  };
  table("Ten times the input", [
    ["", "ms", "ms at ten times", "MB added", "MB at ten times"],
    ...Object.keys(JOBS).map((name) => {
      const small = measure(name, 1);
      const large = measure(name, 10);
      return [name, small[0], large[0], small[1], large[1]];
    }),
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const built = (path: string): Promise<object> =>
    import(new URL(`../dist/${path}`, import.meta.url).href) as Promise<object>;
  const library = { ...(await built("lib/index.js")), ...(await built("lib/node.js")) } as Library;
  const job = JOBS[process.argv[2]](library, await library.loadFont("dejavu"), Number(process.argv[3]));
  const start = performance.now();
  const memory = process.memoryUsage.rss() / 1024;
  await job();
  const peak = Number(PEAK_MEMORY.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
  console.log(JSON.stringify([performance.now() - start, (peak - memory) / 1024]));
}
