// What a player can read: tesseract reads photographs of the real mods' signs from the real client.

import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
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
import { signMods, WRITERS } from "../test/support/sign-mods.js";
import { releasedPack, signfont, table, work } from "./measure.js";

const COLUMNS = 9;
const SIGNS = 5 * COLUMNS;
const DISTANCES = [4, 7];
/** Each photograph is enlarged until a line has this many rows, since tesseract is made for larger letters. */
const READ_LINE = 67;

/** A kind of sign. Its lengths are in nodes. */
interface Kind {
  readonly name: string;
  readonly mods: keyof ReturnType<typeof signMods>;
  readonly writer: string;
  /** The text lies this far before the wall, on this much of the sign's face, in lines of this height. */
  readonly depth: number;
  readonly face: readonly [number, number];
  readonly line: number;
  /** The red of the board is never under this. Tesseract would take its grain for letters, so it is made white. */
  readonly darkest: number;
}

// prettier-ignore
const KINDS: readonly Kind[] = [
  { name: "wooden sign", mods: "DISPLAY_MODS", writer: "display_api", depth: 1 / 16, face: [0.8, 0.66], line: 0.221, darkest: 32 },
  { name: "signs_lib", mods: "SIGNS_LIB_MODS", writer: "signs_lib", depth: 1 / 16, face: [0.8, 0.6], line: 0.094, darkest: 64 },
  { name: "mcl_signs", mods: "MCL_SIGNS_MODS", writer: "mcl_signs", depth: 0.09, face: [0.94, 0.56], line: 0.122, darkest: 32 },
  { name: "LCD", mods: "DIGILINES_MODS", writer: "digilines", depth: 0.2, face: [0.86, 0.74], line: 0.15, darkest: 32 },
];
/** This has the pack draw a text that it would leave to the mod, and shows nothing. */
const UNSEEN = "\u2060";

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

function wallLua({ writer }: Kind, { texts, font = "" }: Wall): string {
  const typed = texts.map((text) => (writer === "digilines" ? text.replace("\n", " | ") : text));
  return `for _, sign in ipairs(${toLua(typed.map((text, at) => [...placeOf(at), text]))}) do
    local pos = vector.new(sign[1], sign[2], 0)
    if minetest.get_node(pos).name == "air" then writers.${writer}(pos, "-") end
    minetest.get_meta(pos):set_string("font", "${font}")
    writers.${writer}(pos, sign[3])
  end
  wait(1.5)`;
}

/** Gives the share of characters that are read right, in %. Spaces do not count. */
async function read(screen: Image, nodes: number, kind: Kind, { texts, model }: Wall): Promise<number> {
  const files = texts.map((_, at) => join(work, `${at}.png`));
  for (const [at, file] of files.entries()) {
    const image = cropWall(screen, nodes - kind.depth, ...placeOf(at), ...kind.face);
    const face = encodePng({
      ...image,
      data: image.data.map((_, byte) =>
        byte % 4 < 3 && image.data[byte - (byte % 4)] < kind.darkest ? 0 : 255,
      ),
    });
    writeFileSync(
      file,
      await sharp()(face)
        .removeAlpha()
        .resize({ height: Math.round((READ_LINE * kind.face[1]) / kind.line) })
        .blur(1)
        .toBuffer(),
    );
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
async function readWalls(kind: Kind, mods: readonly string[], walls: readonly Wall[]): Promise<number[][]> {
  const scenes = walls.flatMap((wall) =>
    DISTANCES.map((nodes) => ({ lua: wallLua(kind, wall), distance: nodes })),
  );
  const optionalDepends = ["signfont", "signs", "signs_lib", "mcl_signs", "digilines"];
  const { photographs } = await photograph({ mods, lua: WRITERS, optionalDepends }, scenes);
  const scores = walls.map((): number[] => []);
  for (const [at, screen] of photographs.entries()) {
    const wall = Math.floor(at / DISTANCES.length);
    scores[wall].push(await read(screen, scenes[at].distance, kind, walls[wall]));
  }
  return scores;
}

export async function fontLegibility(peers: Peers): Promise<void> {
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
    await readWalls(KINDS[0], [...stock, ...plain], fontWalls),
    await readWalls(KINDS[0], [...stock, ...build("--stretch", "2")], fontWalls),
    await readWalls(KINDS[0], [...stock, ...plain, releasedPack()], fontWalls),
    await readWalls(KINDS[0], [...stock, ...build("--fine"), releasedPack()], fontWalls),
  ];
  table("Characters of built fonts that tesseract reads right at 4 and at 7 nodes, in %", [
    ["", "stock", "stock, `--stretch 2`", "pack", "pack, `--fine`"],
    ...FONTS.map((font, at) => [font, ...columns.map((column) => column[at].map(Math.round).join(", "))]),
  ]);
}

/** `pack` is the folder of the pack to measure. */
export async function legibility(peers: Peers, pack = releasedPack()): Promise<void> {
  const allMods = signMods(peers, mkdtempSync(join(work, "mods")));
  const walls = LANGUAGES.map(([, language, model, length]) => ({ texts: signsOf(language, length), model }));
  const taken = walls.map((wall) => ({ ...wall, texts: wall.texts.map((text) => text + UNSEEN) }));
  const columns: number[][][] = [];
  for (const kind of KINDS) {
    const mods = allMods[kind.mods];
    columns.push([
      ...(await readWalls(kind, mods, [walls[0]])),
      ...(await readWalls(kind, [...mods, pack], taken)),
    ]);
  }
  table("Characters of each script that tesseract reads right at 4 and at 7 nodes, in %", [
    ["", ...KINDS.map(({ name }) => name)],
    ...["English, stock", ...LANGUAGES.map(([name]) => name)].map((name, at) => [
      name,
      ...columns.map((column) => column[at].map(Math.round).join(", ")),
    ]),
  ]);
}
