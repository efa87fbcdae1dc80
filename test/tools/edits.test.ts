// A glyph that a font's maker has redrawn or added belongs to the font, and not to one build of it.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { texturesOfFont } from "../../src/node/image-supply.js";
import { decodePng, encodePng } from "../../src/node/png.js";
import { imageSource } from "../../src/node/textures.js";
import { propertiesOf } from "../../src/portable/schema.js";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { createImage } from "../../src/preview/image.js";
import { writePack } from "../../tools/commands/pack.js";
import { chooseFont } from "../../tools/commands/render.js";
import { buildConfig, buildFont, loadConfig, loadFont } from "../../tools/node.js";
import { rowsOf } from "../support/built.js";
import { DEJAVU_MONO, fontsource, INTER, NOTO_ARABIC, SILKSCREEN } from "../support/fonts.js";
import { scratch, snapshot } from "../support/scratch.js";

const ENTRY = { source: INTER, chars: "U+41-45,U+6E", hinting: "none" };
const EDITS = { A: 21, "♥": 7 };

/** Draws a block that stands on the baseline. */
function draw(mod, character, width, rows = 5) {
  const { name, height, baseline, inline } = JSON.parse(readFileSync(join(mod, "font.json"), "utf8"));
  const image = createImage(width, height);
  for (let at = (baseline - rows) * width; at < baseline * width; at++) image.data[4 * at + 3] = 255;
  const hex = character.codePointAt(0).toString(16).padStart(4, "0");
  writeFileSync(join(mod, inline ? "glyphs" : "textures", `font_${name}_${hex}.png`), encodePng(image));
}

function rowsIn(font, text) {
  const texture = font.render(text, font.getWidth(text), 60, { inline: true });
  return rowsOf(evaluateTexture(texture, imageSource(texturesOfFont(font))));
}

/** Whether a font shows a block of that width for a character, on the baseline of its "E". */
function hasBlock(font, character, width) {
  const rows = rowsIn(font, `${character}E`);
  const block = rows.flatMap((row, y) => (row.startsWith("#".repeat(width)) ? y : []));
  const lastOfE = rows.findLastIndex((row) => row.slice(width).includes("#"));
  return font.getWidth(character) === width && block.length === 5 && block[4] === lastOfE;
}
const editsIn = (font) =>
  Object.keys(EDITS).filter((character) => hasBlock(font, character, EDITS[character]));

const configOf = (entry) => JSON.stringify({ fonts: { t: entry } });

/** Each gives the font of a project's config. The build comes last, since it changes the mod. */
const WAYS = {
  loadConfig: async (config, onWarning) => (await loadConfig(config, { onWarning })).get("t"),
  render: async (config, onWarning) => (await chooseFont({ config }, onWarning)).font,
  async pack(config, onWarning) {
    const out = join(scratch(), "pack");
    await writePack(config, out, { onWarning });
    return loadFont(
      join(
        out,
        readdirSync(out).find((mod) => /^font_(?!api)/.test(mod)),
      ),
    );
  },
  build: async (config, onWarning) => loadFont((await buildConfig(config, { onWarning }))[0].out),
};

let template;
beforeAll(async () => {
  template = scratch({ "signfont.json": configOf(ENTRY), "text.txt": "éÅ" });
  await buildConfig(join(template, "signfont.json"));
  for (const [character, width] of Object.entries(EDITS)) draw(join(template, "font_t"), character, width);
});

async function project(entry) {
  const folder = scratch();
  await cp(template, folder, { recursive: true });
  writeFileSync(join(folder, "signfont.json"), configOf(entry));
  return { config: join(folder, "signfont.json"), mod: join(folder, "font_t") };
}

const KEEP = [
  {},
  { chars: "latin" },
  { chars: "U+45" },
  { charsFrom: "text.txt", encoding: "utf-8" },
  { source: [INTER, DEJAVU_MONO], chars: "U+41-45,U+2665" },
  { name: "other", out: "font_t" },
  { size: 16, stretch: 1, axes: { wght: 400 }, face: 0 },
  { marginTop: 3, marginBottom: 1, lineSpacing: 2 },
  { kerning: true, default: true },
  { sheets: true },
  { inline: true, chars: "latin" },
  { antialias: true, hinting: "full" },
  { rasterizer: "outline" },
  { cell: "8x8", gridChars: "a", monospace: true, keepColors: true, ink: true },
];
const SET_ASIDE = [
  { source: DEJAVU_MONO },
  { size: 17 },
  { fine: true },
  { stretch: 2 },
  { axes: { wght: 700 } },
  { instance: "Bold" },
];

test("the table has every key of a config but force, which sets aside all that is the maker's", () => {
  const keys = new Set([...KEEP, ...SET_ASIDE, { force: true }].flatMap((change) => Object.keys(change)));
  expect(keys).toEqual(new Set(propertiesOf("source").keys()));
});

test.each(KEEP)("after %j, every way to get the font gives the edits", async (change) => {
  const { config, mod } = await project({ ...ENTRY, ...change });
  for (const [way, fontOf] of [...Object.entries(WAYS), ["a second build", WAYS.build]]) {
    const warnings = [];
    const font = await fontOf(config, (message) => warnings.push(message));
    expect([way, editsIn(font), warnings.filter((each) => /aside|left out/.test(each))]).toEqual([
      way,
      ["A", "♥"],
      [],
    ]);
  }
  expect(existsSync(join(mod, "_set-aside"))).toBe(false);
});

