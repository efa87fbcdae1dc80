// The font_api mod's entry point. Every name here is a promise to the mods that call it.

import { FONT_FORMAT } from "../core/font/definition.js";
import { onDisplayUpdate } from "./mods/display-api.js";
import { registeredFonts } from "./font_api/prepared.js";
import { Font } from "./font_api/font.js";
import { onFields, onLeave, showFontList } from "./font_api/picker.js";
import { setDefaults } from "./font_api/settings.js";
import { expandCodes } from "./font_api/values.js";
import { translate } from "./font_api/picker-form.js";
import { checkSettings, getDefaultFontName, getFont, registerFont } from "./font_api/registry.js";
import { onStep } from "./displays/turns.js";
import { serveSignsLib } from "./mods/signs-lib.js";

const name = minetest.get_current_modname() ?? "font_api";

const api = {
  name,
  path: minetest.get_modpath(name),
  /** The newest font format that this mod reads. Stock font_api has no such field. */
  signfont_format: FONT_FORMAT,
  S: translate,
  Font,
  registered_fonts: registeredFonts,
  registered_fonts_number: 0,
  register_font: (fontName: unknown, definition: unknown): object | undefined => {
    const font = registerFont(fontName, definition);
    if (font !== undefined) api.registered_fonts_number++;
    return font;
  },
  get_font: getFont,
  get_default_font_name: getDefaultFontName,
  on_display_update: onDisplayUpdate,
  show_font_list: showFontList,
  expand_codes: expandCodes,
  set_defaults: setDefaults,
};

rawset(_G as ModTable, "font_api", api);
rawset(_G as ModTable, "font_lib", api);

minetest.register_on_player_receive_fields(onFields);
minetest.register_on_leaveplayer(onLeave);
minetest.register_globalstep(onStep);
minetest.register_on_mods_loaded(serveSignsLib);
minetest.after(0, checkSettings);
