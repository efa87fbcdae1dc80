// `signfont build` on the files that a page was given: the same generator, with a zip in the place of a folder.

import { Buffer } from "buffer";
import { basename } from "pathe";
import { SignfontError } from "../../src/core/base/errors.js";
import { decodeText } from "../../src/portable/decode-text.js";
import { DATA_FILE, FONT_FILE, overLimit } from "../../src/portable/limits.js";
import { fontModName } from "../../src/portable/options.js";
import { recipeOf } from "../../src/portable/record.js";
import { zipOf } from "../../src/portable/zip-bytes.js";
import { coverageOf } from "../generator/characters/sets.js";
import { checkOptions } from "../generator/check-options.js";
import { convert } from "../generator/convert.js";
import { endingRank } from "../generator/faces/endings.js";
import type { Face } from "../generator/faces/face.js";
import { familyOf, openSource } from "../generator/faces/open.js";
import { sourceDigest } from "../generator/files/source-digest.js";
import { inspect } from "../generator/inspect.js";
import { type Job, paced } from "../generator/job.js";
import { needsCommand } from "./host.js";
import type { Made, Report, Request } from "./messages.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(file: Blob): ArrayBuffer };

function listFolder(files: readonly File[], folder: string): string[] | undefined {
  const paths = files
    .map(({ name }) => name)
    .filter((path) => folder === "." || path.startsWith(`${folder}/`));
  return paths.length > 0 ? paths.sort() : undefined;
}

function jobOf(request: Request, send: (report: Report) => void, warnings: Set<string>): Job {
  const { files, options } = request;
  const read: Job["read"] = (name, limit) => {
    const file = files.find((each) => each.name === name);
    // Only a BMFont names further files, and those are images.
    if (file === undefined) throw needsCommand(request);
    if (file.size > limit.bytes) throw overLimit(name, limit);
    try {
      return Buffer.from(new FileReaderSync().readAsArrayBuffer(file));
    } catch {
      throw new SignfontError("IO", `Cannot read ${name}: it has changed. Choose the font's files again.`);
    }
  };
  const licenses = files.filter(({ name }) => name.toLowerCase() === "ofl.txt");
  return {
    options,
    sources: options.source,
    locate: (file) => ({ file }),
    list: (folder) => listFolder(files, folder),
    licensesBeside: () => licenses.map(({ name }) => decodeText(read(name, DATA_FILE), name).trim()),
    read,
    reading: () => undefined,
    warn: (message) => void warnings.add(message),
    progress: paced((done, total) => send({ type: "progress", done, total })),
  };
}

/** Nobody can say in which order files are dropped, so the styles of one family are taken as a folder, for its Regular. */
async function sourceOf(request: Request, send: (report: Report) => void): Promise<string[]> {
  const { source } = request.options;
  if (source.length < 2) return source;
  const job = jobOf({ ...request, options: { source } }, send, new Set());
  const faces: Face[] = [];
  for (const each of source) faces.push(...(await openSource(each, job)));
  const { members, styles } = familyOf(faces);
  return styles > 1 && members.length === faces.length && source.every((each) => endingRank(each) >= 0)
    ? ["."]
    : source;
}

export async function makeFont(given: Request, send: (report: Report) => void): Promise<Made> {
  const source = await sourceOf(given, send);
  const options = { ...given.options, source };
  const request = { ...given, options };
  // The choices come first, so that a user can mend a choice with which the build fails.
  const { faces, instances, coverage } = await inspect(
    jobOf({ ...request, options: { source: options.source, face: options.face } }, send, new Set()),
  );
  send({ type: "choices", choices: { source, faces, instances, coverage } });

  await checkOptions(options);
  const warnings = new Set<string>();
  const job = jobOf(request, send, warnings);
  const { definition, files, size, identity, designs } = await convert(job);
  const { name } = definition;
  const recipe = recipeOf({ ...options, name }, (each) =>
    sourceDigest(each, job.list(each), (file) => job.read(file, FONT_FILE)),
  );
  const images = [...files].filter(([path]) => /^\w+\/.*\.png$/.test(path));
  return {
    definition,
    size,
    scripts: [...coverageOf(Object.keys(definition.widths).map(Number)).keys()],
    license: String(files.get("LICENSE.txt")),
    images: Object.fromEntries(images.map(([path, png]) => [basename(path).toLowerCase(), png])),
    zip: zipOf(
      fontModName(name),
      { kind: "font", name, font: identity.font, recipe, designs: designs.join("; ") },
      files,
    ),
    warnings: [...warnings],
  };
}
