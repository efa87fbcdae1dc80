// The fonts of the server, by name.

import { describe } from "../../core/base/problems.js";
import { chooseDefault } from "../../core/font/default-font.js";
import { earlier } from "./earlier.js";
import { Font, type LuaFont, makeFont } from "./font.js";
import { noteHome } from "./images.js";
import { logError, warn } from "./log.js";
import { aliases, findFont, type FontFields, registeredFonts } from "./prepared.js";
import { defaultFontSetting, isReserved, settings } from "./settings.js";

/** In the order of registration, but with the spare fonts last. */
const names: string[] = [];
/** A pack's own fonts are spare: each gives way to any other font of its name, unless that name is reserved. */
const spare: Record<string, boolean | undefined> = {};
let areSpare = false;

export const fontNames = (): readonly string[] => names;

export function isListed(name: string): boolean {
  return names.includes(name);
}

export function addFont(name: string, font: FontFields): void {
  if (isListed(name)) names.splice(names.indexOf(name), 1);
  const firstSpare = areSpare ? -1 : names.findIndex((each) => spare[each] === true);
  names.splice(firstSpare < 0 ? names.length : firstSpare, 0, name);
  registeredFonts[name] = font;
  spare[name] = areSpare;
  if (typeof font.image_name === "string") aliases[font.image_name] ??= font;
}

export function registerFont(name: unknown, definition: unknown): LuaFont | undefined {
  if (typeof name === "string" && registeredFonts[name] !== undefined) {
    if (isReserved(name) && !areSpare) return registeredFonts[name] as LuaFont;
    if (spare[name] !== true && !isReserved(name)) {
      if (!areSpare)
        logError(`The font ${describe(name)} is refused: one of that name is registered already.`);
      return undefined;
    }
  }
  const font = makeFont(earlier?.Font ?? Font, definition, name ?? "");
  if (font !== undefined) {
    addFont(font.name, font);
    noteHome(font.name);
  }
  return font;
}

export function registerSpareFonts(register: () => void): void {
  areSpare = true;
  register();
  areSpare = false;
}

function ownNameOf(name: string): string {
  return registeredFonts[name] === undefined ? (aliases[name]?.name ?? name) : name;
}

export function getDefaultFontName(): string | undefined {
  const candidates: { name: string; default: boolean | undefined }[] = [];
  for (const name of names) {
    // Mods may take a font out of `registered_fonts`, or put another in its place.
    const font = registeredFonts[name];
    if (font !== undefined)
      candidates.push({ name, default: settings.hidden[name] !== true && font.default });
  }
  return chooseDefault(
    candidates,
    ownNameOf(defaultFontSetting() ?? ""),
    settings.fallbacks.map((name) => ownNameOf(name)),
  )?.name;
}

export function getFont(name?: unknown): LuaFont | undefined {
  const named = typeof name === "string" ? findFont(name) : undefined;
  if (named !== undefined) return named as LuaFont;
  const defaultName = getDefaultFontName();
  if (defaultName === undefined) warn("No font is registered. Install a font mod.");
  else if (name !== undefined && name !== "") {
    warn(`The font ${describe(name)} is not registered; "${defaultName}" is used instead.`);
  }
  return registeredFonts[defaultName ?? ""] as LuaFont | undefined;
}

/** For when every mod has had its turn. */
export function checkSettings(): void {
  const check = (setting: string, name: string | undefined): void => {
    if (name !== undefined && findFont(name) === undefined)
      warn(`The setting ${setting} names ${describe(name)}, but no mod registers that font.`);
  };
  check("default_font", defaultFontSetting());
  for (const name of settings.fallbacks) check("fallback_font", name);
}
