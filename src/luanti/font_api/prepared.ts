// A font in Lua is a plain table that mods read and change. This keeps a PreparedFont in step with each one.

import { snakeCase } from "../../core/base/lua-keys.js";
import {
  definitionProblem,
  type FontDefinition,
  OPTIONAL_KEYS,
  type PixelMap,
} from "../../core/font/definition.js";
import { PreparedFont } from "../../core/font/prepared.js";
import { earlier } from "./earlier.js";
import { imagesOf } from "./images.js";
import { settings } from "./settings.js";
import { warn } from "./log.js";
import { coerceLuaValue } from "./values.js";

export interface FontFields extends ModTable {
  name: string;
  widths: PixelMap;
  fixedwidth?: number;
  default?: boolean;
}

interface Tracked {
  readonly prepared: PreparedFont;
  /** The font's fields as they were when the prepared was made. */
  readonly seen: ModTable;
}

export const registeredFonts = (earlier?.registered_fonts ?? {}) as Record<string, FontFields | undefined>;
/** The first font of each `image_name`. */
export const aliases: Record<string, FontFields | undefined> = {};

export function findFont(name: string | undefined): FontFields | undefined {
  return name === undefined ? undefined : (registeredFonts[name] ?? aliases[name]);
}

const NO_FONT = new PreparedFont({ name: "unnamed", height: 1, widths: { 0: 1 }, blanks: [0] });
const tracked = setmetatable(new LuaTable<FontFields, Tracked | undefined>(), { __mode: "k" });

/** `Font:new` takes a font that has no name yet. */
export function essentialsOf(font: ModTable): ModTable {
  return { name: font.name ?? "unnamed", height: coerceLuaValue(font.height), widths: font.widths };
}

/** An older mod may use one of the newer keys for something of its own, so a bad one is only left out. */
function definitionOf(font: FontFields): FontDefinition {
  const definition = essentialsOf(font);
  for (const key of OPTIONAL_KEYS) {
    const value = coerceLuaValue(font[key.toLowerCase()] ?? font[snakeCase(key)]);
    const problem = definitionProblem({ name: "probe", height: 1, widths: { 0: 1 }, [key]: value });
    if (problem === undefined) definition[key] = value;
    else warn(`Font "${tostring(font.name)}": ${problem}. It is ignored.`);
  }
  return definition as unknown as FontDefinition;
}

function prepareAlone(font: FontFields): PreparedFont {
  const known = tracked.get(font);
  const { name, height, widths, margintop, marginbottom, linespacing, fixedwidth } = font;
  if (known !== undefined) {
    const seen = known.seen;
    const sameMetrics =
      seen.margintop === margintop && seen.marginbottom === marginbottom && seen.linespacing === linespacing;
    const sameWidths = seen.widths === widths && seen.fixedwidth === fixedwidth;
    if (sameMetrics && sameWidths && seen.name === name && seen.height === height) return known.prepared;
  }
  // The entries of `widths` are live, and checked as they are used.
  const problem = definitionProblem({
    ...essentialsOf(font),
    widths: typeof widths === "object" ? { 0: 1 } : widths,
  });
  let prepared: PreparedFont;
  if (problem === undefined) {
    prepared = new PreparedFont(definitionOf(font));
    prepared.images = imagesOf(prepared.definition.name);
    prepared.prefersInline = true;
    prepared.warn = warn;
    prepared.fixedWidth = tonumber(fixedwidth);
  } else {
    warn(`A mod has changed a font so that ${problem}. The change is ignored.`);
    prepared = known?.prepared ?? new PreparedFont(NO_FONT.definition);
  }
  tracked.set(font, { prepared, seen: { ...font } });
  return prepared;
}

/** Holds the list that `prepare` compares with a font's own, which spares it a new one for each sign. */
const fallbackFonts: PreparedFont[] = [];

/** `lastFallback` supplies what neither the font nor the server's fallbacks have. */
export function prepare(font: FontFields, lastFallback?: FontFields): PreparedFont {
  if (typeof font !== "object") {
    warn(
      "A font's method was called without its font. Write a colon, as in font:render(...), and not a dot.",
    );
    return NO_FONT;
  }
  const prepared = prepareAlone(font);
  let count = 0;
  let isSame = true;
  const { fallbacks } = settings;
  for (const at of $range(0, fallbacks.length)) {
    const fallback = at < fallbacks.length ? findFont(fallbacks[at]) : lastFallback;
    if (fallback !== undefined && fallback !== font) {
      fallbackFonts[count] = prepareAlone(fallback);
      if (fallbackFonts[count] !== prepared.fallbacks[count]) isSame = false;
      count++;
    }
  }
  if (!isSame || count !== prepared.fallbacks.length) prepared.fallbacks = fallbackFonts.slice(0, count);
  return prepared;
}
