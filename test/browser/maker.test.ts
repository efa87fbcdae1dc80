// The page that makes fonts, in Chromium, against the command.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { decodePng } from "../../src/node/png.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { onGround } from "../../src/preview/image.js";
import { writeGameMod } from "../../tools/commands/mod.js";
import { drawTexture } from "../../tools/node.js";
import { inPageWords } from "../../tools/worker/page-words.js";
import { shootEntities } from "../engine/entities.js";
import { GROUND } from "../engine/shoot.js";
import { launchChromium } from "../support/chromium.js";
import {
  DEJAVU,
  DEJAVU_MONO,
  DOT_GOTHIC,
  fontsource,
  INTER,
  JERSEY,
  NOTO_ARABIC,
  PRESS_START,
  UNIFONT,
} from "../support/fonts.js";
import { flatPng } from "../support/pictures.js";
import { CLI, ROOT, scratch, snapshot } from "../support/scratch.js";
import { bdfOf, collectionOf } from "../support/sfnt.js";

const PAGE = join(ROOT, "out/signfont.html");
const MARKUP = "<img src=x onerror=console.error(1)>";
let browser, page, noise;

beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());
beforeEach(async () => {
  page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(30_000);
  noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || noise.push(request.url()));
  await page.goto(pathToFileURL(PAGE).href);
});
afterEach(async () => {
  await page.close();
  expect(noise).toEqual([]);
});

const control = (label) => page.getByLabel(label, { exact: true });
const named = (...paths) => Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]));
async function settled() {
  await page.getByText("Reading the new files").waitFor({ state: "hidden" });
  await page.locator("#status", { hasText: /^(Built|Nothing)/ }).waitFor();
}
const messages = () => page.locator("#build-messages p").allTextContents();

/** Gives the folder that the files lie in. */
async function choose(files) {
  const folder = scratch(files);
  await page.setInputFiles(
    "#files",
    Object.keys(files).map((name) => join(folder, name)),
  );
  return folder;
}

async function downloaded() {
  await settled();
  expect(await page.getByRole("alert").allTextContents()).toEqual([]);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download font mod" }).press("Enter"),
  ]);
  return scratch(unzipSync(readFileSync(await download.path())));
}

/** Runs the line that the page shows, and gives the command's messages in the page's words. */
async function runShownLine(cwd) {
  const line = (await page.textContent("#command")).replace("npx signfont", `"${process.execPath}" "${CLI}"`);
  const output = execFileSync("sh", ["-c", `${line} 2>&1 || true`], { cwd, encoding: "utf8" });
  return Array.from(output.matchAll(/^(?:warning|error): (.*)/gm), ([, text]) => inPageWords(text));
}

