// Kerning pairs, as HarfBuzz applies a font's GPOS or kern table, in whole pixels.

import { fromCodePoints } from "../../../src/core/base/platform.js";
import type { KerningGroup } from "../../../src/core/font/definition.js";
import { standsAlone } from "../../../src/core/unicode/properties.js";
import type { Contribution } from "../bitmaps/draw.js";
import type { Job } from "../job.js";

/** Every pair has to be tried, so only letters of one script meet, and the signs that all scripts share. */
const SCRIPTS = ["Latin", "Greek", "Cyrillic", "Armenian", "Georgian", "Thai"].map(
  (name) => new RegExp(`\\p{Script=${name}}`, "u"),
);
const SHARED = /[ -@[-`{-¿×÷\u2010-\u203a\u20a0-\u20bf]/;
const NOT_PAIRS = ["liga", "clig", "calt", "rlig", "ccmp", "rclt"];
/** Stands between the pairs: a noncharacter, which every font draws as glyph 0. */
const SEPARATOR = 0x10ffff;

/** The pixels between `left` and each of `rights`, where they are not zero. */
function kernRow(
  { sized }: Contribution,
  left: number,
  rights: readonly number[],
  row: Map<number, number>,
): void {
  const { shaper } = sized.face;
  if (shaper === undefined) return;
  const run = shaper.shape(
    rights.flatMap((right) => [left, right, SEPARATOR]),
    NOT_PAIRS,
  );
  const starts = run.flatMap((_, at) => (at === 0 || run[at - 1].glyph === 0 ? at : []));
  if (starts.length !== rights.length) return;
  starts.forEach((start, at) => {
    // A pair that the font draws as other than two glyphs has no kerning of its own.
    if (run.at(start + 2)?.glyph !== 0 || row.has(rights[at])) return;
    const first = run[start];
    const second = run[start + 1];
    const ems =
      shaper.legacyKerning(first.glyph, second.glyph) || second.x - first.x - shaper.advance(first.glyph);
    const pixels = Math.sign(ems) * Math.round(Math.abs(ems) * sized.width);
    if (pixels !== 0) row.set(rights[at], pixels);
  });
}

export function findKerning(contribution: Contribution, job: Job): KerningGroup[] {
  const codes = [...contribution.bitmaps.keys()].filter((code) => standsAlone(code)).sort((a, b) => a - b);
  const among = (pattern: RegExp): number[] =>
    codes.filter((code) => pattern.test(String.fromCodePoint(code)));
  const shared = among(SHARED);
  const alphabets = SCRIPTS.map((script) => among(script)).filter((letters) => letters.length > 0);
  const rows = new Map<number, Map<number, number>>();
  const { face, width } = contribution.sized;
  for (const [left, right, pixels] of face.kerning ?? []) {
    if (pixels === 0 || !contribution.bitmaps.has(left) || !contribution.bitmaps.has(right)) continue;
    rows.set(
      left,
      (rows.get(left) ?? new Map<number, number>()).set(
        right,
        Math.round((pixels * width) / face.strikes[0]),
      ),
    );
  }
  for (const letters of alphabets.length > 0 ? alphabets : [[]]) {
    const members = [...new Set([...letters, ...shared])];
    members.forEach((left, done) => {
      const row = rows.get(left) ?? new Map<number, number>();
      rows.set(left, row);
      kernRow(contribution, left, members, row);
      job.progress(done + 1, members.length);
    });
  }

  // Accented letters kern like their base, so many characters share each list.
  const groups = new Map<string, { left: number[]; right: string; pixels: number }>();
  for (const [left, row] of rows) {
    for (const pixels of new Set(row.values())) {
      const right = fromCodePoints(
        [...row.keys()].filter((code) => row.get(code) === pixels).sort((a, b) => a - b),
      );
      const group = groups.get(`${pixels} ${right}`) ?? { left: [], right, pixels };
      groups.set(`${pixels} ${right}`, group);
      group.left.push(left);
    }
  }
  return [...groups.values()].map(({ left, right, pixels }) => [fromCodePoints(left), right, pixels]);
}
