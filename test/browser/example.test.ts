// examples/browser, bundled from the built package as a user would.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { decodePng } from "../../src/node/png.js";
import { drawTexture, loadFont } from "../../tools/node.js";
import { launchChromium } from "../support/chromium.js";
import { userProject } from "../support/examples.js";
import { ROOT } from "../support/scratch.js";

test("the example draws what is typed, with the pixels of drawTexture", async () => {
  const folder = userProject();
  cpSync(join(ROOT, "examples/browser"), folder, { recursive: true });
  cpSync(join(ROOT, "fonts/dejavu/textures"), join(folder, "textures"), { recursive: true });
  await build({
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    bundle: true,
    format: "esm",
    outfile: "bundle.js",
  });

  const font = await loadFont("dejavu");
  const style = { color: "#ffe9b0", fill: "#6b4423", padding: 6 };
  const size = font.measure("Café Ωj", style);
  const texture = font.render("Café Ωj", size.width, size.height, style);
  const expected = decodePng(await drawTexture(texture, font, { scale: 3 }), "");

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    // The folder answers every request, so none leaves the browser.
    await page.route("**", (route) =>
      route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
    );
    await page.goto("http://localhost/index.html");
    await page.getByLabel("Text").fill("Café Ωj");
    await page.waitForFunction((width) => document.querySelector("canvas").width === width, expected.width);
    const pixels = await page.$eval("canvas", (canvas) => [
      ...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
    ]);
    expect([errors, pixels]).toEqual([[], [...expected.data]]);
  } finally {
    await browser.close();
  }
});
