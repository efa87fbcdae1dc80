// Where on its axes a variable font is drawn.

import { Buffer } from "buffer";
import { SignfontError } from "../../../src/core/base/errors.js";
import type { SourceOptions } from "../../../src/portable/options.js";
import { choose } from "./choose.js";
import type { Tables } from "./sfnt.js";
import type { Axis, Shaper } from "./shaper.js";
import { REGULAR_WEIGHT, SUBFAMILY_NAME } from "./style.js";

export interface Variation {
  readonly instances: readonly string[];
  /** A value for every axis. */
  readonly values: Record<string, number>;
  /** The name of the instance that has these values, if one does. */
  readonly style: string | undefined;
}

const FIXED_ONE = 65536;
const FVAR_HEADER = 16;

function checkAxes(file: string, axes: readonly Axis[], values: Record<string, number>): void {
  for (const [tag, value] of Object.entries(values)) {
    const axis = axes.find((each) => each.tag === tag);
    if (axis !== undefined && value >= axis.min && value <= axis.max) continue;
    const known = axes.map((each) => `${each.tag} ${each.min} to ${each.max}`).join(", ");
    const choices = axes.length === 0 ? "It is not a variable font" : `Its axes are ${known}`;
    throw new SignfontError("BAD_OPTION", `${file} cannot be set to ${tag}=${value}. ${choices}.`);
  }
}

const axesEnd = (fvar: Buffer): number => fvar.readUInt16BE(4) + fvar.readUInt16BE(8) * fvar.readUInt16BE(10);

function readInstances(
  fvar: Buffer | undefined,
  shaper: Shaper,
): { name: string; values: Record<string, number> }[] {
  const axes = shaper.axes();
  if (fvar === undefined || axes.length === 0) return [];
  return Array.from({ length: fvar.readUInt16BE(12) }, (_, index) => {
    const at = axesEnd(fvar) + index * fvar.readUInt16BE(14);
    const values = axes.map(
      ({ tag }, axis) => [tag, fvar.readInt32BE(at + 4 + 4 * axis) / FIXED_ONE] as const,
    );
    return { name: shaper.name(fvar.readUInt16BE(at)), values: Object.fromEntries(values) };
  });
}

/** Many fonts have their thinnest or narrowest master as the default, so weight and width start out regular. */
export function chooseVariation(
  file: string,
  tables: Tables,
  shaper: Shaper,
  asked: Pick<SourceOptions, "instance" | "axes">,
): Variation {
  const axes = shaper.axes();
  const instances = readInstances(tables.get("fvar"), shaper);
  const names = instances.map(({ name }) => name);
  checkAxes(file, axes, asked.axes ?? {});
  const regular: Record<string, number | undefined> = { wght: REGULAR_WEIGHT, wdth: 100 };
  const values = {
    ...Object.fromEntries(
      axes.map(({ tag, min, max, default: usual }) => [
        tag,
        Math.min(max, Math.max(min, regular[tag] ?? usual)),
      ]),
    ),
    ...(asked.instance === undefined
      ? {}
      : instances[choose(file, "instance", names, asked.instance)].values),
    ...asked.axes,
  };
  const style = instances.find((each) => axes.every(({ tag }) => each.values[tag] === values[tag]))?.name;
  return { instances: names, values, style };
}

/** FreeType's module draws only named instances. This gives the font one, its first, that has these values. */
export function withOneInstance(
  tables: Tables,
  axes: readonly Axis[],
  values: Record<string, number>,
): Tables {
  const fvar = tables.get("fvar");
  if (fvar === undefined || fvar.length < FVAR_HEADER) return tables;
  const instance = Buffer.alloc(4 + 4 * axes.length);
  instance.writeUInt16BE(SUBFAMILY_NAME);
  axes.forEach(({ tag }, at) => instance.writeInt32BE(Math.round(values[tag] * FIXED_ONE), 4 + 4 * at));
  const table = Buffer.concat([fvar.subarray(0, axesEnd(fvar)), instance]);
  table.writeUInt16BE(1, 12);
  table.writeUInt16BE(instance.length, 14);
  return new Map(tables).set("fvar", table);
}
