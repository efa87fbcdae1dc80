import { join } from "node:path";
import { expect, test } from "vitest";
import { colorize, escapeTexture, FontRegistry } from "../../src/core/index.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { onGround } from "../../src/preview/image.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { DEJAVU, DEJAVU_ITALIC, NOTO_ARABIC, UNIFONT } from "../support/fonts.js";
import { ROOT, scratch } from "../support/scratch.js";
import { GROUND, shoot } from "./shoot.js";

const BUILDS = {
  fine: { source: DEJAVU, size: 12, chars: "ascii", fine: true },
  fine_sheets: { source: DEJAVU, size: 12, chars: "ascii", fine: true, sheets: true },
  italic: { source: DEJAVU_ITALIC, chars: "ascii", kerning: true },
  soft: { source: DEJAVU_ITALIC, chars: "ascii", antialias: true },
  outline: { source: DEJAVU, chars: "ascii", rasterizer: "outline" },
  outline_soft: { source: DEJAVU, chars: "ascii", rasterizer: "outline", antialias: true, sheets: true },
  arabic: { source: NOTO_ARABIC, chars: "U+0620-0652" },
  unifont: { source: UNIFONT, chars: "all", sheets: true },
};
const LONG = "Mind the gap between the train and the platform";
const LANGUAGES = [
  "Tiếng Việt".normalize("NFD"),
  "שָׁלוֹם (123) עולם",
  "السَّلَامُ عَلَيْكُمْ",
  "ที่นี่ น้ำ ภาษาไทย",
  "ようこそ、日本語",
];

function texturesOf(fonts) {
  const render = (name, ...rest) => fonts.get(name).render(...rest);
  const textures = [];
  for (const halign of ["left", "center", "right"]) {
    for (const valign of ["top", "middle", "bottom"]) {
      textures.push(render("dejavu", "Ågy\nfjörd", 61, 41, { halign, valign }));
      textures.push(render("italic", "jiffy fjord\nAVATAR\nfj", 37, 27, { halign, valign, color: "#0f0" }));
    }
  }
  for (const name of ["dejavu_mono", ...Object.keys(BUILDS)]) {
    for (const color of [undefined, "navy", "#ff000080"])
      textures.push(render(name, "fjord To ☃ سلام", 130, 36, { color }));
  }
  const spans = `a ${colorize("red", "red")} ${colorize("#00f8", "blue")} b`;
  const features = [
    { wrap: true },
    { ellipsis: true },
    { fill: "navy", color: "white" },
    { fill: "#f008" },
    { wrap: true, fit: true },
    { padding: 4, letterSpacing: 2, halign: "left" },
  ];
  for (const name of ["dejavu", "soft"]) {
    textures.push(...features.map((style) => render(name, LONG, 120, 48, style)));
    textures.push(
      render(name, "a\tb\nccc\td", 90, 40, { halign: "left" }),
      render(name, spans, 120, 22, { color: "gold" }),
    );
    textures.push(
      render(name, spans, 120, 24, { outline: "white" }),
      render(name, "Shade", 70, 24, { color: "red", shadow: "#0008" }),
    );
  }
  for (const name of ["dejavu", "unifont"])
    textures.push(...LANGUAGES.map((text) => render(name, text, 170, 24, { halign: "start" })));

  for (const name of ["fine", "fine_sheets"])
    textures.push(render(name, "Fine 日本", 70, 22, { fine: true, outline: "navy", color: "gold" }));

  const word = render("dejavu", "Word", 40, 16, { color: "orange" });
  const modifiers = [
    "[opacity:100",
    "[multiply:#80ff40",
    "[colorize:blue:100",
    "[resize:80x32",
    "[resize:57x23",
    "[resize:25x11",
    "[sheet:2x2:1,0",
    "font_dejavu_0041.png",
  ];
  textures.push(...modifiers.map((modifier) => `${word}^${modifier}`));
  textures.push(
    `[combine:60x30:15,9=${escapeTexture(render("unifont", "日本", 32, 16, { color: "red" }))}:-3,-2=${escapeTexture(word)}`,
  );
  return textures;
}

test("the real client draws what the preview draws", async () => {
  const work = scratch();
  const folders = ["dejavu", "dejavu_mono"].map((name) => join(ROOT, "fonts", name));
  for (const [name, options] of Object.entries(BUILDS))
    folders.push((await buildFont({ ...options, name, out: join(work, name) })).out);
  const fonts = new FontRegistry({ fallbackFont: "unifont" });
  for (const folder of folders) fonts.register(await loadFont(folder));

  const source = imageSource(folders.map((folder) => findTextures(folder)));
  const previews = texturesOf(fonts).map((texture) => ({ texture, ...evaluateTexture(texture, source) }));
  const shots = previews.map(({ texture, width, height }) => ({ texture, width, height }));
  const { images, log } = await shoot(shots, [...folders, join(ROOT, "dist/font_api")]);

  const wrong = previews.flatMap((preview, index) => {
    const expected = onGround(preview, GROUND).data;
    // Engines round a blend differently, also one that a fill has made opaque.
    const isFilled = /noalpha.*:alpha/.test(preview.texture);
    const blends = (at) => isFilled || preview.data[at - (at % 4) + 3] % 255 !== 0;
    const differing = expected.filter(
      (value, at) => Math.abs(value - images[index].data[at]) > (blends(at) ? 1 : 0),
    ).length;
    const isEmpty = preview.data.every((value) => value === 0);
    return differing > 0 || isEmpty
      ? [{ differing, isEmpty, texture: `${preview.texture.slice(0, 60)}...${preview.texture.slice(-40)}` }]
      : [];
  });
  expect(wrong).toEqual([]);
  expect(new Set(shots.map(({ texture }) => texture)).size).toBeGreaterThanOrEqual(70);
  expect(log).not.toMatch(/generateImage|\[font_api\]/);
});
