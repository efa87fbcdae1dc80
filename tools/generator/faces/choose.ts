// Picks a face or an instance by what the user called it.

import { SignfontError } from "../../../src/core/base/errors.js";
import { looseKey } from "../../../src/portable/loose.js";
import { abridge } from "../../../src/portable/messages.js";
import type { Job } from "../job.js";

/** A whole name counts first, and then a part of one. A face may also be given by its number. */
export function choose(
  file: string,
  what: string,
  names: readonly string[],
  wanted: string | number,
): number {
  const loose = names.map((name) => looseKey(name));
  const key = looseKey(String(wanted));
  let index = what === "face" && /^\d+$/.test(key) ? Number(key) : loose.indexOf(key);
  if (index < 0) index = loose.findIndex((name) => name.includes(key));
  if (index >= 0 && index < names.length) return index;
  const known = names.map((name, at) => (what === "face" ? `${at} (${name})` : name));
  const choices = names.length === 0 ? "It has none" : `It has ${abridge(known, 40)}`;
  throw new SignfontError("BAD_OPTION", `${file} has no ${what} "${wanted}". ${choices}.`);
}

/** A number is a face's place in the list. One past the list's end is a weight, and gives the first face of that. */
export function chooseFace(
  file: string,
  names: readonly string[],
  weights: readonly (number | undefined)[],
  job: Job,
): number {
  const { face = 0 } = job.options;
  const number = /^\s*[1-9]\d0\s*$/.test(String(face)) ? Number(face) : NaN;
  // Thin fonts often state a weight of 250, and have their true one in their names.
  const named = names.findIndex((name) => name.endsWith(`-${number}-normal`));
  const ofWeight = named >= 0 ? named : weights.indexOf(number);
  if (ofWeight >= 0 && number >= names.length) return ofWeight;
  const index = choose(file, "face", names, face);
  if (ofWeight >= 0 && ofWeight !== index)
    job.warn(
      `--face ${number} is taken as a place in the list of ${file}, which gives ${names[index]}. For the weight ${number}, write --face ${names[ofWeight]}.`,
    );
  return index;
}
