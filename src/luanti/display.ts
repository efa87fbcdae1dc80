// Draws a node's text on one of its display entities.

import { planDisplay } from "../core/display.js";
import { faceOf } from "./faces.js";
import { complain, warn } from "./log.js";
import { getFont } from "./registry.js";
import { toStyle } from "./values.js";

export function onDisplayUpdate(pos: Position, object: ObjectRef | undefined): void {
  const entity = object?.get_luaentity();
  if (object === undefined || entity === undefined) return;
  const display = minetest.registered_nodes[minetest.get_node(pos).name]?.display_entities?.[entity.name];
  if (display === undefined) return;

  const meta = minetest.get_meta(pos);
  const chosen = meta.get_string("font");
  const font = getFont(chosen === "" ? display.font_name : chosen);
  if (font === undefined) return;

  const text = meta.get_string(typeof display.meta_text === "string" ? display.meta_text : "display_text");
  const fixedWidth = typeof font.fixedwidth === "number" ? font.fixedwidth : undefined;
  const { width, height, style } = planDisplay(faceOf(font), fixedWidth, toStyle(display), complain, warn);
  object.set_properties({
    // Through the method, since mods wrap it.
    textures: [font.render(text, width, height, style)],
    visual_size: typeof display.size === "object" ? display.size : undefined,
  });
}
