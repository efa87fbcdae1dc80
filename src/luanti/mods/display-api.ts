// font_api.on_display_update, for the signs of display_api and any others that have `display_entities`.

import { MAX_FIT_PIXELS, MAX_SIDE } from "../../core/base/limits.js";
import { type Display, sizeOfDisplay } from "../../core/display.js";
import { isEntityObject, toTextDisplay } from "../displays/definition.js";
import { setText } from "../displays/set-text.js";
import type { LuaFont } from "../font_api/font.js";
import { complain, warn } from "../font_api/log.js";
import { prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { leftToEarlier } from "../font_api/take-over.js";
import { toBoundedText, toPosition, toStyle } from "../font_api/values.js";
import { withMetaStyle } from "./meta-style.js";

/** Values that are each within bounds may still add up to a texture that no client should have to keep. */
function hasSoundSize(font: LuaFont, display: Display): boolean {
  const { width, height } = sizeOfDisplay({ font: prepare(font), style: display, complain }, warn);
  return Math.min(width, height) >= 1 && width <= MAX_SIDE && width * height <= MAX_FIT_PIXELS;
}

export function onDisplayUpdate(position: unknown, object: unknown): void {
  if (object === undefined || !isEntityObject("on_display_update", object)) return;
  const pos = toPosition("on_display_update", position);
  const entity = object.get_luaentity();
  if (pos === undefined || entity === undefined) return;
  const node = minetest.get_node(pos).name;
  const definition = minetest.registered_nodes[node]?.display_entities?.[entity.name];
  if (definition === undefined) {
    // The node of a block that is not loaded is not known.
    if (node !== "ignore")
      warn(
        `on_display_update finds no display for the entity ${tostring(entity.name)} in its node. Use set_text for a free entity.`,
      );
    return;
  }

  const meta = minetest.get_meta(pos);
  const metaOf = (key: unknown, usual: string): string =>
    meta.get_string(typeof key === "string" ? key : usual);
  const chosen = metaOf(definition.meta_font_name, "font");
  const font = getFont(chosen === "" ? definition.font_name : chosen);
  if (font === undefined) return;
  const theirUpdate = leftToEarlier.get(font);
  if (theirUpdate !== undefined) return theirUpdate(pos, object);

  const given = toStyle(definition);
  const own = withMetaStyle(given, definition, meta);
  const { on_display_update: ownUpdate } = definition;
  const hasUpdate = typeof ownUpdate === "function" && ownUpdate !== onDisplayUpdate;
  const update = hasUpdate
    ? { pos, run: () => (ownUpdate as typeof onDisplayUpdate)(pos, object) }
    : undefined;
  const display = toTextDisplay(
    font,
    own !== undefined && hasSoundSize(font, own) ? own : given,
    definition,
    { hasUpdate },
  );
  setText(object, entity, toBoundedText(metaOf(definition.meta_text, "display_text")), display, update);
}
