// A pack's screenshot: a greeting in each language that its own fonts can draw.

import { Font } from "../../src/core/font.js";
import { FontRegistry } from "../../src/core/registry.js";
import { imageFilesOf } from "../disk/read-record.js";
import { withTextures } from "../../src/node/image-supply.js";
import { drawPng } from "../../src/node/textures.js";
import type { Modpack } from "../generator/files/modpack.js";

const GREETINGS = [
  ...["Welcome", "Bienvenue", "Добро пожаловать", "Καλώς ήρθατε", "Chào mừng", "ברוכים הבאים", "أهلا وسهلا"],
  ...["स्वागत है", "স্বাগতম", "வணக்கம்", "ยินดีต้อนรับ", "欢\u2060迎", "ようこそ", "환영합니다", "🏠 🌲 🔥"],
];
/** ContentDB shows a picture of three by two. */
const SIZE = [255, 170] as const;
const LEAST_WIDTH = 1000;

export function drawPackPicture({
  fonts,
  defaultFont,
  fallbackFonts,
}: Pick<Modpack, "fonts" | "defaultFont" | "fallbackFonts">): Buffer {
  const textures = fonts.map(
    ({ images }) => new Map(Array.from(images, ([file, png]) => [file.toLowerCase(), png])),
  );
  const registry = new FontRegistry({ defaultFont, fallbackFont: fallbackFonts });
  // A font that lacks images has been warned of, and is left out.
  for (const { definition, entries, images } of fonts) {
    if (images.size + (definition.blanks?.length ?? 0) >= imageFilesOf(definition).length)
      for (const entry of entries) registry.register(withTextures(new Font(entry), () => textures));
  }
  let texture = `[combine:${SIZE.join("x")}`;
  if (registry.names.length > 0) {
    const font = registry.get();
    const whole = GREETINGS.filter((text) => font.layout(text, 1, 1).missing.length === 0);
    // A no-break space keeps each greeting on one line, and the mark keeps their order.
    const text = (whole.length > 0 ? whole : registry.names)
      .map((each) => each.replaceAll(" ", "\u00a0"))
      .join("\u200e   ");
    const style = {
      wrap: true,
      fine: true,
      fit: true,
      padding: 6,
      color: "#ffe9b0",
      shadow: "#2a1808",
      maxBytes: Infinity,
    };
    texture = font.render(text, ...SIZE, style);
  }
  const width = parseInt(texture.slice("[combine:".length));
  return drawPng(texture, textures, { scale: Math.ceil(LEAST_WIDTH / width), background: "#6b4423" });
}
