// Makes the glyphs that a mod's author has redrawn or added a part of the font that is built again.

import { basename, join } from "node:path";
import { BOX_SIDES, FINE, type FontDefinition, type PixelMap } from "../../src/core/font/definition.js";
import { glyphFile } from "../../src/core/font/file-names.js";
import { Kind } from "../../src/core/unicode/classes.js";
import { kindOf } from "../../src/core/unicode/properties.js";
import type { Files } from "../../src/portable/file-map.js";
import { listFiles, readBytes, statOf } from "../../src/node/files.js";
import { IMAGE_FILE } from "../../src/portable/limits.js";
import { glyphFiles } from "../../src/node/measure-textures.js";
import type { Warn } from "../../src/portable/messages.js";
import { pngSize } from "../../src/portable/png-header.js";
import { planChange } from "../disk/plan.js";
import { readRecord } from "../disk/read-record.js";
import { imageFolder, measureFiles } from "../generator/files/font-mod.js";

interface Built {
  readonly definition: FontDefinition;
  readonly files: Files;
}

/** Gives the widths of the author's images, by code point. */
function ownWidths(
  out: string,
  { definition, files }: Built,
  force: boolean,
  warn: Warn,
): Map<number, number> {
  const { name, widths, height, fine } = definition;
  const folder = imageFolder(definition);
  const found = new Map<number, number>();
  if (statOf(join(out, folder))?.isDirectory() !== true) return found;
  const record = readRecord(out);
  const images = new Map([...files].filter(([path]) => path.startsWith(`${folder}/`)));
  const kept = new Set(planChange(out, record, { files: images, isComplete: false, force }).kept);
  const present = new Map(
    listFiles(join(out, folder), 0).map((file) => [file.toLowerCase(), `${folder}/${file}`]),
  );
  const density = fine === true ? FINE : 1;
  for (const { font, code, path } of glyphFiles(present)) {
    const isAdded = !(code in widths) && record?.sums.has(path) !== true;
    if (font !== name.toLowerCase() || !(isAdded || kept.has(path))) continue;
    const file = join(out, path);
    const size = pngSize(readBytes(file, IMAGE_FILE), file);
    if (basename(path) !== glyphFile(name, code)) {
      warn(`${file} is left out, since the game would not find it. Rename it to ${glyphFile(name, code)}.`);
      continue;
    }
    if (size.height !== density * height)
      warn(
        `${file} is ${size.height} pixels tall, and may stand off the line. Make it ${density * height}, as the others are.`,
      );
    found.set(code, size.width / density);
  }
  return found;
}

export function withOwnGlyphs(out: string, built: Built, force: boolean, warn: Warn): Built {
  const own = ownWidths(out, built, force, warn);
  if (own.size === 0) return built;
  const { definition: given } = built;
  const widths = { ...given.widths };
  const overhangs: PixelMap = { ...given.overhangs };
  for (const [code, width] of own) {
    // A redrawn glyph keeps its bearings, and a mark its place over the letter.
    const right = width + (given.offsets?.[code] ?? 0);
    if (kindOf(code) === Kind.Mark && code in given.widths) overhangs[code] = right - widths[code];
    else widths[code] = Math.max(0, right - (given.overhangs?.[code] ?? 0));
  }
  // What the build has measured of their ink holds no longer.
  const isBuilt = (code: number): boolean => !own.has(code);
  const inkBoxes = given.inkBoxes
    ?.map((box) => [...box.slice(0, BOX_SIDES), ...box.slice(BOX_SIDES).filter(isBuilt)])
    .filter((box) => box.length > BOX_SIDES);
  const definition = {
    ...given,
    widths,
    ...(Object.keys(overhangs).length > 0 && { overhangs }),
    ...(given.blanks && { blanks: given.blanks.filter(isBuilt) }),
    ...(inkBoxes && { inkBoxes }),
  };
  return { definition, files: new Map([...built.files, ...measureFiles(definition)]) };
}
