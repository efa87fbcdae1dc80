// The joining forms of Arabic letters. The core draws them from the presentation-form code points, so a
// font that has them only as substitutions gets them stored there.

import { LAM, LAM_ALEF } from "../../../src/core/text/joining.js";
import { arabicForms, ZERO_WIDTH_JOINER } from "../../../src/core/unicode/properties.js";
import { bar, type Bitmap, inkAt, merged } from "../raster/bitmap.js";
import { drawShaped } from "./shaped.js";
import type { SizedFace } from "./sizing.js";

interface Form {
  readonly code: number;
  readonly letters: number[];
  /** To the letter before, on its right. */
  readonly joinsRight: boolean;
  readonly joinsLeft: boolean;
}

const TATWEEL = 0x640;
const MEDIAL_BEH = 0xfe92;

function formsOf(letters: ReadonlyMap<number, unknown>): Form[] {
  const variants = (codes: readonly number[], spelling: number[]): Form[] =>
    codes.map((code, index) => ({
      code,
      letters: spelling,
      joinsRight: index % 2 === 1,
      joinsLeft: index >= 2,
    }));
  const forms: Form[] = [];
  for (let letter = 0x600; letter <= 0x6ff; letter++) {
    if (!letters.has(letter)) continue;
    forms.push(...variants(arabicForms(letter) ?? [], [letter]));
    const ligature = LAM_ALEF[letter];
    if (ligature !== undefined && letters.has(LAM))
      forms.push(...variants([ligature, ligature + 1], [LAM, letter]));
  }
  return forms.filter(({ code }) => code !== 0);
}

async function drawForm(
  sized: SizedFace,
  { code, letters, joinsRight, joinsLeft }: Form,
): Promise<Bitmap | undefined> {
  const { glyphs, shaper } = sized.face;
  const mapped = glyphs.get(code);
  if (mapped !== undefined) return (await sized.draw([mapped]))[0];
  const joiner = (joins: boolean): number[] => (joins ? [ZERO_WIDTH_JOINER] : []);
  const run = shaper?.shape([...joiner(joinsRight), ...letters, ...joiner(joinsLeft)]) ?? [];
  const unshaped = run.every(({ glyph }) => letters.some((letter) => glyphs.get(letter) === glyph));
  return unshaped && (joinsRight || joinsLeft || letters.length > 1) ? undefined : drawShaped(sized, run);
}

/** Hinting and rounded advances leave a joining stroke short of its edge; this draws it on to there. */
function closeJoins(bitmap: Bitmap, form: Form, stroke: readonly Bitmap[], reach: number): Bitmap {
  const parts = [bitmap];
  const sides = [
    { joins: form.joinsLeft, edge: 0, inward: 1 },
    { joins: form.joinsRight, edge: bitmap.advance - 1, inward: -1 },
  ];
  for (const { edge, inward } of sides.filter(({ joins }) => joins)) {
    const near = (x: number, slack: number): boolean =>
      stroke.some(({ top, coverage }) =>
        [top, top - slack, top + slack].some((y) => inkAt(bitmap, x, y) >= coverage[0] * 0.75),
      );
    const distances = Array.from({ length: reach + 1 }, (_, distance) => distance);
    const gap =
      distances.find((d) => near(edge + inward * d, 0)) ?? distances.find((d) => near(edge + inward * d, 1));
    if (gap === undefined) continue;
    const length = Math.max(1, gap);
    const left = inward > 0 ? edge : edge - length + 1;
    parts.push(...stroke.map(({ top, coverage }) => bar(left, top, length, 1, coverage[0])));
  }
  return merged(parts, bitmap.advance);
}

/** The rows of the joining stroke, a pixel of each, from the left end of a glyph that joins there. */
function strokeOf(sample: Bitmap | undefined): Bitmap[] {
  if (sample === undefined) return [];
  const x = Math.max(0, sample.left) + (sample.coverage.some((value) => value % 255 !== 0) ? 1 : 0);
  const rows = Array.from({ length: sample.height }, (_, row) => sample.top - row);
  const inked = rows.filter((top) => inkAt(sample, x, top) >= 64);
  // Beh's dot may reach that column too, but is apart from the stroke.
  return inked
    .filter((top, at) => top === inked[0] - at)
    .map((top) => bar(0, top, 1, 1, inkAt(sample, x, top)));
}

/** Adds the forms of the Arabic letters among `drawn`, which are all from this face. */
export async function addArabicForms(sized: SizedFace, drawn: Map<number, Bitmap>): Promise<void> {
  const forms = formsOf(drawn);
  for (const form of forms) {
    const bitmap = drawn.get(form.code) ?? (await drawForm(sized, form));
    if (bitmap !== undefined) drawn.set(form.code, bitmap);
  }
  if (sized.pixelExact) return;
  const joiningLeft = forms.find(({ joinsLeft }) => joinsLeft)?.code ?? TATWEEL;
  const stroke = strokeOf(drawn.get(MEDIAL_BEH) ?? drawn.get(TATWEEL) ?? drawn.get(joiningLeft));
  for (const form of [...forms, { code: TATWEEL, letters: [], joinsLeft: true, joinsRight: true }]) {
    const bitmap = drawn.get(form.code);
    if (bitmap !== undefined)
      drawn.set(form.code, closeJoins(bitmap, form, stroke, 2 + Math.floor(sized.size / 16)));
  }
}
