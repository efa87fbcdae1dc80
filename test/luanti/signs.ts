// Entities and a node with a display, for the stand-in engine.

import { displayTexture } from "../../src/core/index.js";
import { ASCII, definitionOf, fontOf } from "../support/invented.js";
import { toLua } from "../support/lua.js";

export const SIGN = { size: { x: 4, y: 1 }, lines: 2 };
export const BLANK = "[combine:1x1";
const font = fontOf(ASCII);
export const textureOf = (text, display = SIGN) => displayTexture(font, text, display);

/** `drawings` counts the textures that were begun. */
export const PRELUDE = `
  local font = font_api.register_font("t", ${toLua(definitionOf(ASCII))})
  local display = ${toLua(SIGN)}
  minetest.registered_nodes["test:sign"] = { display_entities = { text = display } }
  local drawings, create = 0, coroutine.create
  function coroutine.create(...) drawings = drawings + 1 return create(...) end
  local function new_sign()
    local sign = { entity = { name = "text" }, properties = {} }
    function sign.get_luaentity() return sign.entity end
    function sign.get_pos() return { x = 0, y = 0, z = 0 } end
    function sign.get_properties() return sign.properties end
    function sign.set_properties(_, properties)
      for key, value in pairs(properties) do sign.properties[key] = value end
      sign.texture = sign.properties.textures[1]
    end
    return sign
  end
  local function write(text, sign)
    sign = sign or new_sign()
    engine.meta.display_text = text
    ;(display.on_display_update or font_api.on_display_update)({}, sign)
    return sign
  end
  local function use_up_the_step()
    engine.tick = 10000
    write("filler").entity = nil
    engine.tick = 0
  end`;
