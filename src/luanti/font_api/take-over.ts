// Puts signfont's functions into the tables of an earlier font_api. Other mods hold those tables and its fonts, so
// each stays the table that it is.

import type { EarlierApi } from "./earlier.js";
import { Font, fontProblem } from "./font.js";
import { type FontFields, registeredFonts } from "./prepared.js";
import { addFont, isListed } from "./registry.js";

type Update = (this: void, pos: Position, object: ObjectRef) => void;

/** The fonts that signfont cannot draw, such as a fork's, each with the earlier `on_display_update`, which can. */
export const leftToEarlier = setmetatable(new LuaTable<object, Update | undefined>(), { __mode: "k" });

/** Whether a function's `source`, as `debug.getinfo` gives it, is a file in that folder. */
export function isInFolder(source: string | undefined, folder: string): boolean {
  return source !== undefined && (source.includes(`${folder}/`) || source.includes(`${folder}\\`));
}

/** A function that another mod has put into font_api's tables stays, and goes on calling the one that it replaced. */
function isAnotherMods(value: unknown): boolean {
  if (typeof value !== "function") return false;
  return !isInFolder(debug.getinfo(value as () => void, "S").source, minetest.get_modpath("font_api") ?? "");
}

function putFunctions(target: ModTable, ours: ModTable): void {
  for (const key in ours)
    if (target[key] === undefined || (typeof ours[key] === "function" && !isAnotherMods(target[key])))
      target[key] = ours[key];
}

export function takeOver(earlier: EarlierApi, ours: ModTable): void {
  const { on_display_update: theirUpdate, get_default_font_name: theirDefault } = earlier;
  const theirMethods: ModTable = { ...earlier.Font };
  theirMethods.__index = theirMethods;

  const adopt = (name: string, font: FontFields): void => {
    addFont(name, font);
    if (fontProblem(font, name) === undefined) return;
    setmetatable(font, theirMethods);
    leftToEarlier.set(font, theirUpdate as Update | undefined);
  };
  const adoptAll = (first?: unknown): void => {
    const names = Object.keys(registeredFonts).filter((name) => !isListed(name));
    table.sort(names, (a, b) => b !== first && (a === first || a < b));
    for (const name of names) adopt(name, registeredFonts[name] as FontFields);
  };
  // Its default font stays the first. Asked for that, stock font_api logs an error with no font, and throws with no default.
  if (Object.keys(registeredFonts).length > 0) {
    const [, first] = pcall(theirDefault as () => unknown);
    adoptAll(first);
  }

  const register = ours.register_font as (this: void, name: unknown, definition: unknown) => unknown;
  const registerAny = (name: unknown, definition: unknown): unknown => {
    if (
      typeof name !== "string" ||
      registeredFonts[name] !== undefined ||
      fontProblem(definition, name) === undefined
    )
      return register(name, definition);
    const font = (theirMethods as unknown as typeof Font).new(definition);
    if (font === undefined) return undefined;
    font.name = name;
    adopt(name, font);
    earlier.registered_fonts_number = (tonumber(earlier.registered_fonts_number) ?? 0) + 1;
    return font;
  };
  putFunctions(earlier.Font, Font);
  putFunctions(earlier, { ...ours, register_font: registerAny });
  earlier.signfont_format = ours.signfont_format;

  minetest.register_on_mods_loaded(() => {
    // Mods may have taken `register_font` by value, and node definitions take `on_display_update` so.
    adoptAll();
    if (theirUpdate === undefined) return;
    for (const name in minetest.registered_nodes) {
      const displays = minetest.registered_nodes[name]?.display_entities;
      for (const [, display] of pairs(typeof displays === "object" ? displays : {}))
        if (typeof display === "object" && display.on_display_update === theirUpdate)
          display.on_display_update = earlier.on_display_update;
    }
  });
}
