// Makes the pictures in docs/images/: with the preview, in the real game, and in Chromium.
//
//   npm run pictures -- [FOLDER_OF_CHECKOUTS]

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { colorize, FontRegistry, type Style, type Table } from "../src/core/index.js";
import { readConfig } from "../src/node/config.js";
import { encodePng } from "../src/node/png.js";
import { withClient } from "../test/engine/game.js";
import { sceneLua } from "../test/engine/scene.js";
import { launchChromium } from "../test/support/chromium.js";
import { DEJAVU, fontsource, PRESS_START } from "../test/support/fonts.js";
import { peersIn } from "../test/support/peers.js";
import { writePack } from "../tools/commands/pack.js";
import { buildFont, drawTexture, loadFont } from "../tools/node.js";
import { playgroundHtml } from "../tools/playground/html.js";
import { drawGallery } from "./gallery.js";
import { photographWall } from "./wall.js";

const work = mkdtempSync(join(tmpdir(), "signfont-pictures-"));
const at = (name: string): string => join(work, name);
mkdirSync("docs/images", { recursive: true });

await buildFont({
  source: DEJAVU,
  name: "kerned",
  size: 12,
  chars: "ascii",
  kerning: true,
  out: at("kerned"),
});
// Each font of this kind of pack is a mod of its own, which loadFont reads.
await writePack("release/signfont.json", at("signfont"), {});
await buildFont({ source: PRESS_START, name: "arcade", out: at("arcade") });
const { fallbackFonts } = readConfig("release/signfont.json");
const packed = ["dejavu", "dejavu_mono", ...fallbackFonts].map((name) => at(`signfont/font_${name}`));
const folders = [...packed, at("kerned"), at("arcade")];
const fonts = new FontRegistry({ fallbackFont: fallbackFonts });
for (const folder of folders) fonts.register(await loadFont(folder));

const NOTICE = "Mind the gap between the train and the platform";
const BOARD = { color: "white", fill: "navy", padding: 4, fine: true };
const PICTURES: Record<
  string,
  [text: string | Table, width: number, height: number, style: Style, font?: string]
> = {
  clipped: [NOTICE, 110, 34, {}],
  wrap: [NOTICE, 110, 64, { wrap: true }],
  ellipsis: [NOTICE, 110, 34, { wrap: true, ellipsis: true }],
  fit: [NOTICE, 110, 34, { wrap: true, fit: true }],
  spacing: ["EXIT", 110, 34, { padding: 6, letterSpacing: 4, halign: "left", valign: "top" }],
  tabs: ["Tea\t2\nCoffee\t3", 110, 34, { tabSize: 16, halign: "left" }],
  spans: [`Keep ${colorize("red", "out")} or ${colorize("#06c", "pay")}`, 110, 34, {}],
  outline: ["Harbour", 110, 34, { color: "white", outline: "navy" }],
  shadow: ["Harbour", 110, 34, { color: "#c00", shadow: "#0006" }],
  fill: ["Harbour", 110, 34, { color: "white", fill: "#246" }],
  unkerned: ["AVATAR Toy", 110, 18, {}],
  kerning: ["AVATAR Toy", 110, 18, {}, "kerned"],
  board: [
    {
      columns: [{ halign: "left" }, { halign: "left", grow: true }, { halign: "right", color: "gold" }],
      rows: [
        [{ text: "Departures", span: 3, scale: 2, halign: "center" }],
        ["9:05", "Northgate", "2 min"],
        ["9:12", { text: "Old Harbour", color: "tomato" }, "late"],
      ],
    },
    170,
    76,
    BOARD,
  ],
  shop: [
    {
      columns: [{}, { halign: "left", grow: true, wrap: true }, { halign: "right" }],
      rows: [[{ text: "Shop", span: 3, fill: "#a60" }], ["🍎", "Apple", 2], ["🍞", "Fresh bread", 12.5]],
    },
    130,
    76,
    BOARD,
  ],
  scores: [
    {
      columns: [
        { halign: "left", grow: true },
        { halign: "right", color: "gold" },
      ],
      rows: [
        ["王小明", 9120],
        ["प्रियंका", 870],
        ["Wolfgang the Endless", 66],
      ],
    },
    110,
    76,
    BOARD,
  ],
  languages: [
    "Tiếng Việt\nשָׁלוֹם (123) עולם\nمرحبا بالعالم\nस्वागत है\nவணக்கம்\nยินดีต้อนรับ\nようこそ 환영\n🏠 👍🏽 🇧🇷 1️⃣",
    170,
    156,
    { fine: true },
  ],
};
for (const [name, [text, width, height, style, font]] of Object.entries(PICTURES)) {
  const texture = fonts.get(font).render(text, width, height, style);
  const options = {
    scale: 2 / fonts.get(font).layout(text, width, height, style).scale,
    background: "#f0e6d2",
  };
  writeFileSync(`docs/images/${name}.png`, await drawTexture(texture, folders, options));
}

writeFileSync("docs/images/gallery.png", await drawGallery(work));

const signs = [
  { x: -1, y: 1, text: "Welcome to Spawn! 🌲" },
  { x: 0, y: 1, text: `Mine ${colorize("#ff6a5a", "closed")} until the roof is mended` },
  { x: 1, y: 1, text: "GAME\nOVER", font: "arcade" },
  { x: -1, y: 0, text: "Tiếng Việt\nשלום עולם\nようこそ" },
  { x: 0, y: 0, text: "مرحبا بالعالم\nस्वागत है" },
  { x: 1, y: 0, text: "Tea     2\nBread   3\nApples  5", font: "dejavu_mono" },
];
const lua = `local function ready(player) player:set_look_horizontal(0.3) report(true) end\n${sceneLua(signs, { x: 0.85, y: 0.5, z: -1.9 })}`;
const settings = { default_font: "dejavu", fov: 48, node_highlighting: "none" };
const mods = [at("signfont"), at("arcade"), "examples/hello_sign"];
await withClient({ mods, lua, depends: ["hello_sign"], settings }, [960, 544], async (client) => {
  await client.until("build the scene", () => client.report());
  await sleep(4000);
  writeFileSync("docs/images/game.png", encodePng(client.screen()));
});

const peers = process.argv.at(2);
if (peers === undefined)
  console.warn("before.png and after.png stay as they are, since they need the real mods.");
else {
  await writePack("release/signfont.json", at("single/signfont"), { single: true });
  await photographWall(peersIn(peers), at("single/signfont"), work);
}

writeFileSync(at("page.html"), playgroundHtml(["dejavu", "dejavu_mono"], console.warn));
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1100, height: 1080 } });
await page.goto(pathToFileURL(at("page.html")).href);
await page.screenshot({ path: "docs/images/playground.png" });
await page.setViewportSize({ width: 1100, height: 900 });
await page.goto(pathToFileURL("out/signfont.html").href);
await page.setInputFiles("#files", fontsource("medievalsharp"));
await page.getByText(/^Built/).waitFor();
await page.screenshot({ path: "docs/images/page.png" });
await browser.close();
rmSync(work, { recursive: true });
