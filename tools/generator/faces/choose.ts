// Picks a face or an instance by what the user called it.

import { SignfontError } from "../../../src/core/base/errors.js";
import { looseKey } from "../../../src/portable/loose.js";
import { abridge } from "../../../src/portable/messages.js";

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
