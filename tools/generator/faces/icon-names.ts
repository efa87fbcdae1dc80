// The names of a font's icons: what its ligatures spell, as in Material Icons, or else what it calls the glyph.

import { isPrivateUse } from "../characters/sets.js";
import { parseWithLibrary } from "../font-errors.js";
import type { Face } from "./face.js";
import { coveredGlyphs, openLayoutTables } from "./layout-tables.js";

async function ligatureNames(face: Face, sfnt: Buffer): Promise<Map<number, string>> {
  const letters = new Map(
    [...face.glyphs]
      .filter(([code]) => code < 0x7f)
      .map(([code, glyph]) => [glyph, String.fromCharCode(code).toLowerCase()]),
  );
  const names = new Map<number, string>();
  await parseWithLibrary(face.file, () => {
    for (const lookup of openLayoutTables(sfnt).GSUB?.lookupList?.toArray() ?? []) {
      for (const { coverage, ligatureSets } of lookup.subTables.map((each) => each.extension ?? each)) {
        const firsts = ligatureSets === undefined ? [] : coveredGlyphs(coverage);
        for (const [at, ligatures] of (ligatureSets?.toArray() ?? []).entries()) {
          for (const { glyph, components } of ligatures)
            names.set(glyph, [firsts[at], ...components].map((part) => letters.get(part) ?? "").join(""));
        }
      }
    }
  });
  return names;
}

/** Gives the private-use characters of a face, each with its name or "". */
export async function iconNames(face: Face): Promise<Map<number, string>> {
  const icons = [...face.glyphs].filter(([code]) => isPrivateUse(code)).sort(([a], [b]) => a - b);
  const spelt = face.sfnt === undefined ? undefined : await ligatureNames(face, face.sfnt);
  const called = (glyph: number): string =>
    (face.shaper?.glyphName(glyph) ?? "").replace(/^(uni|u)[\dA-F]+$|^(gid|glyph|i)\d+$/, "");
  return new Map(icons.map(([code, glyph]) => [code, spelt?.get(glyph) || called(glyph)]));
}
