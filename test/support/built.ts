// Builds a font into a throwaway folder, and shows its text as rows of characters.

import { join } from "node:path";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { scratch } from "./scratch.js";

export function rowsOf({ width, height, data }) {
  const shade = (alpha) => (alpha === 0 ? "." : alpha === 255 ? "#" : "+");
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => shade(data[4 * (y * width + x) + 3])).join(""),
  );
}

/** `source` is a path, a file's content as bytes, or a list of either. */
export async function built(source, options = {}) {
  const paths = [source]
    .flat()
    .map((each) => (typeof each === "string" ? each : join(scratch({ "font.bin": each }), "font.bin")));
  const result = await buildFont({ source: paths, out: join(scratch(), "mod"), ...options });
  const font = await loadFont(result.out);
  const images = imageSource([findTextures(result.out)]);
  const picture = (text, style = {}) => {
    const room = 2 * (style.padding ?? 0);
    return rowsOf(
      evaluateTexture(font.render(text, font.getWidth(text) + room, font.getHeight() + room, style), images),
    );
  };
  return { ...result, font, images, picture };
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
