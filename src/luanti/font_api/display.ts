// Draws a node's text on one of its display entities.

import { MAX_FIT_PIXELS, MAX_SIDE, MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { isWithin } from "../../core/base/problems.js";
import { type Display, type DisplayPlan, planDisplay } from "../../core/display.js";
import { isClipped } from "../../core/render.js";
import type { Style } from "../../core/style/style.js";
import { alphaFlagFor, roomForTexture } from "./entity.js";
import { lastRender } from "./font.js";
import { complain, warn } from "./log.js";
import { withMetaStyle } from "./meta-style.js";
import { type FontFields, prepare } from "./prepared.js";
import { getFont } from "./registry.js";
import { settings } from "./settings.js";
import { expandCodes, toBoundedCodes, toStyle } from "./values.js";

const EMPTY_TEXTURE = "[combine:1x1";
const TELLING_BYTES = 1024;
const MAX_TRIES = 5;
/** About what one glyph takes of a string. */
const GLYPH_BYTES = 32;

/** A list of one texture of at most `room` bytes, whatever a mod that wraps `render` adds to it. */
function texturesWithin(room: number, style: Style, render: (style: Style) => string): string[] {
  let maxBytes = Math.min(room, isWithin(style.maxBytes, 1, Infinity) ? style.maxBytes : MAX_TEXTURE_BYTES);
  for (let tries = 0; tries < MAX_TRIES && maxBytes >= 1; tries++) {
    const texture: unknown = render({ ...style, maxBytes });
    if (typeof texture !== "string") break;
    if (texture.length <= room) return [texture];
    // Strings end at a whole glyph, so taking off just the excess might give the same string again.
    maxBytes -= Math.min(Math.floor(maxBytes / 2), (texture.length - room + GLYPH_BYTES) * 2 ** tries);
  }
  return room >= EMPTY_TEXTURE.length ? [EMPTY_TEXTURE] : [];
}

/** A display that says what becomes of a long text is left to that, and so is one of columns, such as a terminal. */
function mayBeFitted({ columns, fit, ellipsis }: Display): boolean {
  return settings.fitText && columns === undefined && fit !== true && ellipsis !== true;
}

function planSign(font: FontFields, display: ModTable, meta: NodeMeta, text: string): DisplayPlan {
  const prepared = prepare(font);
  const fixedWidth = typeof font.fixedwidth === "number" ? font.fixedwidth : undefined;
  const given = toStyle(display);
  const own = withMetaStyle(given, display, meta);
  let plan = planDisplay(prepared, fixedWidth, own ?? given, complain, warn);
  // Values that are each within bounds may still add up to a texture that no client should have to keep.
  const { width, height } = plan;
  if (
    own !== undefined &&
    (Math.min(width, height) < 1 || width > MAX_SIDE || width * height > MAX_FIT_PIXELS)
  )
    plan = planDisplay(prepared, fixedWidth, given, complain, warn);
  if (!mayBeFitted(plan.style)) return plan;
  // The start of a long text mostly tells, which spares it being laid out twice.
  const clips = (part: string): boolean =>
    isClipped(prepared, toBoundedCodes(part), plan, plan.style, complain);
  if (!(text.length > TELLING_BYTES && clips(string.sub(text, 1, TELLING_BYTES))) && !clips(text))
    return plan;
  return { ...plan, style: { ...plan.style, wrap: true, fit: true, ellipsis: true } };
}

export function onDisplayUpdate(pos: Position, object: ObjectRef | undefined): void {
  const entity = object?.get_luaentity();
  if (object === undefined || entity === undefined) return;
  const display = minetest.registered_nodes[minetest.get_node(pos).name]?.display_entities?.[entity.name];
  if (display === undefined) return;

  const meta = minetest.get_meta(pos);
  const chosen = meta.get_string(
    typeof display.meta_font_name === "string" ? display.meta_font_name : "font",
  );
  const font = getFont(chosen === "" ? display.font_name : chosen);
  if (font === undefined) return;

  const typed = meta.get_string(typeof display.meta_text === "string" ? display.meta_text : "display_text");
  const text = settings.colorCodes ? expandCodes(typed) : typed;
  const { width, height, style } = planSign(font, display, meta, text);
  const properties = object.get_properties?.() ?? {};
  lastRender.translucent = false;
  // The text goes through the method, since mods wrap it.
  const textures = texturesWithin(roomForTexture(properties), style, (limited) =>
    font.render(text, width, height, limited),
  );
  object.set_properties({
    textures,
    visual_size: typeof style.size === "object" ? style.size : undefined,
    use_texture_alpha: alphaFlagFor(entity, properties, lastRender.translucent),
  });
}
