// What a player can read: tesseract reads photographs of display_modpack's wooden sign from the real client.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { distance } from "fastest-levenshtein";
import { encodePng } from "../src/node/png.js";
import { sharp } from "../tools/generator/raster/sharp.js";
import type { Image } from "../src/preview/image.js";
import { cropWall, photograph } from "../test/engine/photograph.js";
import { fontsource } from "../test/support/fonts.js";
import { proseOf } from "../test/support/long-texts.js";
import { toLua } from "../test/support/lua.js";
import type { Peers } from "../test/support/peers.js";
import { releasedPack, signfont, table, work } from "./measure.js";

const COLUMNS = 9;
const SIGNS = 5 * COLUMNS;
const DISTANCES = [4, 7];
/** The text lies this far before the wall, on this much of the sign's face. */
const DEPTH = 1 / 16;
const FACE = [0.8, 0.66] as const;
/** Each photograph of a sign is enlarged to this many rows, since tesseract is made for larger letters. */
const READ_HEIGHT = 200;

/** The red of the wood is never under this. Tesseract would take its grain for letters, so it is made white. */
const DARKEST_WOOD = 32;

const FONTS = ["roboto", "lobster", "playfair-display", "poppins", "oswald", "medievalsharp"];
/** The language's name, its code in udhr and in tesseract, and the most characters of a line. */
const LANGUAGES = [
  ["English", "eng", "eng", 12],
  ["Greek", "ell_monotonic", "ell", 12],
  ["Vietnamese", "vie", "vie", 12],
  ["Ukrainian", "ukr", "ukr", 12],
  ["Japanese", "jpn", "jpn", 5],
  ["Chinese", "cmn_hans", "chi_sim", 5],
  ["Korean", "kor", "kor", 6],
  ["Thai", "tha", "tha", 12],
  ["Bengali", "ben", "ben", 12],
  ["Hindi", "hin", "hin", 12],
  ["Tamil", "tam", "tam", 10],
  ["Arabic", "arb", "ara", 12],
] as const;

interface Wall {
  readonly texts: readonly string[];
  readonly model: string;
  readonly font?: string;
}

/** Takes signs of two lines from all over a text. Each line has as many whole words as `length` allows. */
function signsOf(language: string, length: number): string[] {
  const lines = [""];
  for (const { segment } of new Intl.Segmenter("und", { granularity: "word" }).segment(
    proseOf(language).normalize(),
  )) {
    if (lines[lines.length - 1].length + segment.length > length && /^\p{L}/u.test(segment)) lines.push("");
    lines[lines.length - 1] += segment;
  }
  const kept = lines.map((line) => line.trim()).filter((line) => line !== "" && line.length <= length);
  return Array.from({ length: SIGNS }, (_, at) =>
    kept
      .slice(Math.floor((at * kept.length) / SIGNS))
      .slice(0, 2)
      .join("\n"),
  );
}

const placeOf = (at: number): [number, number] => [(at % COLUMNS) - 4, 2 - Math.floor(at / COLUMNS)];

function wallLua({ texts, font = "" }: Wall): string {
  return `for _, sign in ipairs(${toLua(texts.map((text, at) => [...placeOf(at), text]))}) do
    local pos = vector.new(sign[1], sign[2], 0)
    if minetest.get_node(pos).name == "air" then minetest.set_node(pos, { name = "signs:wooden_sign" }) end
    minetest.get_meta(pos):set_string("font", "${font}")
    minetest.get_meta(pos):set_string("display_text", sign[3])
    display_api.update_entities(pos)
  end
  wait(1)`;
}

/** Gives the share of characters that are read right, in %. Spaces do not count. */
async function read(screen: Image, nodes: number, { texts, model }: Wall): Promise<number> {
  const files = texts.map((_, at) => join(work, `${at}.png`));
  for (const [at, file] of files.entries()) {
    const image = cropWall(screen, nodes - DEPTH, ...placeOf(at), ...FACE);
    const face = encodePng({
      ...image,
      data: image.data.map((_, byte) =>
        byte % 4 < 3 && image.data[byte - (byte % 4)] < DARKEST_WOOD ? 0 : 255,
      ),
    });
    writeFileSync(file, await sharp()(face).removeAlpha().resize({ height: READ_HEIGHT }).blur(1).toBuffer());
  }
  const pages = execFileSync("tesseract", ["-", "-", "-l", model, "--psm", "6"], {
    input: files.join("\n"),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "ignore"],
    env: { ...process.env, OMP_THREAD_LIMIT: "1" },
  }).split("\f");
  // Compatibility forms are the same to a reader, as a full-width comma is, or Thai's vowel am in two parts.
  const bare = (text: string): string => text.normalize("NFKC").replace(/[\s\p{Cf}]/gu, "");
  const wrong = texts.reduce(
    (sum, text, at) => sum + Math.min(bare(text).length, distance(bare(text), bare(pages[at]))),
    0,
  );
  return 100 * (1 - wrong / bare(texts.join("")).length);
}

/** Gives, for each wall, what is read at each distance. */
async function readWalls(
  mods: readonly string[],
  walls: readonly Wall[],
  settings = {},
): Promise<number[][]> {
  const scenes = walls.flatMap((wall) => DISTANCES.map((nodes) => ({ lua: wallLua(wall), distance: nodes })));
  const { photographs } = await photograph({ mods, lua: "", settings }, scenes);
  const scores = walls.map((): number[] => []);
  for (const [at, screen] of photographs.entries()) {
    const wall = Math.floor(at / DISTANCES.length);
    scores[wall].push(await read(screen, scenes[at].distance, walls[wall]));
  }
  return scores;
}

export async function legibility(peers: Peers): Promise<void> {
  const stock = [peers("xcompat"), peers("display_modpack")];
  const english = signsOf("eng", 12);
  const fontWalls = FONTS.map((font) => ({ texts: english, model: "eng", font }));
  const build = (...flags: string[]): string[] =>
    FONTS.map((font) => {
      const out = join(work, `fonts${flags.join("")}`, `font_${font.replace("-", "_")}`);
      signfont("build", fontsource(font), "--name", font, "--out", out, ...flags);
      return out;
    });
  const plain = build();
  const columns = [
    await readWalls([...stock, ...plain], fontWalls),
    await readWalls([...stock, ...build("--stretch", "2")], fontWalls),
    await readWalls([...stock, ...plain, releasedPack()], fontWalls),
    await readWalls([...stock, ...build("--fine"), releasedPack()], fontWalls),
  ];
  table("Characters of built fonts that tesseract reads right at 4 and at 7 nodes, in %", [
    ["", "stock", "stock, `--stretch 2`", "pack", "pack, `--fine`"],
    ...FONTS.map((font, at) => [font, ...columns.map((column) => column[at].map(Math.round).join(", "))]),
  ]);

  const scripts = LANGUAGES.map(([, language, model, length]) => ({
    texts: signsOf(language, length),
    model,
  }));
  const scores = await readWalls([...stock, releasedPack()], scripts);
  table("Characters of each script that tesseract reads right with the pack, in %", [
    ["", ...DISTANCES.map((nodes) => `${nodes} nodes`)],
    ...LANGUAGES.map(([name], at) => [name, ...scores[at].map(Math.round)]),
  ]);
}