const poppins = (subset, weight) => fontsource("poppins", subset).replace("400", weight);
const CASES = {
  "a TTF with no choice": { files: () => named(DEJAVU) },
  "an OTF with soft edges and kerning": {
    files: () => named("/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"),
    choose: async () => {
      for (const label of ["Soft edges", "Kerning"]) await control(label).check();
      await control("Size in pixels").fill("13.5");
    },
    shows: "--size 13.5 --antialias --kerning",
  },
  "a face of a TTC": {
    files: async () => ({ "my fonts.ttc": await collectionOf(DEJAVU, DEJAVU_MONO) }),
    choose: async () => {
      await page.getByLabel(/^hebrew/).check();
      await control("Face").selectOption({ index: 2 });
      await settled();
      await control("Hinting").selectOption("light");
      await page.getByLabel(/^greek \(\d+\)$/).uncheck();
    },
    shows: '"my fonts.ttc" --face "DejaVu Sans Mono Book" --chars auto,no-greek --hinting light',
  },
  "a weight of a variable WOFF2": {
    files: () => named(INTER),
    choose: async () => {
      await control("Weight").selectOption("Bold");
      await control("Name").fill("Town.2");
    },
    shows: "--name Town.2 --instance Bold",
  },
  "a pixel font as WOFF, with its licence": {
    files: () => ({ ...named(PRESS_START), "OFL.txt": "\ufeffTerms\r\n" }),
  },
  "two files, one of them shaped, in sheets": {
    files: () => named(JERSEY, NOTO_ARABIC),
    choose: () => control("Sheets").check(),
    shows: "--sheets",
  },
  "a fine and stretched font, whose name has a space": {
    files: () => named(fontsource("lobster")),
    choose: async () => {
      await control("Fine").check();
      await control("Stretch").selectOption("2");
      await control("Name").fill("My Tavern");
    },
    shows: "--name my_tavern --fine --stretch 2",
  },
  "the styles of a family": {
    files: () => ({
      "a-bold.woff2": readFileSync(poppins("latin", 700)),
      "b.woff2": readFileSync(poppins("latin", 400)),
    }),
    shows: "build .",
  },
  "a font in sheets without one of its scripts": {
    files: () => named(DOT_GOTHIC),
    choose: () => page.getByLabel(/^katakana/).uncheck(),
    shows: "--chars auto,no-katakana",
  },
  "a font that would be in sheets, without them": {
    files: () => named(DOT_GOTHIC),
    choose: () => control("Sheets").click(),
    shows: "--no-sheets",
  },
  "a zip of subsets": {
    files: () => ({
      "Poppins.zip": zipSync(named(poppins("latin", 700), poppins("latin", 400), poppins("devanagari", 400))),
    }),
  },
  "a gzipped BDF in a code page, whose name is markup": {
    files: () => ({
      "it's $a.bdf.gz": gzipSync(
        bdfOf([`FAMILY_NAME "${MARKUP}"`, 'CHARSET_REGISTRY "KOI8"', 'CHARSET_ENCODING "R"'], 0xf6),
      ),
    }),
  },
};

test("it is one file of under 2.5 MB", () => {
  expect(statSync(PAGE).size).toBeLessThan(2_500_000);
});

test.each(Object.entries(CASES))(
  "%s gives the command's files and warnings",
  async (_, { files, choose: change, shows = "" }) => {
    const sources = await files();
    const folder = await choose(sources);
    await settled();
    await change?.();
    const mod = snapshot(await downloaded());
    expect(await page.textContent("#command")).toContain(shows);
    expect(await messages()).toEqual(await runShownLine(folder));
    expect((await messages()).join()).not.toMatch(/--[a-z]|\.\./);
    const built = Object.entries(snapshot(folder)).filter(([path]) => !(path in sources));
    expect(built.length).toBeGreaterThan(8);
    expect(Object.keys(mod)).toEqual(built.map(([path]) => path));
    expect(built.filter(([path, content]) => mod[path] !== content).map(([path]) => path)).toEqual([]);
    expect(await page.locator("img").count()).toBe(0);
  },
);

test("a dropped font is on the sign and in the table, follows each change, and works in the game", async () => {
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "a.woff2"));
      return transfer;
    },
    [...readFileSync(fontsource("medievalsharp"))],
  );
  await page.dispatchEvent("#stage", "drop", { dataTransfer });
  await settled();
  const first = await page.locator("#glyphs").textContent();
  await control("Size in pixels").fill("20");
  await control("Text").fill("Old Town");
  const mod = join(await downloaded(), "font_medievalsharp");
  expect(await page.locator("#glyphs").textContent()).not.toBe(first);
  expect(await page.textContent("#install")).toMatch(/mods folder.*font_medievalsharp.*Font button/);
  expect(await page.textContent("#settings")).toMatch(/^default_font = medievalsharp$[^]*\.all = true/m);
  const pixels = await page.$eval("#sign", (canvas) => [
    ...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
  ]);
  expect(pixels).toEqual([
    ...decodePng(await drawTexture(await page.inputValue("#texture"), [mod]), "").data,
  ]);

  const api = join(scratch(), "font_api");
  await writeGameMod(api, {});
  const { shots, log } = await shootEntities(['show(object, "Old Town", { size = { x = 4, y = 1 } })'], {
    mods: [api, mod],
  });
  const [{ texture, image }] = shots;
  const expected = onGround(evaluateTexture(texture, imageSource([findTextures(mod)])), GROUND).data;
  expect(texture).toContain("font_medievalsharp_004f.png");
  expect(expected.filter((value, at) => Math.abs(value - image.data[at]) > 6)).toHaveLength(0);
  expect(log).not.toMatch(/generateImage|\[font_api\]/);
});

