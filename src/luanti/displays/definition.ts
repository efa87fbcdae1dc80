// `font_api.set_text`: from a display as a mod defines it to what `setText` takes.

import { MAX_SIDE } from "../../core/base/limits.js";
import { describe, isWithin } from "../../core/base/problems.js";
import type { Display } from "../../core/display.js";
import { OWN_RENDER_SKIPPED } from "../../core/render.js";
import { isRenderWrapped, type LuaFont } from "../font_api/font.js";
import { warn } from "../font_api/log.js";
import { getFont } from "../font_api/registry.js";
import { settings } from "../font_api/settings.js";
import { isTable, toTable } from "../font_api/tables.js";
import { hasMethod, toBoundedText, toStyle } from "../font_api/values.js";
import { setText, type TextDisplay } from "./set-text.js";

/** `display` is a copy of the mod's `definition`. */
export function toTextDisplay(
  font: LuaFont,
  display: Display,
  { live }: ModTable,
  { hasUpdate, hasTable }: { readonly hasUpdate?: boolean; readonly hasTable?: boolean },
): TextDisplay {
  if (hasTable === true && isRenderWrapped(font)) warn(OWN_RENDER_SKIPPED);
  const wrapped =
    hasTable !== true && isRenderWrapped(font)
      ? ((font as ModTable).render as TextDisplay["wrapped"])
      : undefined;
  const mayBeChanged = wrapped !== undefined || hasUpdate === true;
  if (live === true && mayBeChanged)
    warn(
      "A display has live = true, but cannot be live, since a mod wraps its font's render or its on_display_update.",
    );
  const { x, y } = (typeof display.size === "object" ? display.size : {}) as ModTable;
  return {
    font,
    display: { ...display, fitText: display.fitText ?? settings.fitText },
    colorCodes: settings.colorCodes,
    wrapped,
    // A mod that wraps `render` or the update may read or change the texture.
    live: mayBeChanged ? false : typeof live === "boolean" ? live : undefined,
    // The engine throws at a size that is no pair of numbers.
    size:
      isWithin(tonumber(x), -MAX_SIDE, MAX_SIDE) && isWithin(tonumber(y), -MAX_SIDE, MAX_SIDE)
        ? display.size
        : undefined,
  };
}

export function isEntityObject(caller: string, object: unknown): object is ObjectRef {
  const isObject = hasMethod(object, "get_luaentity") && hasMethod(object, "set_properties");
  if (!isObject) warn(`${caller} needs an entity's object, not ${describe(object)}.`);
  return isObject;
}

export function setEntityText(object: unknown, text: unknown, definition: unknown): void {
  if (!isEntityObject("set_text", object)) return;
  const entity = object.get_luaentity();
  if (entity === undefined) return warn("set_text was given a player, or an object that has been removed.");
  if (type(definition) !== "table")
    return warn(
      `set_text needs a display, such as { size = { x = 1, y = 1 } }, not ${describe(definition)}.`,
    );
  const font = getFont((definition as ModTable).font_name);
  if (font === undefined) return;
  const style = toStyle(definition);
  const display = toTextDisplay(font, style, definition as ModTable, { hasTable: isTable(text) });
  setText(object, entity, isTable(text) ? toTable(text, style) : toBoundedText(text), display);
}