test.each(SET_ASIDE)(
  "after %j, every way names the edits that it leaves out, and they come back",
  async (change) => {
    const { config, mod } = await project({ ...ENTRY, ...change });
    const before = snapshot(join(mod, "textures"));
    for (const [way, fontOf] of Object.entries(WAYS)) {
      const warnings = [];
      const font = await fontOf(config, (message) => warnings.push(message));
      expect([way, editsIn(font), warnings]).toEqual([
        way,
        [],
        expect.arrayContaining([
          expect.stringMatching(/U\+0041 A, U\+2665 ♥ were drawn for Inter wght=400 at 16 px.*To have them/),
        ]),
      ]);
    }
    writeFileSync(config, configOf(ENTRY));
    await WAYS.build(config);
    await cp(join(mod, "_set-aside/1"), mod, { recursive: true });
    expect(snapshot(join(mod, "textures"))).toEqual(before);
  },
);

test("a mod gives its edits as they are now, with no build and no source", async () => {
  for (const entry of [
    { mod: "font_t", lineSpacing: 1 },
    { ...ENTRY, source: "gone.ttf" },
  ]) {
    const { config, mod } = await project(entry);
    for (const font of [await loadFont(mod), await WAYS.loadConfig(config), await WAYS.pack(config)])
      expect(editsIn(font)).toEqual(["A", "♥"]);
  }
});

test("a mod whose record has no designs is judged by its title", async () => {
  for (const [change, kept] of [
    [{ chars: "latin" }, ["A", "♥"]],
    [{ size: 17 }, []],
  ]) {
    const { config, mod } = await project({ ...ENTRY, ...change });
    const record = join(mod, "signfont.sum");
    writeFileSync(record, readFileSync(record, "utf8").replace(/^designs.*\n/m, ""));
    expect(editsIn(await WAYS.build(config))).toEqual(kept);
  }
});

test("an edit keeps the ink that a shorter line has no room for", async () => {
  const out = join(scratch(), "mod");
  const { baseline } = (await buildFont({ ...ENTRY, chars: "latin", out })).definition;
  draw(out, "A", 9, baseline);
  await buildFont({ ...ENTRY, out });
  expect(rowsIn(await loadFont(out), "A").filter((row) => row.includes("#"))).toHaveLength(baseline);
});

test("a build without a folder or a name finds the edits in the font's own folder", async () => {
  const before = process.cwd();
  process.chdir(scratch());
  try {
    const { out } = await buildFont({ source: SILKSCREEN, chars: "U+41" });
    draw(out, "A", 21);
    expect((await buildFont({ source: SILKSCREEN, chars: "latin" })).definition.widths[65]).toBe(21);
  } finally {
    process.chdir(before);
  }
});

describe("in a font of sheets", () => {
  const options = () => ({ ...ENTRY, name: "t", sheets: true, out: join(scratch(), "mod") });

  test("a glyph that is redrawn in its sheet gets a file of its own, and no other does", async () => {
    const given = options();
    await buildFont(given);
    const file = join(given.out, "textures/font_t_sheet0.png");
    const sheet = decodePng(readFileSync(file), file);
    sheet.data[3] = 255;
    writeFileSync(file, encodePng(sheet));
    const { warnings } = await buildFont({ ...given, chars: "latin" });
    expect(readdirSync(join(given.out, "textures")).filter((each) => !each.includes("sheet"))).toEqual([
      "font_t_0000.png",
    ]);
    expect(warnings.at(-1)).toMatch(/now have files of their own.*_set-aside/);
    expect(rowsIn(await loadFont(given.out), "\u{10ffff}").find((row) => row.includes("#"))).toMatch(
      /^#\.+$/,
    );
  });

  test("a file for a glyph of a sheet is named until a build takes it in", async () => {
    const given = options();
    await buildFont(given);
    draw(given.out, "A", 21);
    const warnings = [];
    await loadFont(given.out, { onWarning: (message) => warnings.push(message) });
    await buildFont(given);
    expect([warnings, editsIn(await loadFont(given.out))]).toEqual([
      [expect.stringMatching(/0041.png is left out.*Build the font again/)],
      ["A"],
    ]);
  });
});

test("an edit of a joined form follows its glyph to the number that it has in the next build", async () => {
  const given = { source: NOTO_ARABIC, name: "t", out: join(scratch(), "mod") };
  const middleOf = async () => (await loadFont(given.out)).layout("ههه", 99, 99).glyphs[1].codePoint;
  await buildFont({ ...given, chars: "U+647" });
  const first = await middleOf();
  draw(given.out, String.fromCodePoint(first), 21);
  await buildFont({
    ...given,
    source: [fontsource("noto-sans-devanagari", "devanagari"), NOTO_ARABIC],
    chars: "U+915,U+94D,U+647",
  });
  const second = await middleOf();
  const wide = readdirSync(join(given.out, "textures")).filter(
    (file) => decodePng(readFileSync(join(given.out, "textures", file)), file).width === 21,
  );
  expect([first >= 0x100000, second === first, wide]).toEqual([
    true,
    false,
    [`font_t_${second.toString(16)}.png`],
  ]);
});
