// A zip as font sites give it: several styles, often in several formats, and a licence file.

import { basename, join, relative } from "node:path";
import type * as Fflate from "fflate";
import { SignfontError } from "../../../src/core/base/errors.js";
import { decodeText } from "../../../src/node/decode-text.js";
import type { Files } from "../../../src/node/file-map.js";
import { overLimit, UNPACKED_FONT } from "../../../src/node/limits.js";
import { looseKey } from "../../../src/node/loose.js";
import { abridge } from "../../../src/node/messages.js";
import { onDemand } from "../../../src/node/modules.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { choose } from "./choose.js";
import type { Face } from "./face.js";
import { isSfnt, packSfnt, readFaces } from "./sfnt.js";
import { Shaper } from "./shaper.js";
import { styleOf } from "./style.js";

const fflate = onDemand<typeof Fflate>("fflate");

/** In the order of preference, where a zip has one style in several formats. */
const FONT_ENDINGS = ["ttf", "otf", "ttc", "woff2", "woff", "bdf", "pcf", "fnt", "fon", "psf", "psfu", "hex"];
const LICENSE_FILE = /(^|\/)[^/]*(ofl|licen[cs]e|copying)[^/.]*(\.(txt|md))?$/i;
const README_FILE = /(^|\/)read[ _-]?me[^/.]*(\.(txt|md))?$/i;
const MOST_NAMED = 12;

const endingRank = (name: string): number =>
  FONT_ENDINGS.indexOf(/\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "");

async function unzip(bytes: Buffer, file: string): Promise<Files> {
  const { unzipSync } = fflate();
  let total = 0;
  const filter = ({ name, originalSize }: Fflate.UnzipFileInfo): boolean => {
    // macOS adds a hidden twin of every file.
    if (/(^|\/)(\.|__MACOSX\/)|\/$/.test(name)) return false;
    total += originalSize;
    if (total > UNPACKED_FONT.bytes) throw overLimit(file, UNPACKED_FONT);
    return true;
  };
  const entries = await parseWithLibrary(file, () => unzipSync(bytes, { filter }));
  return new Map(
    Object.entries(entries).map(([name, data]) => [
      name.replaceAll("\\", "/"),
      Buffer.from(data.buffer, data.byteOffset, data.length),
    ]),
  );
}

/** Gives numbers to sort by, so that the plainest font of the zip comes first. */
async function rankOf(name: string, bytes: Buffer): Promise<number[]> {
  const tables = isSfnt(bytes)
    ? await readFaces(bytes, name).then(
        ({ faces }) => faces[0],
        () => undefined,
      )
    : undefined;
  if (tables === undefined)
    return [/bold|italic|oblique|light/i.test(name) ? 3 : 2, 0, 0, endingRank(name), 0];
  const { family, irregularity } = styleOf(tables);
  // A zip of web fonts has a file for each script.
  const lacksLatin = new Shaper(packSfnt(tables, (tag) => tag === "cmap")).glyphOf("e".charCodeAt(0)) === 0;
  return [Number(lacksLatin), irregularity, family.length, endingRank(name), -bytes.length];
}

export async function openZip(
  bytes: Buffer,
  file: string,
  job: Job,
  open: (bytes: Buffer, file: string, job: Job) => Promise<Face>,
): Promise<Face> {
  const entries = await unzip(bytes, file);
  const ranked: { name: string; rank: number[] }[] = [];
  for (const [name, content] of entries) {
    if (endingRank(name) >= 0) ranked.push({ name, rank: await rankOf(name, content) });
    job.progress(ranked.length, entries.size);
  }
  if (ranked.length === 0) {
    const held = entries.size === 0 ? "It is empty" : `It holds ${abridge([...entries.keys()], MOST_NAMED)}`;
    throw new SignfontError(
      "BAD_FONT_FILE",
      `${file} is an archive without a font in it. ${held}. Unpack it, and name the file to use.`,
    );
  }
  ranked.sort(
    (a, b) =>
      a.rank.map((value, at) => value - b.rank[at]).find((step) => step !== 0) ?? (a.name < b.name ? -1 : 1),
  );
  const names = ranked.map(({ name }) => name);
  const faces = names.map((name) => basename(name).replace(/\.\w+$/, ""));

  // "Bold" must not give BoldItalic or ExtraBold, so a name that ends in "-Bold" is tried first.
  const { face: wanted = 0 } = job.options;
  const byStyle = faces.findIndex(
    (each) => looseKey(each.replace(/^[^-]*-/, "")) === looseKey(String(wanted)),
  );
  const at = typeof wanted === "string" && byStyle >= 0 ? byStyle : choose(file, "face", faces, wanted);
  const others = [...new Set(faces)].filter((each) => each !== faces[at]);
  if (job.options.face === undefined && others.length > 0)
    job.warn(`${faces[at]} is taken from ${file}. --face chooses another: ${abridge(others, MOST_NAMED)}.`);

  const read = (path: string): Buffer => {
    const wantedName = relative(file, path).replaceAll("\\", "/").toLowerCase();
    const found = [...entries].find(([name]) => name.toLowerCase() === wantedName);
    if (found === undefined)
      throw new SignfontError("BAD_FONT_FILE", `${path} is not in that zip. Download it again.`);
    return found[1];
  };
  const inner = { ...job, options: { ...job.options, face: undefined }, read };
  const face = await open(entries.get(names[at]) as Buffer, join(file, names[at]), inner);
  const texts = [LICENSE_FILE, README_FILE].map((pattern) =>
    [...entries].filter(([name]) => pattern.test(name)),
  );
  const licenses = texts[0].length > 0 || face.license !== "" ? texts[0] : texts[1];
  const license = [face.license, ...licenses.map(([name, content]) => decodeText(content, name).trim())];
  return { ...face, faces, license: [...new Set(license)].filter((text) => text !== "").join("\n\n") };
}
