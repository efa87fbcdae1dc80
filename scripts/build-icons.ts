// Stock font_api has four button icons that other mods' forms may name. These are ours, under those names.

import { encodePng } from "../src/node/png.js";
import { createImage } from "../src/preview/image.js";

type Rectangle = [x: number, y: number, width: number, height: number];

const SIDE = 16;

/** Four lines of text, `share` of whose spare room is on their left. */
function lines(share: number): Rectangle[] {
  return [12, 6, 10, 8].map((width, row) => [2 + (12 - width) * share, 3 + 3 * row, width, 2]);
}

const ICONS: Record<string, Rectangle[]> = {
  left: lines(0),
  center: lines(0.5),
  right: lines(1),
  font: [
    [4, 2, 9, 2],
    [4, 2, 2, 12],
    [4, 7, 7, 2],
  ],
};

export function drawIcons(): [file: string, png: Buffer][] {
  return Object.entries(ICONS).map(([name, rectangles]) => {
    const image = createImage(SIDE, SIDE);
    for (const [x, y, width, height] of rectangles) {
      for (let row = y; row < y + height; row++)
        image.data.fill(255, 4 * (row * SIDE + x), 4 * (row * SIDE + x + width));
    }
    return [`font_api_${name}.png`, encodePng(image)];
  });
}
