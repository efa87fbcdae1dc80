import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import luaparse from "luaparse";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { decodePng } from "../../src/node/png.js";
import { buildFont, drawTexture } from "../../tools/node.js";
import { runServer } from "../engine/game.js";
import { launchChromium } from "../support/chromium.js";
import { runTypeScript, userProject } from "../support/examples.js";
import { UNIFONT } from "../support/fonts.js";
import { ROOT, scratch, signfont } from "../support/scratch.js";

const MARKUP = '</script><img src=x onerror="console.error(1)"><!-- $& "]]';
const work = userProject();
const licensed = scratch({
  "font.json": '{ "name": "bare", "height": 8, "widths": { "0": 4 } }',
  "LICENSE.txt": MARKUP,
});
const folders = ["dejavu", "dejavu_mono", join(work, "mods/font_unifont"), licensed];
let browser, page, noise;

beforeAll(async () => {
  await buildFont({ source: UNIFONT, chars: "all", sheets: true, out: folders[2] });
  signfont(["playground", "--font", ...folders, "--out", join(work, "page.html")], { cwd: work });
  browser = await launchChromium();
});
afterAll(() => browser.close());

beforeEach(async () => {
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], offline: true });
  noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || noise.push(request.url()));
  await page.goto(pathToFileURL(join(work, "page.html")).href);
});
afterEach(async () => {
  await page.close();
  expect(noise).toEqual([]);
});

const control = (label) => page.getByLabel(label, { exact: true });
const texture = () => page.inputValue("#texture");
const previewOf = async (string) => [...decodePng(await drawTexture(string, folders), "").data];

async function copied(button) {
  await page.getByRole("button", { name: button }).press("Enter");
  await page.getByText(/^Copied/).waitFor();
  const text = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => document.getElementById("done").replaceChildren());
  return text;
}

test("typing changes the string, and the canvas and the saved PNG equal the Node preview", async () => {
  const example = await texture();
  await control("Text").pressSequentially("Ж日");
  expect(await texture()).not.toBe(example);
  expect(await page.textContent("#missing")).toContain("U+65E5");
  await control("Fallback font").selectOption("unifont");
  const string = await texture();
  expect([await page.textContent("#missing"), await page.textContent("#bytes")]).toEqual([
    "",
    `${string.length.toLocaleString("en")} of 60,000 bytes`,
  ]);

  const pixels = await page.$eval("#sign", (canvas) => [
    ...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
  ]);
  expect(pixels).toEqual(await previewOf(string));
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save PNG" }).click(),
  ]);
  expect([...decodePng(readFileSync(await download.path()), "").data]).toEqual(pixels);
});

test("the copied string is the one shown, the Lua is valid, and the TypeScript gives that string", async () => {
  await control("Text").fill(`${MARKUP}\n\\日`);
  await control("Fallback font").selectOption("unifont");
  await control("Letter spacing").fill("1");
  await control("Fit").check();
  await control("Fill").fill("navy");
  expect(await copied("Copy string")).toBe(await texture());
  const fields = luaparse.parse(await copied("Copy Lua")).body[0].init[0].fields;
  expect(fields.map(({ key }) => key.name).join(" ")).toBe(
    "on_display_update font_name size lines aspect_ratio fit_text letter_spacing fit color fill",
  );
  // The page and Node compress alike only as far as the pixels go.
  const fromNode = runTypeScript(`${await copied("Copy TypeScript")}process.stdout.write(texture);`, work);
  expect([fromNode.includes("^[png:"), await previewOf(fromNode)]).toEqual([
    true,
    await previewOf(await texture()),
  ]);
  await control("Inline").selectOption("never");
  expect(runTypeScript(`${await copied("Copy TypeScript")}process.stdout.write(texture);`, work)).toBe(
    await texture(),
  );
});

test.each(["pack", "stock"])(
  "with the server %s, the copied string, Lua and TypeScript give the picture, also of texts that overflow",
  async (server) => {
    await control("Server").selectOption(server);
    const cases = [
      ["Hi", {}],
      ["A line that is far too long for it", {}],
      [
        `${MARKUP} and more\nand\tmore\n3\n4`,
        { Outline: "navy", "Letter spacing": "1", "Padding in pixels": "2" },
      ],
      ["word ".repeat(900), { Fill: "#0008" }],
    ];
    const signs = [];
    for (const [text, fields] of cases) {
      await control("Text").fill(text);
      for (const [label, value] of Object.entries(fields)) await control(label).fill(value);
      const pixels = await page.$eval("#sign", (canvas) => [canvas.width, canvas.height]);
      const string = await copied("Copy string");
      const fromNode = runTypeScript(
        `${await copied("Copy TypeScript")}process.stdout.write(texture);`,
        work,
      );
      expect([string.match(/\d+/g).slice(0, 2).map(Number), await previewOf(fromNode)]).toEqual([
        pixels,
        await previewOf(string),
      ]);
      signs.push({ string, lua: await copied("Copy Lua") });
    }
    // The real stock font_api runs this Lua in test/peers/page.test.ts.
    if (server === "stock") return expect(signs[2].lua).not.toMatch(/outline|spacing|padding|fit_text/);
    const lua = `local textures = {}
    ${signs
      .map(
        (sign) => `do ${sign.lua}
      font_api.set_text({ get_luaentity = function() return {} end, set_properties = function(_, set) table.insert(textures, set.textures[1]) end }, text, display) end`,
      )
      .join("\n")}
    minetest.after(0, report, textures)`;
    const { report } = await runServer({
      mods: ["dist/font_api", "fonts/dejavu"].map((mod) => join(ROOT, mod)),
      lua,
      depends: ["font_api", "font_dejavu"],
    });
    for (const [at, { string }] of signs.entries())
      expect(await previewOf(report[at])).toEqual(await previewOf(string));
  },
  120_000,
);

