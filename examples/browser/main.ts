// Draws what is typed as the game would. Bundle it, and serve it with the font's textures/ folder beside it:
//
//   npx esbuild main.ts --bundle --format=esm --outfile=bundle.js

import { Font } from "signfont";
import dejavu from "signfont/fonts/dejavu";
import { drawPixels, listImages } from "signfont/preview";

const font = new Font(dejavu);
const style = { color: "#ffe9b0", fill: "#6b4423", padding: 6 };
const input = document.querySelector("input") as HTMLInputElement;
const canvas = document.querySelector("canvas") as HTMLCanvasElement;

async function download(file: string): Promise<[string, ArrayBuffer]> {
  return [file, await (await fetch(`textures/${file}`)).arrayBuffer()];
}

async function draw(): Promise<void> {
  const text = input.value;
  const size = font.measure(text, style);
  const texture = font.render(text, size.width, size.height, style);
  const pngs = new Map(await Promise.all(listImages(texture).map(download)));
  // More may have been typed during the download.
  if (text !== input.value) return;
  const { width, height, data } = drawPixels(texture, pngs, { scale: 3 });
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
}

input.addEventListener("input", () => void draw());
await draw();
