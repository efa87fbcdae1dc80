// docs/images/gallery.png: real fonts of different kinds, each built with no flags.

import { join } from "node:path";
import { escapeTexture } from "../src/core/helpers.js";
import {
  DEJAVU,
  DOT_GOTHIC,
  fontsource,
  INTER,
  JERSEY,
  MATERIAL_ICONS,
  MONTSERRAT,
  PIXELIFY,
  PRESS_START,
  VT323,
} from "../test/support/fonts.js";
import { buildFont, drawTexture, loadFont } from "../tools/node.js";

const TEXT = "Welcome to Spawn! Café, 12 €";
const WIDTH = 440;
const LABEL_WIDTH = 170;

const FONTS: [label: string, source: string, text?: string][] = [
  ["DejaVu Sans", DEJAVU],
  ["Inter, variable", INTER],
  ["Montserrat, variable", MONTSERRAT],
  ["Oswald", fontsource("oswald")],
  ["Playfair Display", fontsource("playfair-display")],
  ["Lobster", fontsource("lobster")],
  ["MedievalSharp", fontsource("medievalsharp")],
  ["Press Start 2P", PRESS_START],
  ["Jersey 10", JERSEY],
  ["Pixelify Sans", PIXELIFY],
  ["VT323", VT323],
  ["DotGothic16", DOT_GOTHIC],
  ["Material Icons", MATERIAL_ICONS, "\ue88a \ue5c8 \ue8cc \ue87d \ue838 \ue897 \ue7fd \ue0c8 \ue002 \ue8b8"],
];

export async function drawGallery(work: string): Promise<Uint8Array> {
  const labels = await loadFont("dejavu");
  const folders = ["dejavu"];
  let parts = "";
  let y = 4;
  for (const [label, source, text = TEXT] of FONTS) {
    const { out, size } = await buildFont({ source, out: join(work, `gallery${folders.length}`) });
    const font = await loadFont(out);
    const height = Math.max(font.getHeight(), labels.getHeight()) + 2;
    const left = { halign: "left" } as const;
    parts += `:4,${y}=${escapeTexture(labels.render(`${label}, ${size} px`, LABEL_WIDTH, height, { ...left, color: "#876" }))}`;
    parts += `:${LABEL_WIDTH + 8},${y}=${escapeTexture(font.render(text, WIDTH - LABEL_WIDTH + 20, height, left))}`;
    folders.push(out);
    y += height;
  }
  return drawTexture(`[combine:${WIDTH + 30}x${y + 4}${parts}`, folders, { scale: 2, background: "#f0e6d2" });
}
