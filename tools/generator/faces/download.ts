// A download as font sites give it, in a zip or a folder: several styles, often in several formats or cut into a
// file for each script, and a licence file.

import { Buffer } from "buffer";
import { basename, join, relative } from "pathe";
import type * as Fflate from "fflate";
import { SignfontError } from "../../../src/core/base/errors.js";
import { decodeText } from "../../../src/portable/decode-text.js";
import { FONT_FILE, overLimit, UNPACKED_FONT } from "../../../src/portable/limits.js";
import { looseKey } from "../../../src/portable/loose.js";
import { abridge } from "../../../src/portable/messages.js";
import { onDemand } from "../../../src/portable/host.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { chooseFace } from "./choose.js";
import { endingRank, LICENSE_FILE } from "./endings.js";
import type { Face } from "./face.js";
import { isSfnt, packSfnt, readFaces } from "./sfnt.js";
import { Shaper } from "./shaper.js";
import { styleOf } from "./style.js";

const fflate = onDemand<typeof Fflate>("fflate");

const README_FILE = /(^|\/)read[ _-]?me[^/.]*(\.(txt|md))?$/i;
const X11_FILE = /\.(pcf|bdf)(\.gz)?$/i;
const IRREGULAR = /bold|italic|oblique|light/i;
const USUAL_SIZE = 16;
const MOST_NAMED = 12;

/** Gives the content of each file, by its path within the download. */
type Entries = Map<string, () => Buffer>;

export function entriesOfFolder(folder: string, files: readonly string[], job: Job): Entries {
  return new Map(
    files.map((file) => [relative(folder, file).replaceAll("\\", "/"), () => job.read(file, FONT_FILE)]),
  );
}

export async function entriesOfZip(bytes: Buffer, file: string): Promise<Entries> {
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
      () => Buffer.from(data.buffer, data.byteOffset, data.length),
    ]),
  );
}

interface Candidate {
  readonly name: string;
  /** Numbers to sort by, so that the plainest font comes first. */
  readonly rank: readonly number[];
  /** The subsets of one font have the same `kind`. */
  readonly kind: string;
  readonly family: string;
  readonly style: string;
  readonly weight?: number;
  readonly codes: readonly number[];
}

async function candidateOf(name: string, bytes: Buffer): Promise<Candidate> {
  const tables = isSfnt(bytes)
    ? await readFaces(bytes, name).then(
        ({ faces }) => faces[0],
        () => undefined,
      )
    : undefined;
  if (tables === undefined) {
    const rank = [IRREGULAR.test(name) ? 3 : 2, 0, 0, endingRank(name), 0];
    return { name, rank, kind: name, family: "", style: "", codes: [] };
  }
  const { family, style, weight, irregularity } = styleOf(tables);
  // HarfBuzz leaves out the characters whose glyphs lie past the count in maxp.
  const codes = new Shaper(packSfnt(tables, (tag) => tag === "cmap" || tag === "maxp")).characters();
  const lacksLatin = !codes.includes("e".charCodeAt(0));
  const rank = [Number(lacksLatin), irregularity, family.length, endingRank(name), -bytes.length];
  return {
    name,
    rank,
    kind: [family, style, weight, irregularity, endingRank(name)].join(),
    family,
    style,
    weight,
    codes,
  };
}

const stemOf = (name: string): string => name.replace(/\.\w+$/, "");

async function rankedFonts(entries: Entries, file: string, job: Job): Promise<Candidate[]> {
  const ranked: Candidate[] = [];
  // Unpacking takes long, so a WOFF is passed over where the same font is there as a WOFF2.
  const isRepeat = (name: string): boolean => name.endsWith(".woff") && entries.has(`${name}2`);
  for (const [name, content] of entries) {
    if (endingRank(name) >= 0 && !isRepeat(name)) ranked.push(await candidateOf(name, content()));
    job.progress(ranked.length, entries.size);
  }
  if (ranked.length === 0) {
    const held = entries.size === 0 ? "It is empty" : `It holds ${abridge([...entries.keys()], MOST_NAMED)}`;
    throw new SignfontError(
      "BAD_FONT_FILE",
      `${file} is an archive without a font in it. ${held}. Unpack it, and name the file to use.`,
    );
  }
  return ranked.sort(
    (a, b) =>
      a.rank.map((value, at) => value - b.rank[at]).find((step) => step !== 0) ?? (a.name < b.name ? -1 : 1),
  );
}

