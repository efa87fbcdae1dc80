// `signfont build` on the files that a page was given: the same generator, with a zip in the place of a folder.

import { Buffer } from "buffer";
import { basename } from "pathe";
import { SignfontError } from "../../src/core/base/errors.js";
import { decodeText } from "../../src/portable/decode-text.js";
import { DATA_FILE, FONT_FILE, overLimit, type SizeLimit } from "../../src/portable/limits.js";
import { abridge } from "../../src/portable/messages.js";
import { fontModName } from "../../src/portable/options.js";
import { recipeOf } from "../../src/portable/record.js";
import { zipOf } from "../../src/portable/zip-bytes.js";
import { checkOptions } from "../generator/check-options.js";
import { convert } from "../generator/convert.js";
import { endingRank } from "../generator/faces/endings.js";
import type { Face } from "../generator/faces/face.js";
import { familyOf, openSource } from "../generator/faces/open.js";
import { sourceDigest } from "../generator/files/source-digest.js";
import { type Job, paced } from "../generator/job.js";
import { optionsOf } from "./build-line.js";
import { choicesOf } from "./choices.js";
import { sortFiles } from "./dropped-files.js";
import { needsCommand } from "./host.js";
import type { BuildOptions, Made, Report, Request } from "./messages.js";
import { inPageWords } from "./page-words.js";

type Send = (report: Report) => void;

declare const FileReaderSync: new () => { readAsArrayBuffer(file: Blob): ArrayBuffer };

function listFolder(files: readonly File[], folder: string): string[] | undefined {
  const paths = files
    .map(({ name }) => name)
    .filter((path) => folder === "." || path.startsWith(`${folder}/`));
  return paths.length > 0 ? paths.sort() : undefined;
}

function readFile(files: readonly File[], name: string, limit: SizeLimit): Buffer {
  const file = files.find((each) => each.name === name);
  // Only a BMFont names further files, and those are images.
  if (file === undefined) throw needsCommand(sortFiles(files).sources);
  if (file.size > limit.bytes) throw overLimit(name, limit);
  try {
    return Buffer.from(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    throw new SignfontError("IO", `Cannot read ${name}: it has changed. Choose the font's files again.`);
  }
}

const readText = (files: readonly File[], name: string): string =>
  decodeText(readFile(files, name, DATA_FILE), name).trim();

function jobOf(files: readonly File[], options: BuildOptions, send: Send, warnings = new Set<string>()): Job {
  return {
    options,
    sources: options.source,
    locate: (file) => ({ file }),
    list: (folder) => listFolder(files, folder),
    licensesBeside: () =>
      files.filter(({ name }) => name.toLowerCase() === "ofl.txt").map(({ name }) => readText(files, name)),
    read: (name, limit) => readFile(files, name, limit),
    reading: () => undefined,
    warn: (message) => void warnings.add(message),
    progress: paced((done, total) => send({ type: "progress", done, total })),
  };
}

async function openAll(job: Job): Promise<Face[]> {
  const faces: Face[] = [];
  for (const each of job.sources) faces.push(...(await openSource(each, job)));
  return faces;
}

/** Nobody can say in which order files are dropped, so the styles of one family are taken as a folder, for its Regular. */
async function sourceOf(files: readonly File[], source: string[], send: Send): Promise<string[]> {
  if (source.length < 2) return source;
  const faces = await openAll(jobOf(files, { source }, send));
  const { members, styles } = familyOf(faces);
  return styles > 1 && members.length === faces.length && source.every((each) => endingRank(each) >= 0)
    ? ["."]
    : source;
}

/** Of the files beside a font, the command reads only OFL.txt, since the others may be another font's. Those that are dropped with it are its own. */
function withLicenses(built: string, texts: readonly string[]): string {
  const bare = (text: string): string => text.replace(/\s/g, "");
  return texts.reduce((all, text) => (bare(all).includes(bare(text)) ? all : `${all}\n${text}\n`), built);
}

export async function makeFont({ files: dropped, asked }: Request, send: Send): Promise<Made> {
  const { sources, licenses, strays } = sortFiles(dropped);
  send({ type: "source", source: sources });
  const source = await sourceOf(dropped, sources, send);
  send({ type: "source", source });
  // The choices come first, so that a user can mend a choice with which the build fails.
  const firstLook = jobOf(dropped, { source, face: asked.face }, send);
  const choices = choicesOf(await openAll(firstLook), firstLook);
  send({ type: "choices", choices });

  const options = optionsOf(asked, source, choices.groups);
  await checkOptions(options);
  const warnings = new Set(
    strays.length === 0 ? [] : [`Passed over ${abridge(strays, 5)}: neither a font nor a licence.`],
  );
  const job = jobOf(dropped, options, send, warnings);
  const { definition, files: built, size, identity, designs } = await convert(job);
  const license = withLicenses(
    String(built.get("LICENSE.txt")),
    licenses.map((name) => readText(dropped, name)),
  );
  const files = new Map(built).set("LICENSE.txt", Buffer.from(license));
  const { name } = definition;
  const recipe = recipeOf({ ...options, name }, (each) =>
    sourceDigest(each, job.list(each), (file) => job.read(file, FONT_FILE)),
  );
  const images = [...files].filter(([path]) => /^\w+\/.*\.png$/.test(path));
  return {
    definition,
    size,
    license,
    images: Object.fromEntries(images.map(([path, png]) => [basename(path), png])),
    zip: zipOf(
      fontModName(name),
      { kind: "font", name, font: identity.font, recipe, designs: designs.join("; ") },
      files,
    ),
    warnings: Array.from(warnings, inPageWords),
  };
}
