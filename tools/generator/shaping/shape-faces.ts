// Gives a build its shaping tables, and an image for each glyph that they can reach.

import type { SignfontError } from "../../../src/core/base/errors.js";
import { MAX_CODE_POINT } from "../../../src/core/base/limits.js";
import type { PackedTables } from "../../../src/core/font/tables.js";
import { ALPHABETS, HEBREW, LAST_SHAPED, type Script } from "../../../src/core/text/scripts.js";
import { type Contribution, firstFreeCode } from "../bitmaps/draw.js";
import { drawForShaping } from "../bitmaps/for-shaping.js";
import { isAutomatic, isMark } from "../characters/sets.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import { packTables, type ShapedGlyphEntry } from "./pack.js";
import { shapedCharacters, type Subset, subsetTables } from "./subset.js";

/** Whether a script's letters look best as the rest of the font is drawn, since they take no other forms. */
const keepsLetters = (script: Script): boolean => script === ALPHABETS || script === HEBREW;

async function shapeFace(
  { sized, bitmaps, cell }: Contribution,
  subset: Subset,
  firstCode: number,
  job: Job,
): Promise<PackedTables> {
  const { face, width } = sized;
  const characters = new Map([...subset.characters].reverse().map(([code, glyph]) => [glyph, code]));
  const entries = new Map<number, ShapedGlyphEntry>();
  for (const script of subset.scripts.keys()) {
    const glyphs = [...subset.glyphs].filter(([, each]) => each === script).map(([glyph]) => glyph);
    const advances = glyphs
      .map((glyph) => (face.shaper?.advance(glyph) ?? 0) * width)
      .map((advance) => (cell === undefined ? advance : cell * Math.round(advance / cell)));
    const drawn = keepsLetters(script)
      ? await sized.draw(glyphs)
      : await drawForShaping(sized, glyphs, advances, script.joins === true, job);
    for (const [at, glyph] of glyphs.entries()) {
      const bitmap = drawn[at];
      const code = characters.get(glyph) ?? -1;
      // The image of a mark's own character counts from an anchor, so shaping needs another.
      const own = isMark(code) ? undefined : bitmaps.get(code);
      const image = own === undefined ? firstCode + glyph : code;
      const isDrawn = bitmap !== undefined && bitmap.width > 0;
      if (isDrawn && (own === undefined || !keepsLetters(script)))
        bitmaps.set(image, { ...bitmap, advance: cell ?? Math.round(advances[at]) });
      // A Latin letter with a mark stands among plain ones, and so advances as they do.
      entries.set(glyph, {
        image: isDrawn ? image : -1,
        advance: script === ALPHABETS && own !== undefined ? own.advance : advances[at],
      });
    }
  }
  return packTables(subset, entries);
}

/** Adds the images to each contribution's bitmaps. */
export async function shapeFaces(contributions: readonly Contribution[], job: Job): Promise<PackedTables[]> {
  // The default set's accents are placed well enough by their ink, and reading tables would slow every plain build.
  const withAlphabets = !isAutomatic(job.options);
  const tables: PackedTables[] = [];
  // A glyph that is no character's is stored under this code point plus its number.
  let firstCode = firstFreeCode(contributions);
  for (const contribution of contributions) {
    const { face } = contribution.sized;
    job.reading(face.file);
    const groups = shapedCharacters(
      [...contribution.bitmaps.keys()].filter((code) => code <= LAST_SHAPED),
      withAlphabets,
    );
    const subset = await parseWithLibrary(face.file, () =>
      subsetTables(contribution.sized, groups, job),
    ).catch((error: unknown) => {
      if ((error as SignfontError).code !== "BAD_FONT_FILE") throw error;
      job.warn(
        `${face.file} has layout tables that cannot be read, so its text is not shaped. Try another copy of the font.`,
      );
    });
    if (subset === undefined) continue;
    if (firstCode + subset.glyphCount > MAX_CODE_POINT) {
      job.warn(
        `${face.file} is not shaped, since the sources have over 65,535 glyphs. Build it as a font of its own.`,
      );
      continue;
    }
    tables.push(await shapeFace(contribution, subset, firstCode, job));
    firstCode += subset.glyphCount;
  }
  return tables;
}
