// A font in Lua is a plain table that mods read and change. This keeps a Typeface in step with each one.

import { definitionProblem, type FontDefinition, OPTIONAL_KEYS, type PixelMap } from "../core/definition.js";
import { snakeCase } from "../core/lua-keys.js";
import { Typeface } from "../core/typeface.js";
import { warn } from "./log.js";
import { loosely } from "./values.js";

export interface FontFields extends ModTable {
  name: string;
  widths: PixelMap;
  fixedwidth?: number;
  default?: boolean;
}

interface Tracked {
  readonly face: Typeface;
  /** The font's fields as they were when the face was made. */
  readonly seen: ModTable;
}

export const registeredFonts: Record<string, FontFields | undefined> = {};
export const fallbackName = minetest.settings.get("fallback_font");
const tracked = setmetatable(new LuaTable<FontFields, Tracked | undefined>(), { __mode: "k" });

/** `Font:new` takes a font that has no name yet. */
export function essentialsOf(font: ModTable): ModTable {
  return { name: font.name ?? "unnamed", height: loosely(font.height), widths: font.widths };
}

/** An older mod may use one of the newer keys for something of its own, so a bad one is only left out. */
function definitionOf(font: FontFields): FontDefinition {
  const definition = essentialsOf(font);
  for (const key of OPTIONAL_KEYS) {
    const value = loosely(font[key.toLowerCase()] ?? font[snakeCase(key)]);
    const problem = definitionProblem({ name: "probe", height: 1, widths: { 0: 1 }, [key]: value });
    if (problem === undefined) definition[key] = value;
    else warn(`Font "${tostring(font.name)}": ${problem}. It is ignored.`);
  }
  return definition as unknown as FontDefinition;
}

function ownFace(font: FontFields): Typeface {
  const known = tracked.get(font);
  const { name, height, widths, margintop, marginbottom, linespacing } = font;
  if (known !== undefined) {
    const seen = known.seen;
    const sameMetrics =
      seen.margintop === margintop && seen.marginbottom === marginbottom && seen.linespacing === linespacing;
    if (sameMetrics && seen.name === name && seen.height === height && seen.widths === widths)
      return known.face;
  }
  // The entries of `widths` are live, and checked as they are used.
  const problem = definitionProblem({
    ...essentialsOf(font),
    widths: typeof widths === "object" ? { 0: 1 } : widths,
  });
  let face: Typeface;
  if (problem === undefined) {
    face = new Typeface(definitionOf(font));
  } else {
    warn(`A mod has changed a font so that ${problem}. The change is ignored.`);
    face = known?.face ?? new Typeface({ name: "unnamed", height: 1, widths: { 0: 1 }, blanks: [0] });
  }
  tracked.set(font, { face, seen: { name, height, widths, margintop, marginbottom, linespacing } });
  return face;
}

export function faceOf(font: FontFields): Typeface {
  const face = ownFace(font);
  if (fallbackName !== undefined) {
    const fallback = registeredFonts[fallbackName];
    face.fallback = fallback === undefined || fallback === font ? undefined : ownFace(fallback);
  }
  return face;
}
