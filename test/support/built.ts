// Builds a font, and shows its text as rows of characters.

import { basename, join } from "node:path";
import { Font } from "../../src/core/index.js";
import { withTextures } from "../../src/node/image-supply.js";
import { lazy } from "../../src/portable/lazy.js";
import { imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { checkOptions } from "../../tools/generator/check-options.js";
import { convert } from "../../tools/generator/convert.js";
import { diskJob } from "../../tools/reader/job.js";
import { scratch } from "./scratch.js";

export function rowsOf({ width, height, data }) {
  const shade = (alpha) => (alpha === 0 ? "." : alpha === 255 ? "#" : "+");
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => shade(data[4 * (y * width + x) + 3])).join(""),
  );
}

/**
 * Runs the generator in this process, which is several times as quick as a build. `source` is a path, a file's
 * content as bytes, or a list of either. Reading `out` writes the files to a throwaway folder.
 */
export async function built(source, options = {}) {
  const paths = [source]
    .flat()
    .map((each) => (typeof each === "string" ? each : join(scratch({ "font.bin": each }), "font.bin")));
  const warnings = [];
  const all = { source: paths, ...options };
  await checkOptions(all);
  const job = diskJob(all, (report) => {
    if (report.type === "warning") warnings.push(report.message);
  });
  const result = await convert(job);
  const textures = [new Map(Array.from(result.files, ([path, bytes]) => [basename(path), bytes]))];
  const font = withTextures(new Font(result.definition), () => textures);
  const images = imageSource(textures);
  const picture = (text, style = {}) => {
    const room = 2 * (style.padding ?? 0);
    return rowsOf(
      evaluateTexture(font.render(text, font.getWidth(text) + room, font.getHeight() + room, style), images),
    );
  };
  const folder = lazy(() => scratch(Object.fromEntries(result.files)));
  return {
    ...result,
    name: font.name,
    warnings,
    font,
    images,
    picture,
    get out() {
      return folder();
    },
  };
}

export const inkOf = (rows) => rows.join("").replaceAll(".", "").length;

/** How many pieces of ink there are that touch not even by a corner. */
export function islandsOf(rows) {
  const grid = rows.map((row) => [...row]);
  const clear = (x, y) => {
    if ((grid[y]?.[x] ?? ".") === ".") return 0;
    grid[y][x] = ".";
    for (const dy of [-1, 0, 1]) for (const dx of [-1, 0, 1]) clear(x + dx, y + dy);
    return 1;
  };
  return grid.reduce((sum, row, y) => sum + row.reduce((count, _, x) => count + clear(x, y), 0), 0);
}