test("with the pack, the characters that its fonts would draw are marked, and only the Lua can be copied", async () => {
  await control("Text").fill("a 日本 😀");
  const enabled = await page.$$eval("#output button", (buttons) =>
    buttons.filter((each) => !each.disabled).map((each) => each.id),
  );
  const isMarked = await page.$eval("#sign", (canvas) =>
    canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.join()
      .includes("255,210,77,255"),
  );
  expect([enabled, await texture(), isMarked]).toEqual([["copy-lua"], "", true]);
  expect(await page.textContent("#missing")).toContain("mark their places");
});

test("an error shows beside its control, and goes when it is mended", async () => {
  await control("Inline").selectOption("never");
  for (const [label, bad, good] of [
    ["Ink", MARKUP, "navy"],
    ["Lines", "0", "2"],
    ["Width in nodes", "", "2"],
    ["Text", "xxx ".repeat(1000), "x"],
  ]) {
    for (const name of ["Fit", "Wrap"]) await control(name).check();
    await control(label).fill(bad);
    expect(
      await control(label).evaluate((input) => [
        input.ariaInvalid,
        input.parentElement.querySelectorAll("[role=alert]").length,
      ]),
      label,
    ).toEqual(["true", 1]);
    await control(label).fill(good);
    expect(await page.getByRole("alert").count()).toBe(0);
  }
});

test("the wooden sign is squeezed with stock font_api, and not with the pack, which also fits a long text", async () => {
  const facts = [];
  for (const text of ["Hi", "A line that is far too long for it"])
    for (const server of ["stock", "pack"]) {
      await control("Text").fill(text);
      await control("Server").selectOption(server);
      facts.push(await page.textContent("#facts"));
    }
  expect(facts).toEqual([
    "108 × 45 pixels",
    "54 × 45 pixels",
    "108 × 45 pixels · some text is cut",
    expect.stringMatching(/× 45 pixels$/),
  ]);
  await control("Server").selectOption("stock");
  await control("Font").selectOption("unifont");
  expect(await page.getByRole("alert").textContent()).toContain("needs the pack");
});

test("black ink without a ground shows in dark mode", async () => {
  await page.emulateMedia({ colorScheme: "dark" });
  for (const label of ["Ink", "Ground", "Shadow"]) await control(label).fill("");
  const greens = decodePng(await page.locator("#sign").screenshot(), "").data.filter((_, at) => at % 4 === 1);
  expect([
    greens.some((value) => value < 20),
    greens.filter((value) => value > 200).length > greens.length / 2,
  ]).toEqual([true, true]);
});

test("a font's licence stays text, and its missing image is named", async () => {
  await control("Server").selectOption("stock");
  await control("Font").selectOption("bare");
  expect([
    await page.textContent("#license"),
    await page.locator("img").count(),
    await page.getByRole("alert").textContent(),
  ]).toEqual([MARKUP, 0, expect.stringContaining("font_bare_0000.png")]);
});

test("the glyph table of Unifont holds one page, and goes to a character", async () => {
  await control("Font").selectOption("unifont");
  await control("Go to").fill("日");
  expect([
    await page.locator("#glyphs li").count(),
    await page.textContent("#glyphs [aria-current]"),
  ]).toEqual([96, "U+65E516 px"]);
});

test.each([360, 1280])(
  "at %i pixels nothing sticks out, every control has a name, and the sign has the entity's shape",
  async (width) => {
    await page.setViewportSize({ width, height: 740 });
    await control("Aspect ratio").fill("0.5");
    const facts = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      unnamed: [...document.querySelectorAll("input, select, textarea")].filter(
        (each) => each.labels.length === 0 && !each.ariaLabel,
      ).length,
      shape: document.getElementById("sign").offsetWidth / document.getElementById("sign").offsetHeight,
    }));
    expect(facts).toEqual({ width, unnamed: 0, shape: expect.closeTo(1.2, 1) });
  },
);
