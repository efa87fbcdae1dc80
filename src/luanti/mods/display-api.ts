// font_api.on_display_update, for the signs of display_api and any others that have `display_entities`.

import { MAX_FIT_PIXELS, MAX_SIDE, MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { describe, isWithin } from "../../core/base/problems.js";
import { type Display, type DisplayPlan, planDisplay } from "../../core/display.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import { renderText } from "../../core/render.js";
import { showSign } from "../displays/show.js";
import { isRenderWrapped, lastRender, NO_PICTURE } from "../font_api/font.js";
import { complain, warn } from "../font_api/log.js";
import { prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { settings } from "../font_api/settings.js";
import { leftToEarlier } from "../font_api/take-over.js";
import {
  expandCodes,
  hasMethod,
  toBoundedCodes,
  toBoundedText,
  toPosition,
  toStyle,
} from "../font_api/values.js";
import { withMetaStyle } from "./meta-style.js";

/** A display that says what becomes of a long text is left to that, and so is one of columns, such as a terminal. */
function mayBeFitted({ columns, fit, ellipsis }: Display): boolean {
  return settings.fitText && columns === undefined && fit !== true && ellipsis !== true;
}

/** `own` is the definition with the sign's own values, where it has any. */
function planSign(
  font: PreparedFont,
  fixedWidth: number | undefined,
  given: Display,
  own: Display | undefined,
): DisplayPlan {
  const plan = planDisplay(font, fixedWidth, own ?? given, complain, warn);
  // Values that are each within bounds may still add up to a texture that no client should have to keep.
  const { width, height } = plan;
  const isSound = Math.min(width, height) >= 1 && width <= MAX_SIDE && width * height <= MAX_FIT_PIXELS;
  return own === undefined || isSound ? plan : planDisplay(font, fixedWidth, given, complain, warn);
}

function spellOut(style: Display): string {
  let look = "";
  for (const [key, value] of pairs(
    style as unknown as Record<string, string | number | boolean | Display["size"]>,
  )) {
    if (typeof value === "object") look = `${look}${key}:${value.x},${value.y} `;
    else look = `${look}${key}${typeof value === "string" ? "=" : ":"}${value} `;
  }
  return look;
}

export function onDisplayUpdate(position: unknown, object: unknown): void {
  if (!hasMethod(object, "get_luaentity") || !hasMethod(object, "set_properties")) {
    if (object !== undefined) warn(`on_display_update needs an entity's object, not ${describe(object)}.`);
    return;
  }
  const pos = toPosition("on_display_update", position);
  const entity = object.get_luaentity();
  if (pos === undefined || entity === undefined) return;
  const display = minetest.registered_nodes[minetest.get_node(pos).name]?.display_entities?.[entity.name];
  if (display === undefined) return;

  const meta = minetest.get_meta(pos);
  const chosen = meta.get_string(
    typeof display.meta_font_name === "string" ? display.meta_font_name : "font",
  );
  const font = getFont(chosen === "" ? display.font_name : chosen);
  if (font === undefined) return;
  const theirUpdate = leftToEarlier.get(font);
  if (theirUpdate !== undefined) return theirUpdate(pos, object);

  const typed = toBoundedText(
    meta.get_string(typeof display.meta_text === "string" ? display.meta_text : "display_text"),
  );
  const given = toStyle(display);
  given.keepShape ??= settings.fitText;
  const own = withMetaStyle(given, display, meta);
  const { maxBytes, size } = own ?? given;
  const fixedWidth = typeof font.fixedwidth === "number" ? font.fixedwidth : undefined;
  const isWrapped = isRenderWrapped(font);
  const update = display.on_display_update;
  showSign(object, entity, {
    font: () => prepare(font),
    text: typed,
    look: isWrapped
      ? undefined
      : `${settings.fitText} ${fixedWidth} ${spellOut(given)}${own === undefined ? "" : spellOut(own)}`,
    maxBytes: isWithin(maxBytes, 1, Infinity) ? maxBytes : MAX_TEXTURE_BYTES,
    size: typeof size === "object" ? size : undefined,
    // A mod's own function may do more with the entity once that has its texture.
    askAgain:
      typeof update === "function" && update !== onDisplayUpdate
        ? () => (update as typeof onDisplayUpdate)(pos, object)
        : undefined,
    draw: (prepared, limit) => {
      const text = settings.colorCodes ? expandCodes(typed) : typed;
      const { width, height, style: planned, squeeze } = planSign(prepared, fixedWidth, given, own);
      const style = { ...planned, maxBytes: limit };
      const overflow = mayBeFitted(planned) ? "shrink" : "grow";
      if (!isWrapped)
        return renderText(
          { font: prepared, codes: toBoundedCodes(text), style, complain },
          width,
          height,
          overflow,
          squeeze,
        );
      lastRender.translucent = false;
      // A wrapper may put the string into a `[combine` of the size that it was given.
      const texture: unknown = font.render(text, width, height, {
        ...style,
        fine: (own ?? given).fine === true,
      });
      return typeof texture === "string" ? { texture, translucent: lastRender.translucent } : NO_PICTURE;
    },
  });
}