test("bad files and values get the command's messages, and the page lives on", async () => {
  const cut = (path) => readFileSync(path).subarray(0, 3000);
  for (const files of [
    { "a.ttf": cut(DEJAVU) },
    { "a.woff2": cut(INTER) },
    { "a.otf": "" },
    { "a.ttf": "<html>" },
    { "a.gz": gzipSync(cut(DEJAVU)).subarray(0, 99) },
  ]) {
    const folder = await choose(files);
    await settled();
    // Each library words the detail in brackets in its own way.
    const plain = (texts) => texts.map((text) => text.replace(/\(.*\)/, ""));
    expect(plain(await page.getByRole("alert").allTextContents())).toEqual(plain(await runShownLine(folder)));
    expect([await page.getByRole("alert").count(), await page.isDisabled("#download")]).toEqual([1, true]);
  }
  const huge = join(scratch({ "huge.ttf": "" }), "huge.ttf");
  truncateSync(huge, 300 * 2 ** 20);
  await page.setInputFiles("#files", huge);
  await page.getByText("huge.ttf passes the font file size limit").waitFor();
  await choose({ "a.png": flatPng(0xff) });
  await page.getByText("The command can: npx signfont build a.png").waitFor();
  await choose(named(...["ref.fnt", "p.png"].map((file) => join(ROOT, "test/fixtures/bmfont", file))));
  await page.getByText(/The command can: npx signfont build ref.fnt$/).waitFor();

  const folder = await choose(named(JERSEY));
  await settled();
  await control("Name").fill("api");
  await settled();
  expect(await messages()).toEqual([expect.stringContaining("another name")]);
  expect(await messages()).toEqual(await runShownLine(folder));
  await control("Name").fill("");
  await settled();
  expect([await messages(), await page.isEnabled("#download")]).toEqual([[], true]);
});

test("a dropped folder gives its Regular, and the arrow key steps from the size that was built", async () => {
  const folder = scratch({
    "Poppins/static/a-bold.woff2": readFileSync(poppins("latin", 700)),
    "Poppins/static/b.woff2": readFileSync(poppins("latin", 400)),
  });
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, "Poppins")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 200, data });
  await settled();
  expect(await messages()).toEqual([expect.stringMatching(/^b is taken from Poppins/)]);
  expect(await messages()).toEqual(await runShownLine(folder));
  await control("Size in pixels").press("ArrowUp");
  expect(await control("Size in pixels").inputValue()).toBe("17");
});

const ticks = () =>
  page.$$eval("#scripts label", (labels) =>
    labels.map((label) => `${label.control.checked ? "+" : "-"}${label.textContent}`),
  );
const builtCount = async () => {
  await settled();
  return Number(/([\d,]+) glyphs/.exec(await page.textContent("#status"))[1].replace(",", ""));
};