/** Thin and ExtraLight often state the same weight. */
function stylesOf(ranked: readonly Candidate[]): [style: string, face: string][] {
  const labelOf = ({ name, family, style }: Candidate): string =>
    `${family} ${style}`.trim() || stemOf(basename(name));
  const orderOf = (each: Candidate): number =>
    4 * (each.weight ?? 0) +
    (/thin/i.test(labelOf(each)) ? 0 : 2) +
    Number(/italic|oblique/i.test(each.style));
  return ranked
    .filter((each, at) => ranked.findIndex((other) => labelOf(other) === labelOf(each)) === at)
    .sort((a, b) => orderOf(a) - orderOf(b))
    .map((each) => [labelOf(each), stemOf(basename(each.name))]);
}

/** Gives a font, and the other files of its style that add characters to it. */
function withSubsets(chosen: Candidate, ranked: readonly Candidate[]): Candidate[] {
  const had = new Set<number>();
  return [chosen, ...ranked].filter((each, at) => {
    const before = had.size;
    if (each.kind === chosen.kind) for (const code of each.codes) had.add(code);
    return at === 0 || had.size > before;
  });
}

function licenseOf(entries: Entries, stated: string): string {
  const texts = [LICENSE_FILE, README_FILE].map((pattern) =>
    [...entries].filter(([name]) => pattern.test(name)),
  );
  const files = texts[0].length > 0 || stated !== "" ? texts[0] : texts[1];
  const parts = [stated, ...files.map(([name, content]) => decodeText(content(), name).trim())];
  return [...new Set(parts)].filter((text) => text !== "").join("\n\n");
}

/**
 * The name of a PCF or a BDF seldom tells its style. Where the first font is one that is not regular, this gives the place of
 * the regular one with the most characters, in the size nearest to that which is asked for.
 */
async function placeOfRegular(
  ranked: readonly Candidate[],
  openOne: (name: string) => Promise<Face>,
  job: Job,
): Promise<number> {
  if (!X11_FILE.test(ranked[0].name) || !IRREGULAR.test((await openOne(ranked[0].name)).style)) return 0;
  let best = { at: 0, count: 0, distance: Infinity };
  for (const [at, { name }] of ranked.entries()) {
    // A font that cannot be read is no choice, and is no fault of the one that is chosen.
    const face = X11_FILE.test(name) ? await openOne(name).catch(() => undefined) : undefined;
    job.progress(at, ranked.length);
    if (face === undefined || IRREGULAR.test(face.style)) continue;
    const count = face.glyphs.size;
    const distance = Math.abs(face.strikes[0] - (job.options.size ?? USUAL_SIZE));
    if (count > best.count || (count === best.count && distance < best.distance))
      best = { at, count, distance };
  }
  return best.at;
}

/** Gives the Regular, or the face that the options name, in all its subsets. */
export async function openDownload(
  entries: Entries,
  file: string,
  job: Job,
  open: (bytes: Buffer, file: string, job: Job) => Promise<Face>,
): Promise<Face[]> {
  const ranked = await rankedFonts(entries, file, job);
  const faces = ranked.map(({ name }) => stemOf(basename(name)));

  const read = (path: string): Buffer => {
    const wantedName = relative(file, path).replaceAll("\\", "/").toLowerCase();
    const found = [...entries].find(([name]) => name.toLowerCase() === wantedName);
    if (found === undefined)
      throw new SignfontError("BAD_FONT_FILE", `${path} is not there. Download the font again.`);
    return found[1]();
  };
  const inner = { ...job, options: { ...job.options, face: undefined }, read };
  const openOne = (name: string, using = inner): Promise<Face> =>
    open((entries.get(name) as () => Buffer)(), join(file, name), using);
  const quiet = { ...inner, warn: () => undefined };

  // "Bold" must not give BoldItalic or ExtraBold, so a name that ends in "-Bold" and the style itself are tried first.
  const { face: wanted } = job.options;
  const isWanted = (text: string): boolean =>
    typeof wanted === "string" && looseKey(text) === looseKey(wanted);
  const at =
    wanted === undefined
      ? await placeOfRegular(ranked, (name) => openOne(name, quiet), job)
      : ([
          faces.findIndex((each) => isWanted(each.replace(/^[^-]*-/, ""))),
          ranked.findIndex(({ style }) => isWanted(style)),
        ].find((index) => index >= 0) ??
        chooseFace(
          file,
          faces,
          ranked.map(({ weight }) => weight),
          job,
        ));
  const styles = stylesOf(ranked);
  const others = [...new Set(faces)].filter(
    (each) => each !== faces[at] && styles.some(([, face]) => face === each),
  );
  if (job.options.face === undefined && others.length > 0)
    job.warn(
      `${faces[at]} is taken from ${file === "." ? "this folder" : file}. --face chooses another: ${abridge(others, MOST_NAMED)}.`,
    );

  const opened: Face[] = [];
  for (const { name } of withSubsets(ranked[at], ranked)) opened.push(await openOne(name));
  const license = licenseOf(entries, opened[0].license);
  return opened.map((face) => ({ ...face, faces, styles, license }));
}
