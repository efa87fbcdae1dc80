// `font_api.set_text`: from a display as a mod defines it to what `setText` takes.

import { MAX_SIDE } from "../../core/base/limits.js";
import { describe, isWithin } from "../../core/base/problems.js";
import { type Display, overflowOf, planDisplay } from "../../core/display.js";
import { type Rendered, renderText } from "../../core/render.js";
import { BLANK_TEXTURE, isRenderWrapped, lastRender, type LuaFont } from "../font_api/font.js";
import { complain, logModError, warn } from "../font_api/log.js";
import { getFont } from "../font_api/registry.js";
import { settings } from "../font_api/settings.js";
import { expandCodes, hasMethod, toBoundedCodes, toBoundedText, toStyle } from "../font_api/values.js";
import type { Input } from "./render-job.js";
import { setText, type TextDisplay } from "./set-text.js";

interface Options {
  readonly display: Display;
  readonly fixedWidth: number | undefined;
  readonly fitText: boolean;
  readonly colorCodes: boolean;
}

type Render = (this: void, text: string, width: number, height: number, style: Display) => unknown;

/** `wrapped` is a mod's `render`. That may count on the size that it is given, so nothing is fitted. */
function drawDisplay(input: Input, options: Options, wrapped?: Render): Rendered {
  const { font, text: typed, maxBytes, inspect } = input;
  const { display, fixedWidth, fitText, colorCodes } = options;
  const text = colorCodes ? expandCodes(typed) : typed;
  const shaped = { ...display, keepShape: display.keepShape ?? fitText, maxBytes };
  const { width, height, style, squeeze } = planDisplay(font, fixedWidth, shaped, complain, warn);
  if (wrapped !== undefined) {
    lastRender.translucent = false;
    const [hasRun, texture] = pcall(wrapped, text, width, height, { ...style, fine: display.fine === true });
    if (!hasRun) logModError(tostring(texture));
    return hasRun && typeof texture === "string"
      ? { texture, translucent: lastRender.translucent }
      : BLANK_TEXTURE;
  }
  const request = { font, codes: toBoundedCodes(text), style, complain, inspect };
  return renderText(request, width, height, overflowOf(display, fitText), squeeze);
}

export function fixedWidthIn(font: LuaFont): number | undefined {
  return typeof font.fixedwidth === "number" ? font.fixedwidth : undefined;
}

/** `display` is a copy of the mod's `definition`. */
export function toTextDisplay(
  font: LuaFont,
  display: Display,
  { live }: ModTable,
  hasUpdate = false,
): TextDisplay<Options> {
  const isForeign = isRenderWrapped(font);
  const render = (font as ModTable).render as (this: void, ...args: unknown[]) => unknown;
  const { x, y } = (typeof display.size === "object" ? display.size : {}) as ModTable;
  return {
    font,
    draw: isForeign
      ? (input, options) => drawDisplay(input, options, (...args) => render(font, ...args))
      : drawDisplay,
    options: {
      display,
      fixedWidth: fixedWidthIn(font),
      fitText: settings.fitText,
      colorCodes: settings.colorCodes,
    },
    maxBytes: isWithin(display.maxBytes, 1, Infinity) ? display.maxBytes : undefined,
    isForeign,
    // A mod that wraps `render` or the update may read or change the texture.
    live: isForeign || hasUpdate ? false : typeof live === "boolean" ? live : undefined,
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
  if (font !== undefined)
    setText(
      object,
      entity,
      toBoundedText(text),
      toTextDisplay(font, toStyle(definition), definition as ModTable),
    );
}
