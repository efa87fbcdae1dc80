// Keeps finished textures for as long as nothing changes that they depend on.

import { Cache } from "../../core/base/cache.js";
import { MAX_CACHED_TEXTURE_BYTES, MAX_SIDE } from "../../core/base/limits.js";
import type { Asked, PreparedFont } from "../../core/font/prepared.js";
import { keysOf } from "../font_api/values.js";
import type { Splittable } from "./live/split.js";

/** About what the tables of an entry take beside its strings, and what a number takes in a list. */
const ENTRY_BYTES = 600;
const NUMBER_BYTES = 16;
const PRIME = 2147483647;
/** A drawing reads no deeper than a table's cells, and a mod's options may contain themselves. */
const MAX_DEPTH = 4;

/** The widths that a drawing has asked its fonts for. Mods change those without telling anyone. */
export interface UsedWidths {
  readonly font: PreparedFont;
  readonly fallbacks: readonly PreparedFont[];
  readonly fonts: readonly PreparedFont[];
  readonly codes: readonly number[];
  readonly checksum: number;
}

function checksumOf(fonts: readonly PreparedFont[], codes: readonly number[]): number {
  let checksum = 1;
  for (const number of $range(0, fonts.length - 1)) {
    const widths: Record<number, unknown> = fonts[number].definition.widths;
    for (const at of $range(0, codes.length - 1)) {
      const width = widths[codes[at]];
      if (typeof width === "number" && width >= 0 && width <= MAX_SIDE)
        checksum = (checksum * 48271 + (at * fonts.length + number) * (MAX_SIDE + 1) + width) % PRIME;
    }
  }
  return checksum;
}

export function usedWidths(font: PreparedFont, asked: Asked): UsedWidths {
  const codes = Object.keys(asked.codes) as unknown[] as number[];
  const fonts = [font, ...font.fallbacks].filter(({ definition }) => asked.fonts[definition.name] === true);
  return { font, fallbacks: font.fallbacks, fonts, codes, checksum: checksumOf(fonts, codes) };
}

/** Any other change to a font gives it a new PreparedFont. */
export function areCurrent(widths: UsedWidths, font: PreparedFont): boolean {
  const isSameFont = widths.font === font && widths.fallbacks === font.fallbacks;
  return isSameFont && widths.checksum === checksumOf(widths.fonts, widths.codes);
}

/** Spells out a value so that no two different ones are spelt alike. A function is known by its address. */
export function keyOf(value: unknown, depth = 0): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (type(value) !== "table" || depth === MAX_DEPTH) return tostring(value);
  let key = "{";
  const given = value as Record<string | number, unknown>;
  for (const name of keysOf(given)) key = `${key}${tostring(name)}=${keyOf(given[name], depth + 1)},`;
  return `${key}}`;
}

const entries = new Cache<{ readonly rendered: Splittable; readonly widths: UsedWidths }>(
  MAX_CACHED_TEXTURE_BYTES,
);

export function cachedTexture(key: string, font: PreparedFont): Splittable | undefined {
  const entry = entries.get(key);
  return entry !== undefined && areCurrent(entry.widths, font) ? entry.rendered : undefined;
}

export function cacheTexture(key: string, rendered: Splittable, widths: UsedWidths): void {
  const bytes = ENTRY_BYTES + key.length + rendered.texture.length + NUMBER_BYTES * widths.codes.length;
  entries.set(key, { rendered, widths }, bytes + (rendered.splitBytes ?? 0));
}

export const countCached = (): number => entries.count();