test("files that are no font get a message, and leave the font and all its choices as they were", async () => {
  await choose(named(DEJAVU));
  await settled();
  await control("Name").fill("mine");
  await page.getByLabel(/^greek/).uncheck();
  await settled();
  const state = async () => [
    await control("Name").inputValue(),
    await ticks(),
    await page.textContent("#command"),
    await page.isEnabled("#download"),
  ];
  const before = await state();
  await choose({ "notes.txt": "Hello" });
  await page.getByText(/notes.txt is not a font.*Your font stays/).waitFor();
  expect(await state()).toEqual(before);
  await choose(named(JERSEY));
  await page.getByText(/^Built "jersey/).waitFor();
  expect([await control("Name").inputValue(), await page.getByRole("alert").count()]).toEqual(["", 0]);
});

test("any licence goes into the mod, and any other file is named and passed over", async () => {
  await choose({
    ...named(DEJAVU),
    LICENSE: "First terms",
    "COPYING.md": "\ufeffSecond terms",
    "sample.png": flatPng(0xff),
    NOTES: "x",
  });
  const mod = await downloaded();
  expect(readFileSync(join(mod, "font_dejavu_sans/LICENSE.txt"), "utf8")).toMatch(
    /First terms\s+Second terms/,
  );
  expect((await messages())[0]).toMatch(/^Passed over sample.png.* NOTES/);
});

test("a click into the empty size field leaves it empty, and a name that cannot be kept gets a note", async () => {
  await choose(named(fontsource("lobster")));
  await settled();
  await control("Size in pixels").click();
  await page.keyboard.type("20");
  await control("Name").fill("Таверна");
  await settled();
  expect([await page.textContent("#status"), await page.textContent("#name-note")]).toEqual([
    expect.stringMatching(/"lobster".* at 20 px/),
    expect.stringContaining("keeps its own"),
  ]);
});

test("a zip lists its styles by weight, each tick gives its count, and every character can be had", async () => {
  const folder = dirname(fontsource("roboto"));
  await choose({
    "roboto.zip": zipSync(named(...readdirSync(folder).map((file) => join(folder, file))), { level: 0 }),
  });
  const first = await builtCount();
  const styles = "Thin ExtraLight Light Regular Medium SemiBold Bold ExtraBold Black".split(" ");
  expect(await page.locator("#face option").allTextContents()).toEqual([
    "default",
    ...styles.flatMap((style) => [`Roboto ${style}`, `Roboto ${style} Italic`.replace("Regular ", "")]),
  ]);
  for (const label of ["latin", "vietnamese", "more latin", "all that are left"]) {
    const [, sign, count] = new RegExp(`^([+-])${label} \\((\\d+)\\)`, "m").exec((await ticks()).join("\n"));
    const box = page.getByLabel(new RegExp(`^${label} \\(`));
    await box.click();
    // A font may claim a character or two that it does not draw.
    expect(
      Math.abs((await builtCount()) - first - (sign === "+" ? -count : Number(count))),
      label,
    ).toBeLessThan(4);
    if (label.startsWith("all"))
      expect([(await ticks()).join().includes("-"), await page.textContent("#command")]).toEqual([
        false,
        expect.stringMatching(/auto,all$/),
      ]);
    await box.click();
  }
}, 120_000);

test("the ticks show a large font's own scripts during its build and after Cancel, and Sheets what was built", async () => {
  await choose(named(DOT_GOTHIC));
  await page.locator("#scripts input").first().waitFor();
  await page.getByRole("button", { name: "Cancel" }).press("Enter");
  const early = await ticks();
  expect(early.join()).toMatch(/\+katakana.*\+latin|\+latin.*\+katakana/);
  await control("Kerning").check();
  await settled();
  expect([await ticks(), await control("Sheets").isChecked()]).toEqual([early, true]);
});

test("a long build shows its progress, leaves the page free, and can be cancelled by keyboard", async () => {
  await choose(named(UNIFONT));
  await page.locator("#progress[value]").waitFor();
  await control("Text").fill("Hi");
  await page.getByRole("button", { name: "Cancel" }).press("Enter");
  expect([await page.textContent("#status"), await page.isDisabled("#download")]).toEqual([
    expect.stringMatching(/^Cancelled/),
    true,
  ]);
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
  expect(await page.textContent("#status")).toMatch(/^Cancelled/);
});

test.each([360, 1280])("at %i pixels nothing sticks out, and every control has a name", async (width) => {
  await page.setViewportSize({ width, height: 740 });
  await choose({ [`${"long".repeat(30)}.ttf`]: readFileSync(DEJAVU) });
  await settled();
  const facts = await page.evaluate(() => ({
    width: document.documentElement.scrollWidth,
    unnamed: [...document.querySelectorAll("input, select")].filter(
      (each) => each.labels.length === 0 && !each.ariaLabel,
    ).length,
  }));
  expect(facts).toEqual({ width, unnamed: 0 });
});
