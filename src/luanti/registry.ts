// The fonts of the server, by name.

import { chooseDefault } from "../core/default-font.js";
import { describe } from "../core/problems.js";
import { fallbackName, registeredFonts } from "./faces.js";
import { Font, type LuaFont, makeFont } from "./font.js";
import { logError, warn } from "./log.js";

const inOrder: LuaFont[] = [];

export function registerFont(name: unknown, definition: unknown): LuaFont | undefined {
  if (typeof name === "string" && registeredFonts[name] !== undefined) {
    logError(`The font ${describe(name)} is refused: one of that name is registered already.`);
    return undefined;
  }
  const font = makeFont(Font, definition, name ?? "");
  if (font !== undefined) {
    registeredFonts[font.name] = font;
    inOrder.push(font);
  }
  return font;
}

function defaultFont(): LuaFont | undefined {
  const wanted = minetest.settings.get("default_font");
  // Mods may take a font out of `registered_fonts`.
  const present = inOrder.filter((font) => registeredFonts[font.name] === font);
  return chooseDefault(present, wanted, fallbackName);
}

export function getDefaultFontName(): string | undefined {
  return defaultFont()?.name;
}

export function getFont(name?: unknown): LuaFont | undefined {
  const named = typeof name === "string" ? registeredFonts[name] : undefined;
  if (named !== undefined) return named as LuaFont;
  const font = defaultFont();
  if (font === undefined) warn("No font is registered. Install a font mod.");
  else if (name !== undefined && name !== "") {
    warn(`The font ${describe(name)} is not registered; "${font.name}" is used instead.`);
  }
  return font;
}

/** For when every mod has had its turn. */
export function checkSettings(): void {
  for (const setting of ["default_font", "fallback_font"]) {
    const name = minetest.settings.get(setting) ?? "";
    if (name !== "" && registeredFonts[name] === undefined) {
      warn(`The setting ${setting} names ${describe(name)}, but no mod registers that font.`);
    }
  }
}
