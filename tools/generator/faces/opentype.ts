// OpenType and TrueType fonts: which face, which instance, and which rasterizer.

import { SignfontError } from "../../../src/core/base/errors.js";
import { colorOnly, damaged, parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import type { Rasterizer } from "../raster/bitmap.js";
import { freeTypeProblem, openWithFreeType } from "../raster/freetype-module.js";
import { freetypeRasterizer } from "../raster/freetype.js";
import { outlineRasterizer } from "../raster/outline.js";
import { chooseFace } from "./choose.js";
import type { Face } from "./face.js";
import { packOutlines, packSfnt, readFaces, type Tables } from "./sfnt.js";
import { Shaper } from "./shaper.js";
import { styleOf } from "./style.js";
import { chooseVariation, withOneInstance } from "./variation.js";

const STRIKE_RECORD = 48;
const STRIKE_SIZE_AT = 45;
const FIRST_INSTANCE = 1 << 16;

function readStrikes(tables: Tables): number[] {
  const table = tables.get("EBLC") ?? tables.get("bloc");
  if (table === undefined) return [];
  const count = Math.min(table.readUInt32BE(4), Math.floor((table.length - 8) / STRIKE_RECORD));
  return Array.from({ length: count }, (_, at) => table[8 + STRIKE_RECORD * at + STRIKE_SIZE_AT]).sort(
    (a, b) => a - b,
  );
}

export async function openOpenType(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const { options } = job;
  // Among several files, the options that pick from one are for those that have a choice.
  const isShared = job.sources.length > 1;
  const { format, faces: allTables } = await readFaces(bytes, file);
  const styles = allTables.map((each) => styleOf(each));
  const faces = styles.map(({ family, style }) => `${family} ${style}`.trim());
  const weights = styles.map(({ weight }) => weight);
  const tables = allTables[faces.length > 1 || !isShared ? chooseFace(file, faces, weights, job) : 0];

  const colored = ["CBDT", "sbix", "COLR", "SVG "].some((tag) => tables.has(tag));
  const strikes = readStrikes(tables);
  const scalable = ["glyf", "CFF ", "CFF2"].some((tag) => (tables.get(tag)?.length ?? 0) > 0);
  if (!scalable && strikes.length === 0)
    throw colored ? colorOnly(file) : damaged(file, "it holds no glyphs");
  const lacking = ["cmap", "maxp"].find((tag) => !tables.has(tag));
  if (lacking !== undefined) throw damaged(file, `it has no ${lacking} table`);

  const sfnt = format === "TTF" || format === "OTF" ? bytes : packSfnt(tables);
  const shaper = new Shaper(sfnt);
  const axes = shaper.axes();
  const variation = chooseVariation(file, tables, shaper, axes.length > 0 || !isShared ? options : {});
  const { values } = variation;
  shaper.setAxes(values);

  async function rasterizer(): Promise<Rasterizer> {
    const problem = options.rasterizer === "outline" ? undefined : freeTypeProblem();
    if (!scalable || (options.rasterizer !== "outline" && problem === undefined)) {
      if (axes.length === 0) return freetypeRasterizer(await openWithFreeType(sfnt, file));
      return freetypeRasterizer(
        await openWithFreeType(packSfnt(withOneInstance(tables, axes, values)), file, FIRST_INSTANCE),
      );
    }
    if (problem !== undefined) {
      if (options.rasterizer === "freetype")
        throw new SignfontError("BAD_OPTION", `${problem}. Use --rasterizer outline.`);
      job.warn(`${problem}. The outline rasterizer is used instead, which does not hint.`);
    }
    return parseWithLibrary(file, () =>
      outlineRasterizer(packOutlines(tables), values, (glyph) => shaper.advance(glyph)),
    );
  }

  const { family, style, weight } = styleOf(tables, axes.length > 0 ? values.wght : undefined);
  const axisValues = axes.length > 0 ? axes.map(({ tag }) => `${tag}=${values[tag]}`).join(" ") : undefined;
  return {
    file,
    format,
    family,
    weight,
    style: variation.style ?? axisValues ?? style,
    variation: axisValues,
    copyright: shaper.name(0),
    license: [shaper.name(13), shaper.name(14)].filter((part) => part !== "").join("\n\n"),
    faces,
    instances: variation.instances,
    axes,
    strikes,
    scalable,
    colored,
    // ttfautohint's instructions are made for grey edges, and say so in the version or leave a TTFA table.
    instructed: tables.has("fpgm") && !tables.has("TTFA") && !shaper.name(5).includes("ttfautohint"),
    glyphs: shaper.characterMap(),
    shaper,
    sfnt,
    rasterizer,
  };
}
