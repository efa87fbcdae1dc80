// Compares a built font's shaping with HarfBuzz's of its source, on real text.

import { openSource } from "../../tools/generator/faces/open.js";
import { FIRST_EXTRA_GLYPH } from "../../tools/generator/bitmaps/draw.js";
import { diskJob } from "../../tools/reader/job.js";
import { codesOf } from "./invented.js";

/** Gives the share of the words whose glyphs are HarfBuzz's, in its order and within a pixel; and the others. */
export async function agreement({ font, definition, size }, source, words) {
  const [{ shaper, glyphs }] = await openSource(
    source,
    diskJob({ source }, () => {}),
  );
  const wrong = new Map();
  const check = (word) => {
    // Latin keeps its hinted advances, so there each mark is compared from its letter.
    const isLatin = /\p{Script=Latin}/u.test(word);
    const theirs = shaper
      .shape(codesOf(word), isLatin ? ["liga", "kern"] : [])
      .filter(({ glyph }) => shaper.extents(glyph).width > 0);
    const [line] = font.layout(word, 20000, 400, { halign: "left", valign: "top", padding: 100 }).lines;
    const ours = line.glyphs.map(({ codePoint, x, y }) => ({
      glyph: codePoint >= FIRST_EXTRA_GLYPH ? codePoint - FIRST_EXTRA_GLYPH : glyphs.get(codePoint),
      x: x - line.x - (definition.offsets?.[codePoint] ?? 0),
      y: line.y + font.marginTop - y,
      isMark: codePoint >= FIRST_EXTRA_GLYPH,
    }));
    let drift = 0;
    const isRight = (own, at) => {
      if (isLatin && !own.isMark) drift = own.x - theirs[at].x * size;
      return (
        own.glyph === theirs[at].glyph &&
        Math.abs(own.x - drift - theirs[at].x * size) <= 1 &&
        Math.abs(own.y - theirs[at].y * size) <= 1
      );
    };
    const show = (list, scale) =>
      list.map(({ glyph, x, y }) => `${glyph}@${(x * scale).toFixed(1)},${(y * scale).toFixed(1)}`).join(" ");
    if (ours.length !== theirs.length || !ours.every(isRight))
      wrong.set(
        word,
        `${codesOf(word).map((code) => code.toString(16))}: ${show(ours, 1)} for ${show(theirs, size)}`,
      );
  };
  // A word that the font lacks a character of says nothing of shaping.
  const had = words.filter((word) =>
    codesOf(word).every((code) => glyphs.has(code) || code === 0x200c || code === 0x200d),
  );
  for (const word of new Set(had)) check(word);
  return {
    words: had.length,
    share: had.filter((word) => !wrong.has(word)).length / had.length,
    wrong: [...wrong.values()],
  };
}
