// OpenType and TrueType fonts: which face, which instance, and which rasterizer.

import { SignfontError } from "../../../src/core/base/errors.js";
import { looseKey } from "../../../src/node/loose.js";
import { abridge } from "../../../src/node/messages.js";
import { colorOnly, damaged, parseWithLibrary } from "../font-errors.js";
import type { Job } from "../job.js";
import type { Rasterizer } from "../raster/bitmap.js";
import { freeTypeProblem, openWithFreeType } from "../raster/freetype-module.js";
import { freetypeRasterizer } from "../raster/freetype.js";
import type { Face } from "./face.js";
import { packOutlines, packSfnt, readFaces, type Tables } from "./sfnt.js";
import { type Axis, Shaper } from "./shaper.js";

interface Instance {
  readonly name: string;
  readonly values: Record<string, number>;
}

function fullName(shaper: Shaper): string {
  return `${shaper.name(16, 1)} ${shaper.name(17, 2)}`.trim();
}

/** By its whole name, else by a part of one. */
function choose(file: string, what: string, names: readonly string[], wanted: string | number): number {
  const loose = names.map((name) => looseKey(name));
  const key = looseKey(String(wanted));
  let index = what === "face" && /^\d+$/.test(key) ? Number(key) : loose.indexOf(key);
  if (index < 0) index = loose.findIndex((name) => name.includes(key));
  if (index >= 0 && index < names.length) return index;
  const known = names.map((name, at) => (what === "face" ? `${at} (${name})` : name));
  const choices = names.length === 0 ? "It has none" : `It has ${abridge(known, 40)}`;
  throw new SignfontError("BAD_OPTION", `${file} has no ${what} "${wanted}". ${choices}.`);
}

function readInstances(fvar: Buffer | undefined, axes: readonly Axis[], shaper: Shaper): Instance[] {
  if (fvar === undefined || axes.length === 0) return [];
  const first = fvar.readUInt16BE(4) + fvar.readUInt16BE(8) * fvar.readUInt16BE(10);
  return Array.from({ length: fvar.readUInt16BE(12) }, (_, index) => {
    const at = first + index * fvar.readUInt16BE(14);
    const values = axes.map(({ tag }, axis) => [tag, fvar.readInt32BE(at + 4 + 4 * axis) / 65536] as const);
    return { name: shaper.name(fvar.readUInt16BE(at)), values: Object.fromEntries(values) };
  });
}

function readStrikes(tables: Tables): number[] {
  const table = tables.get("EBLC") ?? tables.get("bloc");
  if (table === undefined) return [];
  const count = Math.min(table.readUInt32BE(4), Math.floor((table.length - 8) / 48));
  return Array.from({ length: count }, (_, at) => table[8 + 48 * at + 45]).sort((a, b) => a - b);
}

function checkAxes(file: string, axes: readonly Axis[], values: Record<string, number>): void {
  for (const [tag, value] of Object.entries(values)) {
    const axis = axes.find((each) => each.tag === tag);
    if (axis !== undefined && value >= axis.min && value <= axis.max) continue;
    const known = axes.map((each) => `${each.tag} ${each.min} to ${each.max}`).join(", ");
    const choices = axes.length === 0 ? "It is not a variable font" : `Its axes are ${known}`;
    throw new SignfontError("BAD_OPTION", `${file} cannot be set to ${tag}=${value}. ${choices}.`);
  }
}

export async function openOpenType(bytes: Buffer, file: string, job: Job): Promise<Face> {
  const { options } = job;
  const isShared = job.sources.length > 1;
  const { format, faces: allTables } = await readFaces(bytes, file);
  const faces = allTables.map((each) => fullName(new Shaper(packSfnt(each, (tag) => tag === "name"))));
  // Among several files, the options that pick from one are for those that have a choice.
  const tables =
    allTables[faces.length > 1 || !isShared ? choose(file, "face", faces, options.face ?? 0) : 0];

  const colored = ["CBDT", "sbix", "COLR", "SVG "].some((tag) => tables.has(tag));
  const strikes = readStrikes(tables);
  const scalable = ["glyf", "CFF ", "CFF2"].some((tag) => (tables.get(tag)?.length ?? 0) > 0);
  if (!scalable && strikes.length === 0)
    throw colored ? colorOnly(file) : damaged(file, "it holds no glyphs");
  const lacking = ["cmap", "maxp"].find((tag) => !tables.has(tag));
  if (lacking !== undefined) throw damaged(file, `it has no ${lacking} table`);

  const sfnt = packSfnt(tables);
  const shaper = new Shaper(sfnt);
  const axes = shaper.axes();
  const instances = readInstances(tables.get("fvar"), axes, shaper);
  const instanceNames = instances.map(({ name }) => name);
  const { instance: wanted, axes: given = {} } =
    axes.length > 0 || !isShared ? options : ({} as Job["options"]);
  const instance = wanted === undefined ? -1 : choose(file, "instance", instanceNames, wanted);
  checkAxes(file, axes, given);
  const values = { ...(instance < 0 ? {} : instances[instance].values), ...given };
  shaper.setAxes(values);

  async function rasterizer(): Promise<Rasterizer> {
    const freeAxes = Object.keys(given).length > 0;
    if (freeAxes && options.rasterizer === "freetype") {
      const wayOut = "Leave out the rasterizer, or choose a named instance";
      throw new SignfontError("BAD_OPTION", `FreeType draws only the named instances of ${file}. ${wayOut}.`);
    }
    if (!scalable) return freetypeRasterizer(await openWithFreeType(sfnt, file));
    if (options.rasterizer !== "outline" && !freeAxes) {
      const problem = freeTypeProblem();
      if (problem === undefined)
        return freetypeRasterizer(await openWithFreeType(sfnt, file, (instance + 1) << 16));
      if (options.rasterizer === "freetype")
        throw new SignfontError("BAD_OPTION", `${problem}. Use --rasterizer outline.`);
      job.warn(`${problem}. The outline rasterizer is used instead, which does not hint.`);
    }
    const allValues = { ...Object.fromEntries(axes.map((axis) => [axis.tag, axis.default])), ...values };
    const { outlineRasterizer } = await import("../raster/outline.js");
    return parseWithLibrary(file, () =>
      outlineRasterizer(packOutlines(tables), allValues, (glyph) => shaper.advance(glyph)),
    );
  }

  const license = [shaper.name(13), shaper.name(14)].filter((part) => part !== "").join("\n\n");
  return {
    file,
    format,
    family: shaper.name(16, 1),
    style: instance < 0 ? shaper.name(17, 2) : instanceNames[instance],
    copyright: shaper.name(0),
    license,
    faces,
    instances: instanceNames,
    axes,
    strikes,
    scalable,
    colored,
    // ttfautohint's instructions are made for grey edges, and say so in the version or leave a TTFA table.
    instructed: tables.has("fpgm") && !tables.has("TTFA") && !shaper.name(5).includes("ttfautohint"),
    glyphs: shaper.characterMap(),
    shaper,
    rasterizer,
  };
}
